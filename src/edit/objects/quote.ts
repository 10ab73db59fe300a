/** `i"`, `a'` and the other quote objects, which never leave the line. */
import type { Editor } from "../../model/editor.ts";
import { isBlank, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { characterLength, previousCharacter } from "../../text/utf8.ts";
import { isExclusive, type ObjectRequest, type ObjectResult, select } from "./selecting.ts";

type Pair = readonly [open: number, close: number];

class Quotes {
  constructor(readonly text: Bytes, readonly quote: string, readonly escapes: Bytes) {}

  /** The string that opens at the first quote from `from` on. */
  pairFrom(from: number): Pair | undefined {
    const open = this.text.indexOf(this.quote, from);
    return open < 0 ? undefined : this.pairAt(open);
  }

  pairAt(open: number): Pair | undefined {
    for (let index = open + 1; index < this.text.length; index++) {
      if (this.escapes.includes(this.text[index])) index++;
      else if (this.text[index] === this.quote) return [open, index];
    }
    return undefined;
  }

  /** The last quote before `from` that is not escaped. */
  previous(from: number, escapes = this.escapes): number | undefined {
    for (let index = from - 1; index >= 0; index--) {
      let start = index;
      while (start > 0 && escapes.includes(this.text[start - 1])) start--;
      if ((index - start) % 2 === 1) index = start;
      else if (this.text[index] === this.quote) return index;
    }
    return undefined;
  }

  /** The string that holds a column, pairing quotes from the start of the line. */
  pairHolding(column: number): Pair | undefined {
    let pair = this.pairFrom(0);
    while (pair !== undefined && pair[1] < column) pair = this.pairFrom(pair[1] + 1);
    return pair !== undefined && pair[0] <= column ? pair : undefined;
  }

  /** For a selection whose moving end is on a quote: the next string that way. */
  pairBeyond(column: number, forward: boolean): Pair | undefined {
    if (forward) {
      return this.text.includes(this.quote, column + 1) ? this.pairFrom(column + 1) ?? this.pairAt(column) : undefined;
    }
    const close = this.previous(column, "");
    if (close === undefined) return undefined;
    const open = this.previous(close);
    return open === undefined ? [close, column] : [open, close];
  }
}

function findPair(quotes: Quotes, column: number, direction: number): Pair | undefined {
  const { text, quote } = quotes;
  if (text[column] === quote) {
    return direction === 0 ? quotes.pairHolding(column) : quotes.pairBeyond(column, direction > 0);
  }
  if (direction > 0) return text.includes(quote, column) ? quotes.pairHolding(text.indexOf(quote, column)) : undefined;
  if (direction < 0) return quotes.pairHolding(quotes.previous(column, "") ?? 0);
  return quotes.pairFrom(quotes.previous(column) ?? 0);
}

/** The bytes of the object, the last one not included. */
function extentOf(text: Bytes, [open, close]: Pair, around: boolean, withQuotes: boolean): Pair {
  if (!around) return withQuotes ? [open, close + 1] : [open + 1, close];
  if (isBlank(text[close + 1])) return [open, skipBlanks(text, close + 1)];
  while (isBlank(text[open - 1])) open--;
  return [open, close + 1];
}

export function quoteObject(editor: Editor, { count, around }: ObjectRequest, quote: string): ObjectResult {
  const { selection, window: { cursor, cursorLine: text } } = editor;
  const { line } = cursor;
  if (selection !== undefined && selection.anchor.line !== line) return false;
  let [anchor, column] = [selection?.anchor.column ?? cursor.column, cursor.column];
  if (isExclusive(editor) && anchor < column) column = previousCharacter(text, column);
  else if (isExclusive(editor) && anchor > column) anchor = previousCharacter(text, anchor);
  const direction = Math.sign(column - anchor);
  const [first, last] = direction < 0 ? [column, anchor] : [anchor, column];
  const isInside = direction !== 0 && text[first - 1] === quote && text[last + characterLength(text, last)] === quote;
  const pair = findPair(new Quotes(text, quote, editor.buffer.options.quoteescape), column, direction);
  if (pair === undefined) return false;
  const [start, end] = extentOf(text, pair, around, count > 1 || isInside);
  if (selection === undefined) {
    return (around || count > 1) && end >= text.length
      ? { start: at(line, start), end: at(line, end - 1), kind: "inclusive" }
      : { start: at(line, start), end: at(line, end), kind: "exclusive" };
  }
  const far = isExclusive(editor) ? end : previousCharacter(text, end);
  // A selection that already takes in a quote, or starts just inside one, keeps its fixed end.
  const holdsQuote = direction !== 0 && text.slice(first, last + 1).includes(quote);
  const keepsAnchor = holdsQuote || (direction !== 0 && !isInside && text[anchor - direction] === quote);
  const fixed = keepsAnchor ? selection.anchor : at(line, direction < 0 ? far : start);
  return select(
    editor,
    fixed,
    at(line, direction < 0 ? start : far),
    selection.shape === "line" ? "character" : selection.shape,
  );
}
