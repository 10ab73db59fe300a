/** Puts a frame together. Every frame draws all windows anew, and the terminal is sent only what differs. */
import { partialCommandColumn } from "../model/messages/margins.ts";
import { drawTerminalWindow } from "../model/jobs/ports.ts";
import { widthRules } from "../model/columns/mod.ts";
import { clampCursor } from "../model/cursor/mod.ts";
import type { Editor } from "../model/editor.ts";
import { hasTypeahead } from "../model/input/typeahead.ts";
import { openFoldsAtCursor } from "../model/folds/mod.ts";
import { drawCommandLine } from "../model/messages/command_line.ts";
import { clearCommandLine, display } from "../model/messages/display.ts";
import { errorStatusOf, messageAreaOf, settleMessages } from "../model/messages/mod.ts";
import { commandLineRow } from "../model/messages/state.ts";
import { slot } from "../model/slot.ts";
import { invalidateScreen, presentFrame, setIcon, setTitle } from "../model/terminal/mod.ts";
import { bottomLine, cursorCell, indicatorsOf, screenOf, scrollToCursor, styleOf } from "../model/viewport/mod.ts";
import { innerScrollOf } from "../model/viewport/follow.ts";
import { paintText } from "../model/viewport/paint.ts";
import { didUpdateScreen, willRedraw } from "../model/viewport/screen.ts";
import type { Window } from "../model/window.ts";
import { tabLineHeight } from "../model/windows/mod.ts";
import { baseStyle } from "../syntax/highlight/mod.ts";
import type { Cell, Grid } from "../tty/grid.ts";
import { drawOverlay, drawToolbar } from "./decorations.ts";
import { drawIntro } from "./intro.ts";
import { drawPopupMenu, drawWildMenu } from "./menus.ts";
import { drawPartialCommand, showMode } from "./mode_line.ts";
import { fillCharacters } from "./special_characters.ts";
import { drawRuler, drawStatusLine, drawTabLine, statusLook, titleText } from "./status_line.ts";
import { drawWindow } from "./window.ts";

const stateOf = slot((_: Editor) => ({
  introTick: undefined as number | undefined,
  composed: undefined as Grid | undefined,
  lastRowEnd: Infinity,
  commandRow: 0,
}));

/** The intro stays from the first frame until the empty buffer is changed or left, or a command is entered. */
function showsIntro(editor: Editor): boolean {
  const { buffer, options, tabs, tab } = editor;
  const isUntouched = (stateOf(editor).introTick ??= buffer.changedTick) === buffer.changedTick;
  const shows = isUntouched && buffer.isEmpty && buffer.name === undefined && tabs.length + tab.windows.length === 2;
  if (!shows || editor.mode === "commandLine") stateOf(editor).introTick = -1;
  return shows && !options.shortmess.includes("I");
}

/** Whether its status line runs on into that of the window to its right, across the separator. */
function joinsNextStatusLine(window: Window): boolean {
  for (let frame = window.frame; frame?.parent; frame = frame.parent) {
    if (frame.parent.children.at(-1) !== frame) return frame.parent.kind === "row";
  }
  return false;
}

function drawSeparator(editor: Editor, window: Window): void {
  const { grid } = screenOf(editor);
  const column = window.column + window.width;
  const bottom = window.row + window.toolbarHeight + window.height;
  const { vert } = fillCharacters(editor, window);
  const style = styleOf(editor, "VertSplit");
  const glyph = style === 0 && vert === 32 ? "|".charCodeAt(0) : vert;
  for (let row = window.row; row < bottom + window.statusHeight; row++) grid.put(row, column, glyph, style);
  if (window.statusHeight === 0 || !joinsNextStatusLine(window)) return;
  const look = statusLook(editor, window);
  grid.put(bottom, column, look.fill, look.style);
}

const lastFollowedOf = slot((_: Window) => ({ view: "" }));

/** A window that is not current scrolls only once its cursor has been moved out of sight. */
function followsCursor(editor: Editor, window: Window): boolean {
  const { buffer, cursor, topLine, height } = window;
  const last = lastFollowedOf(window);
  const view = `${buffer.number} ${cursor.line} ${cursor.column} ${topLine} ${height}`;
  const isAsItWas = last.view === view;
  last.view = view;
  if (window === editor.window) return true;
  if (editor.options.splitkeep !== "cursor" || window.options.scrollbind) return false;
  return !isAsItWas && (!window.options.wrap || cursor.line < topLine || cursor.line > bottomLine(editor, window));
}

/** Gives the cursor's place on the screen. */
function drawContents(editor: Editor, window: Window): Cell | undefined {
  const screen = screenOf(editor);
  const terminal = window.buffer.options.buftype === "terminal"
    ? drawTerminalWindow(editor, window, screen.grid)
    : undefined;
  if (terminal !== undefined) return terminal.cursor;
  if (window.cursor.line > window.buffer.lineCount) clampCursor(editor, window);
  if (followsCursor(editor, window)) scrollToCursor(editor, window);
  const { grid, cursor } = drawWindow(editor, window);
  const top = window.row + window.toolbarHeight;
  for (let row = 0; row < grid.rows; row++) screen.grid.blit(top + row, window.column, grid, row);
  const { cursorOverride } = indicatorsOf(editor);
  const { row, column } = cursorOverride && window === editor.window
    ? cursorCell(editor, window, cursorOverride)
    : cursor;
  return { row: top + row, column: window.column + column };
}

/** `:resize` can leave rows below the windows to the command line. */
function wipeRowsLeftByWindows(editor: Editor): void {
  const { grid } = screenOf(editor);
  const state = stateOf(editor);
  const end = Math.min(state.commandRow, editor.options.lines - editor.options.cmdheight);
  state.commandRow = commandLineRow(editor);
  for (let row = state.commandRow; row < end; row++) grid.fill(row, 0, grid.columns);
}

function drawWindows(editor: Editor): void {
  const screen = screenOf(editor);
  if (tabLineHeight(editor) > 0) drawTabLine(editor);
  wipeRowsLeftByWindows(editor);
  for (const window of editor.tab.windows.filter(({ frame }) => frame !== undefined)) {
    const cursor = drawContents(editor, window);
    if (window === editor.window && cursor !== undefined) screen.cursor = cursor;
    if (window.toolbarHeight > 0 && window.frame!.height > window.statusHeight) {
      drawToolbar(editor, window, screen.grid);
    }
    if (window.statusHeight > 0) drawStatusLine(editor, window);
    if (window.separatorWidth > 0) drawSeparator(editor, window);
  }
  const { row, column } = screen.cursor;
  paintText(
    screen.grid,
    widthRules(editor),
    row,
    column,
    indicatorsOf(editor).pendingCharacter ?? "",
    styleOf(editor, "SpecialKey"),
  );
}

function viewOf(window: Window) {
  const { buffer, topLine, height, width } = window;
  return { window, buffer, topLine, height, width, lineCount: buffer.lineCount };
}

const lastViewOf = slot(({ window }: Editor) => viewOf(window));

/** Whether rows of the window have moved up or down since the last key. In Vim that wipes an old message. */
function hasShiftedRows(editor: Editor): boolean {
  const { window } = editor;
  const { buffer, topLine, height, width, cursor } = window;
  const last = lastViewOf(editor);
  const scrolled = Math.abs(topLine - last.topLine);
  const isForward = topLine > last.topLine;
  const grown = Math.abs(buffer.lineCount - last.lineCount);
  const isSame = last.window === window && last.buffer === buffer && last.height === height && last.width === width;
  const hadLinesBelow = cursor.line < Math.min(buffer.lineCount, last.lineCount);
  const { happened: scrolledInside } = innerScrollOf(window);
  innerScrollOf(window).happened = false;
  Object.assign(last, viewOf(window));
  // Scrolling inside a line is noticed only on drawing, so a message that has come since is newer.
  if (scrolledInside && scrolled === 0) return isSame && !messageAreaOf(editor).hasOutput;
  if (scrolled > 0) return isSame && scrolled < (isForward ? height : height - 2);
  return isSame && grown > 0 && hadLinesBelow && cursor.line - topLine + grown < height - 2;
}

/** Gives the windows their rows back from output that scrolled, and shows a kept message again. */
function reclaimScreen(editor: Editor): void {
  const area = messageAreaOf(editor);
  const screen = screenOf(editor);
  const wipes = (hasShiftedRows(editor) && !area.showsError) || area.scrolled > 0 || area.mustClear ||
    screen.mustClear;
  if (screen.mustClear) {
    invalidateScreen(editor);
    area.hasOutput = false;
  }
  screen.mustClear = false;
  Object.assign(area, { scrolled: 0, startRow: undefined, mustClear: false, needsPrompt: false, discarding: false });
  if (!wipes) return;
  clearCommandLine(editor);
  area.rowIsUsed = false;
  if (area.kept !== undefined) display(editor, area.kept.text, area.kept.group);
  area.needsPrompt = false;
}

/** The menu of `:popup` or the right mouse button, as opposed to that of completion. */
function isPickingFromMenu(editor: Editor): boolean {
  return editor.mode === "normal" && indicatorsOf(editor).popupMenu !== undefined;
}

/** The partial command, and the ruler of a window without a status line. */
function drawLastRowEnd(editor: Editor): void {
  const screen = screenOf(editor);
  const { grid } = screen;
  const state = stateOf(editor);
  const owner = [editor.window, editor.tab.windows.at(-1)].find((window) => window?.statusHeight === 0);
  const start = partialCommandColumn(editor);
  if (state.lastRowEnd < start) grid.fill(grid.rows - 1, state.lastRowEnd, grid.columns);
  state.lastRowEnd = start;
  if (indicatorsOf(editor).submode !== undefined || isPickingFromMenu(editor)) return;
  drawPartialCommand(editor);
  if (screen.rulerIsStale && editor.options.ruler && owner !== undefined) drawRuler(editor, owner);
  screen.rulerIsStale = false;
}

function drawFrame(editor: Editor): void {
  const screen = screenOf(editor);
  if (screen.frozen > 0 || editor.batch) return;
  screen.isStale = false;
  screen.frozen++;
  try {
    willRedraw(editor);
    drawWindows(editor);
    if (showsIntro(editor)) drawIntro(editor, screen.grid);
    if (messageAreaOf(editor).commandLine === undefined) drawLastRowEnd(editor);
  } finally {
    screen.frozen--;
  }
}

export function redrawNow(editor: Editor): void {
  if (screenOf(editor).frozen > 0 || editor.batch) return;
  const area = messageAreaOf(editor);
  reclaimScreen(editor);
  if (area.commandLine === undefined) showMode(editor);
  screenOf(editor).rulerIsStale = true;
  drawFrame(editor);
  if (area.commandLine !== undefined) drawCommandLine(editor, area.commandLine);
  else {Object.assign(area, {
      row: commandLineRow(editor),
      column: 0,
      rowIsUsed: false,
      hasOutput: false,
    });}
}

export function prepareForKey(editor: Editor): void {
  const area = messageAreaOf(editor);
  settleMessages(editor);
  if (editor.mode === "insert" || editor.mode === "replace") openFoldsAtCursor(editor);
  didUpdateScreen(editor);
  scrollToCursor(editor);
  area.stacks = area.promptsDeferred > 0;
  area.stackingDepth = 0;
  // The key may have been mapped, or typed as text, and so opened no command line after all.
  if (area.keepsOutput && !hasTypeahead(editor)) Object.assign(area, { keepsOutput: false, mustClear: true });
  if (editor.batch || area.keepsOutput) return;
  reclaimScreen(editor);
  showMode(editor);
  Object.assign(area, { kept: undefined, holdsCommand: false, showsError: false, hasOutput: false, rowIsUsed: false });
  errorStatusOf(editor).source = "";
  Object.assign(screenOf(editor), { isStale: true, rulerIsStale: true });
}

export function catchUp(editor: Editor): void {
  if (screenOf(editor).isStale && messageAreaOf(editor).scrolled === 0) drawFrame(editor);
}

/** The screen as the user sees it: with menus and popup windows on top. */
export function composedScreen(editor: Editor): Grid {
  const { grid } = screenOf(editor);
  const state = stateOf(editor);
  if (state.composed?.rows !== grid.rows || state.composed.columns !== grid.columns) state.composed = grid.blank();
  grid.baseStyle = baseStyle(editor);
  state.composed.copyFrom(grid);
  if (messageAreaOf(editor).scrolled === 0) drawOverlay(editor, state.composed);
  const { popupMenu, wildMenu } = indicatorsOf(editor);
  if (wildMenu !== undefined) drawWildMenu(editor, state.composed, wildMenu);
  if (popupMenu !== undefined) drawPopupMenu(editor, state.composed, popupMenu);
  return state.composed;
}

export function present(editor: Editor): void {
  if (editor.batch) return;
  const screen = screenOf(editor);
  const area = messageAreaOf(editor);
  const isAtRest = !/commandLine|hitEnter|more|confirm|external/.test(editor.mode) && editor.exMode === undefined;
  // Timers and jobs change things between keys without telling.
  if (isAtRest && editor.script.executionDepth + editor.script.functionDepth === 0 && editor.phase === "running") {
    screen.isStale = true;
  }
  // What a timer or a job has said gives way to the line that is being typed.
  const isCovered = area.hasOutput && !area.needsPrompt &&
    editor.script.executionDepth + editor.script.functionDepth === 0;
  if (isCovered && editor.mode === "commandLine" && area.commandLine) drawCommandLine(editor, area.commandLine);
  const { cursor } = screen;
  catchUp(editor);
  if (!isAtRest || area.scrolled > 0 || (area.hasOutput && isPickingFromMenu(editor))) screen.cursor = cursor;
  setTitle(editor, editor.options.title ? titleText(editor, "titlestring") : undefined);
  setIcon(editor, editor.options.icon ? titleText(editor, "iconstring") : undefined);
  presentFrame(editor, composedScreen(editor), screen.cursor);
}
