/** The builtin functions that reach into the interpreter, and completion of its names. */
import { Interrupt, VimError, vimError } from "../../errors/error.ts";
import { allBuiltins, builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { completionKind } from "../../model/input/completion.ts";
import type { Feature } from "../../model/wiring.ts";
import { toBoolean, toText } from "../../script/convert.ts";
import type { Interpreter } from "../../script/interpreter.ts";
import { signatureOf } from "../../script/signature.ts";
import { parseExpression } from "../../script/syntax/expression.ts";
import { Scanner, VagueError } from "../../script/syntax/scanner.ts";
import type { Value } from "../../script/value.ts";
import { scopeDictionary } from "../../script/variables.ts";
import { trimBlanksStart } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { coreFunctions } from "./core.ts";
import { existence } from "./exists.ts";
import { hasFeature } from "./has.ts";
import { references } from "./references.ts";

/** Text after the expression is an error, but the value still counts. */
function evaluate(script: Interpreter, text: Bytes): Value {
  if (script.isVim9) return script.evaluate(text);
  const scanner = new Scanner(text, 0, script.origin);
  const node = parseExpression(scanner);
  let value: Value;
  try {
    value = script.evaluator.evaluate(node);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    if (!(error instanceof VagueError)) script.errors.absorb(error);
    throw script.aborting ? new VimError("") : vimError("E15", text);
  }
  if (trimBlanksStart(scanner.rest) !== "") script.errors.absorb(vimError("E488", scanner.rest));
  return value;
}

function variableNames({ script }: Editor, typed: Bytes): Bytes[] {
  const prefixed = (["b", "w", "t", "v", ...typed.startsWith("g:") ? ["g" as const] : []] as const).flatMap((scope) =>
    [...scopeDictionary(script, scope)!.entries.keys()].map((key) => `${scope}:${key}`)
  );
  return [...script.globals.entries.keys(), ...prefixed];
}

function functionNames(editor: Editor, typed: Bytes): Bytes[] {
  const builtins = allBuiltins(editor).map((record) => record.name + (signatureOf(record).maximum > 0 ? "(" : "()"));
  const own = editor.script.functions.all().map((callable) =>
    (typed.startsWith("g:") ? "g:" : "") + callable.name + (callable.header().includes("()") ? "()" : "(")
  );
  return [...builtins, ...own];
}

export const feature: Feature = [
  coreFunctions,
  existence,
  references,
  completionKind({ name: "var", candidates: variableNames }),
  completionKind({ name: "function", candidates: functionNames }),
  completionKind({ name: "user_func", candidates: ({ script }) => script.functions.all().map(({ name }) => name) }),
  completionKind({
    name: "expression",
    candidates: (editor, typed) => [...functionNames(editor, typed), ...variableNames(editor, typed)],
  }),
  builtin({
    name: "eval",
    signature: "(string: string): any",
    help: "The value of the expression in {string}.",
    run: ({ script }, [text]) => evaluate(script, toText(text)),
  }),
  builtin({
    name: "has",
    signature: "(feature: string, check?: bool): bool",
    methodBase: 0,
    help: "Whether the editor has a feature; with {check}, whether the name is that of a feature at all.",
    run: (editor, [name, check]) => {
      const answer = hasFeature(editor, toText(name));
      return Number(toBoolean(check) ? answer !== undefined : answer === true);
    },
  }),
  builtin({
    name: "garbagecollect",
    signature: "(atexit?: bool)",
    methodBase: 0,
    help: "Does nothing: unused values are collected without being asked for.",
    run: () => {},
  }),
  builtin({
    name: "interrupt",
    signature: "()",
    methodBase: 0,
    help: "Interrupt the running script, as CTRL-C does.",
    run: () => {
      throw new Interrupt();
    },
  }),
];
