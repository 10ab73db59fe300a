import type { Editor } from "../../model/editor.ts";
import { isFilteredOut, outputColumn, padTo, startLine, writePrintable, writeText } from "../../model/messages/mod.ts";
import { type Group, groupById } from "./groups.ts";
import { attributeNames, SETTING_KEYS } from "./settings.ts";

const SAMPLE_COLUMN = 15;
const ITEM_COLUMN = 19;

/** Starts a row with a group's name and a sample of it, as `:highlight` and `:syntax` list them. */
export function writeGroupHeading(editor: Editor, group: Group): void {
  startLine(editor);
  writePrintable(editor, group.name);
  padTo(editor, Math.max(SAMPLE_COLUMN, outputColumn(editor) + 1));
  writeText(editor, "xxx", group.name);
  writeText(editor, " ");
}

/** Goes between two items: a space, or a new row if `width` more cells would not fit. */
export function makeRoomForItem(editor: Editor, width: number): void {
  if (outputColumn(editor) + width + 2 < editor.options.columns) return writeText(editor, " ");
  startLine(editor);
  padTo(editor, ITEM_COLUMN);
}

export function listGroup(editor: Editor, group: Group): void {
  if (isFilteredOut(editor, group.name)) return;
  writeGroupHeading(editor, group);
  let count = 0;
  for (const key of SETTING_KEYS) {
    const value = group.settings[key];
    if (value === undefined) continue;
    const text = key === "term" || key === "cterm" || key === "gui" ? attributeNames(Number(value)).join() : `${value}`;
    if (count++ > 0) makeRoomForItem(editor, key.length + text.length);
    writeText(editor, `${key}=`, "Directory");
    writePrintable(editor, text);
  }
  if (group.link !== 0) {
    if (count++ > 0) makeRoomForItem(editor, Infinity);
    writeText(editor, "links to", "Directory");
    writePrintable(editor, ` ${groupById(editor, group.link)!.name}`);
  }
  if (count === 0) writeText(editor, "cleared");
  const origin = editor.options.verbose > 0 ? editor.script.describeOrigin(group.origin) : undefined;
  if (origin !== undefined) writeText(editor, `\n\tLast set from ${origin}`);
}
