/** 'smartindent' */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { isKeywordAt } from "../../model/patterns/characters.ts";
import { skipBlanks, trimBlanksEnd } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { findLeader } from "../format/comments.ts";
import { indentOfLine, setIndent, shiftedWidth } from "../indent/mod.ts";
import { findCommentEdge, findUnmatched } from "../motions/match.ts";
import { isInIndent } from "./characters.ts";
import { changeIndent } from "./reindent.ts";
import { typingOf } from "./state.ts";

export function usesSmartIndent(editor: Editor): boolean {
  const { smartindent, cindent, indentexpr } = editor.buffer.options;
  return smartindent && !cindent && indentexpr === "" && !editor.options.paste;
}

export interface SmartIndent {
  /** The width to start from, if not that of the old line. */
  readonly width?: number;
  /** Why the new line gets one more level. After a keyword, typing `{` takes it away again. */
  readonly deeper?: "brace" | "keyword";
}

function startsWithKeyword(buffer: Buffer, text: Bytes): boolean {
  const start = skipBlanks(text);
  return buffer.options.cinwords.split(",").some((word) => {
    const end = start + word.length;
    return word !== "" && text.startsWith(word, start) &&
      !(isKeywordAt(buffer, text, end) && isKeywordAt(buffer, text, end - 1));
  });
}

/** The line with which a statement starts, if the text ends in a parenthesis that was opened further up. */
function statementLine(editor: Editor, line: number, text: Bytes): number {
  return text.endsWith(")") ? findUnmatched(editor, at(line, text.length - 1), "(")?.line ?? line : line;
}

/** For a line opened below `text`, which is the cursor's line up to the break. */
export function smartIndentBelow(editor: Editor, text: Bytes, comments: boolean): SmartIndent {
  const { buffer } = editor;
  let { line } = editor.window.cursor;
  let width: number | undefined;
  if (text[0] === "#" && !(comments && findLeader(buffer, text))) {
    while (text[0] === "#" && line > 1) text = buffer.line(--line);
    width = indentOfLine(buffer, line);
  }
  if (comments && findLeader(buffer, text)) {
    const end = /^[ \t]*\/?\*/.test(text) ? text.indexOf("*/", skipBlanks(text)) : -1;
    const opening = end < 0 ? undefined : findCommentEdge(editor, at(line, end), false)?.line;
    return { width: opening === undefined ? width : indentOfLine(buffer, opening) };
  }
  const code = trimBlanksEnd(text);
  const first = statementLine(editor, line, /[{;]$/.test(code) ? trimBlanksEnd(code.slice(0, -1)) : code);
  if (first !== line) width = indentOfLine(buffer, first);
  if (code.endsWith("{")) return { width, deeper: "brace" };
  const isControl = !/[;}]$/.test(code) && startsWithKeyword(buffer, first === line ? text : buffer.line(first));
  return { width, deeper: isControl ? "keyword" : undefined };
}

export function smartIndentAbove(editor: Editor, comments: boolean): SmartIndent {
  const { buffer, window } = editor;
  let { line } = window.cursor;
  let width: number | undefined;
  if (window.cursorLine[0] === "#" && !(comments && findLeader(buffer, window.cursorLine))) {
    let continued = false;
    for (; (buffer.line(line)[0] === "#" || continued) && line < buffer.lineCount; line++) {
      continued = buffer.line(line).endsWith("\\");
    }
    width = continued ? 0 : indentOfLine(buffer, line);
  }
  const closes = /^[ \t]*\}/.test(buffer.line(line));
  typingOf(editor).smartOpeners ||= !closes;
  return { width, deeper: closes ? "keyword" : undefined };
}

/** To be called before a character is typed: `{`, `}` and `#` at the start of a line move it. */
export function smartIndentFor(editor: Editor, character: Bytes): void {
  const typing = typingOf(editor);
  const { window, buffer } = editor;
  const opens = character === "{" && (typing.smartIndented || typing.smartOpeners);
  if (opens || (character === "}" && typing.smartClosers && isInIndent(editor))) indentBrace(editor, character);
  if (character === "#" && typing.smartClosers && window.cursor.column > 0 && isInIndent(editor)) {
    typing.savedIndent = indentOfLine(buffer, window.cursor.line);
    setIndent(editor, window.cursor.line, 0);
  }
  typing.autoIndentLength = Math.min(typing.autoIndentLength, window.cursor.column);
}

function indentBrace(editor: Editor, brace: Bytes): void {
  const { window, buffer } = editor;
  const opener = brace === "}" ? findUnmatched(editor, window.cursor, "{") : undefined;
  if (opener) {
    const before = trimBlanksEnd(buffer.line(opener.line).slice(0, opener.column));
    return applyIndent(editor, indentOfLine(buffer, statementLine(editor, opener.line, before)));
  }
  if (window.cursor.column === 0) return;
  if (brace === "{" && typingOf(editor).smartOpeners && window.cursor.line > 1) {
    let above = window.cursor.line - 1;
    while (above > 1 && /^[ \t]*(?:#|$)/.test(buffer.line(above))) above--;
    if (indentOfLine(buffer, above) >= indentOfLine(buffer, window.cursor.line)) return;
  }
  applyIndent(editor, shiftedWidth(buffer, window.cursorLine, -1, false));
}

function applyIndent(editor: Editor, width: number): void {
  if (editor.mode === "virtualReplace") changeIndent(editor, width);
  else setIndent(editor, editor.window.cursor.line, width);
}
