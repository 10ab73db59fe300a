import { inputOf } from "../input/state.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import { commandRow } from "../windows/sizes.ts";
import type { CommandLineView } from "./command_line.ts";

/** Text in one highlight group. */
export interface Span {
  readonly text: Bytes;
  readonly group?: Bytes;
}

/** Where output goes on the screen, and what it has done to the screen so far. */
export class MessageArea {
  row: number;
  column = 0;
  /** The row on which a message that replaces the last one starts. Undefined: the top of the command line. */
  startRow: number | undefined;
  /** How far output has pushed the windows up. */
  scrolled = 0;
  /** A new message goes below the last one instead of replacing it, as all do until the first key. */
  stacks = true;
  /** How many `:normal` commands were running when `stacks` was set. Inside a further one it does not hold. */
  stackingDepth = 0;
  /** The current row has text that a stacked message must not overwrite. */
  rowIsUsed = false;
  /** Something was written since the last key. */
  hasOutput = false;
  /** The last Normal mode command left a message, before any autocommand that follows it. */
  isFromKey = false;
  /** The user must press a key before the screen is drawn again. */
  needsPrompt = false;
  /** Above 0 while commands run whose output is followed by one prompt at the end. */
  promptsDeferred = 0;
  /** Rows that may still scroll by before the more-prompt. */
  rowsUntilMore = 0;
  /** The user quit at the more-prompt. */
  discarding = false;
  /** The next key opens a command line below the output, so the windows are not to be drawn. */
  keepsOutput = false;
  /** The line that is being edited, as it was last drawn. */
  commandLine: CommandLineView | undefined;
  /** The row still shows the command line that was just accepted. */
  holdsCommand = false;
  /** The open command line is a further line of a typed block, such as the body of an `:if`. */
  continuesBlock = false;
  showsError = false;
  /** The command line is to be wiped when the screen is next updated. */
  mustClear = false;
  /** The mode message that the command line holds now. */
  shownMode = "";
  /** A message to show again after the screen was wiped. */
  kept: Span | undefined;

  constructor(editor: Editor) {
    this.row = editor.options.lines - editor.options.cmdheight;
  }
}

export const messageAreaOf = slot((editor: Editor) => new MessageArea(editor));

export function isStacking(editor: Editor): boolean {
  const { stacks, stackingDepth } = messageAreaOf(editor);
  return stacks && inputOf(editor).executing <= stackingDepth;
}

export function startStacking(editor: Editor): void {
  Object.assign(messageAreaOf(editor), { stacks: true, stackingDepth: inputOf(editor).executing });
}

/** The counters behind `:silent` and `:silent!`, and their relatives. Whoever raises one lowers it again. */
export interface Silence {
  /** Messages are redirected, but not shown. */
  messages: number;
  /** Errors set `v:errmsg` and are redirected, but are not shown and abort nothing. */
  errors: number;
  /** Errors vanish altogether. */
  muted: number;
  /** Nothing is redirected: for prompts and the echo of typing. */
  unredirected: number;
  /** Messages stay out of `:messages`. */
  unrecorded: number;
  /** No more-prompt. */
  unpaged: number;
}

export const silenceOf = slot((_: Editor): Silence => ({
  messages: 0,
  errors: 0,
  muted: 0,
  unredirected: 0,
  unrecorded: 0,
  unpaged: 0,
}));

/** Runs `action` with one of the counters raised. */
export function withSilence<Result>(editor: Editor, kind: keyof Silence, action: () => Result): Result {
  const silence = silenceOf(editor);
  const before = silence[kind]++;
  try {
    return action();
  } finally {
    silence[kind] = Math.min(before, silence[kind]);
  }
}

export const errorStatusOf = slot((_: Editor) => ({
  /** Errors shown so far. Compare two readings to learn whether something failed. */
  count: 0,
  /** What Ex mode exits with. */
  exitStatus: 0,
  /** A beep was asked for, even a silent one: `assert_beeps()` resets and reads this. */
  beeped: false,
  /** The innermost script or function that the last "Error detected" heading named. */
  source: "",
  line: 0,
}));

/** The first row below the windows. */
export function commandLineRow(editor: Editor): number {
  const { lines, cmdheight } = editor.options;
  return Math.max(0, Math.min(lines - cmdheight, commandRow(editor)));
}
