/** How the screen columns of a block cut through a line. An edge may fall inside a tab or a wide character. */
import { tabWidthAt, walkText, widthRules } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterLength } from "../../text/utf8.ts";
import { widthAt } from "../../text/width.ts";
import { spaces } from "../indent/mod.ts";
import type { Region } from "../region.ts";

/**
 * The character that covers a screen column; at the end of the line, one without length or width. The columns count
 * 'showbreak' and 'breakindent', as those of the block do.
 */
export interface Cell {
  readonly index: number;
  readonly length: number;
  readonly column: number;
  readonly width: number;
}

export function cellWidth(editor: Editor, text: Bytes, index: number, column: number): number {
  const code = text.charCodeAt(index);
  if (code >= 0x20 && code < 0x7f) return 1;
  const { list, listchars } = editor.window.options;
  const tabIsEscaped = list && !(listchars || editor.options.listchars).includes("tab:");
  return code === 9 && !tabIsEscaped ? tabWidthAt(editor.buffer, column) : widthAt(text, index, widthRules(editor));
}

export function cellAt(editor: Editor, text: Bytes, screenColumn: number, from?: Cell): Cell {
  const walker = walkText(editor, editor.window, text, { linebreak: true });
  if (from) walker.moveTo(from.index, from.column);
  walker.advance(Infinity, screenColumn);
  const { index, length, column, head, size } = walker;
  return { index, length, column: column + head, width: size - head };
}

/** The screen column at which byte `index` of a text starts. */
export function columnOfByte(editor: Editor, text: Bytes, index: number): number {
  let column = 0;
  for (let at = 0; at < Math.min(index, text.length); at += characterLength(text, at)) {
    column += cellWidth(editor, text, at, column);
  }
  return column;
}

export interface BlockSlice {
  /** The bytes of all characters that the block touches. */
  readonly start: number;
  readonly end: number;
  /** Those of the characters that lie wholly inside. */
  readonly innerStart: number;
  readonly innerEnd: number;
  /** The cells of a cut character that lie outside the block, on the left and on the right. */
  readonly outsideLeft: number;
  readonly outsideRight: number;
  /** The cells of a cut character that lie inside it. */
  readonly insideLeft: number;
  readonly insideRight: number;
  /** By how many cells the line falls short of the block's left and right edge. */
  readonly shortOfLeft: number;
  readonly shortOfRight: number;
}

export function sliceBlock(editor: Editor, text: Bytes, { left, right }: Pick<Region, "left" | "right">): BlockSlice {
  const first = cellAt(editor, text, left);
  const next = cellAt(editor, text, right + 1, first);
  const cutsLeft = first.length > 0 && first.column < left;
  const cutsRight = next.length > 0 && next.column <= right;
  const isOneCharacter = cutsLeft && next.index === first.index;
  const innerStart = cutsLeft ? first.index + first.length : first.index;
  return {
    start: first.index,
    end: cutsRight ? next.index + next.length : next.index,
    innerStart,
    innerEnd: Math.max(innerStart, next.index),
    outsideLeft: cutsLeft ? left - first.column : 0,
    outsideRight: cutsRight ? next.column + next.width - right - 1 : 0,
    insideLeft: cutsLeft ? Math.min(first.column + first.width, right + 1) - left : 0,
    insideRight: cutsRight && !isOneCharacter ? right + 1 - next.column : 0,
    shortOfLeft: first.length === 0 ? left - first.column : 0,
    shortOfRight: next.length === 0 ? right + 1 - next.column : 0,
  };
}

/** The line with what the block touches replaced. What lies outside of a cut character becomes spaces. */
export function replaceSlice(text: Bytes, slice: BlockSlice, middle: Bytes): Bytes {
  return text.slice(0, slice.start) + spaces(slice.outsideLeft) + middle + spaces(slice.outsideRight) +
    text.slice(slice.end);
}
