/** Looking digraphs up, and defining more. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";
import { isSpecialKey, KEYS } from "../../text/keys.ts";
import { encodeCodePoint } from "../../text/utf8.ts";
import { DIGRAPH_RUNS } from "./table.ts";

export type Digraphs = Map<Bytes, number>;

export const standardDigraphsOf = slot((_: Editor): Digraphs => {
  const digraphs: Digraphs = new Map();
  for (const [first, pairs] of DIGRAPH_RUNS) {
    for (let index = 0; index < pairs.length; index += 2) {
      digraphs.set(pairs.slice(index, index + 2), first + index / 2);
    }
  }
  digraphs.delete("  ");
  return digraphs;
});

export const userDigraphsOf = slot((_: Editor): Digraphs => new Map());

export function defineDigraph(editor: Editor, pair: Bytes, code: number): void {
  if (pair.length !== 2) throw vimError("E1214", pair);
  if (pair.includes(KEYS.escape)) throw vimError("E104");
  userDigraphsOf(editor).set(pair, code);
}

/** A NUL is a line feed, as in every string. */
export function digraphText(code: number): Bytes {
  return code === 0 ? "\n" : encodeCodePoint(code);
}

/** The two keys may come in either order. After CTRL-K, a space and a character give that character with bit 7 set. */
export function compose(editor: Editor, first: Bytes, second: Bytes, setsHighBit = false): Bytes {
  if (isSpecialKey(first) || isSpecialKey(second)) return second;
  const find = (pair: Bytes) => userDigraphsOf(editor).get(pair) ?? standardDigraphsOf(editor).get(pair);
  const code = find(first + second) ?? (setsHighBit && first === " " ? undefined : find(second + first));
  if (code !== undefined) return digraphText(code);
  const other = first === " " ? second : second === " " ? first : "";
  return setsHighBit && other.length === 1 ? encodeCodePoint(other.charCodeAt(0) | 0x80) : second;
}

export function pairFor(editor: Editor, wanted: number): Bytes | undefined {
  for (const digraphs of [userDigraphsOf(editor), standardDigraphsOf(editor)]) {
    for (const [pair, code] of digraphs) if (code === wanted) return pair;
  }
}
