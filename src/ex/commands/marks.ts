/** Setting, deleting and listing marks, jumps and changes. */
import { vimError } from "../../errors/error.ts";
import { displayName } from "../../model/buffers/mod.ts";
import { printable, widthRules } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { tidyJumps } from "../../model/marks/jumps.ts";
import { clearMarks, deleteMark, getMark, marksOf, setMark } from "../../model/marks/mod.ts";
import { type FileMark, fileMarksOf, windowMarksOf } from "../../model/marks/store.ts";
import { isFilteredOut, showMessage, writeLine, writeText } from "../../model/messages/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { skipBlanks, trimBlanksStart } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, isBefore } from "../../text/position.ts";
import { headThatFits } from "../../text/width.ts";

const LOWERCASE = "abcdefghijklmnopqrstuvwxyz";
const RANGES = [LOWERCASE, LOWERCASE.toUpperCase(), "0123456789"];
const LISTED = `'${RANGES.join("")}"[]^.<>`;
/** The room that the numbers of a listing take. */
const LEAD = 15;

function markLine(editor: Editor, { argument, range }: ExCall): void {
  if (argument.length > 1) throw vimError("E488", argument);
  const { window, buffer } = editor;
  const { cursor } = window;
  const text = buffer.line(range.last);
  window.cursor = at(range.last, Math.max(0, Math.min(skipBlanks(text), text.length - 1)));
  const isSet = setMark(editor, argument);
  window.cursor = cursor;
  if (!isSet) throw vimError("E191");
}

function deleteMarks(editor: Editor, { argument, bang }: ExCall): void {
  if (bang !== (argument === "")) throw vimError(bang ? "E474" : "E471");
  if (bang) return clearMarks(editor.buffer);
  for (const { 1: from, 2: to = from, index } of argument.matchAll(/([^ ])(?:(?<=[a-zA-Z\d])-(.?))?/g)) {
    const names = RANGES.find((range) => range.includes(from)) ?? from;
    const chosen = to === "" ? "" : names.slice(names.indexOf(from), names.indexOf(to) + 1);
    if (chosen === "" || ![...chosen].every((name) => deleteMark(editor, name))) {
      throw vimError("E475", argument.slice(index));
    }
  }
}

/** The mark's line if it is in the current buffer, else its file. */
function describe(editor: Editor, { buffer, file, position }: FileMark, lead = LEAD): Bytes {
  if (buffer !== editor.buffer) return buffer ? displayName(editor, buffer) : file ?? "";
  if (position.line > buffer.lineCount) return "-invalid-";
  const text = printable(editor, trimBlanksStart(buffer.line(position.line)));
  return headThatFits(text, editor.options.columns - lead - 1, widthRules(editor));
}

function writeRow(editor: Editor, numbers: string, mark: FileMark, text: Bytes): void {
  writeLine(editor, numbers);
  writeText(editor, text, mark.buffer === editor.buffer ? "Directory" : undefined);
}

const padded = (value: number, width: number) => String(value).padStart(width);

/** The ends of a linewise selection are listed with the columns that they had. */
function listedMark(editor: Editor, name: string): FileMark | undefined {
  const mark = fileMarksOf(editor).get(name) ?? getMark(editor, name);
  const { visual } = marksOf(editor.buffer);
  if (mark === undefined || visual === undefined || (name !== "<" && name !== ">")) return mark;
  if (visual.shape !== "line") return mark;
  return {
    ...mark,
    position: (name === "<") === isBefore(visual.cursor, visual.anchor) ? visual.cursor : visual.anchor,
  };
}

function listMarks(editor: Editor, { argument }: ExCall): void {
  let isFirst = true;
  for (const name of LISTED) {
    const mark = argument === "" || argument.includes(name) ? listedMark(editor, name) : undefined;
    const text = mark && describe(editor, mark);
    if (mark === undefined || isFilteredOut(editor, text!)) continue;
    if (isFirst) writeLine(editor, "mark line  col file/text", "Title");
    isFirst = false;
    writeRow(editor, ` ${name} ${padded(mark.position.line, 6)} ${padded(mark.position.column, 4)} `, mark, text!);
  }
  if (isFirst && argument !== "") throw vimError("E283", argument);
  if (isFirst) showMessage(editor, "No marks set");
}

/** `current` may be just past the last entry. */
function listPlaces(editor: Editor, title: string, places: readonly FileMark[], current: number, width: number): void {
  writeLine(editor, title, "Title");
  for (const [index, mark] of places.entries()) {
    const text = describe(editor, mark, LEAD + width - 1);
    if (isFilteredOut(editor, text)) continue;
    const { line, column } = mark.position;
    const numbers = `${padded(Math.abs(index - current), width)} ${padded(line, 5)} ${padded(column, 4)} `;
    writeRow(editor, `${index === current ? ">" : " "} ${numbers}`, mark, text);
  }
  if (current >= places.length) writeLine(editor, ">");
}

function listJumps(editor: Editor): void {
  const jumps = tidyJumps(editor.window);
  listPlaces(editor, " jump line  col file/text", jumps, windowMarksOf(editor.window).jumpIndex, 2);
}

function listChanges(editor: Editor): void {
  const { buffer, window } = editor;
  const places = marksOf(buffer).changes.map((position) => ({ buffer, position }));
  listPlaces(editor, "change line  col text", places, windowMarksOf(window).changeIndex ?? places.length, 3);
}

const allowedIn = ["commandWindow", "lockedBuffer"] as const;

export const markCommands: Feature = [
  ["ma[rk]", "k"].map((name) =>
    exCommand({
      name,
      range: "currentLine",
      argument: "required",
      allowedIn: ["sandbox", ...allowedIn],
      help: "Set a mark at the last line of the range.",
      run: markLine,
    })
  ),
  exCommand({
    name: "delm[arks]",
    accepts: ["bang"],
    argument: "optional",
    allowedIn,
    help: "Delete the marks that are named. With ! delete all of the buffer's own.",
    run: deleteMarks,
  }),
  exCommand({
    name: "marks",
    argument: "optional",
    allowedIn,
    help: "List all marks, or those that are named.",
    run: listMarks,
  }),
  exCommand({ name: "ju[mps]", allowedIn, help: "Show the window's jump list.", run: listJumps }),
  exCommand({ name: "changes", allowedIn, help: "Show the buffer's change list.", run: listChanges }),
  exCommand({
    name: "cle[arjumps]",
    allowedIn,
    help: "Empty the window's jump list.",
    run: ({ window }) => void Object.assign(windowMarksOf(window), { jumps: [], jumpIndex: 0 }),
  }),
];
