/** Indenting Lisp: a line lines up with the list that it continues. */
import { indentOfLine } from "../../edit/indent/mod.ts";
import { displayWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { hasItem, optionIn } from "../../model/options/values.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";

/** Strings, comments and character literals hide the brackets in them. */
const TOKEN = /"(?:\\.|[^"\\])*"|;.*|\\.|[()[\]]/g;
const isOpener = (token: string): boolean => token === "(" || token === "[";
const isCloser = (token: string): boolean => token === ")" || token === "]";

/** The bracket that is open at the start of `line`, and the nearest line above that starts at the same depth. */
function enclosingList(
  { buffer }: Editor,
  line: number,
): { opener: Position; sibling: number | undefined } | undefined {
  let depth = 0;
  let sibling: number | undefined;
  for (let above = line - 1; above >= 1; above--) {
    const text = buffer.line(above);
    for (const { 0: token, index } of [...text.matchAll(TOKEN)].reverse()) {
      if (isCloser(token)) depth++;
      else if (isOpener(token) && depth-- === 0) return { opener: at(above, index), sibling };
    }
    if (depth === 0 && !/^[ \t]*(;|$)/.test(text)) sibling ??= above;
  }
}

/** The index past the first element of a list, which may itself be a list or a string. */
function endOfHead(text: Bytes, start: number): number {
  let depth = 0;
  let isQuoted = false;
  let index = start;
  for (; index < text.length && (depth > 0 || isQuoted || !/[ \t]/.test(text[index])); index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === '"') isQuoted = !isQuoted;
    else if (!isQuoted) depth += Number(isOpener(text[index])) - Number(isCloser(text[index]));
  }
  return index;
}

export function lispIndent(editor: Editor, line: number): number {
  const list = enclosingList(editor, line);
  if (list === undefined) return 0;
  if (list.sibling !== undefined) return indentOfLine(editor.buffer, list.sibling);
  const { line: above, column } = list.opener;
  const text = editor.buffer.line(above);
  const widthTo = (index: number) => displayWidth(editor, text.slice(0, index));
  const isVi = editor.options.cpoptions.includes("p");
  if (!isVi && hasItem(optionIn(editor, "lispwords"), /^[^ \t]*/.exec(text.slice(column + 1))![0])) {
    return widthTo(column) + 2;
  }
  const head = skipBlanks(text, column + 1);
  if (head === text.length || text[head] === ";") return widthTo(head);
  const isPlain = isVi || !/["'#\d]/.test(text[head]);
  const argument = skipBlanks(text, isPlain ? endOfHead(text, head) : head);
  if (isOpener(text[head]) && !isVi) return widthTo(head);
  return argument >= text.length || text[argument] === ";"
    ? widthTo(head) + Number(!isOpener(text[head]))
    : widthTo(argument);
}
