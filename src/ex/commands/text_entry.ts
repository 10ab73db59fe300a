/** `:append`, `:insert` and `:change`, which take their text from the lines that follow. */
import { indentOfLine, indentWidth } from "../../edit/indent/mod.ts";
import { clampCursor, setCursorLine, toLineStart } from "../../model/cursor/mod.ts";
import { applyEdit, deleteLines } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { setChangeMarks } from "../../model/marks/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { vimError } from "../../errors/error.ts";
import { type Bytes, stringToLine } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { slot } from "../../model/slot.ts";
import { shownLineOf } from "./print.ts";

/** The indent that a typed line of text starts with, while one is being asked for. */
export const textEntryOf = slot((_: Editor) => ({ indent: undefined as number | undefined }));

/** After a bar or a line feed the text stands in the command itself, up to a lone dot. */
function endOfText(argument: Bytes): number {
  const dot = /^[|\n]/.test(argument) ? /(?:^\||\n)\.(?=\n)/.exec(argument) : null;
  return dot ? dot.index + dot[0].length : argument.length;
}

function withOwnText(call: ExCall): ExCall {
  if (!/^[|\n]/.test(call.argument)) return call;
  const lines = call.argument.slice(1).replace(/\n$/, "").split("\n");
  return { ...call, readLine: () => lines.shift() };
}

function nextLine(editor: Editor, { readLine }: ExCall, indent: number): Bytes | undefined {
  const entry = textEntryOf(editor);
  entry.indent = indent;
  try {
    return readLine();
  } finally {
    entry.indent = undefined;
  }
}

/** Reads lines up to one that holds only a dot. */
function enterLines(editor: Editor, call: ExCall, after: number, firstIndent: number): void {
  const { buffer, window } = editor;
  const indents = buffer.options.autoindent !== call.bang;
  let line = buffer.isEmpty ? 0 : after;
  for (let indent = indents ? firstIndent : 0;;) {
    const text = nextLine(editor, call, indent);
    if (text === undefined || (/^[ \t]*\.$/.test(text) && indentWidth(buffer, text) <= indent)) break;
    applyEdit(editor, buffer, { line: ++line, count: buffer.isEmpty ? 1 : 0, lines: [stringToLine(text)] });
    if (indents) indent = indentWidth(buffer, text);
  }
  const first = Math.min(after + 1, buffer.lineCount);
  setChangeMarks(editor, at(first), at(line > after ? line : first));
  shownLineOf(editor).isCurrent = true;
  setCursorLine(window, line);
  clampCursor(editor);
  toLineStart(editor, window);
}

function run(editor: Editor, call: ExCall): void {
  const { buffer } = editor;
  const { name, range: { first, last } } = call;
  if (editor.script.isVim9) throw vimError("E1100", call.text);
  if (/^[^|\n"]/.test(call.argument)) throw vimError("E488", call.argument);
  const indent = indentOfLine(buffer, name === "change" ? first : last);
  if (name === "change" && !buffer.isEmpty) deleteLines(editor, buffer, first, last);
  const after = name === "append" ? last : Math.max((name === "change" ? first : last) - 1, 0);
  enterLines(editor, withOwnText(call), after, indent);
}

const shared = {
  range: "currentLine",
  argument: "optional",
  ending: endOfText,
  modifies: true,
  allowedIn: ["commandWindow", "lockedBuffer"],
  run,
} as const;

export const textEntryCommands: Feature = [
  exCommand({
    ...shared,
    name: "a[ppend]",
    accepts: ["bang", "zeroLine"],
    help: "Add the lines that follow, up to a lone dot, below a line.",
  }),
  exCommand({
    ...shared,
    name: "i[nsert]",
    accepts: ["bang", "zeroLine"],
    help: "Add the lines that follow, up to a lone dot, above a line.",
  }),
  exCommand({
    ...shared,
    name: "c[hange]",
    accepts: ["bang", "count"],
    help: "Replace the range by the lines that follow, up to a lone dot.",
  }),
];
