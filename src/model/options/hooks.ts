import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { type Declaration, Registry } from "../wiring.ts";
import type { OptionValue } from "./record.ts";
import type { OptionName } from "./values.ts";

/** Which value a command means: `:set`, `:setlocal` or `:setglobal`. */
export type OptionTarget = "both" | "local" | "global";

export interface OptionChange {
  readonly name: OptionName;
  /** The window in which it was set; local values are its own and its buffer's. */
  readonly window: Window;
  readonly target: OptionTarget;
  readonly value: OptionValue;
  readonly previous: OptionValue;
}

export interface OptionListener {
  readonly names: readonly OptionName[];
  readonly run: (editor: Editor, change: OptionChange) => void;
}

export const optionListeners = new Registry<OptionListener>(({ names }) => names);

/** Runs after the new value is stored, also when it equals the old. Throwing puts the old value back. */
export function onOptionChange(names: OptionName | readonly OptionName[], run: OptionListener["run"]): Declaration {
  return optionListeners.declare({ names: typeof names === "string" ? [names] : names, run });
}
