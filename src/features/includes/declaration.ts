/** `gd` and `gD`: the first use of a name in the function or the file, which is likely where it is declared. */
import { search } from "../../edit/search/search.ts";
import type { Editor } from "../../model/editor.ts";
import { messageAreaOf } from "../../model/messages/mod.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { isKeywordAt } from "../../model/patterns/characters.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { lastPatternsOf, setSearchPattern } from "../../model/patterns/last.ts";
import { findLeader } from "../../edit/format/comments.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";

/** The line of the brace in column 1 that opens the function, and the first line of the paragraph that leads to it. */
function functionStart({ buffer, window }: Editor): { head: number; brace: number } | undefined {
  let brace = window.cursor.line - Number(window.cursor.column === 0);
  while (brace >= 1 && buffer.line(brace)[0] !== "{") brace--;
  let head = brace;
  while (head > 1 && /[^ \t]/.test(buffer.line(head))) head--;
  return brace >= 1 ? { head, brace } : undefined;
}

function isCode(text: Bytes, column: number): boolean {
  const rest = text.slice(0, column).replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*.*?\*\//g, "");
  return !/["']|\/[*\/]/.test(rest);
}

/** Whether the braces around a place close before the cursor's line. */
function isOutOfScope({ buffer, window }: Editor, { line, column }: Position): boolean {
  let depth = 0;
  for (let each = line; each < window.cursor.line; each++) {
    for (const brace of buffer.line(each).slice(each === line ? column : 0).match(/[{}]/g) ?? []) {
      if ((depth += brace === "{" ? 1 : -1) < 0) return true;
    }
  }
  return false;
}

export function goToDeclaration(editor: Editor, name: Bytes, isLocal: boolean, thisBlock: boolean): boolean {
  const { buffer, window } = editor;
  const literal = name.replaceAll("\\", "\\\\");
  const source = isKeywordAt(buffer, name, 0) ? `\\V\\<${literal}\\>` : `\\V${literal}`;
  const pattern = patternFor(editor, source, { ignoreCase: editor.options.ignorecase });
  const start = isLocal ? functionStart(editor) : undefined;
  let best: Position | undefined;
  for (let from = at(start?.head ?? 1), isFirst = true;; isFirst = false) {
    const position = search(editor, pattern, from, { wrap: false, acceptAtStart: isFirst })?.position;
    if (position === undefined || position.line >= window.cursor.line) break;
    from = position;
    const text = buffer.line(position.line);
    if (findLeader(buffer, text) || !isCode(text, position.column) || (thisBlock && isOutOfScope(editor, position))) {
      continue;
    }
    // Above the brace the last use wins, since an old-style parameter is named before it is declared.
    if (start && position.line >= start.brace && best) break;
    best = position;
    if (!start || position.line >= start.brace) break;
  }
  setSearchPattern(editor, source);
  if (best === undefined) return false;
  lastPatternsOf(editor).backward = false;
  // The count of the last search no longer holds.
  if (!editor.options.shortmess.includes("S")) messageAreaOf(editor).mustClear = true;
  pushJump(editor);
  Object.assign(window, { cursor: best, wantedColumn: undefined });
  return true;
}
