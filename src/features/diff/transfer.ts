/** `:diffget` and `:diffput`. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { findBuffer, findBufferByPattern } from "../../model/buffers/mod.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import { applyEdit, checkModifiable } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { keyWasTyped } from "../../model/input/typeahead.ts";
import { closeUndoBlock } from "../../model/undo/mod.ts";
import { withBuffer } from "../../model/windows/mod.ts";
import { trimBlanksEnd } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type LineRange } from "../../text/position.ts";
import { announceDiff, blockIndexAt, exactDiff, holdingBlocks, type Stretch, type TabDiff } from "./blocks.ts";

function otherBuffer(editor: Editor, { buffers }: TabDiff, name: Bytes, puts: boolean): Buffer {
  if (name === "") {
    const others = buffers.filter((buffer) => buffer !== editor.buffer);
    const usable = others.filter((buffer) => !puts || buffer.options.modifiable);
    if (usable.length !== 1) throw vimError(usable.length > 1 ? "E101" : others.length > 0 ? "E793" : "E100");
    return usable[0];
  }
  const shown = editor.tab.windows.filter(({ options }) => options.diff).map(({ buffer }) => buffer);
  const buffer = /^\d+$/.test(name)
    ? findBuffer(editor, Number(name))
    : findBufferByPattern(editor, name, [...new Set(shown)]);
  if (!buffer) throw vimError("E102", name);
  if (!buffers.includes(buffer)) throw vimError("E103", name);
  return buffer;
}

/** Without a range, the block at the cursor or just above it; on the last line, one just below it too. */
function defaultRange({ window, buffer }: Editor, { blocks }: TabDiff, own: number): LineRange {
  const { line } = window.cursor;
  const stretch = blocks[blockIndexAt(blocks, own, line)]?.[own];
  const onlyBelow = line === buffer.lineCount && !(stretch && stretch.line <= line);
  return onlyBelow ? { first: line, last: line + 1 } : { first: line - 1, last: line };
}

/** The parts of a block's two stretches that a range in the current buffer picks. */
function pickedParts(source: Stretch, target: Stretch, puts: boolean, { first, last }: LineRange): [Stretch, Stretch] {
  const own = puts ? source : target;
  const skipped = Math.max(0, first - own.line);
  const through = last - own.line + 1;
  const part = ({ line, count }: Stretch, end: number) => ({
    line: line + Math.min(skipped, count),
    count: Math.max(0, Math.min(count, end) - skipped),
  });
  const takesRest = through > own.count || (puts && through === own.count);
  return [part(source, takesRest ? Infinity : through), part(target, takesRest ? Infinity : through)];
}

function replaceStretch(editor: Editor, from: Buffer, source: Stretch, target: Stretch): void {
  const { buffer, window } = editor;
  const { cursor } = window;
  const lines = source.count === 0 || from.isEmpty ? [] : from.text.lines(source.line, source.line + source.count - 1);
  const [line, count] = buffer.isEmpty ? [1, 1] : [target.line, target.count];
  if (count === 0 && lines.length === 0) return;
  const kept = Math.min(count, lines.length);
  if (lines.length !== count) {
    applyEdit(editor, buffer, { line: line + kept, count: count - kept, lines: lines.slice(kept) });
  }
  if (kept > 0) applyEdit(editor, buffer, { line, count: kept, lines: lines.slice(0, kept) });
  const added = lines.length - count;
  if (cursor.line >= line) {
    window.cursor = at(
      cursor.line >= line + count ? cursor.line + added : added < 0 ? line : cursor.line,
      cursor.column,
    );
  }
}

export function transfer(editor: Editor, puts: boolean, name: Bytes, given?: LineRange): void {
  const diff = exactDiff(editor);
  const { buffer: current } = editor;
  const own = diff.buffers.indexOf(current);
  if (own < 0) throw vimError("E99");
  const other = otherBuffer(editor, diff, trimBlanksEnd(name), puts);
  if (other === current) return;
  const [from, to] = puts ? [current, other] : [other, current];
  const { first, last } = given ?? defaultRange(editor, diff, own);
  const isPicked = ({ line, count }: Stretch) => line <= last && line + count > first;
  const changes = diff.blocks.filter((block) => isPicked(block[own])).map((block): [Stretch, Stretch] => {
    const [source, target] = [from, to].map((buffer) => block[diff.buffers.indexOf(buffer)]);
    return given ? pickedParts(source, target, puts, given) : [source, target];
  });
  checkModifiable(editor, to);
  holdingBlocks(diff, () =>
    withBuffer(editor, to, () => {
      // From the bottom up, so that the line numbers of the blocks stay right.
      for (const [source, target] of changes.reverse()) replaceStretch(editor, from, source, target);
      clampCursor(editor);
      if (puts && keyWasTyped(editor)) closeUndoBlock(editor);
    }));
  diff.unannounced = true;
  announceDiff(editor);
}
