/** Nested ranges of lines. Siblings are in order and do not overlap. */
import { bisect } from "../../text/bisect.ts";

/** "level": 'foldlevel' decides, for this fold and all inside it. */
export type FoldState = "open" | "closed" | "level";

export interface Fold {
  first: number;
  last: number;
  state: FoldState;
  nested: Fold[];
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

export function cloneFolds(folds: readonly Fold[]): Fold[] {
  return folds.map((fold) => ({ ...fold, nested: cloneFolds(fold.nested) }));
}

/** Follows `count` new lines that went in before `line`. With `joinsAbove`, folds that end there take them in. */
export function insertLinesIn(folds: Fold[], line: number, count: number, joinsAbove = false): void {
  for (let index = indexFrom(folds, joinsAbove ? line - 1 : line); index < folds.length; index++) {
    const fold = folds[index];
    if (fold.first >= line) fold.first += count;
    fold.last += count;
    if (fold.nested.length > 0) insertLinesIn(fold.nested, line, count, joinsAbove);
  }
}

/** Follows the deletion of lines. A fold that loses all its lines goes too. */
export function deleteLinesIn(folds: Fold[], first: number, last: number): void {
  const count = last - first + 1;
  let kept = indexFrom(folds, first);
  for (let index = kept; index < folds.length; index++) {
    const fold = folds[index];
    if (fold.first >= first && fold.last <= last) continue;
    fold.first = fold.first > last ? fold.first - count : Math.min(fold.first, first);
    fold.last = fold.last > last ? fold.last - count : first - 1;
    if (fold.nested.length > 0) deleteLinesIn(fold.nested, first, last);
    folds[kept++] = fold;
  }
  folds.length = kept;
}

/** Replaces `count` folds from `index` on. Unlike `splice` it takes any number of new ones. */
export function replaceFolds(folds: Fold[], index: number, count: number, added: readonly Fold[]): void {
  const tail = folds.splice(index).slice(count);
  for (const fold of added) folds.push(fold);
  for (const fold of tail) folds.push(fold);
}
