import { failureText } from "../errors/error.ts";
import type { Editor } from "../model/editor.ts";
import { reportError } from "../model/messages/mod.ts";

/** Runs one key's action. An error is reported and gives undefined, so that the mode goes on. */
export function reportingErrors<Result>(editor: Editor, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    const text = failureText(error);
    if (text !== "") reportError(editor, text);
    return undefined;
  }
}
