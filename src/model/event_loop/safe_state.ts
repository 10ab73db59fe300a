/** SafeStateAgain, which follows what ran in the background while nothing was pending. */
import type { Editor } from "../editor.ts";
import { fireEvent, hasListeners } from "../events/mod.ts";
import { inputOf, type ReadKey } from "../input/state.ts";
import { hasTypeahead } from "../input/typeahead.ts";
import { slot } from "../slot.ts";

/** The state is safe until another key is read. */
const safetyOf = slot((_: Editor): { afterKey?: ReadKey } => ({}));

/** Call where SafeState is due. Gives whether anyone listens to that. */
export function reachSafeState(editor: Editor): boolean {
  safetyOf(editor).afterKey = inputOf(editor).last;
  return hasListeners(editor, "SafeState");
}

export function announceSafeStateAgain(editor: Editor): void {
  if (safetyOf(editor).afterKey === inputOf(editor).last && !hasTypeahead(editor)) fireEvent(editor, "SafeStateAgain");
}
