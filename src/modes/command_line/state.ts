import type { Editor } from "../../model/editor.ts";
import type { HistoryKind } from "../../model/input/history.ts";
import type { CommandLineKind, CommandLineRequest } from "../../model/input/ports.ts";
import { slot } from "../../model/slot.ts";
import { hook, port } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterLength, countCharacters } from "../../text/utf8.ts";

const HISTORIES: Readonly<Record<CommandLineKind, HistoryKind | undefined>> = {
  ":": "cmd",
  "/": "search",
  "?": "search",
  "=": "expr",
  "@": "input",
  ">": "debug",
  "-": undefined,
};

/** A line that is being edited. */
export class CommandLine {
  readonly slots: unknown[] = [];
  text: Bytes;
  /** What CmdlineChanged last told of. */
  announcedText: Bytes;
  /** In bytes. */
  cursor: number;
  overstrike = false;
  /** Shown at the cursor while a key waits for another. */
  pending: Bytes | undefined;
  /** Where setcmdpos() wants the cursor once the expression that called it is done. */
  wantedCursor: number | undefined;
  /** The cells between the start of the line and the cursor, as last drawn. */
  cursorCell = 0;
  /** Some key of it was typed. A line that a mapping made stays out of the history. */
  wasTyped = false;
  /** Whether language mappings apply. */
  usesLanguage = false;
  /** CTRL-_ switched to the Hebrew keyboard. */
  isHebrew = false;

  constructor(readonly request: CommandLineRequest) {
    this.text = this.announcedText = request.text ?? "";
    this.cursor = this.text.length;
  }

  get kind(): CommandLineKind {
    return this.request.kind;
  }

  get isSearch(): boolean {
    return this.kind === "/" || this.kind === "?";
  }

  get history(): HistoryKind | undefined {
    return this.request.secret ? undefined : HISTORIES[this.kind];
  }

  get beforeCursor(): Bytes {
    return this.text.slice(0, this.cursor);
  }

  /** Leaves the cursor after the new text. */
  replace(start: number, end: number, text: Bytes): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.cursor = start + text.length;
  }

  setText(text: Bytes): void {
    this.replace(0, this.text.length, text);
  }

  insert(text: Bytes): void {
    let end = this.cursor;
    for (let count = this.overstrike ? countCharacters(text) : 0; count > 0; count--) {
      end += characterLength(this.text, end);
    }
    this.replace(this.cursor, end, text);
  }
}

/** "edit" takes the window's line back to the command line. */
export type WindowOutcome = "accept" | "edit" | "abandon";

export const commandLinesOf = slot((_: Editor) => ({
  /** The innermost is last: an expression can be typed inside a command. */
  open: [] as CommandLine[],
  /** The `:` register. */
  lastCommand: undefined as Bytes | undefined,
  /** The last command line that was typed, which becomes `lastCommand` once it has run. */
  typedCommand: undefined as Bytes | undefined,
  /** The next command line is to go straight to its window. */
  opensWindow: false,
  /** `Q` goes back to the `:global` that Ex mode is running. */
  visitsFromGlobal: false,
  windowOutcome: undefined as WindowOutcome | undefined,
  /** Where the cursor was then, which in Insert mode may be past the end of the line. */
  windowColumn: 0,
  /** `:qall` and its like in the window, to be run once it is closed. */
  windowCommand: undefined as Bytes | undefined,
}));

export function currentCommandLine(editor: Editor): CommandLine | undefined {
  return editor.mode === "commandLine" ? commandLinesOf(editor).open.at(-1) : undefined;
}

/** Closes the command-line window once the current command is done. */
export function finishCommandWindow(editor: Editor, outcome: WindowOutcome): void {
  Object.assign(commandLinesOf(editor), { windowOutcome: outcome, windowColumn: editor.window.cursor.column });
}

/** Offers a key to completion first. Gives the key that the command line is still to handle, if any. */
export const offerToCommandCompletion = port<[line: CommandLine, key: Bytes], Bytes | undefined>((
  _editor,
  _line,
  key,
) => key);
export const willLeaveCommandLine = hook<[line: CommandLine]>();
/** A mouse key was used on the command line. */
export const clickCommandLine = port<[line: CommandLine, key: Bytes]>(() => {});
