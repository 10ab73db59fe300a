/** The message after reading or writing: `"name" [noeol][dos] 3L, 12B`. */
import { isShortened } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { homeRelative } from "../../model/paths/mod.ts";
import type { Bytes } from "../../text/bytes.ts";

/** A note's long form, the flag in 'shortmess' that shortens it, and the short form. */
const NOTES = {
  new: ["New File", "n", "New"],
  readOnly: ["readonly", "r", "RO"],
  unended: ["Incomplete last line", "i", "noeol"],
  dos: ["dos format", "x", "dos"],
  mac: ["mac format", "x", "mac"],
} as const;

export function note(editor: Editor, kind: keyof typeof NOTES | "unix"): string | undefined {
  if (kind === "unix") return undefined;
  const [long, flag, short] = NOTES[kind];
  return isShortened(editor, flag) ? short : long;
}

export function quotedName(editor: Editor, name: Bytes): Bytes {
  return `"${homeRelative(editor, name)}"`;
}

export function describeSize(
  editor: Editor,
  notes: readonly (string | false | undefined)[],
  lines: number,
  bytes: number,
): Bytes {
  const prefix = notes.map((text) => text ? `[${text}]` : "").join("");
  const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const size = isShortened(editor, "l")
    ? `${lines}L, ${bytes}B`
    : `${counted(lines, "line")}, ${counted(bytes, "byte")}`;
  return prefix ? `${prefix} ${size}` : size;
}

export function showFileMessage(editor: Editor, name: Bytes, text: Bytes, file: "read" | "written"): void {
  showMessage(editor, `${quotedName(editor, name)} ${text}`, { file });
}
