/** Keys pass by the filters of popups, from the topmost down, before the current mode gets them. */
import type { Editor } from "../../model/editor.ts";
import { noteBackgroundChange, runInBackground } from "../../model/event_loop/callback.ts";
import { currentMapMode } from "../../model/input/mappings.ts";
import { inputOf } from "../../model/input/state.ts";
import { slot } from "../../model/slot.ts";
import { toNumber } from "../../script/convert.ts";
import type { Funcref } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { control, isMouseKey, KEYS, modifierPrefix } from "../../text/keys.ts";
import { at, samePosition } from "../../text/position.ts";
import { hasLostAnchor } from "./anchor.ts";
import { revealCursorLine } from "./layout.ts";
import { closePopup, dismissPopup } from "./lifetime.ts";
import { closeWherePointerLeft, handleMouse } from "./mouse.ts";
import { type Popup, popupsInTab, popupsOf, visiblePopups } from "./popup.ts";

const STRIKES_PER_FAILURE = 10;
const MOST_STRIKES = 30;

const filteringOf = slot((_: Editor) => ({ isBusy: false }));

function filtersNow(editor: Editor, { filter, filtermode }: Popup): boolean {
  if (filter === undefined) return false;
  const mode = currentMapMode(editor);
  return filtermode.includes("a") || (mode !== undefined && filtermode.replace("v", "xs").includes(mode));
}

export function activeFilters(editor: Editor): Popup[] {
  if (popupsOf(editor).length === 0 || filteringOf(editor).isBusy || inputOf(editor).typeahead.isScripted) return [];
  return visiblePopups(editor).filter((popup) => filtersNow(editor, popup));
}

export function wantsUnmappedKeys(editor: Editor): boolean {
  return activeFilters(editor).some(({ mapping }) => !mapping);
}

function askFilter(editor: Editor, popup: Popup, filter: Funcref, key: Bytes): boolean {
  let isConsumed: boolean | undefined;
  filteringOf(editor).isBusy = true;
  try {
    const succeeded = runInBackground(editor, () => {
      isConsumed = toNumber(editor.script.call(filter, [popup.window.id, key])) !== 0;
    });
    popup.filterStrikes = Math.max(0, popup.filterStrikes + (succeeded ? -1 : STRIKES_PER_FAILURE));
    const isMissing = !succeeded && toNumber(editor.script.call("exists", [`*${filter.name}`])) === 0 && !filter.target;
    if (popup.filterStrikes >= MOST_STRIKES || isMissing) dismissPopup(editor, popup);
    return succeeded && isConsumed === true;
  } finally {
    filteringOf(editor).isBusy = false;
  }
}

function hasCursorLeft({ window }: Editor, { moved: [line, first, last], movedIn, movedFrom }: Popup): boolean {
  const { cursor } = window;
  if (window === movedIn && movedFrom && samePosition(cursor, movedFrom)) return false;
  return line > 0 && (window !== movedIn || cursor.line !== line || cursor.column < first || cursor.column > last);
}

/** Closes the popups that were about a place that the cursor has left, or about text that is gone. */
export function closeOutdated(editor: Editor): void {
  if (popupsOf(editor).length === 0 || editor.window.kind !== "normal" || editor.mode === "commandLine") return;
  for (const popup of popupsInTab(editor)) {
    if (hasCursorLeft(editor, popup) || (popup.isOutOfSight && hasLostAnchor(editor, popup))) {
      dismissPopup(editor, popup);
    }
  }
}

/** Gives whether a popup took the key. */
export function offerKey(editor: Editor, key: Bytes, modifiers: number): boolean {
  if (popupsOf(editor).length === 0 || key === KEYS.ignore || key === KEYS.cursorHold) return false;
  if (!inputOf(editor).typeahead.isScripted) closeOutdated(editor);
  if (isMouseKey(key)) closeWherePointerLeft(editor);
  for (const popup of activeFilters(editor)) {
    if (!popup.window.valid) continue;
    if (key === KEYS.interrupt) return dismissPopup(editor, popup), true;
    if (askFilter(editor, popup, popup.filter!, (modifiers ? modifierPrefix(modifiers) : "") + key)) {
      if (key === KEYS.leftMouse || key === KEYS.leftDrag) handleMouse(editor, key);
      return true;
    }
  }
  return isMouseKey(key) && handleMouse(editor, key);
}

/** Every key is used up. */
export function filterMenu(editor: Editor, popup: Popup, key: Bytes): boolean {
  const { window } = popup;
  const isOneOf = (...keys: Bytes[]) => keys.includes(key);
  const step = isOneOf("j", "J", KEYS.down, control("N")) ? 1 : isOneOf("k", "K", KEYS.up, control("P")) ? -1 : 0;
  const line = window.cursor.line + step;
  if (isOneOf("x", "X", KEYS.escape, KEYS.interrupt)) closePopup(editor, popup, -1);
  else if (isOneOf(" ", "\r", "\n", KEYS.keypadEnter)) closePopup(editor, popup, line);
  else if (step !== 0 && line >= 1 && line <= window.buffer.lineCount) {
    window.cursor = at(line);
    revealCursorLine(editor, popup);
    noteBackgroundChange(editor);
  }
  return true;
}

export function filterYesNo(editor: Editor, popup: Popup, key: Bytes): boolean {
  if (key === "y" || key === "Y") closePopup(editor, popup, 1);
  else if (["n", "N", "x", "X", KEYS.escape].includes(key)) closePopup(editor, popup, 0);
  return true;
}
