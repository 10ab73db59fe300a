import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import type { AddressKind } from "../../model/ex_command.ts";
import { slot } from "../../model/slot.ts";
import type { Context } from "../../script/context.ts";
import type { Bytes } from "../../text/bytes.ts";

export interface Attributes {
  bang?: boolean;
  bar?: boolean;
  buffer?: boolean;
  register?: boolean;
  keepscript?: boolean;
  nargs: "0" | "1" | "*" | "?" | "+";
  /** Whether a range is taken: by default the current line, the whole file, or a count. */
  range?: "." | "%" | "count";
  /** `-count`: the count may also follow the name. */
  countAfterName?: boolean;
  defaultCount?: number;
  address?: AddressKind;
  /** A completion kind, or "custom," or "customlist," and a function. */
  complete?: Bytes;
}

export interface UserCommand extends Readonly<Attributes> {
  readonly name: Bytes;
  readonly replacement: Bytes;
  readonly context: Context;
  /** Tells a script that is sourced again from one that defines the command twice. */
  readonly timesSourced: number | undefined;
}

export const commandsOf = slot((_: Editor | Buffer) => new Map<Bytes, UserCommand>());

/** In the command-line window, the local commands are those of the buffer that it was opened from. */
function localBuffer(editor: Editor): Buffer {
  return (editor.window === editor.commandWindow && editor.mode !== "commandLine"
    ? editor.tab.previousWindow ?? editor.window
    : editor.window).buffer;
}

/** Local commands first, each group in alphabetical order. */
export function visibleCommands(editor: Editor): UserCommand[] {
  return [localBuffer(editor), editor].flatMap((owner) =>
    [...commandsOf(owner).values()].sort((a, b) => a.name < b.name ? -1 : 1)
  );
}

export function findDefinition(editor: Editor, name: Bytes): UserCommand | "ambiguous" | undefined {
  const exact = commandsOf(localBuffer(editor)).get(name) ?? commandsOf(editor).get(name);
  if (exact !== undefined) return exact;
  const longer = visibleCommands(editor).filter((command) => command.name.startsWith(name));
  return longer.some((command) => command.name !== longer[0].name) ? "ambiguous" : longer[0];
}
