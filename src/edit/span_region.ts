/** From what a motion or text object covered to the region that an operator works on. */
import { isVirtualEditing } from "../model/columns/mod.ts";
import type { Editor, Shape } from "../model/editor.ts";
import { closedFoldAt } from "../model/folds/mod.ts";
import { skipBlanks } from "../text/ascii.ts";
import { at, isBefore, type Position } from "../text/position.ts";
import { previousCharacter } from "../text/utf8.ts";
import type { Region, TextSpan } from "./region.ts";

export interface SpanRules {
  /** By `v` or `V` after the operator. */
  readonly forced?: Shape;
  readonly ignoresFolds?: boolean;
  readonly yanks?: boolean;
}

export function isEmptyRegion(editor: Editor, region: Omit<Region, "empty">, yanks = false): boolean {
  const { start, end, inclusive } = region;
  if (region.shape === "line" || start.line !== end.line || start.column !== end.column) return false;
  if (region.virtual && start.offset !== end.offset) return false;
  return !inclusive || (yanks && end.column >= editor.buffer.line(end.line).length);
}

/** `:help exclusive-linewise`: an exclusive end in column 0 stands for the end of the line before. */
export function withoutTrailingBreak({ buffer }: Editor, region: Region): Region {
  const { start, end } = region;
  if (region.shape !== "character" || region.inclusive || end.column > 0 || end.line === start.line) return region;
  if (start.column <= skipBlanks(buffer.line(start.line))) {
    return { ...region, shape: "line", end: at(end.line - 1), endAdjusted: true };
  }
  const text = buffer.line(end.line - 1);
  const last = at(end.line - 1, previousCharacter(text, text.length));
  return { ...region, end: last, inclusive: text !== "", endAdjusted: true };
}

function foldEnd(editor: Editor, position: Position): Position {
  const fold = closedFoldAt(editor, editor.window, position.line);
  return fold ? at(fold.last, editor.buffer.line(fold.last).length) : position;
}

export function regionOfSpan(editor: Editor, span: TextSpan, { forced, ignoresFolds, yanks }: SpanRules): Region {
  const shape = forced ?? (span.kind === "linewise" ? "line" : "character");
  const inclusive = span.kind === (forced === "character" ? "exclusive" : "inclusive");
  const forward = isBefore(span.start, span.end);
  let start = forward ? span.start : span.end;
  let end = forward ? span.end : span.start;
  if (!ignoresFolds) {
    const fold = closedFoldAt(editor, editor.window, start.line);
    if (fold) start = at(fold.first);
    if (!forward || end.column > 0 || inclusive || shape === "line") end = foldEnd(editor, end);
  }
  const region = {
    shape,
    start,
    end,
    inclusive,
    left: 0,
    right: 0,
    toLineEnd: false,
    visual: false,
    virtual: isVirtualEditing(editor),
    empty: false,
    forced: forced !== undefined,
    endAdjusted: false,
    numberedRegister: false,
    origin: span.start,
  };
  region.empty = isEmptyRegion(editor, region, yanks);
  return span.exactEnd ? region : withoutTrailingBreak(editor, region);
}
