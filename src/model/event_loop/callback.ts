import { Interrupt } from "../../errors/error.ts";
import type { Funcref, Value } from "../../script/value.ts";
import { KEYS } from "../../text/keys.ts";
import type { Editor } from "../editor.ts";
import { inputOf } from "../input/state.ts";
import { feedKeys, hasTypeahead, preservingLastKey } from "../input/typeahead.ts";
import { messageAreaOf } from "../messages/state.ts";
import { NO_MODIFIERS } from "../modifiers.ts";
import { slot } from "../slot.ts";
import { announceSafeStateAgain } from "./safe_state.ts";
import { screenOf } from "../viewport/screen.ts";

/** How many callbacks are running, as `state()` tells. */
export const callbacksOf = slot((_: Editor) => ({ depth: 0 }));

/**
 * Something changed while the editor was waiting, so the windows are drawn before the screen is next shown.
 * During start-up only `:redraw` draws.
 */
export function noteBackgroundChange(editor: Editor): void {
  if (editor.phase !== "starting") screenOf(editor).isStale = true;
}

/** Output that has scrolled the screen ends the wait for a command, so that the hit-enter prompt is given. */
function wakeForPrompt(editor: Editor): void {
  const { needsPrompt, scrolled } = messageAreaOf(editor);
  const isAtRest = inputOf(editor).waiting > 0 && /^(normal|insert|replace|terminal)$/.test(editor.mode);
  if (needsPrompt && scrolled > 0 && isAtRest && !hasTypeahead(editor)) {
    feedKeys(editor, KEYS.ignore, { remap: "none" });
  }
}

/**
 * Runs script on behalf of a timer or a job, apart from whatever was waiting: its errors are shown, and stop nothing
 * else. Gives whether it ended without one.
 */
export function runInBackground(editor: Editor, action: () => void): boolean {
  const { modifiers, script } = editor;
  const { errors } = script;
  const { shownCount } = errors;
  const callbacks = callbacksOf(editor);
  editor.modifiers = NO_MODIFIERS;
  callbacks.depth++;
  try {
    errors.isolated(() => {
      try {
        preservingLastKey(editor, action);
        if (callbacks.depth === 1) announceSafeStateAgain(editor);
      } catch (thrown) {
        errors.absorb(thrown);
      }
      errors.reportUncaught();
    });
    return errors.shownCount === shownCount;
  } catch (thrown) {
    if (thrown instanceof Interrupt) return false;
    throw thrown;
  } finally {
    errors.shownCount = shownCount;
    editor.modifiers = modifiers;
    callbacks.depth--;
    noteBackgroundChange(editor);
    if (callbacks.depth === 0) wakeForPrompt(editor);
  }
}

export function runCallback(editor: Editor, callback: Funcref, args: Value[]): boolean {
  return runInBackground(editor, () => void editor.script.call(callback, args));
}
