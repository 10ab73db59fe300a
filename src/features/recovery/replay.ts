/** Reading the text back from a journal. */
import type { Editor } from "../../model/editor.ts";
import type { Bytes } from "../../text/bytes.ts";
import { type Rope, RopeBuilder } from "../../text/rope.ts";
import { journalRecords } from "./inspect.ts";
import { countField, type StoredRecord } from "./records.ts";

export interface Recovered {
  readonly text: Rope;
  /** The last record of 'fileformat' and its like. */
  readonly format: StoredRecord | undefined;
  /** The edits were applied to an original file that is no longer what they were made on. */
  readonly isDoubtful: boolean;
}

function storedBase(editor: Editor, path: Bytes): { header?: StoredRecord; text?: Rope } {
  const builder = new RopeBuilder();
  let header: StoredRecord | undefined;
  for (const record of journalRecords(editor, path)) {
    const { type } = record.fields;
    if (type === "header") header = record;
    else if (type === "base") builder.addText(record.text);
    if (type === "baseEnd" || (type === "header" && record.fields.lines === undefined)) {
      return { header, text: builder.finish() };
    }
  }
  return { header };
}

function isUnchanged(editor: Editor, header: StoredRecord | undefined, original: Bytes | undefined): boolean {
  const status = original === undefined ? undefined : editor.host.files.status(original);
  return header !== undefined && status?.size === countField(header, "size") &&
    Math.floor(status.modified) === countField(header, "modified");
}

/** `original` is the file as it is now, which is needed only if the journal does not hold all of its base. */
export function replayJournal(
  editor: Editor,
  path: Bytes,
  original: { path: Bytes | undefined; text: Rope },
): Recovered {
  const base = storedBase(editor, path);
  let text = base.text ?? original.text;
  let format: StoredRecord | undefined;
  let added = new RopeBuilder();
  for (const record of journalRecords(editor, path)) {
    const { type } = record.fields;
    const line = Math.max(1, Math.min(countField(record, "line"), text.lineCount + 1));
    const removed = countField(record, "removed");
    if (type === "format") format = record;
    else if (type === "lines") added.addText(record.text);
    else if (type === "replace") {
      text = text.replace(line, Math.min(removed, text.lineCount + 1 - line), added.finish());
      added = new RopeBuilder();
    } else if (type === "splice" && line <= text.lineCount) {
      const [old, column] = [text.line(line), countField(record, "column")];
      text = text.replace(line, 1, [
        old.slice(0, column) + record.text.replaceAll("\n", "\0") + old.slice(column + removed),
      ]);
    }
  }
  const isDoubtful = base.text === undefined && format !== undefined &&
    !isUnchanged(editor, base.header, original.path);
  return { text: format === undefined ? original.text : text, format, isDoubtful };
}
