/**
 * The differences between the buffers that a tab page compares. Each of them is compared with the first, and hunks that
 * touch there are joined into a block, which has a stretch of lines in every buffer. Blocks are worked out when they are
 * asked for and some text or setting is no longer what it was.
 */
import { errorText, vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import { isInserting } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { invalidateFolds } from "../../model/folds/mod.ts";
import { isExecutingKeys } from "../../model/input/mod.ts";
import { reportError } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";
import type { TabPage } from "../../model/tab_page.ts";
import { requestRedraw } from "../../model/viewport/mod.ts";
import { bisect } from "../../text/bisect.ts";
import { diffLines, type Hunk } from "../../text/diff.ts";
import type { Rope } from "../../text/rope.ts";
import { checkDiffexpr, diffByExpression, linesOf } from "./external.ts";
import { diffSettings, normalizeLine } from "./settings.ts";
import { fillerRowsAbove } from "../../model/columns/ports.ts";

const MOST_BUFFERS = 8;

/** With a count of 0, the others' lines would go above `line`. */
export interface Stretch {
  readonly line: number;
  readonly count: number;
}

/** One stretch for each compared buffer, in their order. */
export type Block = readonly Stretch[];

export interface TabDiff {
  buffers: Buffer[];
  blocks: readonly Block[];
  /** The texts that `blocks` is about; undefined when they must be worked out anew. */
  texts: readonly Rope[] | undefined;
  /** Above 0 while the blocks must stay as they are. */
  held: number;
  /** DiffUpdated is yet to fire. */
  unannounced: boolean;
  /** The filler above each top line is yet to be shown. */
  unsettled: boolean;
}

export const diffOf = slot((_: TabPage): TabDiff => ({
  buffers: [],
  blocks: [],
  texts: [],
  held: 0,
  unannounced: false,
  unsettled: false,
}));

export function invalidateDiff(editor: Editor, tab: TabPage): void {
  diffOf(tab).texts = undefined;
  for (const window of tab.windows) if (window.options.foldmethod === "diff") invalidateFolds(window);
  requestRedraw(editor, "all");
}

export function addToDiff(editor: Editor, tab: TabPage, buffer: Buffer): void {
  const diff = diffOf(tab);
  if (diff.buffers.includes(buffer)) return;
  if (diff.buffers.length === MOST_BUFFERS) return reportError(editor, errorText("E96", MOST_BUFFERS));
  Object.assign(diff, { buffers: [...diff.buffers, buffer], blocks: [] });
  invalidateDiff(editor, tab);
}

export function removeFromDiff(editor: Editor, tab: TabPage, buffer: Buffer): void {
  const diff = diffOf(tab);
  if (!diff.buffers.includes(buffer)) return;
  Object.assign(diff, { buffers: diff.buffers.filter((other) => other !== buffer), blocks: [] });
  invalidateDiff(editor, tab);
}

/** Joins the hunks of each later buffer against the first. */
function joinHunks(hunksByBuffer: readonly (readonly Hunk[])[]): Block[] {
  const all = hunksByBuffer.flatMap((hunks, index) => hunks.map((hunk) => ({ ...hunk, buffer: index + 1 })));
  all.sort((a, b) => a.oldStart - b.oldStart);
  const blocks: Block[] = [];
  const shifts = [0, ...hunksByBuffer.map(() => 0)];
  for (let next = 0; next < all.length;) {
    const start = all[next].oldStart;
    const before = shifts.slice();
    const seen = new Set<number>();
    let end = start;
    for (; next < all.length && all[next].oldStart <= end; next++) {
      const { oldStart, oldCount, newStart, newCount, buffer } = all[next];
      // Hunks that "iblank" left out have moved lines too.
      shifts[buffer] = newStart - oldStart;
      if (!seen.has(buffer)) before[buffer] = shifts[buffer];
      seen.add(buffer);
      end = Math.max(end, oldStart + oldCount);
      shifts[buffer] += newCount - oldCount;
    }
    blocks.push(
      before.map((shift, buffer) => ({ line: start + shift + 1, count: end - start + shifts[buffer] - shift })),
    );
  }
  return blocks;
}

function computeBlocks(editor: Editor, buffers: readonly Buffer[]): Block[] {
  if (buffers.length < 2) return [];
  const settings = diffSettings(editor);
  const { flags, algorithm } = settings;
  // For an external diff Vim writes an empty buffer as a file without lines.
  const [first, ...others] = buffers.map((buffer) => flags.has("internal") ? buffer.text.lines() : linesOf(buffer));
  if (editor.options.diffexpr !== "") {
    if (reportingErrors(editor, () => (checkDiffexpr(editor), true)) === undefined) throw vimError("E97");
    return joinHunks(buffers.slice(1).map((buffer) => diffByExpression(editor, linesOf(buffers[0]), linesOf(buffer))));
  }
  const options = {
    algorithm,
    indentHeuristic: flags.has("indent-heuristic"),
    normalize: (line: string) => normalizeLine(settings, line),
  };
  return joinHunks(others.map((lines) => {
    const isBlank = ({ oldStart, oldCount, newStart, newCount }: Hunk) =>
      [...first.slice(oldStart, oldStart + oldCount), ...lines.slice(newStart, newStart + newCount)].every((line) =>
        normalizeLine(settings, line) === ""
      );
    return diffLines(first, lines, options).filter((hunk) => !(flags.has("iblank") && isBlank(hunk)));
  }));
}

/** While a line is being typed in, or `:normal` runs, changes within lines leave the blocks as they are. */
function isCurrent(editor: Editor, { buffers, texts }: TabDiff): boolean {
  const isBusy = isInserting(editor) || isExecutingKeys(editor);
  const stands = (text: Rope, index: number) =>
    text === buffers[index].text || (isBusy && text.lineCount === buffers[index].lineCount);
  return texts !== undefined && texts.every(stands);
}

/** Brings the blocks up to date, and after a change shows the filler that stands above each window's top line. */
export function settleDiff(editor: Editor): void {
  const diff = currentDiff(editor);
  if (!diff.unsettled) return;
  diff.unsettled = false;
  for (const window of editor.tab.windows.filter(({ options }) => options.diff)) {
    window.topFill = Math.max(0, Math.min(fillerRowsAbove(editor, window, window.topLine), window.height - 1));
  }
}

function fillerCount(blocks: readonly Block[]): number {
  return blocks.reduce((total, block) => block.reduce((sum, { count }) => sum + heightOf(block) - count, total), 0);
}

export function currentDiff(editor: Editor, tab: TabPage = editor.tab): TabDiff {
  const diff = diffOf(tab);
  if (diff.held > 0 || isCurrent(editor, diff)) return diff;
  const { blocks: before } = diff;
  invalidateDiff(editor, tab);
  diff.texts = diff.buffers.map(({ text }) => text);
  diff.blocks = holdingBlocks(diff, () => reportingErrors(editor, () => computeBlocks(editor, diff.buffers))) ?? [];
  diff.unsettled ||= fillerCount(before) !== fillerCount(diff.blocks);
  diff.unannounced ||= before.length > 0 || diff.blocks.length > 0;
  return diff;
}

/** For a command that acts on the blocks, and so cannot do with those from before a change. */
export function exactDiff(editor: Editor): TabDiff {
  const { buffers, texts } = diffOf(editor.tab);
  if (texts?.some((text, index) => text !== buffers[index].text)) invalidateDiff(editor, editor.tab);
  return currentDiff(editor);
}

export function holdingBlocks<T>(diff: TabDiff, action: () => T): T {
  diff.held++;
  try {
    return action();
  } finally {
    diff.held--;
  }
}

/** Blocks may be worked out in the middle of drawing, so the event waits for a moment like this. */
export function announceDiff(editor: Editor): void {
  const diff = currentDiff(editor);
  if (!diff.unannounced) return;
  diff.unannounced = false;
  fireEvent(editor, "DiffUpdated");
}

/** The index of the first block that does not end above `line` in one buffer; the line just below a block belongs to it. */
export function blockIndexAt(blocks: readonly Block[], buffer: number, line: number): number {
  return bisect(0, blocks.length, (index) => blocks[index][buffer].line + blocks[index][buffer].count < line);
}

export function heightOf(block: Block): number {
  return Math.max(...block.map(({ count }) => count));
}
