/** What 'viminfo' and 'viminfofile' ask for. */
import type { Editor } from "../../model/editor.ts";
import { expandVariables, fullPath, joinPath } from "../../model/paths/mod.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

function items({ options }: Editor): Bytes[] {
  return options.viminfo.match(/n.*|[^,]+/gs) ?? [];
}

/** The text after an item's letter; undefined if there is no such item. */
export function setting(editor: Editor, letter: string): Bytes | undefined {
  return items(editor).find((item) => item[0] === letter)?.slice(1);
}

export function limit(editor: Editor, letter: string, otherwise: number): number {
  const text = setting(editor, letter);
  return text ? Number(text) : otherwise;
}

/** Files on removable media get no marks. */
export function isRemovable(editor: Editor, path: Bytes): boolean {
  const starts = (prefix: Bytes) =>
    asciiLower(fullPath(editor, expandVariables(editor, path))).startsWith(asciiLower(expandVariables(editor, prefix)));
  return editor.options.viminfo.split(",").some((item) => item[0] === "r" && starts(item.slice(1)));
}

/** By default not `~/.viminfo`, so that trying Denim cannot disturb Vim. Undefined if there is nowhere to keep it. */
export function viminfoPath(editor: Editor): { path: Bytes; isDefault: boolean } | undefined {
  const { environment } = editor.host;
  const named = editor.options.viminfofile || setting(editor, "n");
  if (named) return { path: expandVariables(editor, named), isDefault: false };
  const home = environment.get("HOME");
  const state = environment.get("XDG_STATE_HOME") || (home && joinPath(home, ".local/state"));
  return state ? { path: joinPath(state, "denim/viminfo"), isDefault: true } : undefined;
}
