/** Copying a region's text. */
import { screenColumns } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { setChangeMarks } from "../../model/marks/mod.ts";
import { showMessage } from "../../model/messages/mod.ts";
import type { Register } from "../../model/registers/mod.ts";
import { storeYank } from "../../model/registers/yank.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, MAX_COLUMN, type Position } from "../../text/position.ts";
import { characterLength } from "../../text/utf8.ts";
import { spaces } from "../indent/mod.ts";
import { lineCountOf, type Region } from "../region.ts";
import { sliceBlock } from "./block.ts";
import { lines } from "./report.ts";

/** The byte after the region in its last line. */
export function endColumnOf({ buffer }: Editor, { end, inclusive }: Region): number {
  const text = buffer.line(end.line);
  return Math.min(text.length, end.column + (inclusive ? characterLength(text, end.column) : 0));
}

function blockText(
  editor: Editor,
  text: Bytes,
  left: number,
  right: number,
  pads: "always" | "short" | "never",
): Bytes {
  const slice = sliceBlock(editor, text, { left, right });
  if (slice.shortOfLeft > 0 && pads !== "never") return spaces(right - left + 1);
  const padding = pads === "always" ? slice.shortOfRight : 0;
  return spaces(slice.insideLeft) + text.slice(slice.innerStart, slice.innerEnd) + spaces(slice.insideRight + padding);
}

/** Under 'virtualedit', part of a tab and cells past the end of a line are taken as spaces. */
function virtualText(editor: Editor, region: Region, line: number): Bytes {
  const cells = (position: Position) => screenColumns(editor, editor.window, position, { virtual: true });
  const text = editor.buffer.line(line);
  const left = line === region.start.line ? cells(region.start).start : 0;
  if (line < region.end.line) return blockText(editor, text, left, MAX_COLUMN, "never");
  const right = region.inclusive ? cells(region.end).end : cells(region.end).start - 1;
  return right < left ? "" : blockText(editor, text, left, right, "always");
}

export function contentsOf(editor: Editor, region: Region, trimsBlock = false): Register {
  const { start, end, shape, left, right } = region;
  const all = editor.buffer.text.lines(start.line, end.line);
  if (shape === "line") return { shape, lines: all };
  if (shape === "block") {
    const pads = trimsBlock ? "never" : region.virtual ? "always" : "short";
    const rows = all.map((text) => blockText(editor, text, left, right, pads));
    const width = region.toLineEnd && right > left ? right - left : right - left + 1;
    return { shape, lines: trimsBlock ? rows.map((row) => row.replace(/[ \t]+$/, "")) : rows, width };
  }
  const last = all.length - 1;
  if (region.virtual) {
    all[0] = virtualText(editor, region, start.line);
    all[last] = virtualText(editor, region, end.line);
  } else {
    all[last] = all[last].slice(0, endColumnOf(editor, region));
    all[0] = all[0].slice(start.column);
  }
  return { shape, lines: all };
}

/** An exclusive motion from one line's start to another's takes whole lines. */
export function asYanked(editor: Editor, region: Region): Region {
  const { start, end } = region;
  const coversLines = region.shape === "character" && start.column === 0 && end.column === 0 && !region.inclusive &&
    end.line > start.line && (!region.visual || editor.options.selection === "old") && !region.forced;
  return coversLines ? { ...region, shape: "line", end: at(end.line - 1) } : region;
}

export function yank(editor: Editor, given: Region, register: Bytes | undefined, trimsBlock = false): void {
  if (register === "_") return;
  const region = asYanked(editor, given);
  const { start, end, shape, visual, inclusive } = region;
  const contents = contentsOf(editor, region, trimsBlock);
  const count = shape === "character" && lineCountOf(region) === 1 ? 0 : lineCountOf(region);
  if (count > editor.options.report) {
    const into = register === undefined ? "" : ` into "${register}`;
    showMessage(editor, `${shape === "block" ? "block of " : ""}${lines(count)} yanked${into}`);
  }
  if (shape === "line") setChangeMarks(editor, at(start.line), at(end.line, MAX_COLUMN));
  else {
    const lastByte = inclusive ? Math.max(endColumnOf(editor, region) - 1, end.column) : end.column;
    setChangeMarks(editor, start, at(end.line, lastByte, end.offset));
  }
  storeYank(editor, contents, { operator: "y", register, visual, inclusive });
}
