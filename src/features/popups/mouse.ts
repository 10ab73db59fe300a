/** Clicking, dragging and scrolling popups. */
import type { Editor } from "../../model/editor.ts";
import { noteBackgroundChange } from "../../model/event_loop/callback.ts";
import { commandLineRow } from "../../model/messages/state.ts";
import { slot } from "../../model/slot.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import { bottomLine } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import type { Cell } from "../../tty/grid.ts";
import { arrange, clamp, keepCursorInSight } from "./layout.ts";
import { dismissPopup, uncoverCommandLine } from "./lifetime.ts";
import { type Popup, popupAt, popupsInTab } from "./popup.ts";

const CLOSED_BY_CLICK = -2;
const WHEEL_LINES = 3;

/** What the pointer does while the button that went down on a popup is held: it is given how far it has come. */
type Follow = (down: number, right: number) => void;
const grabOf = slot((_: Editor): { held?: { popup: Popup; start: Cell; follow: Follow } } => ({}));

function mover({ options: { lines, columns } }: Editor, popup: Popup): Follow {
  const { box } = popup;
  const isCentred = popup.pos === "center";
  const line = (!isCentred && popup.line) || box.row + (popup.pos.startsWith("bot") ? box.height : 1);
  const col = (!isCentred && popup.col) || box.column + (popup.pos.endsWith("right") ? box.width : 1);
  return (down, right) => {
    if (isCentred) popup.pos = "topleft";
    popup.line = clamp(line + down, 1, lines);
    popup.col = clamp(col + right, 1, columns);
  };
}

function resizer(popup: Popup): Follow {
  const { box, window: { height, width } } = popup;
  return (down, right) => {
    Object.assign(popup, { pos: "topleft", line: box.row + 1, col: box.column + 1 });
    popup.minheight = popup.maxheight = Math.max(1, height + down);
    popup.minwidth = popup.maxwidth = Math.max(1, width + right);
  };
}

/** Never so far that the popup would shrink. */
function scroll(editor: Editor, popup: Popup, count: number): void {
  const { window } = popup;
  const below = window.buffer.lineCount - bottomLine(editor, window);
  window.topLine += clamp(count, 1 - window.topLine, below);
  if (popup.firstline !== 0) popup.firstline = window.topLine;
  keepCursorInSight(editor, popup);
}

function press(editor: Editor, popup: Popup, start: Cell): void {
  const { box, border } = popup;
  const [row, column] = [start.row - box.row, start.column - box.column];
  const edges = [row === 0, column === box.width - 1, row === box.height - 1, column === 0];
  const isOnBorder = edges.some((isOn, side) => isOn && border[side] > 0);
  let follow: Follow = () => {};
  if (popup.close === "button" && edges[0] && edges[1]) dismissPopup(editor, popup, CLOSED_BY_CLICK);
  else if (popup.resize && isOnBorder && edges[1] && edges[2]) follow = resizer(popup);
  else if (popup.dragall || (popup.drag && isOnBorder)) follow = mover(editor, popup);
  else if (popup.close === "click") dismissPopup(editor, popup, CLOSED_BY_CLICK);
  else if (popup.hasScrollbar && !isOnBorder && column === box.width - 1 - border[1]) {
    scroll(editor, popup, row < box.height >> 1 ? -1 : 1);
  }
  grabOf(editor).held = { popup, start, follow };
}

export function closeWherePointerLeft(editor: Editor): void {
  const { row, column } = mousePosition(editor);
  for (const popup of popupsInTab(editor)) {
    const [line, first, last] = popup.mousemoved;
    const hasLeft = row !== line || column < first || column > last;
    if ((line > 0 || last > 0) && hasLeft && popupAt(editor, { row, column }) !== popup) {
      dismissPopup(editor, popup, CLOSED_BY_CLICK);
    }
  }
}

/** Gives whether the mouse key was for a popup. */
export function handleMouse(editor: Editor, key: Bytes): boolean {
  const cell = { ...mousePosition(editor) };
  const grab = grabOf(editor);
  const { held } = grab;
  const popup = held && key === KEYS.leftDrag ? held.popup : popupAt(editor, cell);
  if (key !== KEYS.leftDrag && key !== KEYS.mouseMove) grab.held = undefined;
  if (key === KEYS.leftRelease) return held !== undefined;
  if (popup === undefined || key === KEYS.mouseMove) return false;
  const { window } = popup;
  const isInText = cell.row >= window.row && cell.row < window.row + window.height && cell.column >= window.column &&
    cell.column < window.column + window.width;
  if (key === KEYS.leftDrag) {
    if (held === undefined) return false;
    if (popup.box.row + popup.box.height > commandLineRow(editor)) uncoverCommandLine(editor, popup);
    held.follow(cell.row - held.start.row, cell.column - held.start.column);
  } else if (window === editor.window && isInText) return false;
  else if (key === KEYS.leftMouse) press(editor, popup, cell);
  else if (popup.hasScrollbar && (key === KEYS.scrollWheelUp || key === KEYS.scrollWheelDown)) {
    const lines = clamp(window.height >> 1, 1, WHEEL_LINES);
    scroll(editor, popup, key === KEYS.scrollWheelUp ? -lines : lines);
  }
  if (window.valid) arrange(editor, popup);
  noteBackgroundChange(editor);
  return true;
}
