/** Options that hold an expression, such as 'foldexpr', or a function, such as 'operatorfunc'. */
import { vimError } from "../../errors/error.ts";
import { scriptPrefixLength } from "../../script/functions.ts";
import type { Funcref, Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { onOptionChange, type OptionChange } from "../options/hooks.ts";
import type { Origin } from "../options/origin.ts";
import { findOption, getOption, optionOrigin, storeOption } from "../options/set.ts";
import type { OptionName } from "../options/values.ts";
import { slot } from "../slot.ts";
import type { Window } from "../window.ts";
import type { Feature } from "../wiring.ts";

/** A lambda may be a closure, so it is made when the option is set. An origin goes wherever the value is copied to. */
const callbacksOf = slot((_: Editor) => new WeakMap<Origin, Map<Bytes, Funcref | undefined>>());

/** In the script that set the option, and in the sandbox if a modeline did. Throws as `script.evaluate` does. */
export function evaluateOption(editor: Editor, name: OptionName, text: Bytes = String(getOption(editor, name))): Value {
  const { script } = editor;
  const origin = optionOrigin(editor, name);
  const evaluate = () => script.withContext(origin?.context, () => script.evaluate(text));
  const { locals } = script;
  script.locals = undefined;
  try {
    return origin?.untrusted ? script.inSandbox(evaluate) : evaluate();
  } finally {
    script.locals = locals;
  }
}

function parseCallback({ script }: Editor, text: Bytes): Funcref | undefined {
  const isExpression = /^(?:\{|function\(|funcref\()/.test(text) || (script.isVim9 && text[0] === "(");
  return script.toCallback(isExpression ? script.evaluate(text) : text);
}

/** Undefined while the option is empty. */
export function optionCallback(editor: Editor, name: OptionName, window: Window = editor.window): Funcref | undefined {
  const text = String(getOption(editor, name, "both", window));
  const origin = optionOrigin(editor, name, "both", window);
  const known = origin && callbacksOf(editor).get(origin)?.get(text);
  return known ?? editor.script.withContext(origin?.context, () => parseCallback(editor, text));
}

function keepCallback(editor: Editor, { name, window, target, value }: OptionChange): void {
  const text = String(value);
  if (scriptPrefixLength(text) > 0 && editor.script.origin.scriptId <= 0) throw vimError("E81");
  const callback = parseCallback(editor, text);
  const origin = optionOrigin(editor, name, target, window);
  if (!origin) return;
  const callbacks = callbacksOf(editor);
  callbacks.set(origin, (callbacks.get(origin) ?? new Map()).set(text, callback));
}

/** `s:Name()` is stored as `<SNR>12_Name()`. */
function expandScriptPrefix(editor: Editor, { name, window, target, value }: OptionChange): void {
  if (scriptPrefixLength(String(value)) === 0) return;
  const expanded = editor.script.functions.fullName(String(value));
  storeOption(editor, findOption(name), expanded, target, window, optionOrigin(editor, name, target, window));
}

export const scriptOptions: Feature = [
  onOptionChange(
    [
      "completefunc",
      "omnifunc",
      "operatorfunc",
      "quickfixtextfunc",
      "tagfunc",
      "thesaurusfunc",
      "imactivatefunc",
      "imstatusfunc",
    ],
    keepCallback,
  ),
  onOptionChange(
    [
      "balloonexpr",
      "charconvert",
      "diffexpr",
      "foldexpr",
      "foldtext",
      "formatexpr",
      "includeexpr",
      "indentexpr",
      "patchexpr",
      "printexpr",
    ],
    expandScriptPrefix,
  ),
];
