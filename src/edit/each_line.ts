import { applyEdit, setLine, spliceLine } from "../model/edit.ts";
import type { Editor } from "../model/editor.ts";
import { attachedTo } from "../model/undo/attached.ts";
import type { Bytes } from "../text/bytes.ts";
import type { LineRange } from "../text/position.ts";
import { RopeBuilder } from "../text/rope.ts";

/** Below this, an edit for each line costs little and tells listeners more. */
const FEWEST_LINES = 1000;

/** Undefined leaves the line as it is. It must not read the buffer's other lines, which may not have changed yet. */
type LineChange = (text: Bytes, line: number) => Bytes | undefined;

/** So many bytes from a column on give way to a text. */
interface LineSplice {
  readonly column: number;
  readonly removed: number;
  readonly added: Bytes;
}

/** Changes all but the last of many lines in one edit. Gives the first line that is left. */
function changeTogether(editor: Editor, { first, last }: LineRange, change: LineChange): number {
  const { buffer } = editor;
  if (last - first < FEWEST_LINES || attachedTo(editor, buffer, 1, 0) !== undefined) return first;
  const builder = new RopeBuilder();
  let isChanged = false;
  for (const { text, firstLine, lineCount } of buffer.text.chunks(first, last - 1)) {
    const lines = text.split("\n");
    for (let index = 0; index < lineCount; index++) {
      const changed = change(lines[index], firstLine + index);
      isChanged ||= changed !== undefined;
      lines[index] = changed ?? lines[index];
    }
    builder.addText(lines.join("\n"));
  }
  if (isChanged) applyEdit(editor, buffer, { line: first, count: last - first, lines: builder.finish() });
  return last;
}

/** Gives lines new texts, from the top down. Many lines are one edit, but for the last, which `U` then restores. */
export function changeEachLine(editor: Editor, range: LineRange, change: LineChange): void {
  const { buffer } = editor;
  for (let line = changeTogether(editor, range, change); line <= range.last; line++) {
    const text = change(buffer.line(line), line);
    if (text !== undefined) setLine(editor, buffer, line, text);
  }
}

/** The same for changes within lines, which text properties follow. */
export function spliceEachLine(
  editor: Editor,
  range: LineRange,
  change: (text: Bytes, line: number) => LineSplice | undefined,
): void {
  const { buffer } = editor;
  const first = changeTogether(editor, range, (text, line) => {
    const splice = change(text, line);
    return splice && text.slice(0, splice.column) + splice.added + text.slice(splice.column + splice.removed);
  });
  for (let line = first; line <= range.last; line++) {
    const splice = change(buffer.line(line), line);
    if (splice) spliceLine(editor, buffer, line, splice.column, splice.removed, splice.added);
  }
}
