/**
 * Keeps the folds of the computing methods up to date, when they are asked for.
 *
 * Each line has a record of its level. After an edit the method runs from just above the changed lines until a record
 * comes out as it was. Only those lines are then cut out of the tree and built anew, and each new fold takes over
 * whether the old one in its place was open.
 */
import { BlockList } from "../../text/block_list.ts";
import { LineTable } from "../../text/line_table.ts";
import type { LineRange } from "../../text/position.ts";
import { replaceItems } from "../../text/replace_items.ts";
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { FOLD_METHODS, type FoldMethod } from "./methods.ts";
import { type Folds, type FoldSettings, foldsOf, MAX_FOLD_DEPTH } from "./state.ts";
import {
  cutFolds,
  deleteLinesIn,
  Fold,
  foldHolding,
  type FoldState,
  indexFrom,
  insertLinesIn,
  joinFolds,
  pathTo,
  type Ruler,
  rulerOf,
} from "./tree.ts";

/** A record packs `level`, `kept` (how many folds go on from the line above), `next` and whether it was undefined. */
const UNDEFINED = 1 << 24;
const UNKNOWN = 1 << 25;
/** Added to the record of a line that the method has to look at again. */
const STALE = 1 << 26;
const levelIn = (record = 0) => Math.min(record & 0xff, MAX_FOLD_DEPTH);
const keptIn = (record = 0) => Math.min((record >> 8) & 0xff, MAX_FOLD_DEPTH);
const nextIn = (record = 0) => (record >> 16) & 0xff;

function pack(level: number, starts: number, next: number, above: number | undefined): number {
  const clamp = (value: number) => Math.max(0, Math.min(value, 0xff));
  const kept = Math.min(levelIn(above), nextIn(above), level - starts);
  return clamp(level) | clamp(kept) << 8 | clamp(next) << 16;
}

/**
 * The level of a line as far as it is known, for `foldlevel()` inside 'foldexpr'; -1 if it is not.
 * As in Vim, that the line just above is outside all folds is not known yet.
 */
export function levelWhileComputing({ records }: Folds, line: number): number {
  const [record, below] = [records.get(line - 1) ?? UNKNOWN, records.get(line) ?? 0];
  return record & (UNDEFINED | UNKNOWN) || (levelIn(record) === 0 && below & UNKNOWN) ? -1 : levelIn(record);
}

/** Gives the lines that it went through. Unless the buffer ends there, the last of them is as it was. */
function refreshRecords(editor: Editor, window: Window, method: FoldMethod, from: number): LineRange {
  const folds = foldsOf(window);
  const { records } = folds;
  const { lineCount } = window.buffer;
  const store = (line: number, record: number) => {
    const old = records.get(line - 1)!;
    records.set(line - 1, record);
    folds.reshaped ||= (old & ~STALE) !== record;
    return old !== record;
  };
  let first = Math.max(1, Math.min(from, lineCount) - 1);
  while (first > 1 && records.get(first - 2)! & UNDEFINED) first--;
  for (let line = first, pending = first; line <= lineCount; line++) {
    const previous = nextIn(records.get(pending - 2));
    let { level, starts, next } = method(editor, window, line, previous);
    if (level < 0 && line > 1 && line < lineCount) continue;
    if (level < 0) level = next = 0;
    const between = Math.min(previous, starts > 0 ? level - starts : level);
    for (; pending < line; pending++) store(pending, pack(between, 0, between, records.get(pending - 2)) | UNDEFINED);
    pending++;
    if (!store(line, pack(level, starts, next, records.get(line - 2))) && line > from) return { first, last: line };
  }
  return { first, last: lineCount };
}

/** The folds in some lines, which lie inside `depth` others. */
function buildTree(records: BlockList<number>, ruler: Ruler, first: number, last: number, depth: number): Fold[] {
  const roots: Fold[] = [];
  const open: Fold[] = [];
  for (let line = first; line <= last + 1; line++) {
    const record = line <= last ? records.get(line - 1) : 0;
    while (open.length > 0 && depth + open.length > keptIn(record)) open.pop()!.last = line - 1;
    while (depth + open.length < levelIn(record)) {
      const fold = new Fold(ruler, line, line, "level", []);
      (open.at(-1)?.nested ?? roots).push(fold);
      open.push(fold);
    }
  }
  return roots;
}

/** A fold without a forerunner is open inside an open fold, and otherwise like the one before it. */
function inheritStates(folds: Fold[], old: readonly Fold[], outer: FoldState, before: FoldState = outer): void {
  for (const fold of folds) {
    const candidate = old[indexFrom(old, fold.first)];
    const forerunner = candidate !== undefined && candidate.first <= fold.last ? candidate : undefined;
    before = fold.state = forerunner?.state ?? (outer === "open" ? outer : before);
    inheritStates(fold.nested, forerunner?.nested ?? [], fold.state);
  }
}

/** The folds that go on unbroken from above some lines to below them, and so stay as they are. Outermost first. */
function foldsOutlasting({ tree, records }: Folds, { first, last }: LineRange): Fold[] {
  let depth = MAX_FOLD_DEPTH;
  for (let line = first + 1; line <= last && depth > 0; line++) depth = Math.min(depth, keptIn(records.get(line - 1)));
  const path: Fold[] = [];
  for (let fold = foldHolding(tree, first); fold && path.length < depth; fold = foldHolding(fold.nested, first)) {
    if (fold.first >= first || fold.last <= last) break;
    path.push(fold);
  }
  return path;
}

/** How many folds go on into a line from the one above. */
function depthAcross(folds: readonly Fold[], line: number): number {
  return pathTo(folds, line).filter((fold) => fold.first < line).length;
}

/** The first and the last of the lines are in as many folds as they were, so the new folds fit the cut ends. */
function rebuild(window: Window, { first, last }: LineRange): void {
  const state = foldsOf(window);
  const { records, tree } = state;
  const ruler = rulerOf(tree);
  const path = foldsOutlasting(state, { first, last });
  const outer = path.at(-1);
  const siblings = outer?.nested ?? tree;
  const start = indexFrom(siblings, first);
  const end = indexFrom(siblings, last + 1);
  const touched = siblings.slice(start, siblings[end]?.first <= last ? end + 1 : end);
  const [count, depthAbove, depthBelow] = [touched.length, depthAcross(touched, first), depthAcross(touched, last + 1)];
  const before = (siblings[start - 1] ?? outer ?? siblings[start])?.state;
  const [above, rest] = cutFolds(touched, first);
  const [old, below] = cutFolds(rest, last + 1);
  const folds = buildTree(records, ruler, first, Math.min(last, records.length), path.length);
  inheritStates(folds, old, outer?.state ?? "level", before);
  // In Vim only 'indent' remembers which folds were open inside one that another has swallowed.
  const [joined, swallower] = [folds.at(-1), old.at(-2)];
  if (
    depthBelow > 0 && joined && swallower && swallower.last >= joined.first && window.options.foldmethod !== "indent"
  ) {
    inheritStates(below[0].nested, [], joined.state, joined.nested.at(-1)?.state);
  }
  replaceItems(siblings, start, count, joinFolds(joinFolds(above, folds, depthAbove), below, depthBelow));
}

function settingsOf({ options, buffer }: Window): FoldSettings {
  const { foldmethod, foldexpr, foldignore, foldmarker, foldnestmax } = options;
  const { shiftwidth, tabstop, vartabstop } = buffer.options;
  return { foldmethod, buffer, foldexpr, foldignore, foldmarker, foldnestmax, shiftwidth, tabstop, vartabstop };
}

/** Spelled out, because a frame asks for each of its lines. */
function areCurrent(settings: FoldSettings | undefined, { options, buffer }: Window): boolean {
  return settings?.buffer === buffer && settings.foldmethod === options.foldmethod &&
    settings.foldexpr === options.foldexpr && settings.foldignore === options.foldignore &&
    settings.foldmarker === options.foldmarker && settings.foldnestmax === options.foldnestmax &&
    settings.shiftwidth === buffer.options.shiftwidth && settings.tabstop === buffer.options.tabstop &&
    settings.vartabstop === buffer.options.vartabstop;
}

/** The window's folds, brought up to date. */
export function currentFolds(editor: Editor, window: Window): Folds {
  const folds = foldsOf(window);
  const method = FOLD_METHODS[window.options.foldmethod];
  if (method === undefined || folds.isComputing) return folds;
  if (!areCurrent(folds.settings, window)) folds.stale = "all";
  if (folds.stale === undefined) return folds;

  const { lineCount } = window.buffer;
  const { stale } = folds;
  if (stale === "all") folds.records = new BlockList(lineCount, UNKNOWN);
  Object.assign(folds, { settings: settingsOf(window), stale: undefined, isComputing: true });
  try {
    for (let line = stale === "all" ? 1 : stale.from(1)?.line; line !== undefined;) {
      const { first, last } = refreshRecords(editor, window, method, line);
      const end = last < lineCount ? last : Math.max(last, folds.tree.at(-1)?.last ?? 0);
      if (folds.reshaped) rebuild(window, { first: Math.max(1, first - 1), last: end });
      line = stale === "all" || last === lineCount ? undefined : stale.from(last + 1)?.line;
    }
    folds.reshaped = false;
  } finally {
    folds.isComputing = false;
  }
  return folds;
}

/** `removed` lines from `line` on became `added` lines. */
export function followEdit(window: Window, line: number, removed: number, added: number): void {
  const folds = foldsOf(window);
  const growth = added - removed;
  if (growth > 0) insertLinesIn(folds.tree, line + removed, growth);
  if (growth < 0) deleteLinesIn(folds.tree, line + added, line + removed - 1);
  if (added > 10_000) folds.stale = "all";
  if (folds.stale === "all") return;
  const { records } = folds;
  const stale = folds.stale ?? new LineTable<true>();
  folds.stale = stale;
  if (growth !== 0) {
    records.splice(line - 1, removed, added, UNKNOWN);
    stale.replace(line, removed, added);
    folds.reshaped = true;
  }
  stale.set(line, true);
  for (let index = line - 1; index < Math.min(line + added, records.length); index++) {
    records.set(index, records.get(index)! | STALE);
  }
}
