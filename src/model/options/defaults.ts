import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import type { Option } from "./find.ts";
import type { OptionValue } from "./record.ts";
import type { OptionName, OptionValues } from "./values.ts";

const computedDefaults = slot((_: Editor) => new Map<OptionName, OptionValue>());

/**
 * For a default that depends on the machine or the terminal; the value itself is left alone.
 * For an option with a default of its own under 'compatible', it is that one.
 */
export function setDefault<Name extends OptionName>(editor: Editor, name: Name, value: OptionValues[Name]): void {
  computedDefaults(editor).set(name, value);
}

export function defaultValue(editor: Editor, option: Option, asVi: boolean = editor.options.compatible): OptionValue {
  return option.name === "modeline" && editor.host.system.userId === 0 ? false : namedDefault(editor, option, asVi);
}

/** What `:set option&` gives: root has 'modeline' on by asking for it by name. */
export function namedDefault(editor: Editor, option: Option, asVi: boolean = editor.options.compatible): OptionValue {
  if (option.viDefault !== undefined && !asVi) return option.default;
  return computedDefaults(editor).get(option.name) ?? option.viDefault ?? option.default;
}
