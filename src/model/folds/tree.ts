/** Nested ranges of lines. Siblings are in order and do not overlap. */
import { bisect } from "../../text/bisect.ts";

/** "level": 'foldlevel' decides, for this fold and all inside it. */
export type FoldState = "open" | "closed" | "level";

/**
 * What the folds of one tree count their lines by. Edges below the `gap` are stored less `offset`, so an edit at the
 * gap moves them all at once. It costs only the folds between it and the edit before.
 */
export interface Ruler {
  gap: number;
  offset: number;
}

export class Fold {
  #first = 0;
  #last = 0;
  #startsBelow = false;
  #endsBelow = false;

  constructor(readonly ruler: Ruler, first: number, last: number, public state: FoldState, readonly nested: Fold[]) {
    this.first = first;
    this.last = last;
  }

  get first(): number {
    return this.#startsBelow ? this.#first + this.ruler.offset : this.#first;
  }

  set first(line: number) {
    this.#startsBelow = line > this.ruler.gap;
    this.#first = this.#startsBelow ? line - this.ruler.offset : line;
  }

  get last(): number {
    return this.#endsBelow ? this.#last + this.ruler.offset : this.#last;
  }

  set last(line: number) {
    this.#endsBelow = line > this.ruler.gap;
    this.#last = this.#endsBelow ? line - this.ruler.offset : line;
  }
}

/** For a fold that is to go into a tree. */
export function rulerOf(tree: readonly Fold[]): Ruler {
  return tree.length > 0 ? tree[0].ruler : { gap: 0, offset: 0 };
}

/** The index of the first fold that ends at or after `line`. */
export function indexFrom(folds: readonly Fold[], line: number): number {
  return bisect(0, folds.length, (index) => folds[index].last < line);
}

export function foldHolding(folds: readonly Fold[], line: number): Fold | undefined {
  const fold = folds[indexFrom(folds, line)];
  return fold !== undefined && fold.first <= line ? fold : undefined;
}

/** The folds that hold a line, outermost first. */
export function pathTo(folds: readonly Fold[], line: number): Fold[] {
  const path: Fold[] = [];
  for (let fold = foldHolding(folds, line); fold !== undefined; fold = foldHolding(fold.nested, line)) path.push(fold);
  return path;
}

export function forEachFold(folds: readonly Fold[], visit: (fold: Fold, depth: number) => void, depth = 1): void {
  for (const fold of folds) {
    visit(fold, depth);
    forEachFold(fold.nested, visit, depth + 1);
  }
}

export function cloneFolds(folds: readonly Fold[], ruler: Ruler = rulerOf([])): Fold[] {
  return folds.map(({ first, last, state, nested }) => new Fold(ruler, first, last, state, cloneFolds(nested, ruler)));
}

/** Stores the edges of the folds that touch some lines anew. */
function storeAnew(folds: readonly Fold[], from: number, to: number): void {
  for (let index = indexFrom(folds, from); index < folds.length && folds[index].first <= to; index++) {
    const fold = folds[index];
    const { first, last } = fold;
    fold.first = first;
    fold.last = last;
    if (fold.nested.length > 0) storeAnew(fold.nested, from, to);
  }
}

function moveGap(tree: readonly Fold[], line: number): Ruler {
  const ruler = rulerOf(tree);
  const { gap } = ruler;
  ruler.gap = line;
  if (line !== gap) storeAnew(tree, Math.min(gap, line) + 1, Math.max(gap, line));
  return ruler;
}

/** Follows `count` new lines that went in before `line`. With `joinsAbove`, folds that end there take them in. */
export function insertLinesIn(tree: Fold[], line: number, count: number, joinsAbove = false): void {
  moveGap(tree, line - 1).offset += count;
  for (const fold of joinsAbove ? pathTo(tree, line - 1) : []) if (fold.last === line - 1) fold.last += count;
}

/** Leaves no edge in some lines. */
function vacate(folds: Fold[], first: number, last: number): void {
  const start = indexFrom(folds, first);
  const kept: Fold[] = [];
  let end = start;
  for (; end < folds.length && folds[end].first <= last; end++) {
    const fold = folds[end];
    if (fold.first >= first && fold.last <= last) continue;
    if (fold.first >= first) fold.first = last + 1;
    if (fold.last <= last) fold.last = first - 1;
    vacate(fold.nested, first, last);
    kept.push(fold);
  }
  if (kept.length < end - start) replaceFolds(folds, start, end - start, kept);
}

/** Follows the deletion of lines. A fold that loses all its lines goes too. */
export function deleteLinesIn(tree: Fold[], first: number, last: number): void {
  const ruler = moveGap(tree, last);
  vacate(tree, first, last);
  ruler.offset -= last - first + 1;
  ruler.gap = first - 1;
}

const MAX_ARGUMENTS = 1000;

/** Replaces `count` folds from `index` on. Unlike `splice` it takes any number of new ones. */
export function replaceFolds(folds: Fold[], index: number, count: number, added: readonly Fold[]): void {
  if (added.length <= MAX_ARGUMENTS) return void folds.splice(index, count, ...added);
  const tail = folds.splice(index).slice(count);
  for (const fold of added) folds.push(fold);
  for (const fold of tail) folds.push(fold);
}
