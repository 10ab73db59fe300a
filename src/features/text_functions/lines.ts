/** Functions that measure the buffer's lines. */
import { indentOfLine, shiftWidth } from "../../edit/indent/mod.ts";
import { byteOrderMarkLength, bytesBefore, countText, lineOfByte } from "../../edit/inspect.ts";
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { lineArgument } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import type { Feature } from "../../model/wiring.ts";
import { toNumber } from "../../script/convert.ts";
import { Dict, type Value } from "../../script/value.ts";
import { skipBlanks } from "../../text/ascii.ts";

function findNonBlank(editor: Editor, start: Value, step: 1 | -1): number {
  const { buffer } = editor;
  for (let line = lineArgument(editor, start); line >= 1 && line <= buffer.lineCount; line += step) {
    if (skipBlanks(buffer.line(line)) < buffer.line(line).length) return line;
  }
  return 0;
}

function wordCount(editor: Editor): Dict {
  const { whole, part } = countText(editor);
  const scope = editor.selection ? "visual" : "cursor";
  return Dict.of({
    words: whole.words,
    chars: whole.characters,
    bytes: whole.bytes + (editor.buffer.isEmpty ? 0 : byteOrderMarkLength(editor.buffer)),
    [`${scope}_bytes`]: part.bytes,
    [`${scope}_chars`]: part.characters,
    [`${scope}_words`]: part.words,
  });
}

export const lineFunctions: Feature = [
  builtin({
    name: "nextnonblank",
    signature: "(lnum: line): number",
    help: "The first line at or below {lnum} that holds more than blanks, or 0 if there is none.",
    run: (editor, [start]) => findNonBlank(editor, start, 1),
  }),
  builtin({
    name: "prevnonblank",
    signature: "(lnum: line): number",
    help: "The first line at or above {lnum} that holds more than blanks, or 0 if there is none.",
    run: (editor, [start]) => findNonBlank(editor, start, -1),
  }),
  builtin({
    name: "indent",
    signature: "(lnum: line): number",
    help: "The width of a line's indent in screen columns, or -1 if there is no such line.",
    run: (editor, [given]) => {
      const line = lineArgument(editor, given);
      if (line >= 1 && line <= editor.buffer.lineCount) return indentOfLine(editor.buffer, line);
      if (editor.script.isVim9) throw vimError("E966", line);
      return -1;
    },
  }),
  builtin({
    name: "shiftwidth",
    signature: "(col?: number): number",
    help: "The width of one shift, at screen column {col} if the tab stops vary.",
    run: (editor, [column]) => shiftWidth(editor.buffer, column === undefined ? 0 : toNumber(column)),
  }),
  builtin({
    name: "line2byte",
    signature: "(lnum: line): number",
    help: "The byte of the file, from 1, at which a line starts; -1 if there is no such line.",
    run: (editor, [given]) => {
      const { buffer } = editor;
      const line = lineArgument(editor, given);
      return line < 1 || line > buffer.lineCount + 1 || buffer.isEmpty ? -1 : bytesBefore(buffer, line) + 1;
    },
  }),
  builtin({
    name: "byte2line",
    signature: "(byte: number): number",
    help: "The line that holds a byte of the file, counted from 1; -1 if the file is shorter.",
    run: ({ buffer }, [byte]) => buffer.isEmpty ? -1 : lineOfByte(buffer, toNumber(byte) - 1) ?? -1,
  }),
  builtin({
    name: "wordcount",
    signature: "(): dict<number>",
    help: "The bytes, characters and words in the buffer, and in the selection or up to the cursor.",
    run: wordCount,
  }),
];
