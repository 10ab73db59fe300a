/** Commands that only change blanks: `:left`, `:center`, `:right` and `:retab`. */
import { changeEachLine } from "../../edit/each_line.ts";
import { textWidthOf } from "../../edit/format/paragraphs.ts";
import { indentingLines } from "../../edit/indent/batch.ts";
import { blanksBetween, indentWidth } from "../../edit/indent/mod.ts";
import { cellWidth, columnOfByte } from "../../edit/operators/block.ts";
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { toFirstNonBlank, toScreenColumn, wantedColumnOf } from "../../model/cursor/mod.ts";
import { beginChange } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { noteChangeAt } from "../../model/marks/mod.ts";
import { setOption } from "../../model/options/set.ts";
import { forgetSavedLine } from "../../model/undo/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { isBlank, trimBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { characterLength } from "../../text/utf8.ts";

const MAX_TAB_WIDTH = 9999;

function endColumn(editor: Editor, indent: number, text: Bytes): number {
  return columnOfByte(editor, " ".repeat(indent) + text, Infinity);
}

/** Undefined for a blank line. Tabs inside the text make its width depend on the indent, so `:right` tries each. */
function alignedIndent(editor: Editor, side: string, line: Bytes, width: number): number | undefined {
  const text = trimBlanks(line);
  if (text === "") return undefined;
  const old = indentWidth(editor.buffer, line);
  const room = width - (endColumn(editor, old, text) - old);
  if (side === "center" || !text.includes("\t")) return Math.max(0, side === "center" ? Math.trunc(room / 2) : room);
  let indent = Math.max(room, 0);
  while (indent > 0 && endColumn(editor, indent, text) > width) indent--;
  while (indent > 0 && endColumn(editor, indent + 1, text) <= width) indent++;
  return indent;
}

function align(editor: Editor, { name, range, argument }: ExCall): void {
  const { buffer, window } = editor;
  const side = window.options.rightleft && name !== "center" ? (name === "left" ? "right" : "left") : name;
  const given = Math.max(parseInt(argument) || 0, 0);
  const width = given || textWidthOf(editor) || 80;
  beginChange(editor, buffer, range.first, range.last);
  indentingLines(editor, range.last - range.first + 1, (batch) => {
    for (let line = range.first; line <= range.last; line++) {
      checkInterrupt(editor);
      const indent = side === "left" ? given : alignedIndent(editor, side, buffer.line(line), width);
      if (indent !== undefined) batch.set(line, indent);
    }
  });
  buffer.options.modified = true;
  noteChangeAt(editor, buffer, at(range.first));
  toFirstNonBlank(editor, window);
}

/** `target` has the new tab stops. Runs without a tab change only if `all`, and then only if they get shorter. */
function retabbed(editor: Editor, target: Buffer, text: Bytes, all: boolean): Bytes {
  if (!text.includes("\t") && !(all && text.includes("  "))) return text;
  let result = "";
  let copied = 0;
  for (let index = 0, column = 0; index < text.length;) {
    const start = index;
    const startColumn = column;
    const isRun = isBlank(text[index]);
    let hasTab = false;
    for (; index < text.length && isBlank(text[index]) === isRun; index += characterLength(text, index)) {
      hasTab ||= text[index] === "\t";
      column += cellWidth(editor, text, index, column);
    }
    if (!hasTab && !(isRun && all && index - start > 1)) continue;
    const fresh = blanksBetween(target, startColumn, column);
    if (!hasTab && fresh.length >= index - start) continue;
    result += text.slice(copied, start) + fresh;
    copied = index;
  }
  return result + text.slice(copied);
}

function retab(editor: Editor, { range, argument, bang }: ExCall): void {
  const { buffer, window } = editor;
  const stops = argument === "0" ? "" : argument;
  if (/(^|,)(-|0+(,|$))/.test(stops)) throw vimError("E487");
  if (!/^(\d+(,\d+)*)?$/.test(stops) || stops.split(",").some((stop) => Number(stop) > MAX_TAB_WIDTH)) {
    throw vimError("E475", argument);
  }
  const options = stops === "" ? buffer.options : { ...buffer.options, vartabstop: stops };
  const target: Buffer = Object.create(buffer, { options: { value: options } });
  const wanted = wantedColumnOf(editor);
  const { list } = window.options;
  let firstChanged = 0;
  window.options.list = false;
  try {
    changeEachLine(editor, range, (old, line) => {
      checkInterrupt(editor);
      const text = retabbed(editor, target, old, bang);
      if (text === old) return undefined;
      firstChanged ||= line;
      return text;
    });
  } finally {
    window.options.list = list;
  }
  if (firstChanged > 0) noteChangeAt(editor, buffer, at(firstChanged));
  if (stops.includes(",") || (stops !== "" && buffer.options.vartabstop !== "")) {
    setOption(editor, "vartabstop", stops, "local");
  } else if (stops !== "") buffer.options.tabstop = Number(stops);
  toScreenColumn(editor, window, wanted);
  forgetSavedLine(buffer);
}

const shared = { argument: "optional", modifies: true, allowedIn: ["commandWindow", "lockedBuffer"] } as const;

export const alignCommands: Feature = [
  exCommand({
    ...shared,
    name: "le[ft]",
    range: "currentLine",
    help: "Give the lines the indent that is named, or none.",
    run: align,
  }),
  exCommand({
    ...shared,
    name: "ce[nter]",
    range: "currentLine",
    help: "Centre the lines in a width, by default 'textwidth'.",
    run: align,
  }),
  exCommand({
    ...shared,
    name: "ri[ght]",
    range: "currentLine",
    help: "Make the lines end at a width, by default 'textwidth'.",
    run: align,
  }),
  exCommand({
    ...shared,
    name: "ret[ab]",
    range: "wholeFile",
    accepts: ["bang"],
    help: "Rebuild the blanks that hold tabs for new tab stops. With ! runs of spaces are rebuilt too.",
    run: retab,
  }),
];
