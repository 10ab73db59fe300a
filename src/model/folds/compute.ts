/**
 * Keeps the folds of the computing methods up to date, when they are asked for.
 *
 * Each line has a record of its level. After an edit the method runs from just above the changed lines until a record
 * comes out as it was. Only the folds that those records can have changed are then built anew, and each new fold takes
 * over whether the old one in its place was open.
 */
import { GapList } from "../../text/gap_list.ts";
import type { LineRange } from "../../text/position.ts";
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { FOLD_METHODS, type FoldMethod } from "./methods.ts";
import { type Folds, foldsOf, MAX_FOLD_DEPTH } from "./state.ts";
import {
  deleteLinesIn,
  Fold,
  foldHolding,
  type FoldState,
  indexFrom,
  insertLinesIn,
  replaceFolds,
  type Ruler,
  rulerOf,
} from "./tree.ts";

/** A record packs `level`, `kept` (how many folds go on from the line above), `next` and whether it was undefined. */
const UNDEFINED = 1 << 24;
const UNKNOWN = 1 << 25;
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
  const record = records.get(line - 1) ?? UNKNOWN;
  return record >= UNDEFINED || (levelIn(record) === 0 && records.get(line) === UNKNOWN) ? -1 : levelIn(record);
}

/** Gives the lines whose records changed. */
function refreshRecords(editor: Editor, window: Window, method: FoldMethod, stale: LineRange): LineRange | undefined {
  const { records } = foldsOf(window);
  const { lineCount } = window.buffer;
  let changed: { first: number; last: number } | undefined;
  const store = (line: number, record: number) => {
    if (records.get(line - 1) === record) return false;
    records.set(line - 1, record);
    (changed ??= { first: line, last: line }).last = line;
    return true;
  };
  let pending = Math.max(1, Math.min(stale.first, lineCount) - 1);
  while (pending > 1 && records.get(pending - 2)! >= UNDEFINED) pending--;
  for (let line = pending; line <= lineCount; line++) {
    const previous = nextIn(records.get(pending - 2));
    let { level, starts, next } = method(editor, window, line, previous);
    if (level < 0 && line > 1 && line < lineCount) continue;
    if (level < 0) level = next = 0;
    const between = Math.min(previous, starts > 0 ? level - starts : level);
    for (; pending < line; pending++) store(pending, pack(between, 0, between, records.get(pending - 2)) | UNDEFINED);
    pending++;
    if (!store(line, pack(level, starts, next, records.get(line - 2))) && line > stale.last) break;
  }
  return changed;
}

/** The folds in some lines, which lie inside `depth` others. */
function buildTree(records: GapList<number>, ruler: Ruler, first: number, last: number, depth: number): Fold[] {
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
  for (let line = first; line <= last + 1 && depth > 0; line++) depth = Math.min(depth, keptIn(records.get(line - 1)));
  const path: Fold[] = [];
  for (let fold = foldHolding(tree, first); fold && path.length < depth; fold = foldHolding(fold.nested, first)) {
    if (fold.first >= first || fold.last <= last) break;
    path.push(fold);
  }
  return path;
}

function rebuildAround(state: Folds, lines: LineRange): void {
  const { records } = state;
  let first = Math.max(1, Math.min(lines.first - 1, records.length));
  let last = lines.last;
  const path = foldsOutlasting(state, { first, last });
  const [outer, depth] = [path.at(-1), path.length];
  const siblings = outer?.nested ?? state.tree;
  for (let settled = false; !settled;) {
    while (first > 1 && keptIn(records.get(first - 1)) > depth) first--;
    while (keptIn(records.get(last)) > depth) last++;
    const [head, tail] = [siblings[indexFrom(siblings, first)], siblings[indexFrom(siblings, last)]];
    settled = !(head?.first < first) && !(tail?.first <= last && tail.last > last);
    if (head?.first < first) first = head.first;
    if (tail?.first <= last) last = tail.last;
  }
  const start = indexFrom(siblings, first);
  const old = siblings.slice(start, indexFrom(siblings, last + 1));
  const folds = buildTree(records, rulerOf(state.tree), first, Math.min(last, records.length), depth);
  const before = siblings[start - 1] ?? outer ?? siblings[start];
  inheritStates(folds, old, outer?.state ?? "level", before?.state);
  replaceFolds(siblings, start, old.length, folds);
}

function settingsOf({ options, buffer }: Window): unknown[] {
  const { foldmethod, foldexpr, foldignore, foldmarker, foldnestmax } = options;
  const { shiftwidth, tabstop, vartabstop } = buffer.options;
  return [foldmethod, buffer, foldexpr, foldignore, foldmarker, foldnestmax, shiftwidth, tabstop, vartabstop];
}

/** The window's folds, brought up to date. */
export function currentFolds(editor: Editor, window: Window): Folds {
  const folds = foldsOf(window);
  const method = FOLD_METHODS[window.options.foldmethod];
  if (method === undefined || folds.isComputing) return folds;
  const settings = settingsOf(window);
  if (settings.some((value, index) => value !== folds.settings[index])) folds.stale = "all";
  if (folds.stale === undefined) return folds;

  const { lineCount } = window.buffer;
  if (folds.stale === "all") folds.records = new GapList(new Array<number>(lineCount).fill(UNKNOWN));
  const stale = folds.stale === "all"
    ? { first: 1, last: Math.max(lineCount, folds.tree.at(-1)?.last ?? 0) }
    : folds.stale;
  const reshaped = folds.reshaped || folds.stale === "all";
  Object.assign(folds, { settings, stale: undefined, reshaped: false, isComputing: true });
  try {
    const changed = refreshRecords(editor, window, method, stale);
    if (changed === undefined && !reshaped) return folds;
    const { first, last } = changed ?? stale;
    rebuildAround(folds, { first: Math.min(first, stale.first), last: Math.max(last, stale.last) });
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
  if (growth !== 0) folds.records.splice(line - 1, removed, added, UNKNOWN);
  const { first, last } = folds.stale ?? { first: line, last: 0 };
  folds.stale = { first: Math.min(first, line), last: Math.max(last >= line ? last + growth : last, line + added) };
  folds.reshaped ||= growth !== 0;
}
