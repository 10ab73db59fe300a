/** Starting, reshaping and leaving Visual and Select mode. */
import { isVirtualEditing, screenColumns } from "../../../model/columns/mod.ts";
import { clampCursor, clampPosition, positionAtScreenColumn, toScreenColumn } from "../../../model/cursor/mod.ts";
import { endSelection, rememberSelection, startSelection } from "../../../model/cursor/selection.ts";
import type { Editor, Shape } from "../../../model/editor.ts";
import { hasUntypedKeys, keyWasTyped } from "../../../model/input/mod.ts";
import { marksOf } from "../../../model/marks/mod.ts";
import { hasItem } from "../../../model/options/values.ts";
import { isWritableRegister } from "../../../model/registers/mod.ts";
import type { Feature } from "../../../model/wiring.ts";
import { KEYS } from "../../../text/keys.ts";
import { at, isBefore, MAX_COLUMN } from "../../../text/position.ts";
import { type KeyCall, type Motion, normalKey } from "../key.ts";
import { operateOnSelection } from "../operate.ts";
import { callOf } from "../read.ts";
import { runMotion } from "../run.ts";
import { normalStateOf } from "../state.ts";
import { entryFor } from "../table.ts";

const SHAPES: Readonly<Record<string, Shape>> = {
  v: "character",
  V: "line",
  "<C-V>": "block",
  "<C-Q>": "block",
  gh: "character",
  gH: "line",
  "g<C-H>": "block",
  "g<BS>": "block",
};

function startsAsSelect(editor: Editor): boolean {
  return hasItem(editor.options.selectmode, "cmd") && keyWasTyped(editor) && !hasUntypedKeys(editor);
}

function moveAs(editor: Editor, keys: string, count: number): void {
  const { record } = entryFor(editor, "visual", keys).binding;
  runMotion(editor, record as Motion, callOf(keys, { count, register: undefined }));
}

/** A count selects so many times as much as the last Visual operator worked on. */
function selectAsBefore(editor: Editor, times: number): void {
  const { window, buffer } = editor;
  const { shape, lines, columns } = normalStateOf(editor).lastSize!;
  const start = screenColumns(editor, window, window.cursor).cursor;
  startSelection(editor, shape, startsAsSelect(editor));
  const extra = editor.options.selection === "exclusive" ? 1 : 0;
  const line = shape === "character" && lines === 1 ? window.cursor.line : window.cursor.line + lines * times - 1;
  window.cursor = at(Math.min(line, buffer.lineCount), window.cursor.column);
  if (shape === "line" && columns !== MAX_COLUMN) return void (window.wantedColumn = undefined);
  const isAbsolute = columns === MAX_COLUMN || (shape === "character" && lines > 1);
  window.wantedColumn = Math.min((isAbsolute ? columns : start + columns * times - 1) + extra, MAX_COLUMN);
  toScreenColumn(editor, window, window.wantedColumn);
}

function startVisual(editor: Editor, { keys, count, times }: KeyCall): void {
  const { selection, window } = editor;
  const shape = SHAPES[keys];
  if (selection !== undefined) return selection.shape === shape ? endSelection(editor) : void (selection.shape = shape);
  if (count !== undefined && normalStateOf(editor).lastSize !== undefined) return selectAsBefore(editor, times);
  Object.assign(normalStateOf(editor), { keepsDeselected: false, selectRegister: undefined });
  const { cursor: column } = screenColumns(editor, window, window.cursor);
  window.wantedColumn ??= column;
  startSelection(editor, shape, keys[0] === "g" || startsAsSelect(editor));
  if (shape === "block" && isVirtualEditing(editor) && window.cursorLine[window.cursor.column] === "\t") {
    toScreenColumn(
      editor,
      window,
      window.cursor.offset > 0 ? screenColumns(editor, window, window.cursor).start : column,
    );
    editor.selection!.anchor = window.cursor;
  }
  const steps = shape !== "line" && editor.options.selection === "exclusive" && count !== undefined ? times : times - 1;
  if (steps > 0) moveAs(editor, shape === "line" ? "j" : "l", steps);
}

function reselect(editor: Editor, select: boolean): boolean {
  const { window, buffer } = editor;
  const area = marksOf(buffer).visual;
  if (area === undefined || area.anchor.line === 0 || area.cursor.line === 0 || area.anchor.line > buffer.lineCount) {
    return false;
  }
  rememberSelection(editor);
  startSelection(editor, area.shape, select, clampPosition(window, area.anchor));
  window.cursor = area.cursor;
  window.wantedColumn = area.wantedColumn;
  clampCursor(editor);
  return true;
}

function swapEnds(editor: Editor, { keys }: KeyCall): void {
  const { window } = editor;
  const selection = editor.selection!;
  const { anchor } = selection;
  if (keys === "o" || selection.shape !== "block") {
    [selection.anchor, window.cursor, window.wantedColumn] = [window.cursor, anchor, undefined];
    return;
  }
  const [own, other] = [screenColumns(editor, window, window.cursor), screenColumns(editor, window, anchor)];
  const left = Math.min(own.start, other.start);
  const [upper, lower] = isBefore(anchor, window.cursor) ? [other, own] : [own, other];
  // With an exclusive 'selection', the lower of the two corners stands just past the block's right edge.
  const isPastEdge = editor.options.selection === "exclusive" && lower.start > upper.end;
  const right = isPastEdge ? lower.start - 1 : Math.max(own.end, other.end);
  const rightFor = (line: number, otherLine: number) =>
    right + Number(editor.options.selection === "exclusive" && line >= otherLine);
  const { line, column, offset } = window.cursor;
  const onRight = positionAtScreenColumn(editor, window, line, rightFor(line, anchor.line));
  const [cursorColumn, anchorColumn] = onRight.column === column && onRight.offset === offset
    ? [left, rightFor(anchor.line, line)]
    : [rightFor(line, anchor.line), left];
  selection.anchor = positionAtScreenColumn(editor, window, anchor.line, anchorColumn);
  toScreenColumn(editor, window, window.wantedColumn = cursorColumn);
}

/** After a Visual mode mapping that was used in Select mode. */
function returnToSelect(editor: Editor): void {
  if (editor.selection !== undefined) editor.selection.select = true;
  else if (!normalStateOf(editor).keepsDeselected) reselect(editor, true);
}

function backspace(editor: Editor, call: KeyCall): boolean {
  if (editor.selection!.select) return operateOnSelection(editor, entryFor(editor, "visual", "d"), call);
  const { record } = entryFor(editor, "visual", "h").binding;
  return runMotion(editor, record as Motion, call) !== undefined;
}

const visual = { modes: ["visual"] } as const;

export const visualKeys: Feature = [
  normalKey({
    keys: ["v", "V", "<C-V>", "<C-Q>"],
    help: "Select characters, lines or a block; or stop doing so.",
    run: startVisual,
  }),
  normalKey({
    keys: ["gh", "gH", "g<C-H>", "g<BS>"],
    help: "Start Select mode with characters, lines or a block.",
    run: startVisual,
  }),
  normalKey({
    keys: "gv",
    help: "Select what was last selected.",
    run: (editor) => reselect(editor, startsAsSelect(editor)),
  }),
  normalKey({
    keys: "gV",
    help: "Keep a Select mode mapping from selecting again when it is done.",
    run: (editor) => void (normalStateOf(editor).keepsDeselected = true),
  }),
  normalKey({ keys: KEYS.select, help: "Go back to Select mode after a mapping.", run: returnToSelect }),
  normalKey({
    ...visual,
    keys: ["o", "O"],
    help: "Go to the other end of the selection; with O, of a block's line.",
    run: swapEnds,
  }),
  normalKey({
    ...visual,
    keys: ["<BS>", "<C-H>"],
    help: "Move left; in Select mode delete the selection.",
    run: backspace,
  }),
  normalKey({
    ...visual,
    keys: "<C-G>",
    help: "Switch between Visual and Select mode.",
    run: ({ selection }) => void (selection!.select = !selection!.select),
  }),
  normalKey({
    ...visual,
    keys: "<C-R>",
    argument: "name",
    help: "In Select mode, name the register for the text that typing replaces.",
    run: (editor, { character }) => {
      normalStateOf(editor).selectRegister = isWritableRegister(character) && character !== '"' ? character : undefined;
      return editor.selection!.select;
    },
  }),
];
