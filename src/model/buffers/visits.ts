/** What a buffer remembers of the windows that showed it: the cursor, the window options and the folds. */
import { at, type Position } from "../../text/position.ts";
import type { Buffer, Visit } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { didRestoreVisit, didSaveVisit } from "./hooks.ts";
import { takeWindowOptions } from "./options.ts";
import { testSettingsOf } from "../test_overrides.ts";

/** A position in line 0 leaves the one from before. */
export function rememberPosition(buffer: Buffer, window: Window | undefined, position: Position): Visit {
  const visit = buffer.visits.find((other) => other.window === window) ??
    { slots: [], window, position: at(1), options: undefined };
  if (position.line > 0) visit.position = position;
  buffer.visits = [visit, ...buffer.visits.filter((other) => other !== visit)];
  return visit;
}

export function saveVisit(editor: Editor, window: Window, position: Position = window.cursor): void {
  const visit = rememberPosition(window.buffer, window, position);
  visit.options = { ...window.options };
  didSaveVisit(editor, window, visit);
}

/** Line 0 if the buffer was only ever added to the list. */
export function rememberedPosition(editor: Editor, { visits }: Buffer): Position {
  return (visits.find(({ window }) => window === editor.window) ?? visits[0])?.position ?? at(1);
}

/** Gives the current window the options with which its buffer was last seen, or else its own global values. */
export function restoreVisit(editor: Editor): void {
  const { window, buffer, tab } = editor;
  const isForeignDiff = (visit: Visit) => visit.options?.diff && !(visit.window && tab.windows.includes(visit.window));
  const stillShown = (visit: Visit) => visit.window !== window && visit.window?.buffer === buffer;
  const usable = buffer.visits.filter((visit) => !isForeignDiff(visit) && (visit.options || stillShown(visit)));
  const visit = usable.find((other) => other.window === window) ?? usable[0];
  const source = visit && stillShown(visit) ? visit.window : visit;
  takeWindowOptions(window, source?.options ?? window.globalOptions);
  if (editor.options.foldlevelstart >= 0) window.options.foldlevel = editor.options.foldlevelstart;
  didRestoreVisit(editor, window, source);
}

/** A buffer keeps only the latest visit of a window that is closed. */
export function forgetWindow(editor: Editor, window: Window): void {
  for (const buffer of editor.buffers) {
    const visit = buffer.visits.find((other) => other.window === window);
    if (!visit) continue;
    buffer.visits = buffer.visits.filter((other) => other.window !== undefined);
    visit.window = undefined;
  }
}

export function noteUse(editor: Editor): void {
  editor.buffer.lastUsed = testSettingsOf(editor).time || Math.floor(editor.host.wallClock() / 1000);
}
