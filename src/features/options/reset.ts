/** Putting many options back to their defaults at once, which sets off no OptionSet. */
import { VimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { defaultValue } from "../../model/options/defaults.ts";
import type { OptionTarget } from "../../model/options/hooks.ts";
import type { OptionValue } from "../../model/options/record.ts";
import { getOption, notifyListeners, type Option, storeOption } from "../../model/options/set.ts";

/** For an option that another one drags along. A listener's complaint has nobody to go to, and is dropped. */
export function setQuietly(editor: Editor, option: Option, value: OptionValue, target: OptionTarget = "both"): void {
  const { window } = editor;
  const previous = getOption(editor, option, target);
  if (previous === value && getOption(editor, option, "global") === value) return;
  storeOption(editor, option, value, target, window, { context: editor.script.context, untrusted: false });
  try {
    notifyListeners(editor, { name: option.name, window, target, value, previous });
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  }
}

export function resetOptions(editor: Editor, options: readonly Option[], target: OptionTarget = "both"): void {
  const asVi = editor.options.compatible;
  for (const option of options) setQuietly(editor, option, defaultValue(editor, option, asVi), target);
}
