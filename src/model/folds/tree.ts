/** Nested ranges of lines. Siblings are in order and do not overlap. */
import { bisect } from "../../text/bisect.ts";
import { type Anchor, LineTable } from "../../text/line_table.ts";
import { replaceItems } from "../../text/replace_items.ts";

/** "level": 'foldlevel' decides, for this fold and all inside it. */
export type FoldState = "open" | "closed" | "level";

/** What the folds of one tree count their lines by, so that an edit moves them without visiting them. */
export type Ruler = LineTable<never>;

export class Fold {
  #first: Anchor;
  #last: Anchor;

  constructor(readonly ruler: Ruler, first: number, last: number, public state: FoldState, public nested: Fold[]) {
    this.#first = ruler.anchorAt(first);
    this.#last = last === first ? this.#first : ruler.anchorAt(last);
  }

  get first(): number {
    return this.#first.line;
  }

  set first(line: number) {
    this.#first = this.ruler.anchorAt(line);
  }

  get last(): number {
    return this.#last.line;
  }

  set last(line: number) {
    this.#last = this.ruler.anchorAt(line);
  }
}

/** For a fold that is to go into a tree. */
export function rulerOf(tree: readonly Fold[]): Ruler {
  return tree.length > 0 ? tree[0].ruler : new LineTable();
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

/** Takes a list apart just above a line. A fold that goes across becomes two. */
export function cutFolds(folds: Fold[], line: number): [above: Fold[], below: Fold[]] {
  const index = indexFrom(folds, line);
  const cut = folds[index]?.first < line ? folds[index] : undefined;
  // The longer part stays in its array.
  const [above, below] = index < folds.length / 2 ? [folds.splice(0, index), folds] : [folds, folds.splice(index)];
  if (cut === undefined) return [above, below];
  const [inside, rest] = cutFolds(cut.nested, line);
  above.push(new Fold(cut.ruler, cut.first, line - 1, cut.state, inside));
  cut.first = line;
  cut.nested = rest;
  return [above, below];
}

/** Undoes {@link cutFolds}: `depth` folds go on from the one list into the other. Neither may be used afterwards. */
export function joinFolds(above: Fold[], below: Fold[], depth: number): Fold[] {
  if (depth > 0 && above.length > 0 && below.length > 0) {
    const [{ first, state, nested }, rest] = [above.pop()!, below[0]];
    rest.first = first;
    rest.state = state;
    rest.nested = joinFolds(nested, rest.nested, depth - 1);
  }
  if (above.length < below.length) return replaceItems(below, 0, 0, above), below;
  return replaceItems(above, above.length, 0, below), above;
}

/** Follows `count` new lines that went in before `line`. With `joinsAbove`, folds that end there take them in. */
export function insertLinesIn(tree: Fold[], line: number, count: number, joinsAbove = false): void {
  rulerOf(tree).replace(line, 0, count);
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
  if (kept.length < end - start) replaceItems(folds, start, end - start, kept);
}

/** Follows the deletion of lines. A fold that loses all its lines goes too. */
export function deleteLinesIn(tree: Fold[], first: number, last: number): void {
  const ruler = rulerOf(tree);
  vacate(tree, first, last);
  ruler.replace(first, last - first + 1, 0);
}
