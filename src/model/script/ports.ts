import type { Vim9Engine } from "../../script/extension.ts";
import type { Command } from "../../script/host.ts";
import type { Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { type Declaration, port, Registry } from "../wiring.ts";

export const parseExCommand = port<[text: Bytes, vim9: boolean], Command>();

export const createVim9Engine = port<[], Vim9Engine>();

/** Converts a line of a script to UTF-8, for `:scriptencoding`. */
export const decodeScriptLine = port<[encoding: Bytes, line: Bytes], Bytes | undefined>(() => undefined);

/** A `v:` variable that stands for editor state, such as `v:hlsearch`. */
export interface VimVariableWatcher {
  readonly name: Bytes;
  /** Called after script assigned it. */
  readonly assigned: (editor: Editor, value: Value) => void;
}

export const vimVariableWatchers = new Registry<VimVariableWatcher>();

export function onVimVariableAssigned(name: Bytes, assigned: VimVariableWatcher["assigned"]): Declaration {
  return vimVariableWatchers.declare({ name, assigned });
}

export interface Capability {
  readonly name: string;
  readonly isPresent: (editor: Editor) => boolean;
}

export const capabilities = new Registry<Capability>(({ name }) => [name]);

/** Makes `has(name)` true, or as true as `isPresent` says. */
export function capability(name: string, isPresent: Capability["isPresent"] = () => true): Declaration {
  return capabilities.declare({ name, isPresent });
}
