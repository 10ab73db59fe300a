/** Reading and setting options by name, with their scopes, rules, listeners and the OptionSet event. */
import { type VimError, vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { hasRunningJob } from "../buffers/hooks.ts";
import type { Editor } from "../editor.ts";
import { fireEvent, hasListeners } from "../events/mod.ts";
import { slot } from "../slot.ts";
import { testOverride } from "../test_overrides.ts";
import type { Window } from "../window.ts";
import { findOption, type Option } from "./find.ts";
import { type OptionChange, optionListeners, type OptionTarget } from "./hooks.ts";
import { type Origin, originIn, recordOrigin } from "./origin.ts";
import { hasTrait, type OptionValue } from "./record.ts";
import { boundNumber, validateText } from "./validate.ts";
import type { OptionName } from "./values.ts";

export { allOptions, findOption, type Option } from "./find.ts";

type Store = Partial<Record<OptionName, OptionValue>>;

const NO_LOCAL_UNDO_LEVELS = -123456;

const stateOf = slot((_: Editor) => ({ announcing: false, inModeline: false }));

export function isGlobalLocal({ scope }: Option): boolean {
  return scope === "globalBuffer" || scope === "globalWindow";
}

function globalStore(editor: Editor, { scope }: Option, window: Window): Store {
  return scope === "window" ? window.globalOptions : editor.options;
}

function localStore(editor: Editor, { scope }: Option, window: Window): Store {
  if (scope === "global") return editor.options;
  return scope === "window" || scope === "globalWindow" ? window.options : window.buffer.options;
}

/** What stands for "use the global value" in a global-local option. */
export function unsetValue({ name, type }: Option): OptionValue {
  return type === "string" ? "" : name === "undolevels" ? NO_LOCAL_UNDO_LEVELS : -1;
}

function storeInForce(editor: Editor, option: Option, target: OptionTarget, window: Window): Store {
  const local = localStore(editor, option, window);
  const isLocal = target === "local" || (target === "both" && local[option.name] !== undefined);
  return isLocal ? local : globalStore(editor, option, window);
}

function resolve(name: Bytes | Option): Option {
  const option = typeof name === "string" ? findOption(name) : name;
  if (option === undefined) throw vimError("E355", name as Bytes);
  return option;
}

/** "both" gives the value in force. "local" gives -1 or "" for a global-local option without a local value. */
export function getOption(
  editor: Editor,
  name: Bytes | Option,
  target: OptionTarget = "both",
  window: Window = editor.window,
): OptionValue {
  const option = resolve(name);
  if (option.name === "modified" && target !== "global" && hasRunningJob(editor, window.buffer)) return true;
  return storeInForce(editor, option, target, window)[option.name] ?? unsetValue(option);
}

/** Undefined for an option that was never set. */
export function optionOrigin(
  editor: Editor,
  name: Bytes | Option,
  target: OptionTarget = "both",
  window: Window = editor.window,
): Origin | undefined {
  const option = resolve(name);
  return originIn(storeInForce(editor, option, target, window), option.name);
}

export function isReadingModelines(editor: Editor): boolean {
  return stateOf(editor).inModeline;
}

/** Marks what `action` sets as coming from a modeline, which may not be trusted. */
export function asModeline(editor: Editor, action: () => void): void {
  const state = stateOf(editor);
  const { inModeline } = state;
  state.inModeline = true;
  try {
    action();
  } finally {
    state.inModeline = inModeline;
  }
}

/** Stores a value and its origin, and nothing more. Gives a function that puts back what was there. */
export function storeOption(
  editor: Editor,
  option: Option,
  value: OptionValue,
  target: OptionTarget,
  window: Window,
  origin: Origin | undefined,
): () => void {
  const { name } = option;
  const [global, local] = [globalStore(editor, option, window), localStore(editor, option, window)];
  const before = [global, local].map((store) => ({ store, value: store[name], origin: originIn(store, name) }));
  const put = (store: Store, stored: OptionValue | undefined, from: Origin | undefined) => {
    store[name] = stored;
    recordOrigin(store, name, from);
  };
  if (target !== "local") put(global, value, origin);
  if (target !== "global") {
    // `:set` drops the local value of a global-local string, but overwrites that of a number.
    const usesGlobal = target === "local"
      ? value === unsetValue(option) || (typeof value === "number" && value < 0 && name !== "undolevels")
      : option.type === "string" || local[name] === undefined;
    put(local, isGlobalLocal(option) && usesGlobal ? undefined : value, origin);
  }
  return () => before.forEach((old) => put(old.store, old.value, old.origin));
}

/** The value as the option's type holds it, and the error to give once it is stored. */
function admit(
  option: Option,
  given: OptionValue,
  target: OptionTarget,
  window: Window,
): { value: OptionValue; error?: VimError } {
  const unsets = isGlobalLocal(option) && target === "local" && given === unsetValue(option);
  if (unsets) return { value: given };
  if (option.type === "boolean") return { value: Boolean(given) };
  if (option.type === "number") return boundNumber(option, Number(given), window.buffer.options);
  validateText(option, String(given));
  return { value: String(given) };
}

export function notifyListeners(editor: Editor, change: OptionChange): void {
  for (const { run } of optionListeners.named(editor, change.name)) run(editor, change);
}

/** Sets an option as `:set`, `:setlocal` or `:setglobal` would. `adds` says that the old value is part of the new. */
export function setOption(
  editor: Editor,
  name: Bytes | Option,
  given: OptionValue,
  target: OptionTarget = "both",
  window: Window = editor.window,
  adds = false,
): void {
  const option = resolve(name);
  if (hasTrait(option, "hidden")) return;
  const restricted = editor.script.sandbox > 0 || stateOf(editor).inModeline;
  if (editor.script.sandbox > 0 && hasTrait(option, "secure")) throw vimError("E48");
  const { value, error } = admit(option, given, target, window);
  const previous = getOption(editor, option, target, window);
  const announce = prepareAnnouncement(editor, option, target, window);
  const untrusted = restricted || (adds && (optionOrigin(editor, option, target, window)?.untrusted ?? false));
  const restore = storeOption(editor, option, value, target, window, { context: editor.script.context, untrusted });
  try {
    notifyListeners(editor, { name: option.name, window, target, value, previous });
  } catch (refusal) {
    restore();
    throw refusal;
  }
  if (error !== undefined) throw error;
  announce?.(value);
}

/** Notes the old values that OptionSet tells of, and gives the function that fires it. */
function prepareAnnouncement(
  editor: Editor,
  option: Option,
  target: OptionTarget,
  window: Window,
): ((value: OptionValue) => void) | undefined {
  const state = stateOf(editor);
  const isStarting = editor.phase === "starting" && !testOverride(editor, "starting");
  if (isStarting || state.announcing || !hasListeners(editor, "OptionSet")) return undefined;
  const asText = (value: OptionValue) => String(typeof value === "boolean" ? Number(value) : value);
  const old = (of: OptionTarget) => asText(getOption(editor, option, of, window));
  const setsGlobalOnly = target === "both" && isGlobalLocal(option) && option.type !== "number";
  const variables = {
    option_old: old(target === "both" && isGlobalLocal(option) ? "global" : target),
    option_oldlocal: target === "global" || state.inModeline ? "" : old(setsGlobalOnly ? "both" : "local"),
    option_oldglobal: target === "local" ? "" : old("global"),
    option_type: target === "local" ? "local" : "global",
    option_command: target === "both" ? "set" : `set${target}`,
  };
  if (state.inModeline) Object.assign(variables, { option_command: "modeline", option_oldlocal: variables.option_old });
  return (value) => {
    const entries = Object.entries({ ...variables, option_new: asText(value) });
    state.announcing = true;
    for (const [variable, text] of entries) editor.script.setVimVariable(variable, text);
    try {
      fireEvent(editor, "OptionSet", { match: option.name, buffer: null });
    } finally {
      for (const [variable] of entries) editor.script.setVimVariable(variable, "");
      state.announcing = false;
    }
  };
}
