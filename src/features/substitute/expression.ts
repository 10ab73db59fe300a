/** Replacements that are computed: `\=expr`, a function, and the `submatch()` that they call. */
import { VimError, vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { reportError } from "../../model/messages/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { slot } from "../../model/slot.ts";
import type { SubjectKind } from "../../regex/alphabet.ts";
import { compileReplacement, type Match, replaceInString, type Replacer } from "../../regex/mod.ts";
import { calleeOf } from "../../script/calls.ts";
import { toBoolean, toNumber, toText } from "../../script/convert.ts";
import { displayOf, literalOf } from "../../script/format.ts";
import { Dict, Float, Funcref, Handle, List, type Value } from "../../script/value.ts";
import { type Bytes, lineToString } from "../../text/bytes.ts";

const MAX_NESTING = 4;
const MAX_ARGUMENTS = 20;

/** The matches whose replacements are being computed, innermost last. */
const pendingOf = slot((_: Editor): { match: Match; subject: SubjectKind }[] => []);

/** After an error the match is replaced by nothing, and the rest go on. */
function compute(editor: Editor, match: Match, subject: SubjectKind, action: () => Bytes): Bytes {
  const pending = pendingOf(editor);
  if (pending.length >= MAX_NESTING) throw vimError("E1290");
  pending.push({ match, subject });
  try {
    return action();
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    if (error.message !== "") reportError(editor, error.message);
    if (editor.script.aborting) throw new VimError("");
    return "";
  } finally {
    pending.pop();
  }
}

function textOf(value: Value): Bytes {
  if (value instanceof List) {
    return value.items.map((item) => (typeof item === "string" ? item : literalOf(item)) + "\n").join("");
  }
  return value instanceof Float || value instanceof Dict ? displayOf(value) : toText(value);
}

export function expressionReplacer(editor: Editor, source: Bytes, subject: SubjectKind): Replacer {
  let evaluate: (() => Value) | undefined;
  return (match) => {
    const text = compute(
      editor,
      match,
      subject,
      () => textOf((evaluate ??= editor.script.compileExpression(source))()),
    );
    return subject === "buffer" ? text.replaceAll("\r", "\n") : text;
  };
}

/** A function without a parameter to spare is not given the list of groups. */
function takesGroups({ script }: Editor, funcref: Funcref): boolean {
  const callee = calleeOf(script, funcref);
  const parameters = "header" in callee ? /\((.*)\)/.exec(callee.header())?.[1] : undefined;
  if (parameters === undefined || parameters.includes("...")) return true;
  return (parameters === "" ? 0 : parameters.split(",").length) > funcref.bound.length ||
    funcref.bound.length >= MAX_ARGUMENTS;
}

function functionReplacer(editor: Editor, callee: Funcref): Replacer {
  const { script } = editor;
  return (match) =>
    compute(editor, match, "string", () => {
      const groups = new List(match.groups);
      groups.lock = "fixed";
      const result = script.call(callee, takesGroups(editor, callee) ? [groups] : []);
      return toText(result, script.isVim9 && result instanceof Handle);
    });
}

function stringReplacer(editor: Editor, replacement: Value): Replacer {
  if (replacement instanceof Funcref) return functionReplacer(editor, replacement);
  const text = toText(replacement);
  return text.startsWith("\\=")
    ? expressionReplacer(editor, text.slice(2), "string")
    : compileReplacement(text, "string");
}

export const substituteFunctions = [
  builtin({
    name: "substitute",
    signature: "(string: string, pat: string, sub: any, flags: string): string",
    help: 'Replace the first match of {pat} in a string, or with the flag "g" every match.',
    run: (editor, [value, source, replacement, flags]) => {
      const text = toText(value);
      const pattern = patternFor(editor, toText(source), { ignoreCase: editor.options.ignorecase });
      return replaceInString(pattern, text, stringReplacer(editor, replacement), toText(flags)[0] === "g");
    },
  }),
  builtin({
    name: "submatch",
    signature: "(nr: number, list?: bool): string | list<string>",
    help: "Within a computed replacement, the text of group {nr} of the match; with {list}, as a list of lines.",
    run: (editor, [number, asList]) => {
      const index = toNumber(number);
      if (index < 0 || index > 9) throw vimError("E935", index);
      const current = pendingOf(editor).at(-1);
      const text = current?.match.group(index);
      if (!toBoolean(asList)) return lineToString(text ?? "");
      if (text === undefined) return new List();
      return new List(current!.subject === "buffer" ? text.split("\n").map(lineToString) : [text]);
    },
  }),
];
