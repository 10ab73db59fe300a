/** Measuring, building and changing the blanks at the start of a line. */
import { tabWidthAt } from "../../model/columns/tab_stops.ts";
import type { Buffer } from "../../model/buffer.ts";
import { spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { vimError } from "../../errors/error.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { moveFollowed } from "../format/follow.ts";
import { at } from "../../text/position.ts";

export { computeIndent, type IndentMethod, isLabelLine } from "./ports.ts";

/** Well within the longest string that JavaScript can hold. */
export const MAX_TEXT_LENGTH = 0x1000_0000;

/** The screen columns that the text's leading blanks take. */
export function indentWidth(buffer: Buffer, text: Bytes): number {
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 32) width++;
    else if (code === 9) width += tabWidthAt(buffer, width);
    else break;
  }
  return width;
}

export function indentOfLine(buffer: Buffer, line: number): number {
  return indentWidth(buffer, buffer.line(line));
}

/** 'shiftwidth', or where that is 0 the width of the tab that covers a screen column. */
export function shiftWidth(buffer: Buffer, column = 0): number {
  const { shiftwidth, tabstop, vartabstop } = buffer.options;
  if (shiftwidth > 0) return shiftwidth;
  if (vartabstop === "" || vartabstop === "0") return tabstop;
  const stops = vartabstop.split(",").map(Number);
  return stops.find((stop) => (column -= stop) < 0) ?? stops[stops.length - 1];
}

export function spaces(count: number): Bytes {
  if (count > MAX_TEXT_LENGTH) throw vimError("E1240");
  return count > 0 ? " ".repeat(count) : "";
}

/** The blanks that reach from one screen column to another: as many tabs as fit, unless 'expandtab' is set. */
export function blanksBetween(buffer: Buffer, from: number, to: number, useTabs = !buffer.options.expandtab): Bytes {
  if (!useTabs || to - from > MAX_TEXT_LENGTH) return spaces(to - from);
  let tabs = 0;
  for (let next = from + tabWidthAt(buffer, from); next <= to; next += tabWidthAt(buffer, next)) {
    from = next;
    tabs++;
  }
  return "\t".repeat(tabs) + spaces(to - from);
}

/** An indent of the given width. It starts with as much of `model`'s indent as fits. */
export function makeIndent(buffer: Buffer, width: number, model: Bytes = ""): Bytes {
  let kept = 0;
  let column = 0;
  for (const end = skipBlanks(model); kept < end; kept++) {
    const next = column + (model[kept] === "\t" ? tabWidthAt(buffer, column) : 1);
    if (next > width) break;
    column = next;
  }
  if (buffer.options.expandtab) return model.slice(0, kept) + spaces(width - column);
  return model.slice(0, kept) + blanksBetween(buffer, column, width);
}

/** The line with another indent, following 'preserveindent'. */
export function withIndent(buffer: Buffer, text: Bytes, width: number): Bytes {
  return makeIndent(buffer, width, buffer.options.preserveindent ? text : "") + text.slice(skipBlanks(text));
}

/** Gives a line of the current buffer an indent. A cursor in that line goes to the indent's end. False if it had it. */
export function setIndent(editor: Editor, line: number, width: number): boolean {
  const { buffer, window } = editor;
  const text = buffer.line(line);
  const indent = makeIndent(buffer, width, buffer.options.preserveindent ? text : "");
  const length = skipBlanks(text);
  const changes = length !== indent.length || !text.startsWith(indent);
  if (changes) {
    spliceLine(editor, buffer, line, 0, length, indent);
    moveFollowed(
      buffer,
      line,
      (column) => column < length ? Math.min(column, indent.length) : column + indent.length - length,
    );
  }
  if (window.cursor.line === line) window.cursor = at(line, indent.length);
  return changes;
}

/** The width of a line's indent after `steps` shifts; negative steps go left. */
export function shiftedWidth(buffer: Buffer, text: Bytes, steps: number, round: boolean): number {
  const width = indentWidth(buffer, text);
  const step = shiftWidth(buffer, width);
  if (!round) return Math.max(0, width + steps * step);
  return Math.max(0, (steps < 0 ? Math.ceil(width / step) : Math.floor(width / step)) + steps) * step;
}

export function shiftLine(editor: Editor, line: number, steps: number, round = editor.options.shiftround): void {
  setIndent(editor, line, shiftedWidth(editor.buffer, editor.buffer.line(line), steps, round));
}

/** Whether 'smartindent' or 'cindent' keeps lines that start with `#` in the first column. */
export function keepsDirectivesLeft({ options }: Buffer): boolean {
  if (!options.cindent) return options.smartindent;
  return /(^|,)[*!]?0#/.test(options.cinkeys) && !/(^|,)#0*[1-9s]/.test(options.cinoptions);
}
