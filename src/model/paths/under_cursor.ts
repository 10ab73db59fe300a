/** What `<cword>`, `<cWORD>`, `<cexpr>` and `<cfile>` stand for. */
import { vimError } from "../../errors/error.ts";
import { isBlank, skipBlanks, skipNonBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterLength, codePointAt, previousCharacter } from "../../text/utf8.ts";
import type { Editor } from "../editor.ts";
import { isFileNameCharacter, isKeywordAt, wordClass } from "../patterns/characters.ts";

function skipForward(text: Bytes, index: number, test: (index: number) => boolean): number {
  while (index < text.length && test(index)) index += characterLength(text, index);
  return index;
}

function skipBackward(text: Bytes, index: number, test: (index: number) => boolean): number {
  while (index > 0 && test(previousCharacter(text, index))) index = previousCharacter(text, index);
  return index;
}

/** The keyword under or after the cursor, or else the next run of other non-blanks. */
function wordSpan({ window, buffer }: Editor): [start: number, end: number] {
  const text = window.cursorLine;
  const classAt = (index: number) => wordClass(buffer, codePointAt(text, index));
  const keyword = skipForward(text, window.cursor.column, (index) => !isKeywordAt(buffer, text, index));
  const inside = keyword < text.length ? keyword : skipBlanks(text, window.cursor.column);
  if (inside >= text.length) throw vimError("E348");
  const isSame = (index: number) => classAt(index) === classAt(inside);
  return [skipBackward(text, inside, isSame), skipForward(text, inside, isSame)];
}

/** Like {@link wordUnderCursor}, but other non-blanks will not do. */
export function keywordUnderCursor(editor: Editor): Bytes {
  const { window: { cursorLine: text, cursor }, buffer } = editor;
  if (skipForward(text, cursor.column, (index) => !isKeywordAt(buffer, text, index)) >= text.length) {
    throw vimError("E349");
  }
  return wordUnderCursor(editor);
}

export function wordUnderCursor(editor: Editor): Bytes {
  return editor.window.cursorLine.slice(...wordSpan(editor));
}

export function bigWordUnderCursor({ window }: Editor): Bytes {
  const text = window.cursorLine;
  const inside = skipBlanks(text, window.cursor.column);
  if (inside >= text.length) throw vimError("E348");
  return text.slice(skipBackward(text, inside, (index) => !isBlank(text[index])), skipNonBlanks(text, inside));
}

/** The word with the members and subscripts that lead up to it, as in `list[3]->next.name`. */
export function expressionUnderCursor(editor: Editor): Bytes {
  const { window, buffer } = editor;
  const text = window.cursorLine;
  const { column } = window.cursor;
  let [start, end] = text[column] === "]" ? [column + 1, column + 1] : wordSpan(editor);
  if (start < end && !isKeywordAt(buffer, text, start)) return text.slice(start, end);
  for (let depth = 0; start > 0;) {
    const before = previousCharacter(text, start);
    if (text[before] === "]") depth++;
    else if (depth > 0) depth -= text[before] === "[" ? 1 : 0;
    else if (text[before] === ">" && text[before - 1] === "-") start--;
    else if (text[before] !== "." && !isKeywordAt(buffer, text, before)) break;
    start -= characterLength(text, before);
  }
  end = Math.max(start, end);
  return text.slice(start, end);
}

/** Where the file name under or after the cursor starts and ends. A URL may hold `?`, `&` and `=` too. */
export function fileNameSpan(editor: Editor): [start: number, end: number] {
  const { cursorLine: text, cursor } = editor.window;
  const inName = (index: number) => isFileNameCharacter(editor, codePointAt(text, index));
  const inScheme = (index: number) => text.startsWith("://", index);
  const inside = skipForward(text, cursor.column, (index) => !inName(index));
  if (inside >= text.length) throw vimError("E446");
  const start = skipBackward(text, inside, (index) => inName(index) || inScheme(index));
  let isUrl = false;
  const isEscapedSpace = (index: number) => text.startsWith("\\ ", index) || text.startsWith("\\ ", index - 1);
  const end = skipForward(text, start, (index) => {
    isUrl ||= inScheme(index);
    return inName(index) || isEscapedSpace(index) || (isUrl && ":?&=".includes(text[index]));
  });
  const endsSentence = end - start > 2 && ".,:;!".includes(text[end - 1]) && text[end - 2] !== ".";
  return [start, endsSentence ? end - 1 : end];
}

export function fileNameUnderCursor(editor: Editor): Bytes {
  return editor.window.cursorLine.slice(...fileNameSpan(editor)).replaceAll("\\ ", " ");
}
