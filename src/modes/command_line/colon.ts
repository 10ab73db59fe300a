/** The Normal mode keys that run Ex commands. */
import { vimError } from "../../errors/error.ts";
import { textEntryOf } from "../../ex/commands/text_entry.ts";
import { clampCursor, endSelection, wantedColumnOf } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { readCommandLine, runExMode, stuffKeys } from "../../model/input/mod.ts";
import { beep, errorStatusOf, withCommandOutput } from "../../model/messages/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { escapeText, parseKeys } from "../../text/keys.ts";
import { at, isBefore } from "../../text/position.ts";
import { runCommandKey } from "../command_key.ts";
import { type KeyCall, motion, type MotionOutcome, normalKey } from "../normal/key.ts";
import { commandLinesOf } from "./state.ts";

/** How many blocks a typed line opens, or closes if negative. It only decides the indent of the next. */
function depthChange(text: Bytes): number {
  const count = (words: RegExp) => text.match(words)?.length ?? 0;
  return count(/(?:^|\|)[\s:]*(?:if|wh\w*|for|try)\b/g) - count(/(?:^|\|)[\s:]*end[iwft](?!u)/g);
}

/** Reads the further lines of a block that `first` opens, or of the text for `:append` and its like. */
function readerAfter(editor: Editor, first: Bytes): () => Bytes | undefined {
  let depth: number | undefined;
  const errors = errorStatusOf(editor).count;
  return () => {
    // After an error the user is not asked to close the block.
    if (errorStatusOf(editor).count !== errors) return undefined;
    const { indent } = textEntryOf(editor);
    if (indent !== undefined) return readCommandLine(editor, { kind: "-", text: " ".repeat(indent) });
    depth = Math.max(1, depth ?? depthChange(first));
    const text = readCommandLine(editor, { kind: ":", indent: 2 * depth });
    depth += depthChange(text ?? "");
    return text;
  };
}

/** Runs a line that was just read. */
export function runTypedLine(editor: Editor, text: Bytes): boolean {
  const state = commandLinesOf(editor);
  const { typedCommand } = state;
  const { script } = editor;
  state.typedCommand = undefined;
  try {
    return script.execute(
      script.isVim9 ? `:${text}` : text,
      Object.assign(readerAfter(editor, text), { isTyped: true }),
    );
  } finally {
    state.lastCommand = typedCommand ?? state.lastCommand;
  }
}

/** Gives the command if it ran without error. */
function readAndRun(editor: Editor, start: Bytes): Bytes | undefined {
  stuffKeys(editor, start);
  const text = readCommandLine(editor, { kind: ":" });
  if (text === undefined) return undefined;

  return withCommandOutput(editor, () => runTypedLine(editor, text)) ? text : undefined;
}

function colon(editor: Editor, { count }: KeyCall): void {
  const { selection, window } = editor;
  // It is fixed now, for a command that only changes the cursor's line.
  wantedColumnOf(editor);
  if (!selection) return void readAndRun(editor, count === undefined ? "" : count > 1 ? `.,.+${count - 1}` : ".");
  const start = isBefore(selection.anchor, window.cursor) ? selection.anchor : window.cursor;
  endSelection(editor);
  window.cursor = selection.shape === "line" && start !== window.cursor ? at(start.line) : start;
  window.wantedColumn = undefined;
  clampCursor(editor);
  readAndRun(editor, "'<,'>");
}

/** `.` repeats the command along with the operator. */
function asMotion(command: Bytes | undefined, ending: Bytes, quotes: boolean): MotionOutcome | false {
  if (command === undefined) return false;
  return { redoSuffix: escapeText(quotes ? command.replace(/[\0-\x1f\x7f]/g, "\x16$&") : command) + ending };
}

function enterExMode(editor: Editor, { keys }: KeyCall): void {
  if (editor.selection) return beep(editor, "ex");
  editor.exMode = keys === "Q" ? "plain" : "improved";
  if (!commandLinesOf(editor).visitsFromGlobal) runExMode(editor);
}

export function openWindowFromNormalMode(editor: Editor, kind: Bytes): void {
  if (editor.commandWindow) throw vimError("E1292");
  commandLinesOf(editor).opensWindow = true;
  stuffKeys(editor, kind);
}

export const colonKeys: Declaration[] = [
  normalKey({ keys: ":", help: "Type an Ex command. A count or a selection becomes its range.", run: colon }),
  motion({
    keys: ":",
    kind: "exclusive",
    modes: ["operatorPending"],
    help: "Let the operator work up to where an Ex command moves the cursor.",
    run: (editor) => asMotion(readAndRun(editor, ""), "\n", true),
  }),
  normalKey({
    keys: ["<Cmd>", "<ScriptCmd>"],
    help: "Run the Ex command that follows in a mapping.",
    run: (editor, { keys }) => void withCommandOutput(editor, () => runCommandKey(editor, parseKeys(keys))),
  }),
  motion({
    keys: ["<Cmd>", "<ScriptCmd>"],
    kind: "exclusive",
    modes: ["operatorPending"],
    help: "Let the operator work up to where the Ex command that follows in a mapping moves the cursor.",
    run: (editor, { keys }) => asMotion(runCommandKey(editor, parseKeys(keys)), "\r", false),
  }),
  normalKey({
    keys: ["Q", "gQ"],
    needs: "window",
    help: "Enter Ex mode; after gQ, with command-line editing.",
    run: enterExMode,
  }),
];
