/** Showing lines of the buffer as messages. */
import { cellWidth } from "../../edit/operators/block.ts";
import { vimError } from "../../errors/error.ts";
import { printable, tabWidthAt } from "../../model/columns/mod.ts";
import { toLineStart } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { type ExCall, exCommand, type PrintFlags } from "../../model/ex_command.ts";
import { pushJump } from "../../model/marks/mod.ts";
import {
  isFilteredOut,
  redirect,
  showMessage,
  startLine,
  startMessage,
  startStacking,
  withBatchOutput,
  writeText,
} from "../../model/messages/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import { slot } from "../../model/slot.ts";
import type { Feature } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { characters } from "../../text/utf8.ts";

const PLAIN: PrintFlags = { list: false, number: false };

/** The user has just seen or typed the current line, so Ex mode need not print it. */
export const shownLineOf = slot((_: Editor) => ({ isCurrent: false }));

export function parsePrintFlags(text: Bytes): PrintFlags | undefined {
  const flags = /^[ \t]*([lp# \t]*)/.exec(text)![1];
  return flags === "" ? undefined : { list: flags.includes("l"), number: flags.includes("#") };
}

function listCharacters(editor: Editor): Record<string, Bytes[] | undefined> {
  const items = (optionIn(editor, "listchars") || editor.options.listchars).matchAll(/(\w+):(.[^,]*)/g);
  return Object.fromEntries(Array.from(items, ([, name, value]) => [name, characters(value)]));
}

/** What 'listchars' shows for the space at `index`. */
function spaceMark(marks: Record<string, Bytes[] | undefined>, text: Bytes, index: number): Bytes | undefined {
  let start = index;
  while (text[start - 1] === " ") start--;
  const cycle = (mark?: Bytes[]) => mark?.[(index - start) % mark.length];
  const isMultiple = start < index || text[index + 1] === " ";
  const multiple = (mark?: Bytes[]) => isMultiple ? cycle(mark) : undefined;
  const trailing = /^[ \t]*$/.test(text.slice(index)) ? marks.trail?.[0] : undefined;
  const leading = /^[ \t]*$/.test(text.slice(0, index)) ? multiple(marks.leadmultispace) ?? marks.lead?.[0] : undefined;
  return trailing ?? leading ?? multiple(marks.multispace) ?? marks.space?.[0];
}

function writeLineText(editor: Editor, text: Bytes, list: boolean): void {
  if (!list && text !== "" && printable(editor, text) === text) return writeText(editor, text);
  const marks = list ? listCharacters(editor) : {};
  let [index, column] = [0, 0];
  for (const character of characters(text)) {
    let mark = character === " " && list ? spaceMark(marks, text, index) : undefined;
    let width = cellWidth(editor, text, index, column);
    if (character === "\xc2\xa0" || character === "\xe2\x80\xaf") mark = marks.nbsp?.[0];
    if (character === "\t" && (!list || marks.tab)) {
      const [head, fill, tail] = marks.tab ?? [" ", " "];
      width = tabWidthAt(editor.buffer, column);
      mark = tail === undefined
        ? head + fill.repeat(width - 1)
        : (width > 1 ? head + fill.repeat(width - 2) : "") + tail;
    }
    const shown = mark ?? printable(editor, character);
    writeText(editor, shown, shown === character || shown[0] === " " ? undefined : "SpecialKey");
    index += character.length;
    column += width;
  }
  if (marks.eol) writeText(editor, marks.eol[0], "NonText");
  else if (text === "") writeText(editor, " ");
}

export function printLine(editor: Editor, line: number, { list, number }: PrintFlags = PLAIN): void {
  const { buffer, window: { options } } = editor;
  const text = buffer.line(line);
  shownLineOf(editor).isCurrent = true;
  if (isFilteredOut(editor, text)) return;
  withBatchOutput(editor, () => {
    startStacking(editor);
    startMessage(editor);
    const width = Math.max(options.numberwidth - 1, String(buffer.lineCount).length);
    if (number || options.number) writeText(editor, `${String(line).padStart(width)} `, "LineNr");
    writeLineText(editor, text, list || options.list);
    if (editor.batch) redirect(editor, "\n");
  });
}

/** For the `l`, `#` and `p` flags after a command. */
export function printIfAsked(editor: Editor, flags: PrintFlags | undefined): void {
  if (flags !== undefined) printLine(editor, editor.window.cursor.line, flags);
}

function printRange(editor: Editor, { range, printFlags = PLAIN }: ExCall, own: PrintFlags): void {
  if (editor.buffer.isEmpty) throw vimError("E749");
  const flags = { list: own.list || printFlags.list, number: own.number || printFlags.number };
  for (let line = range.first; line <= range.last; line++) {
    checkInterrupt(editor);
    printLine(editor, line, flags);
  }
  pushJump(editor);
  toLineStart(editor, editor.window, range.last);
}

/** The lines that `:z` shows, and the one that the cursor goes to. */
function windowOfLines(kind: string, repeats: number, line: number, size: number): [number, number, number] {
  const half = Math.floor((size + 1) / 2) - 1;
  if (kind === "-") return [line - size * repeats + 1, line - size * (repeats - 1), line - size * (repeats - 1)];
  if (kind === "=") return [line - half, line + half, line];
  if (kind === "^") return [line - size * 2, line - size, line - size];
  if (kind === ".") return [line - half, line + half, line + half];
  const first = kind === "+" ? line + size * (repeats - 1) + 1 : line;
  return [first, first + size - 1, first + size - 1];
}

function printWindow(editor: Editor, { argument, range, bang, addressCount, printFlags }: ExCall): void {
  const { window, buffer, options } = editor;
  const [, marks, digits, rest] = /^((?:[-+=^.][-+]*)?)(\d*)(.*)/s.exec(argument)!;
  if (digits === "" && rest !== "") throw vimError("E144");
  const kind = marks[0] ?? "";
  const natural = bang
    ? options.lines - 1
    : editor.tab.windows.length === 1
    ? window.options.scroll * 2
    : window.height - 3;
  const asked = Math.min(Number(digits), 2 * buffer.lineCount);
  if (digits !== "") options.window = asked;
  const size = digits === "" ? Math.max(natural, 1) : asked + (kind === "=" ? 2 : 0);
  const line = range.last + (kind === "" && addressCount === 0 ? 1 : 0);
  const [first, last, cursorLine] = windowOfLines(kind, /^(\++|-+)/.exec(marks)?.[0].length ?? 1, line, size);
  const rule = () => (startLine(editor), writeText(editor, "-".repeat(options.columns - 1)));
  for (let shown = Math.max(first, 1); shown <= Math.min(last, buffer.lineCount); shown++) {
    if (kind === "=" && shown === line) rule();
    printLine(editor, shown, printFlags);
    if (kind === "=" && shown === line) rule();
  }
  const landing = Math.max(1, Math.min(cursorLine, buffer.lineCount));
  if (landing !== window.cursor.line) window.cursor = at(landing);
}

const PRINTERS: readonly (readonly [name: string, flags: PrintFlags, help: string])[] = [
  ["p[rint]", PLAIN, "Show the lines in the range."],
  ["P[rint]", PLAIN, "Show the lines in the range."],
  ["l[ist]", { list: true, number: false }, "Show the lines in the range as 'list' does."],
  ["nu[mber]", { list: false, number: true }, "Show the lines in the range with their numbers."],
  ["#", { list: false, number: true }, "Show the lines in the range with their numbers."],
];

export const printCommands: Feature = [
  PRINTERS.map(([name, flags, help]) =>
    exCommand({
      name,
      range: "currentLine",
      accepts: ["count", "printFlags"],
      allowedIn: ["sandbox", "commandWindow", "lockedBuffer"],
      help,
      run: (editor, call) => printRange(editor, call, flags),
    })
  ),
  exCommand({
    name: "z",
    range: "currentLine",
    accepts: ["bang", "printFlags"],
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Show a windowful of lines after, before or around a line.",
    run: printWindow,
  }),
  exCommand({
    name: "=",
    range: "wholeFile",
    accepts: ["printFlags", "zeroLine"],
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Show the number of the last line in the range.",
    run: (editor, { range, printFlags }) => {
      showMessage(editor, String(range.last));
      printIfAsked(editor, printFlags);
    },
  }),
];
