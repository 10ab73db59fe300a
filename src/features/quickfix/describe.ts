/** An entry as text, for the list window, for `:clist` and for the message after a jump. */
import { findBuffer } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { tailOf } from "../../model/paths/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { type Entry, HELP_TYPE } from "./lists.ts";

const TYPE_WORDS: Readonly<Record<string, string | undefined>> = { w: "warning", i: "info", n: "note", e: "error" };

/** With a leading space unless it is empty. */
export function typeText({ type, errorNumber }: Entry): Bytes {
  const word = type === HELP_TYPE ? "" : TYPE_WORDS[type.toLowerCase()] ?? (type || (errorNumber > 0 ? "error" : ""));
  return (word && ` ${word}`) + (errorNumber > 0 ? ` ${String(errorNumber).padStart(3)}` : "");
}

export function placeText({ line, endLine, column, endColumn }: Entry): Bytes {
  const span = (first: number, last: number) => last > 0 && last !== first ? `${first}-${last}` : `${first}`;
  return span(line, endLine) + (column > 0 ? ` col ${span(column, endColumn)}` : "");
}

export function sourceName(editor: Editor, { module, bufferNumber, type }: Entry): Bytes {
  const name = findBuffer(editor, bufferNumber)?.name ?? "";
  return module || (type === HELP_TYPE ? tailOf(name) : name);
}

export function onOneLine(text: Bytes): Bytes {
  return text.replace(/\n[ \t\n]*/g, " ");
}

/** An entry that names no place keeps its indent, which may point at a column of the line above. */
export function messageText(entry: Entry, hasPlace: boolean): Bytes {
  return onOneLine(hasPlace ? entry.text.replace(/^[ \t]+/, "") : entry.text);
}

export function windowLine(editor: Editor, entry: Entry): Bytes {
  const place = entry.line > 0 ? placeText(entry) + typeText(entry) : onOneLine(entry.pattern);
  const head = `${sourceName(editor, entry)}|${place}| `;
  return head + messageText(entry, head !== "|| ");
}
