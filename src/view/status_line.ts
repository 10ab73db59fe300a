/** Status lines, the ruler, the tab line and the title. */
import { argumentStatus } from "../model/buffers/arguments.ts";
import { isModified } from "../model/buffers/mod.ts";
import { columnsAbove, screenColumns, widthRules } from "../model/columns/mod.ts";
import type { Editor } from "../model/editor.ts";
import { closedFoldAt } from "../model/folds/mod.ts";
import { rulerColumn } from "../model/messages/margins.ts";
import { homeRelative } from "../model/paths/mod.ts";
import { headOf, shortenPath, tailOf } from "../model/paths/names.ts";
import { slot } from "../model/slot.ts";
import { indicatorsOf, screenOf, styleOf } from "../model/viewport/mod.ts";
import { paintText } from "../model/viewport/paint.ts";
import type { Window } from "../model/window.ts";
import type { Bytes } from "../text/bytes.ts";
import { encodeCodePoint } from "../text/utf8.ts";
import { tailThatFits, textWidth } from "../text/width.ts";
import { SPACE, type StyleId } from "../tty/grid.ts";
import { fillCharacters } from "./special_characters.ts";
import { formatStatus, type StatusCell } from "./status_format.ts";
import { bufferLabel, byteColumn, partialCommand, scrollShare, statusItem } from "./status_items.ts";

/** A window that is squeezed to nothing has no room for its toolbar either. */
function statusRow({ row, toolbarHeight, height, statusHeight, frame }: Window): number {
  return row + Math.min(toolbarHeight + height, (frame?.height ?? Infinity) - statusHeight);
}

/** What a click on each cell of the tab line means. See {@link StatusCell.tab}. */
export const tabTargetsOf = slot((_: Editor): number[] => []);

function put(editor: Editor, row: number, column: number, text: Bytes, style: StyleId, end?: number): number {
  return paintText(screenOf(editor).grid, widthRules(editor), row, column, text, style, end);
}

/** On another status line than the current one, User1 to User9 differ from its style as they do from StatusLine. */
function userStyle(editor: Editor, group: Bytes, lineStyle: StyleId): StyleId {
  const { styleTable } = screenOf(editor).grid;
  const [user, usual, line] = [styleOf(editor, group), styleOf(editor, "StatusLine"), lineStyle].map((id) =>
    styleTable.get(id)
  );
  const pick = (part: "foreground" | "background") => user[part] === usual[part] ? line[part] : user[part];
  return styleTable.intern({
    ...line,
    attributes: line.attributes ^ user.attributes ^ usual.attributes,
    foreground: pick("foreground"),
    background: pick("background"),
  });
}

function putCells(
  editor: Editor,
  row: number,
  column: number,
  cells: readonly StatusCell[],
  style: StyleId,
  adaptsUser = false,
): void {
  const styleFor = ({ group }: StatusCell) =>
    group === undefined
      ? style
      : adaptsUser && /^User\d$/.test(group) && styleOf(editor, group) !== 0
      ? userStyle(editor, group, style)
      : styleOf(editor, group);
  cells.forEach((cell, index) => put(editor, row, column + index, cell.text, styleFor(cell)));
}

/** How a window's status line looks. Where highlighting would not tell the current one apart, its filling does. */
export function statusLook(editor: Editor, window: Window): { style: StyleId; fill: number } {
  const isCurrent = window === editor.window;
  const { stl, stlnc } = fillCharacters(editor, window);
  const style = styleOf(
    editor,
    `StatusLine${window.buffer.options.buftype === "terminal" ? "Term" : ""}${isCurrent ? "" : "NC"}`,
  );
  const isAlike = isCurrent && editor.tab.windows.length > 1 && stl === stlnc &&
    style === styleOf(editor, "StatusLineNC");
  return { style, fill: style === 0 || isAlike ? (isCurrent ? "^" : "=").charCodeAt(0) : isCurrent ? stl : stlnc };
}

function rulerStart(editor: Editor, width: number): number {
  return Math.max(rulerColumn(editor) - (editor.options.columns - width), (width + 1) >> 1);
}

/** Without a status line it goes in the last row, whose last cell it leaves alone. */
export function drawRuler(editor: Editor, window: Window): void {
  const { rulerformat, lines, columns } = editor.options;
  const isInStatus = window.statusHeight > 0;
  if (!isInStatus && indicatorsOf(editor).showsBalloon) return;
  const { style, fill } = isInStatus ? statusLook(editor, window) : { style: 0, fill: SPACE };
  const [row, left, width] = isInStatus ? [statusRow(window), window.column, window.width] : [lines - 1, 0, columns];
  const start = rulerStart(editor, width);
  const room = width - start - (isInStatus ? 0 : 1);
  if (rulerformat !== "") {
    const format = rulerformat.replace(/^%-?\d*\((.*?)(%\))?$/s, "$1");
    return putCells(
      editor,
      row,
      left + start,
      formatStatus(editor, window, "rulerformat", format, room, encodeCodePoint(fill)),
      style,
    );
  }
  const column = byteColumn(editor, window);
  const screenColumn = closedFoldAt(editor, window, window.cursor.line)
    ? window.leftColumn + 1
    : screenColumns(editor, window, window.cursor, { list: true }).cursor +
      columnsAbove(editor, window, window.cursor.line) + 1;
  const place = `${window.buffer.isEmpty ? 0 : window.cursor.line},${column}${
    column === screenColumn ? "" : `-${screenColumn}`
  }`;
  const share = scrollShare(editor, window);
  screenOf(editor).grid.fill(row, left + start, left + width, fill, style);
  put(editor, row, left + start, place, style, left + width);
  if (place.length + share.length < room) put(editor, row, left + start + room - share.length, share, style);
}

function itemText(editor: Editor, window: Window, letter: string): Bytes {
  const item = statusItem(editor, window, letter);
  return item !== undefined && "text" in item ? item.text : "";
}

export function drawStatusLine(editor: Editor, window: Window): void {
  const { style, fill } = statusLook(editor, window);
  const { column, width, buffer } = window;
  const row = statusRow(window);
  const format = window.options.statusline || editor.options.statusline;
  screenOf(editor).grid.fill(row, column, column + width, fill, style);
  if (format !== "") {
    return putCells(
      editor,
      row,
      column,
      formatStatus(editor, window, "statusline", format, width, encodeCodePoint(fill)),
      style,
      true,
    );
  }
  const isChanged = isModified(editor, buffer) && buffer.options.buftype !== "terminal";
  const flags = itemText(editor, window, "h") + itemText(editor, window, "w") + (isChanged ? "[+]" : "") +
    itemText(editor, window, "r");
  const label = bufferLabel(editor, window) + (flags === "" && !isModified(editor, buffer) ? "" : ` ${flags}`);
  const end = rulerStart(editor, width);
  const rules = widthRules(editor);
  const shown = textWidth(label, rules) < end - 1 ? label : `<${tailThatFits(label, end - 2, rules)}`;
  const used = put(editor, row, column, shown, style, column + width) - column;
  const keymap = itemText(editor, window, "k");
  if (end - used > keymap.length + 1) put(editor, row, column + end - keymap.length - 1, keymap, style);
  if (editor.options.ruler) drawRuler(editor, window);
  if (editor.options.showcmd && editor.options.showcmdloc === "statusline" && window === editor.window) {
    const room = Math.min(10, end - used - 2);
    if (room > 0) put(editor, row, column + end - room - 1, partialCommand(editor).slice(-room), style);
  }
}

function drawTabLabels(editor: Editor, targets: number[]): number {
  const { tabs, options: { columns } } = editor;
  const { styleTable } = screenOf(editor).grid;
  const width = Math.max(6, Math.floor((columns - 1 + (tabs.length >> 1)) / tabs.length));
  let column = 0;
  for (let index = 0; index < tabs.length && column < columns - 4; index++) {
    const tab = tabs[index];
    const start = column;
    const style = styleOf(editor, tab === editor.tab ? "TabLineSel" : "TabLine");
    const count = tab.windows.length > 1 ? String(tab.windows.length) : "";
    const mark = tab.windows.some(({ buffer }) => isModified(editor, buffer)) ? "+" : "";
    column = put(editor, 0, column, " ", style);
    column = put(editor, 0, column, count, styleTable.combine(style, styleOf(editor, "Title")));
    if (count + mark !== "") column = put(editor, 0, column, `${mark} `, style);
    const name = shortenPath(bufferLabel(editor, tab === editor.tab ? editor.window : tab.window));
    column = put(
      editor,
      0,
      column,
      tailThatFits(name, start + width - 1 - column, widthRules(editor)),
      style,
      columns - 1,
    );
    column = put(editor, 0, column, " ", style);
    targets.fill(index + 1, start, column);
  }
  return column;
}

export function drawTabLine(editor: Editor): void {
  const { tabline, columns, showcmd, showcmdloc } = editor.options;
  const targets = tabTargetsOf(editor);
  const style = styleOf(editor, "TabLineFill");
  targets.length = columns;
  targets.fill(0);
  screenOf(editor).grid.fill(0, 0, columns, SPACE, style);
  if (tabline !== "") {
    const cells = formatStatus(editor, editor.window, "tabline", tabline, columns);
    cells.forEach(({ tab }, column) => targets[column] = tab);
    return putCells(editor, 0, 0, cells, style);
  }
  const closes = editor.tabs.length > 1;
  const room = Math.min(10, columns - drawTabLabels(editor, targets) - (closes ? 3 : 0));
  if (showcmd && showcmdloc === "tabline" && room > 0) {
    put(editor, 0, columns - room - (closes ? 2 : 0), partialCommand(editor).slice(-room), styleOf(editor, "TabLine"));
  }
  if (!closes) return;
  put(editor, 0, columns - 1, "X", styleOf(editor, "TabLine"));
  targets[columns - 1] = -999;
}

/** For the terminal's title or icon. */
export function titleText(editor: Editor, option: "titlestring" | "iconstring"): Bytes {
  const { window, buffer, options } = editor;
  if (options[option] !== "") {
    const width = option === "titlestring" && options.titlelen > 0
      ? Math.max(10, Math.floor(options.titlelen * options.columns / 100))
      : 0;
    return formatStatus(editor, window, option, options[option], width).map(({ text }) => text).join("");
  }
  const name = tailOf(bufferLabel(editor, window));
  if (option === "iconstring") return name;
  const marks = buffer.options.modifiable
    ? (buffer.options.readonly ? "=" : "") + (isModified(editor, buffer) ? "+" : "")
    : isModified(editor, buffer)
    ? "-+"
    : "-";
  const folder = buffer.fullPath === undefined ? "" : ` (${homeRelative(editor, headOf(buffer.fullPath))})`;
  return `${name}${marks && ` ${marks}`}${folder}${argumentStatus(editor, window)} - Denim`;
}
