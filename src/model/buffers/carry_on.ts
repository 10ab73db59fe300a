import { VimError } from "../../errors/error.ts";
import type { Editor } from "../editor.ts";
import { reportError } from "../messages/mod.ts";

/** For one step of several: a failure is reported and gives undefined, and the caller goes on with the next. */
export function reportingErrors<T>(editor: Editor, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    reportError(editor, error.message);
  }
}

/** The result of `action`, or undefined, without a word to the user, if it fails. */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  }
}
