import type { Buffer } from "../model/buffer.ts";
import { applyEdit, setLine } from "../model/edit.ts";
import type { Editor } from "../model/editor.ts";
import { attachedTo } from "../model/undo/attached.ts";
import type { Bytes } from "../text/bytes.ts";
import type { LineRange } from "../text/position.ts";
import { RopeBuilder } from "../text/rope.ts";

/** Below this, an edit for each line costs little and tells listeners more. */
const FEWEST_LINES = 1000;

/** Undefined leaves the line as it is. It must not read the buffer's other lines, which may not have changed yet. */
type LineChange = (text: Bytes, line: number) => Bytes | undefined;

function changeTogether(editor: Editor, buffer: Buffer, { first, last }: LineRange, change: LineChange): void {
  const builder = new RopeBuilder();
  let isChanged = false;
  for (const { text, firstLine, lineCount } of buffer.text.chunks(first, last)) {
    const lines = text.split("\n");
    for (let index = 0; index < lineCount; index++) {
      const changed = change(lines[index], firstLine + index);
      isChanged ||= changed !== undefined;
      lines[index] = changed ?? lines[index];
    }
    builder.addText(lines.join("\n"));
  }
  if (isChanged) applyEdit(editor, buffer, { line: first, count: last - first + 1, lines: builder.finish() });
}

/** Gives lines new texts, from the top down. Many lines are one edit, but for the last, which `U` then restores. */
export function changeEachLine(editor: Editor, { first, last }: LineRange, change: LineChange): void {
  const { buffer } = editor;
  if (last - first >= FEWEST_LINES && attachedTo(editor, buffer, 1, 0) === undefined) {
    changeTogether(editor, buffer, { first, last: last - 1 }, change);
    first = last;
  }
  for (let line = first; line <= last; line++) {
    const text = change(buffer.line(line), line);
    if (text !== undefined) setLine(editor, buffer, line, text);
  }
}
