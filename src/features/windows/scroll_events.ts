/** WinResized and WinScrolled, which compare the windows with how they were when the editor last waited. */
import type { Editor } from "../../model/editor.ts";
import { fireEvent, hasListeners } from "../../model/events/mod.ts";
import { runningEvent } from "../../model/events/store.ts";
import { slot } from "../../model/slot.ts";
import type { Window } from "../../model/window.ts";
import { allWindows, withLock } from "../../model/windows/mod.ts";
import { Dict, List } from "../../script/value.ts";
import { redraw, scrollToCursor } from "../../model/viewport/mod.ts";

type View = Record<"width" | "height" | "topline" | "topfill" | "leftcol" | "skipcol", number>;

const lastSeen = slot((_: Window): { view?: View } => ({}));

/** What start-up does to the windows is no change. */
const history = slot((_: Editor) => ({ hasWaited: false }));

function viewOf({ width, height, topLine, topFill, leftColumn, skipColumn }: Window): View {
  return { width, height, topline: topLine, topfill: topFill, leftcol: leftColumn, skipcol: skipColumn };
}

function isWatched(editor: Editor): boolean {
  return hasListeners(editor, "WinScrolled") || hasListeners(editor, "WinResized");
}

function noteViews(editor: Editor): void {
  for (const window of allWindows(editor)) lastSeen(window).view = viewOf(window);
}

/** When the first autocommand for one of the events is defined. */
export function startWatchingViews(editor: Editor): void {
  if (!isWatched(editor)) noteViews(editor);
}

function combine(a: View, b: View, operation: (a: number, b: number) => number): View {
  return Object.fromEntries(
    Object.entries(a).map(([key, value]) => [key, operation(value, b[key as keyof View])]),
  ) as View;
}

export function announceViewChanges(editor: Editor): void {
  const isFirstTime = !history(editor).hasWaited;
  history(editor).hasWaited = true;
  if (!isWatched(editor) || runningEvent(editor)) return;
  scrollToCursor(editor);
  if (isFirstTime) {
    // Drawing settles the filler lines above a window in diff mode.
    if (editor.window.options.diff) redraw(editor);
    return noteViews(editor);
  }
  const changes = editor.tab.windows.flatMap((window) => {
    const [before, now] = [lastSeen(window).view, viewOf(window)];
    lastSeen(window).view = now;
    const change = combine(now, before ?? combine(now, now, (a, b) => a - b), (a, b) => a - b);
    return Object.values(change).some(Boolean) ? [{ window, change }] : [];
  });
  const resized = changes.filter(({ change }) => change.width !== 0 || change.height !== 0).map(({ window }) =>
    window.id
  );
  withLock(editor, "layout", () => {
    if (resized.length > 0) {
      fireEvent(editor, "WinResized", { match: String(resized[0]), data: { windows: new List(resized) } });
    }
    if (changes.length === 0) return;
    const sizes = changes.map(({ change }) => combine(change, change, Math.abs));
    const all = Dict.of(sizes.reduce((total, size) => combine(total, size, (a, b) => a + b)));
    const each = Object.fromEntries(changes.map(({ window, change }) => [window.id, Dict.of(change)]));
    fireEvent(editor, "WinScrolled", { match: String(changes[0].window.id), data: { ...each, all } });
  });
}
