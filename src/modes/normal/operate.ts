/** Operators: finding the text that one works on, running it, and leaving it for `.` to repeat. */
import { asDeleted } from "../../edit/operators/delete.ts";
import type { MotionKind, Region, TextSpan } from "../../edit/region.ts";
import { regionOfSelection, regionOfSize, sizeOfRegion } from "../../edit/selection_region.ts";
import { regionOfSpan } from "../../edit/span_region.ts";
import { vimError } from "../../errors/error.ts";
import { clampCursor, restAtLineEnd, toScreenColumn, wantedColumnOf } from "../../model/cursor/mod.ts";
import { didEndSelection, willEndSelection } from "../../model/cursor/hooks.ts";
import { rememberSelection, shapeOfKey, startSelection } from "../../model/cursor/selection.ts";
import { marksOf } from "../../model/marks/mod.ts";
import type { Editor, Shape } from "../../model/editor.ts";
import { announceMode, cancelRedo, inputOf, startRedo } from "../../model/input/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { MAX_COLUMN, samePosition } from "../../text/position.ts";
import type { KeyCall, Operator } from "./key.ts";
import { keysOf, runKey, runMotion } from "./run.ts";
import { callOf, type Command, type Prefix, readCommand, setCountVariables } from "./read.ts";
import { normalStateOf } from "./state.ts";
import { entryFor, type KeyEntry } from "./table.ts";

interface Target extends TextSpan {
  readonly numberedRegister?: boolean;
  readonly redoSuffix?: Bytes;
}

function isRepeatable(editor: Editor, { binding, keys }: KeyEntry): boolean {
  return keys.endsWith("y") ? editor.options.cpoptions.includes("y") : !(binding.record as Operator).unrepeatable;
}

/** Runs what follows an operator. An Ex command or a text object may answer by leaving a selection. */
function findTarget(editor: Editor, { entry: { binding }, call }: Command): Target | undefined {
  const start = editor.window.cursor;
  const reached = (kind: MotionKind): Target => ({ start, end: editor.window.cursor, kind });
  if (binding.role === "operator") return undefined;
  if (binding.role === "motion") {
    const outcome = runMotion(editor, binding.record, call);
    if (outcome === undefined) return undefined;
    const { kind = binding.record.kind, exactEnd, redoSuffix } = outcome;
    const { numberedRegister } = binding.record;
    return { start, end: editor.window.cursor, kind, exactEnd, redoSuffix, numberedRegister };
  }
  const result = binding.record.run(editor, call);
  if (typeof result === "object") return result;
  return result === false ? undefined : reached("exclusive");
}

/** Reads the motion, along with a `v`, `V` or CTRL-V before it. */
function readMotion(editor: Editor, prefix: Prefix): Command | boolean {
  for (;;) {
    const reading = readCommand(editor, "operatorPending", prefix);
    if (typeof reading === "string") return reading === "cancelled";
    const { keys } = reading.entry;
    if (keys === KEYS.escape || keys === "\x03" || keys[0] === "\x1c") return true;
    if (keys === KEYS.ignore || keys === KEYS.nop) continue;
    if (shapeOfKey(keys) === undefined && keys !== "\x11") return reading;
    inputOf(editor).forcedMotion = keys === "\x11" ? "\x16" : keys;
    announceMode(editor);
  }
}

/** Gives false if it failed. `motionKeys` stands in for a typed motion, as the `l` of `x` does. */
export function operateOnMotion(editor: Editor, operator: KeyEntry, call: KeyCall, motionKeys?: Bytes): boolean {
  const { window, buffer } = editor;
  const state = normalStateOf(editor);
  const input = inputOf(editor);
  const prefix: Prefix = { count: call.count, register: call.register, operator };
  const wanted = editor.options.startofline ? undefined : wantedColumnOf(editor);
  const origin = window.cursor;
  const outer = { operator: state.operator, forced: input.forcedMotion };
  let command: Command | boolean;
  let target: Target | undefined;
  let forced: Bytes;
  editor.script.setVimVariable("operator", operator.keys);
  state.operator = operator.notation;
  input.forcedMotion = "";
  editor.mode = "operatorPending";
  try {
    announceMode(editor);
    command = motionKeys === undefined
      ? readMotion(editor, prefix)
      : { entry: entryFor(editor, "operatorPending", motionKeys), call: callOf(motionKeys, prefix) };
    if (typeof command === "boolean") return command;
    if (command.entry.keys.startsWith(operator.keys) && command.entry.binding.role === "command") {
      // `do` and `dp` start like an operator, but are commands of their own.
      editor.mode = "normal";
      return runKey(editor, command.entry.binding.record, command);
    }
    target = findTarget(editor, command);
    forced = input.forcedMotion;
  } finally {
    state.operator = outer.operator;
    input.forcedMotion = outer.forced;
    editor.mode = "normal";
  }
  if (target === undefined) return false;
  if (editor.window !== window || editor.buffer !== buffer) return true;
  if (target.start.line > buffer.lineCount) return false;
  const record = operator.binding.record as Operator;
  if (isRepeatable(editor, operator)) {
    const keys = operator.keys + forced + keysOf(command) + (target.redoSuffix ?? "");
    startRedo(editor, { register: call.register, count: prefix.count, keys });
  }
  if (forced === "\x16" && editor.selection === undefined) {
    startSelection(editor, "block", false, target.start);
    window.cursor = target.end;
  }
  const rules = { ignoresFolds: record.ignoresFolds, forced: shapeOfKey(forced), yanks: operator.keys === "y" };
  const region = editor.selection === undefined ? regionOfSpan(editor, target, rules) : takeSelection(editor, operator);
  const bare = callOf(operator.notation, { count: undefined, register: call.register });
  const { numberedRegister = false } = target;
  const empty = region.empty ||
    (forced === "\x16" && target.kind === "exclusive" && samePosition(target.start, target.end));
  const isAsMade = empty === region.empty && numberedRegister === region.numberedRegister && origin === region.origin;
  return runOperator(
    editor,
    operator,
    isAsMade ? region : { ...region, empty, numberedRegister, origin },
    bare,
    wanted,
  );
}

/** Ends Visual mode, and gives what was selected. */
function takeSelection(editor: Editor, { binding, keys }: KeyEntry): Region {
  const state = normalStateOf(editor);
  const { linewise } = binding.record as Operator;
  const rules = { linewise, yanks: keys === "y", deletes: keys === "d" };
  const { replay } = state;
  state.replay = undefined;
  if (replay === undefined) {
    willEndSelection(editor);
    rememberSelection(editor);
  }
  const region = replay ? regionOfSize(editor, replay.size, rules) : regionOfSelection(editor, rules);
  state.lastSize = replay?.size ?? sizeOfRegion(editor);
  const { shape, lines, columns } = state.lastSize;
  if (columns !== MAX_COLUMN || shape === "block") {
    state.lastWasWide = columns > (lines > 1 && shape !== "block" ? 0 : 1);
  }
  state.keepsDeselected = /^[dcIArz]/.test(keys);
  editor.selection = undefined;
  didEndSelection(editor);
  return region;
}

/** `selectedShape` is the shape that `gv` brings back, if the command changed it. */
export function operateOnSelection(editor: Editor, operator: KeyEntry, typed: KeyCall, selectedShape?: Shape): boolean {
  const state = normalStateOf(editor);
  const count = state.replay ? state.replay.count : typed.count;
  const call = { ...typed, count, times: count ?? 1 };
  setCountVariables(editor, count);
  const wanted = editor.options.startofline ? undefined : wantedColumnOf(editor);
  editor.script.setVimVariable("operator", operator.keys);
  if ((operator.binding.record as Operator).selectsLines && editor.selection!.shape === "character") {
    [selectedShape, editor.selection!.shape] = ["character", "line"];
  }
  const region = takeSelection(editor, operator);
  const marks = marksOf(editor.buffer);
  if (selectedShape !== undefined) marks.visual = { ...marks.visual!, shape: marks.lastVisualShape = selectedShape };
  if (isRepeatable(editor, operator)) {
    const size = state.lastSize!;
    const prepare = () => {
      state.replay = { size, count };
      startSelection(editor, size.shape);
    };
    startRedo(editor, { register: call.register, keys: keysOf({ entry: operator, call }), prepare });
  }
  return runOperator(editor, operator, region, call, wanted);
}

/** `wanted` is given under 'nostartofline', where deleting or shifting lines leaves the cursor in that column. */
function runOperator(editor: Editor, operator: KeyEntry, region: Region, call: KeyCall, wanted?: number): boolean {
  const record = operator.binding.record as Operator;
  const { window } = editor;
  const shifts = operator.keys === "<" || operator.keys === ">";
  const keepsColumn = wanted !== undefined && !region.endAdjusted &&
    (shifts ? region : operator.notation === "d" ? asDeleted(editor, region) : undefined)?.shape === "line";
  const indents = shifts || operator.keys === "=";
  const aim = indents && wanted !== undefined ? window.wantedColumn ?? wanted : undefined;
  window.cursor = region.start;
  window.wantedColumn = aim;
  window.restingCursor = undefined;
  if (region.empty && !record.linewise && operator.keys !== "g@" && editor.options.cpoptions.includes("E")) {
    cancelRedo(editor);
    return false;
  }
  if (record.modifies && !editor.buffer.options.modifiable) {
    clampCursor(editor);
    throw vimError("E21");
  }
  // A change goes straight on to Insert mode.
  if (operator.keys !== "c") announceMode(editor);
  const succeeded = record.run(editor, region, call) !== false;
  if (keepsColumn) toScreenColumn(editor, editor.window, wanted);
  if (indents) window.wantedColumn = undefined;
  const goesElsewhere = editor.resumeMode !== undefined || editor.window !== window;
  if (region.shape === "block" && (region.virtual || shifts) && !goesElsewhere) restAtLineEnd(window);
  return succeeded;
}
