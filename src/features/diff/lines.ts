/** What the differences mean for one line of a window. */
import type { Editor } from "../../model/editor.ts";
import type { Window } from "../../model/window.ts";
import { tabOf } from "../../model/windows/mod.ts";
import { isBlank } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { lowerCase } from "../../text/unicode.ts";
import { characterAt, previousCharacter } from "../../text/utf8.ts";
import { type Block, blockIndexAt, currentDiff, heightOf, type TabDiff } from "./blocks.ts";
import { type DiffSettings, diffSettings, normalizeLine } from "./settings.ts";

interface Participant extends Pick<TabDiff, "buffers" | "blocks"> {
  /** Which of the compared buffers the window shows. */
  readonly own: number;
}

function participant(editor: Editor, window: Window): Participant | undefined {
  const tab = window.options.diff ? tabOf(editor, window) : undefined;
  const diff = tab && currentDiff(editor, tab);
  const own = diff?.buffers.indexOf(window.buffer) ?? -1;
  return own < 0 ? undefined : { buffers: diff!.buffers, blocks: diff!.blocks, own };
}

function blockAt({ blocks, own }: Participant, line: number): Block | undefined {
  const block = blocks[blockIndexAt(blocks, own, line)];
  return block && block[own].line <= line ? block : undefined;
}

export function fillerRows(editor: Editor, window: Window, line: number): number {
  const diff = participant(editor, window);
  const block = diff && diffSettings(editor).flags.has("filler") ? blockAt(diff, line) : undefined;
  const stretch = block?.[diff!.own];
  return stretch && line === stretch.line + stretch.count ? heightOf(block) - stretch.count : 0;
}

export function isOutOfContext(editor: Editor, window: Window, line: number): boolean {
  const diff = participant(editor, window);
  if (!diff || diff.buffers.length < 2) return false;
  const { context } = diffSettings(editor);
  const stretch = diff.blocks[blockIndexAt(diff.blocks, diff.own, line - context + 1)]?.[diff.own];
  return !stretch || stretch.line - context > line;
}

/** Of a changed line, the bytes from `start` up to `end` differ. */
export type LineDifference = { readonly kind: "added" } | {
  readonly kind: "changed";
  readonly start: number;
  readonly end: number;
};

/** How far two lines agree from one end, as an index into each. */
function agreement(
  { flags }: DiffSettings,
  texts: [Bytes, Bytes],
  from: [number, number],
  limits: [number, number],
): [number, number] {
  const backward = from[0] > limits[0] || from[1] > limits[1];
  const at: [number, number] = [...from];
  const peek = (side: number) =>
    at[side] === limits[side]
      ? ""
      : characterAt(texts[side], backward ? previousCharacter(texts[side], at[side]) : at[side]);
  const pass = (side: number) => void (at[side] += (backward ? -1 : 1) * peek(side).length);
  while (peek(0) !== "" && peek(1) !== "") {
    const [first, second] = [peek(0), peek(1)];
    const blanks = [first, second].filter(isBlank).length;
    if ((flags.has("iwhite") && blanks === 2) || (flags.has("iwhiteall") && blanks > 0)) {
      for (const side of [0, 1]) while (isBlank(peek(side))) pass(side);
    } else if (first === second || (flags.has("icase") && lowerCase(first) === lowerCase(second))) [0, 1].forEach(pass);
    else break;
  }
  return at;
}

function differingPart(settings: DiffSettings, own: Bytes, other: Bytes): [start: number, end: number] | undefined {
  const starts = agreement(settings, [own, other], [0, 0], [own.length, other.length]);
  if (starts[0] === own.length && starts[1] === other.length) return undefined;
  return [starts[0], agreement(settings, [own, other], [own.length, other.length], starts)[0]];
}

export function lineDifference(editor: Editor, window: Window, line: number): LineDifference | undefined {
  const diff = participant(editor, window);
  const block = diff && blockAt(diff, line);
  const offset = block ? line - block[diff.own].line : 0;
  if (!block || offset >= block[diff.own].count) return undefined;
  const settings = diffSettings(editor);
  const text = window.buffer.line(line);
  const others = block.flatMap((stretch, index) =>
    index !== diff.own && offset < stretch.count ? diff.buffers[index].line(stretch.line + offset) : []
  );
  if (others.length === 0) return { kind: "added" };
  if (isUnchanged(settings, diff, block)) return block.some(({ count }) => count === 0) ? { kind: "added" } : undefined;
  const parts = others.map((other) => differingPart(settings, text, other)).filter((part) => part !== undefined);
  if (parts.length === 0) return { kind: "changed", start: text.length, end: text.length };
  return {
    kind: "changed",
    start: Math.min(...parts.map(([start]) => start)),
    end: Math.max(...parts.map(([, end]) => end)),
  };
}

/** All buffers that have lines in the block have the same ones. */
function isUnchanged(settings: DiffSettings, { buffers, own }: Participant, block: Block): boolean {
  const textOf = (index: number, offset: number) =>
    normalizeLine(settings, buffers[index].line(block[index].line + offset));
  return block.every(({ count }, index) => {
    if (count === 0 || index === own) return true;
    let same = 0;
    while (count === block[own].count && same < count && textOf(index, same) === textOf(own, same)) same++;
    return same === count;
  });
}

/** The top line and filler with which `to` shows the same place as `from`. */
export function matchingTop(editor: Editor, from: Window, to: Window): { line: number; fill: number } | undefined {
  const diff = participant(editor, from);
  const other = diff?.buffers.indexOf(to.buffer) ?? -1;
  if (!diff || other < 0) return undefined;
  const block = diff.blocks[blockIndexAt(diff.blocks, diff.own, from.topLine)];
  if (!block) return { line: to.buffer.lineCount - from.buffer.lineCount + from.topLine, fill: 0 };
  const [source, target] = [block[diff.own], block[other]];
  const row = from.topLine < source.line + source.count ? from.topLine - source.line : heightOf(block) - from.topFill;
  if (row < target.count) return { line: target.line + row, fill: 0 };
  return {
    line: target.line + target.count,
    fill: diffSettings(editor).flags.has("filler") ? heightOf(block) - row : 0,
  };
}

/** The line of `to` that stands beside a line of `from`. */
export function matchingLine(
  editor: Editor,
  from: Window,
  to: Window,
  line: number = from.cursor.line,
): number | undefined {
  const diff = participant(editor, from);
  const other = diff?.buffers.indexOf(to.buffer) ?? -1;
  if (!diff || other < 0) return undefined;
  const block = diff.blocks[blockIndexAt(diff.blocks, diff.own, line)];
  if (!block) return line + to.buffer.lineCount - from.buffer.lineCount;
  const [source, target] = [block[diff.own], block[other]];
  if (line < source.line + source.count) return target.line + Math.min(line - source.line, target.count);
  const isWithin = source.count === 0 && to.cursor.line >= target.line && to.cursor.line < target.line + target.count;
  return isWithin ? to.cursor.line : target.line + target.count;
}
