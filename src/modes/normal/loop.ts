/** The command loop of Normal, Visual and Select mode. */
import { failureText, Interrupt } from "../../errors/error.ts";
import { isVirtualEditing } from "../../model/columns/mod.ts";
import { clampCursor, clampPosition, setCursorColumn, wantedColumnOf } from "../../model/cursor/mod.ts";
import { endSelection } from "../../model/cursor/selection.ts";
import type { Editor } from "../../model/editor.ts";
import {
  announceMode,
  flushTypeahead,
  hasStuffedKeys,
  hasUntypedKeys,
  inputOf,
  isExecutingKeys,
  runInsertMode,
} from "../../model/input/mod.ts";
import { runTerminalMode } from "../../model/jobs/ports.ts";
import { settleContextMark } from "../../model/marks/jumps.ts";
import { beepAndFlush, messageAreaOf, pauseBeforeMode, reportError } from "../../model/messages/mod.ts";
import { endHunk } from "../../model/undo/record.ts";
import { indicatorsOf, scrollToCursor, updateScreen } from "../../model/viewport/mod.ts";
import { toText } from "../../script/convert.ts";
import { announceRest } from "./events.ts";
import { didRunCommand, willAwaitCommand } from "./key.ts";
import { runKey, runMotion } from "./run.ts";
import { operateOnMotion, operateOnSelection } from "./operate.ts";
import { type Command, readCommand, resetRegisterVariable } from "./read.ts";
import { normalStateOf } from "./state.ts";
import type { KeyEntry } from "./table.ts";
import { reportingErrors } from "../errors.ts";

const ONE_COMMAND_KEY = "\x0f";

function isAfterPrompt({ buffer, window: { cursor }, script }: Editor): boolean {
  return cursor.line === buffer.lineCount &&
    cursor.column >= toText(script.call("prompt_getprompt", [buffer.number])).length;
}

/** In a prompt buffer only what follows the prompt can be edited. */
function changesPromptHistory(editor: Editor, { binding, keys }: KeyEntry): boolean {
  if (/^[uoO]$/.test(keys)) return true;
  const edits = binding.role === "operator" ? binding.record.modifies : /^[xXsSDC~rpPJ\x01\x18]$/.test(keys);
  return edits === true && !isAfterPrompt(editor);
}

function dispatch(editor: Editor, command: Command): boolean {
  const { entry, call } = command;
  const { binding } = entry;
  if (editor.buffer.options.buftype === "prompt" && changesPromptHistory(editor, entry)) return false;
  switch (binding.role) {
    case "command":
      return runKey(editor, binding.record, command);
    case "motion":
      return runMotion(editor, binding.record, call) !== undefined;
    case "object":
      return binding.record.run(editor, call) !== false;
    case "operator":
      binding.record.check?.(editor);
      return editor.selection ? operateOnSelection(editor, entry, call) : operateOnMotion(editor, entry, call);
  }
}

function settleCursor(editor: Editor): void {
  const { cursor, restingCursor, buffer } = editor.window;
  const rests = cursor === restingCursor && cursor.line <= buffer.lineCount &&
    cursor.column === buffer.line(cursor.line).length;
  if (!rests) clampCursor(editor);
}

function prepareForKey(editor: Editor): void {
  if (editor.selection) editor.selection.anchor = clampPosition(editor.window, editor.selection.anchor);
  if (isExecutingKeys(editor)) editor.window.restingCursor = undefined;
  settleCursor(editor);
  // A command that goes to the wanted column means the one from before it changed the text.
  if (!editor.options.startofline) wantedColumnOf(editor);
  if (isExecutingKeys(editor) || hasStuffedKeys(editor)) return scrollToCursor(editor, editor.window, false);
  const area = messageAreaOf(editor);
  area.isFromKey = area.hasOutput && area.rowIsUsed;
  announceRest(editor);
  willAwaitCommand(editor);
  updateScreen(editor);
}

/** Gives whether the command was an insertion that CTRL-O has just left, so that another command is due first. */
function readAndDispatch(editor: Editor): boolean {
  const prefix = { count: undefined, register: undefined };
  try {
    const reading = readCommand(editor, editor.selection ? "visual" : "normal", prefix);
    if (reading === "cancelled") return false;
    if (reading === "unknown" || !dispatch(editor, reading)) beepAndFlush(editor);
    if (reading === "unknown" || reading.entry.keys === ONE_COMMAND_KEY) return false;
    return inputOf(editor).last.key === ONE_COMMAND_KEY;
  } finally {
    if (prefix.register !== undefined) resetRegisterVariable(editor);
  }
}

function finishCommand(editor: Editor, isHeldOff: boolean): void {
  const state = normalStateOf(editor);
  indicatorsOf(editor).partialCommand = "";
  if (state.commandsUntilSelect > 0 && !hasStuffedKeys(editor) && --state.commandsUntilSelect === 0) {
    if (editor.selection) editor.selection.select = true;
  }
  endHunk(editor.buffer);
  if (editor.window.cursor.offset > 0 && !isVirtualEditing(editor)) {
    setCursorColumn(editor.window, editor.window.cursor.column);
  }
  settleCursor(editor);
  settleContextMark(editor.window);
  announceMode(editor);
  didRunCommand(editor);
  if (editor.resumeMode === undefined || isHeldOff || editor.selection || hasStuffedKeys(editor)) return;
  pauseBeforeMode(editor);
  runInsertMode(editor, { command: "resume" });
}

/** Reads and runs one command; an operator counts as one with its motion. Errors are reported. */
export function runNormalCommand(editor: Editor): void {
  editor.mode = "normal";
  if (editor.buffer.options.buftype === "terminal" && !editor.selection && runTerminalMode(editor)) return;
  let isHeldOff = false;
  try {
    // Apart from the command, so that a key is still read when drawing fails every time.
    reportingErrors(editor, () => prepareForKey(editor));
    isHeldOff = readAndDispatch(editor);
  } catch (error) {
    report(editor, error);
  }
  try {
    finishCommand(editor, isHeldOff);
  } catch (error) {
    report(editor, error);
  }
}

function report(editor: Editor, error: unknown): void {
  const text = failureText(error);
  if (text !== "") reportError(editor, text);
  else flushTypeahead(editor);
}

/** Runs commands until `until` holds. CTRL-C ends the command that is running, and no more. */
export function runNormalMode(editor: Editor, until: () => boolean): void {
  resetRegisterVariable(editor);
  for (let isFirst = true; !until(); isFirst = false) {
    try {
      const startsInserting = isFirst && (editor.resumeMode !== undefined || editor.options.insertmode);
      if (startsInserting && !editor.selection && !hasUntypedKeys(editor)) runInsertMode(editor, { command: "resume" });
      else runNormalCommand(editor);
    } catch (error) {
      if (!(error instanceof Interrupt)) report(editor, error);
      else {
        flushTypeahead(editor, "all");
        endSelection(editor);
      }
    }
  }
}
