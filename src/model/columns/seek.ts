/** Finds a place in a line. For long lines, checkpoints that survive edits further on keep this from costing the line. */
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import type { Window } from "../window.ts";
import { breakIndentOf } from "./break_indent.ts";
import { type Ignoring, type Layout, layoutOf } from "./layout.ts";
import { inlineTextOf } from "./ports.ts";
import { LineWalker } from "./walker.ts";

/** Bytes between checkpoints. */
const STRIDE = 4096;
const REMEMBERED_LINES = 4;

/** Entry `n` is the character that holds byte `n * STRIDE`. */
interface Checkpoints {
  readonly line: number;
  readonly layout: Layout;
  readonly breakIndent: number;
  text: Bytes;
  readonly indexes: number[];
  readonly columns: number[];
}

const recentOf = slot((_: Window): Checkpoints[] => []);

/** How many whole strides two texts have in common at their start. */
function commonStrides(a: Bytes, b: Bytes): number {
  let low = 0;
  let high = Math.floor(Math.min(a.length, b.length) / STRIDE);
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (a.slice(low * STRIDE, middle * STRIDE) === b.slice(low * STRIDE, middle * STRIDE)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function checkpointsFor(window: Window, line: number, { layout, text, breakIndent }: LineWalker): Checkpoints {
  const recent = recentOf(window);
  let found = recent.find((old) => old.line === line && old.layout === layout && old.breakIndent === breakIndent);
  if (found === undefined) {
    found = { line, layout, breakIndent, text, indexes: [0], columns: [0] };
    if (recent.unshift(found) > REMEMBERED_LINES) recent.pop();
  } else if (found.text !== text) {
    // One stride is given up, because 'linebreak' looks ahead.
    const kept = Math.max(1, Math.min(found.indexes.length, commonStrides(found.text, text)));
    found.indexes.length = found.columns.length = kept;
  }
  found.text = text;
  return found;
}

function jumpAhead(walker: LineWalker, { indexes, columns }: Checkpoints, index: number, column: number): void {
  let entry = Math.min(indexes.length - 1, Math.floor(index / STRIDE));
  while (entry > 0 && columns[entry] > column) entry--;
  walker.moveTo(indexes[entry], columns[entry]);
  while (++entry === indexes.length && entry * STRIDE <= Math.min(index, walker.text.length - 1)) {
    walker.advance(entry * STRIDE, column);
    if (walker.index + walker.length <= entry * STRIDE) return;
    indexes.push(walker.index);
    columns.push(walker.column);
  }
}

/** A walker over any text, laid out as a line of the window would be. */
export function walkText(editor: Editor, window: Window, text: Bytes, ignoring?: Ignoring): LineWalker {
  const layout = layoutOf(editor, window, ignoring);
  return new LineWalker(layout, text, breakIndentOf(editor, window, layout, text));
}

/** A walker on the character that holds byte `index` or screen column `column`, or at the end: whichever is first. */
export function seekInLine(
  editor: Editor,
  window: Window,
  line: number,
  index: number,
  column: number,
  ignoring?: Ignoring,
): LineWalker {
  const text = window.buffer.line(line);
  const layout = layoutOf(editor, window, ignoring);
  const inlineText = inlineTextOf(editor, window, line);
  const walker = new LineWalker(layout, text, breakIndentOf(editor, window, layout, text), inlineText);
  if (Math.min(text.length, index, column) > STRIDE && inlineText === undefined) {
    jumpAhead(walker, checkpointsFor(window, line, walker), index, column);
  }
  walker.advance(index, column);
  return walker;
}
