/** term_dumpwrite(), term_dumpload() and term_dumpdiff(). */
import { vimError } from "../../errors/error.ts";
import { succeeds } from "../../host/host.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { enterWindow } from "../../model/windows/mod.ts";
import { expectDict, toNumber, toText } from "../../script/convert.ts";
import type { Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { readOptions } from "../jobs/options.ts";
import { checkMayRunPrograms } from "../shell/process.ts";
import { lineOfCells, type ScreenCell, type ScreenLine } from "./cells.ts";
import { defaultColors } from "./display.ts";
import { type Dump, formatDump, parseDump } from "./dump_format.ts";
import { terminalArgument } from "./functions.ts";
import { openTerminal } from "./open.ts";
import { type Terminal, terminalsOf, windowsOf } from "./terminal.ts";

function writeDump(editor: Editor, [bufferValue, nameValue, optionsValue]: Value[]): void {
  checkMayRunPrograms(editor);
  const terminal = terminalArgument(editor, bufferValue);
  if (!terminal) return;
  const { emulator } = terminal;
  if (!emulator) throw vimError("E958");
  const options = optionsValue === undefined ? undefined : expectDict(optionsValue, 3);
  const most = (key: string) => Math.max(toNumber(options?.get(key) ?? 0), 0) || Infinity;
  const { files } = editor.host;
  const name = toText(nameValue);
  if (files.status(name)) throw vimError("E953", name);
  const before = (cells: ScreenCell[], end: number) => {
    let column = 0;
    return cells.filter(({ width }) => (column += width) - width < end);
  };
  const rows = Array.from(
    { length: Math.min(emulator.size.rows, most("rows")) },
    (_, row) => before(emulator.cells(row), most("columns")),
  );
  const { row, column } = emulator.cursor;
  const cursor = { row, column: before(emulator.cells(row), column).length };
  const text = formatDump({ rows, cursor }, defaultColors(editor, terminal));
  if (!succeeds(() => files.writeFile(name, text))) throw vimError("E482", name || "<empty>");
}

function readDump(editor: Editor, name: Bytes): Dump {
  const text = editor.host.files.readFile(name);
  if (text === undefined) throw vimError("E485", name);
  return parseDump(text);
}

function plainLine(text: Bytes): ScreenLine {
  return { text, runs: undefined };
}

function separator(name: Bytes, width: number): ScreenLine {
  const length = Math.max(Math.min(name.length + 8, 80), width);
  const label = ` ${name.slice(-(length - 8))} `;
  return plainLine(("=".repeat((length - label.length) >> 1) + label).padEnd(length, "="));
}

function differenceMark(first: ScreenCell | undefined, second: ScreenCell | undefined): Bytes {
  if (!first || !second) return first ? "-" : "+";
  if (first.text !== second.text) return "X";
  if (first.width !== second.width) return "w";
  if (first.pen.foreground !== second.pen.foreground) return "f";
  if (first.pen.background !== second.pen.background) return "b";
  return first.pen.attributes !== second.pen.attributes ? "a" : " ";
}

function differenceLines(first: Dump, second: Dump): ScreenLine[] {
  const hasCursor = ({ cursor }: Dump, row: number, column: number) => cursor?.row === row && cursor.column === column;
  return Array.from({ length: Math.max(first.rows.length, second.rows.length) }, (_, row) => {
    const [above = [], below = []] = [first.rows[row], second.rows[row]];
    const marks = Array.from({ length: Math.max(above.length, below.length) }, (_, column) => {
      const mark = differenceMark(above[column], below[column]);
      const [inFirst, inSecond] = [hasCursor(first, row, column), hasCursor(second, row, column)];
      return mark !== "X" && inFirst !== inSecond ? (inFirst ? ">" : "<") : mark;
    });
    return plainLine(marks.join(""));
  });
}

function terminalForDump(editor: Editor, name: Bytes, optionsValue: Value | undefined): Terminal {
  const options = readOptions(editor, optionsValue, "term_name term_rows term_cols vertical curwin norestore bufnr");
  if (!options.bufnr) return openTerminal(editor, `dump diff ${name}`, options);
  const terminal = terminalsOf(editor).get(options.bufnr);
  const [window] = terminal ? windowsOf(editor, terminal) : [];
  if (!terminal || !window || terminal.emulator) throw vimError("E475", "bufnr");
  enterWindow(editor, window);
  return terminal;
}

function loadDump(editor: Editor, [nameValue, options]: Value[]): number {
  const name = toText(nameValue);
  const { rows } = readDump(editor, name);
  const terminal = terminalForDump(editor, name, options);
  terminal.showLines(editor, rows.map(lineOfCells));
  return terminal.buffer.number;
}

function diffDumps(editor: Editor, [firstValue, secondValue, options]: Value[]): number {
  const names = [toText(firstValue), toText(secondValue)];
  const [first, second] = names.map((name) => readDump(editor, name));
  const terminal = terminalForDump(editor, names[0], options);
  const width = [...first.rows, ...second.rows].reduce((most, cells) => Math.max(most, cells.length), 0);
  const middle = [separator(names[0], width), ...differenceLines(first, second), separator(names[1], width)];
  terminal.showLines(editor, [...first.rows.map(lineOfCells), ...middle, ...second.rows.map(lineOfCells)]);
  terminal.diffRows = { top: first.rows.length, bottom: second.rows.length };
  editor.window.options.wrap = false;
  return terminal.buffer.number;
}

/** The `s` key in the window of `term_dumpdiff()`. False in any other. */
export function swapDumps(editor: Editor): boolean {
  const terminal = terminalsOf(editor).get(editor.buffer);
  if (!terminal?.diffRows) return false;
  const { top, bottom } = terminal.diffRows;
  const lines = editor.buffer.text.lines().map((text, index) => ({ text, runs: terminal.runs[index] }));
  const end = lines.length - bottom;
  const middle = [lines[end - 1], ...lines.slice(top + 1, end - 1), lines[top]];
  const { cursor, topLine } = editor.window;
  terminal.showLines(editor, [...lines.slice(end), ...middle, ...lines.slice(0, top)]);
  terminal.diffRows = { top: bottom, bottom: top };
  Object.assign(editor.window, { cursor, topLine });
  return true;
}

export const dumpFunctions = [
  builtin({
    name: "term_dumpwrite",
    signature: "(buf: buffer, filename: string, options?: dict<any>): void",
    methodBase: 2,
    unsafe: true,
    help: 'Write the screen of a terminal to a new file; "rows" and "columns" in {options} limit how much.',
    run: writeDump,
  }),
  builtin({
    name: "term_dumpload",
    signature: "(filename: string, options?: dict<any>): number",
    help: "Show a screen dump in a window, and give its buffer's number.",
    run: loadDump,
  }),
  builtin({
    name: "term_dumpdiff",
    signature: "(filename: string, other: string, options?: dict<any>): number",
    help: "Show two screen dumps, with their differences between them.",
    run: diffDumps,
  }),
];
