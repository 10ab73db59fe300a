/** Paragraphs and sections. */
import type { Editor } from "../../model/editor.ts";
import { closedFoldAt } from "../../model/folds/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";
import { previousCharacter } from "../../text/utf8.ts";

/** Whether a line is one of the nroff macros that an option lists in pairs of characters. */
function isMacro(names: Bytes, text: Bytes): boolean {
  if (text[0] !== ".") return false;
  const name = text.slice(1, 3).padEnd(2);
  for (let index = 0; index < names.length; index += 2) {
    if (names.slice(index, index + 2).padEnd(2) === name) return true;
  }
  return false;
}

export function startsParagraph({ buffer, options }: Editor, line: number): boolean {
  const text = buffer.line(line);
  return text === "" || text[0] === "\f" || isMacro(options.sections, text) || isMacro(options.paragraphs, text);
}

function startsSection({ buffer, options }: Editor, line: number, braces: string): boolean {
  const text = buffer.line(line);
  return text !== "" && (braces.includes(text[0]) || text[0] === "\f" || isMacro(options.sections, text));
}

export interface Boundary {
  readonly position: Position;
  /** It is the last character of the buffer, which an operator takes in. */
  readonly inclusive: boolean;
}

/** `{` and `}`; or with the braces that start a section, `[[` and its like. */
export function findParagraph(editor: Editor, direction: 1 | -1, count: number, braces?: string): Boundary | undefined {
  const { buffer, window } = editor;
  const stopsAtBrace = editor.options.cpoptions.includes("{");
  const isBoundary = (line: number) =>
    braces === undefined
      ? startsParagraph(editor, line) || (stopsAtBrace && buffer.line(line)[0] === "{")
      : startsSection(editor, line, braces);
  let { line } = window.cursor;
  for (; count > 0; count--) {
    for (let seenText = false, isFirst = true;; isFirst = false, line += direction) {
      seenText ||= buffer.line(line) !== "";
      if (!isFirst && seenText && isBoundary(line)) break;
      const fold = isFirst ? closedFoldAt(editor, window, line) : undefined;
      if (fold) line = direction > 0 ? fold.last : fold.first;
      if (line + direction >= 1 && line + direction <= buffer.lineCount) continue;
      if (count > 1) return undefined;
      break;
    }
  }
  if (braces === "{}" && buffer.line(line)[0] === "}") line = Math.min(line + 1, buffer.lineCount);
  const text = buffer.line(line);
  if (line < buffer.lineCount || braces === "}") return { position: at(line), inclusive: false };
  return { position: at(line, previousCharacter(text, text.length)), inclusive: text !== "" };
}
