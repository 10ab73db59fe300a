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

/** Changes many lines in one edit. False if they are left to be changed one by one. */
function changeTogether(editor: Editor, { first, last }: LineRange, change: LineChange): boolean {
  const { buffer } = editor;
  if (last - first < FEWEST_LINES || attachedTo(editor, buffer, 1, 0) !== undefined) return false;
  const builder = new RopeBuilder();
  let [firstChanged, lastChanged] = [0, 0];
  for (const { text, firstLine, lineCount } of buffer.text.chunks(first, last)) {
    const lines = text.split("\n");
    for (let index = 0; index < lineCount; index++) {
      const changed = change(lines[index], firstLine + index);
      if (changed === undefined) continue;
      lines[index] = changed;
      lastChanged = firstLine + index;
      firstChanged ||= lastChanged;
    }
    builder.addText(lines.join("\n"));
  }
  if (firstChanged === 0) return true;
  const lines = builder.finish().slice(firstChanged - first + 1, lastChanged - first + 1);
  applyEdit(editor, buffer, { line: firstChanged, count: lines.lineCount, lines });
  return true;
}

/** Gives lines new texts, from the top down. Many lines are one edit. */
export function changeEachLine(editor: Editor, range: LineRange, change: LineChange): void {
  const { buffer } = editor;
  if (changeTogether(editor, range, change)) return;
  for (let line = range.first; line <= range.last; line++) {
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
  const isDone = changeTogether(editor, range, (text, line) => {
    const splice = change(text, line);
    return splice && text.slice(0, splice.column) + splice.added + text.slice(splice.column + splice.removed);
  });
  if (isDone) return;
  for (let line = range.first; line <= range.last; line++) {
    const splice = change(buffer.line(line), line);
    if (splice) spliceLine(editor, buffer, line, splice.column, splice.removed, splice.added);
  }
}
