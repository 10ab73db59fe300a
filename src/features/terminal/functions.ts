import { vimError } from "../../errors/error.ts";
import { bufferArgument } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { setWindowHeight, setWindowWidth } from "../../model/windows/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import { expectList, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { characters } from "../../text/utf8.ts";
import { DEFAULT_COLOR } from "../../tty/grid.ts";
import { JOB_OPTIONS, readOptions } from "../jobs/options.ts";
import { commandWords } from "../jobs/start.ts";
import { checkMayRunPrograms } from "../shell/process.ts";
import { displayWidth } from "../../model/columns/mod.ts";
import { ANSI_PALETTE, CELL_ATTRIBUTES, hexColor, PLAIN_PEN, rgbOf, type ScreenCell } from "./cells.ts";
import { defaultColors } from "./display.ts";
import { sendKeys } from "./keys.ts";
import { awaitOutput, startTerminalJob } from "./lifecycle.ts";
import { paletteOf, rgbNamed } from "./palette.ts";
import { resizeTerminal } from "./size.ts";
import { statusOf, type Terminal, terminalsOf, windowsOf } from "./terminal.ts";

const TERMINAL_OPTIONS = `${JOB_OPTIONS} term_name term_finish term_opencmd term_rows term_cols term_kill term_api ` +
  "term_highlight vertical curwin hidden norestore eof_chars ansi_colors tty_type";
const DEFAULT_WAIT = 10;

export function terminalArgument(editor: Editor, value: Value): Terminal | undefined {
  toNumber(value, editor.script.isVim9);
  const buffer = bufferArgument(editor, value);
  return buffer && terminalsOf(editor).get(buffer);
}

/** A function whose first argument is a terminal's buffer. For any other it gives `otherwise`. */
function onTerminal(
  name: string,
  signature: string,
  otherwise: () => Value,
  help: string,
  run: (editor: Editor, terminal: Terminal, args: Value[]) => Value | void,
): Declaration {
  return builtin({
    name,
    signature: `(buf: buffer${signature}`,
    help,
    unsafe: name.startsWith("term_se"),
    run: (editor, [buffer, ...args]) => {
      const terminal = terminalArgument(editor, buffer);
      return terminal ? run(editor, terminal, args) : otherwise();
    },
  });
}

const [ZERO, EMPTY, NO_ITEMS] = [() => 0, () => "", () => new List()];

/** From 0. Undefined if the screen has no such row. */
function rowArgument({ emulator, buffer, scrollbackLength }: Terminal, value: Value): number | undefined {
  const row = value === "." ? emulator?.cursor.row ?? 0 : toNumber(value) - 1;
  // Once the job has finished, the rows that scrolled off can be asked for too.
  return row >= (emulator ? 0 : -scrollbackLength) && row < (emulator?.size.rows ?? buffer.lineCount - scrollbackLength)
    ? row
    : undefined;
}

function cellsOfFinished(editor: Editor, terminal: Terminal, row: number): ScreenCell[] {
  const line = terminal.scrollbackLength + row + 1;
  let offset = 0;
  return characters(terminal.buffer.line(line)).map((text) => {
    const pen = terminal.runs[line - 1]?.find(({ end }) => end > offset)?.pen ?? PLAIN_PEN;
    offset += text.length;
    return { text, width: displayWidth(editor, text), pen };
  });
}

function scrape(editor: Editor, terminal: Terminal, [rowValue]: Value[]): List {
  const row = rowArgument(terminal, rowValue);
  if (row === undefined) return new List();
  const defaults = defaultColors(editor, terminal);
  const cells = terminal.emulator?.cells(row) ?? cellsOfFinished(editor, terminal, row);
  return new List(cells.map(({ text, width, pen }) => {
    const color = (side: "foreground" | "background") =>
      hexColor(pen[side] === DEFAULT_COLOR ? defaults[side] : rgbOf(pen[side], terminal.palette));
    return Dict.of({ chars: text, fg: color("foreground"), bg: color("background"), attr: pen.attributes, width });
  }));
}

function cursorOf(_: Editor, { emulator, cursorColor: color }: Terminal): List {
  if (!emulator) return new List();
  const { cursor, cursorShape: shape } = emulator;
  const look = Dict.of({
    visible: Number(emulator.isCursorVisible),
    blink: Number(emulator.cursorBlinks),
    shape,
    color,
  });
  return new List([cursor.row + 1, cursor.column + 1, look]);
}

function setSize(editor: Editor, [buffer, rowsValue, columnsValue]: Value[]): void {
  const terminal = terminalArgument(editor, buffer);
  if (!terminal) throw vimError("E955");
  if (!terminal.emulator) return;
  const side = (value: Value, old: number) => toNumber(value) > 0 ? Math.min(toNumber(value), 1000) : old;
  const size = {
    rows: side(rowsValue, terminal.emulator.size.rows),
    columns: side(columnsValue, terminal.emulator.size.columns),
  };
  resizeTerminal(editor, terminal, size);
  for (const window of windowsOf(editor, terminal).filter((window) => editor.tab.windows.includes(window))) {
    setWindowHeight(editor, window, size.rows);
    setWindowWidth(editor, window, size.columns);
  }
}

function escapeWord(word: string): string {
  return word.replace(/[\s"\\]/g, "\\$&");
}

function start(editor: Editor, [command, optionsValue]: Value[]): number {
  checkMayRunPrograms(editor);
  const options = readOptions(editor, optionsValue, TERMINAL_OPTIONS);
  const words = command === "NONE" ? [] : commandWords(command);
  const [label, text] = typeof command === "string" ? [command, command] : [words[0], words.map(escapeWord).join(" ")];
  return startTerminalJob(editor, { words, label, text, options }).buffer.number;
}

export const terminalFunctions = [
  builtin({
    name: "term_start",
    signature: "(cmd: string | list<any>, options?: dict<any>): number",
    unsafe: true,
    help: "Run a program in a terminal window, and give the number of its buffer.",
    run: start,
  }),
  builtin({
    name: "term_list",
    signature: "(): list<number>",
    help: "The numbers of all terminal buffers, newest first.",
    run: (editor) => new List(Array.from(terminalsOf(editor).keys(), ({ number }) => number).reverse()),
  }),
  builtin({
    name: "term_getattr",
    signature: "(attr: number, what: string): number",
    help: 'Whether the "attr" of term_scrape() holds "bold", "italic", "underline", "strike" or "reverse".',
    run: (_, [attributes, what]) =>
      Number((toNumber(attributes) & (CELL_ATTRIBUTES[toText(what) as "bold"] ?? 0)) !== 0),
  }),
  builtin({
    name: "term_setsize",
    signature: "(buf: buffer, rows: number, cols: number): void",
    help: "Resize a terminal and its windows. A side of 0 stays as it is.",
    run: setSize,
  }),
  onTerminal(
    "term_sendkeys",
    ", keys: string): void",
    ZERO,
    "Send keys to a terminal's job.",
    (editor, terminal, [keys]) => sendKeys(editor, terminal, toText(keys)),
  ),
  onTerminal(
    "term_wait",
    ", time?: number): void",
    ZERO,
    "Let a terminal take in output for {time} milliseconds, 10 by default.",
    (editor, terminal, [time = DEFAULT_WAIT]) => awaitOutput(editor, terminal, toNumber(time)),
  ),
  onTerminal(
    "term_getline",
    ", row: string | number): string",
    EMPTY,
    'The text of a row of the screen; "." is the cursor\'s.',
    (_, terminal, [value]) => {
      const row = rowArgument(terminal, value);
      return row === undefined
        ? ""
        : terminal.emulator?.line(row).text ?? terminal.buffer.line(terminal.scrollbackLength + row + 1);
    },
  ),
  onTerminal(
    "term_scrape",
    ", row: string | number): list<dict<any>>",
    NO_ITEMS,
    "The cells of a row, with their colours and attributes.",
    scrape,
  ),
  onTerminal(
    "term_getcursor",
    "): list<any>",
    NO_ITEMS,
    "The row, the column and the look of a terminal's cursor.",
    cursorOf,
  ),
  onTerminal(
    "term_getsize",
    "): list<number>",
    NO_ITEMS,
    "The rows and columns of a terminal.",
    (_, { emulator, lastSize }) => {
      const { rows, columns } = emulator?.size ?? lastSize;
      return new List([rows, columns]);
    },
  ),
  onTerminal(
    "term_getstatus",
    "): string",
    EMPTY,
    '"running" or "finished", and "normal" in Terminal-Normal mode.',
    (_, terminal) => statusOf(terminal),
  ),
  onTerminal("term_getjob", "): job", () => null, "The job of a terminal.", (_, { job }) => job ?? null),
  onTerminal("term_gettitle", "): string", EMPTY, "The title that the job has set.", (_, { title }) => title),
  onTerminal(
    "term_getaltscreen",
    "): number",
    ZERO,
    "Whether the job uses the alternate screen.",
    (_, { emulator }) => Number(emulator?.isAlternate ?? false),
  ),
  onTerminal(
    "term_getscrolled",
    "): number",
    ZERO,
    "How many lines of the buffer are above the first row of the screen.",
    (editor, terminal) => (terminal.storeScrollback(editor), terminal.scrollbackLength),
  ),
  onTerminal(
    "term_gettty",
    ", input?: bool): string",
    EMPTY,
    "The name of a terminal's device.",
    (_, { job }, [input = 0]) => {
      if (toNumber(input) !== 0 && toNumber(input) !== 1) throw vimError("E475", toText(input));
      return job?.tty ?? "";
    },
  ),
  onTerminal(
    "term_getansicolors",
    "): list<string>",
    NO_ITEMS,
    "The sixteen ANSI colours of a terminal.",
    (_, { emulator, palette = ANSI_PALETTE }) => new List(emulator ? palette.map(hexColor) : []),
  ),
  onTerminal(
    "term_setansicolors",
    ", colors: list<any>): void",
    ZERO,
    "Set the sixteen ANSI colours, which count under 'termguicolors'.",
    (editor, terminal, [colors]) => {
      if (!terminal.emulator) return;
      const { items } = expectList(colors, 2);
      if (items.length !== ANSI_PALETTE.length) throw vimError("E474");
      for (const name of items) rgbNamed(editor, toText(name));
      terminal.palette = paletteOf(editor, colors);
    },
  ),
  onTerminal(
    "term_setapi",
    ", expr: string): void",
    ZERO,
    "Set the prefix of the functions that the job may call; empty allows none.",
    (_, terminal, [prefix]) => void (terminal.apiPrefix = toText(prefix)),
  ),
  onTerminal(
    "term_setkill",
    ", how: string): void",
    ZERO,
    "Set the signal that ends the job when its window closes or the editor quits.",
    (_, terminal, [signal]) => void (terminal.killSignal = toText(signal)),
  ),
  onTerminal(
    "term_setrestore",
    ", command: string): void",
    ZERO,
    'Set the command that a session runs in this terminal; "NONE" leaves it out.',
    (_, terminal, [command]) => void (terminal.restoreCommand = toText(command)),
  ),
];
