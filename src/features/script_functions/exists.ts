/** `exists()` and `islocked()`. */
import { VimError, vimError } from "../../errors/error.ts";
import { findCommand, fullName } from "../../ex/lookup.ts";
import { parseCommand } from "../../ex/parse.ts";
import { findModifier } from "../../ex/parse_modifiers.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { autocommandExists } from "../../model/events/mod.ts";
import { withSilence } from "../../model/messages/mod.ts";
import { hasTrait } from "../../model/options/record.ts";
import { findOption } from "../../model/options/set.ts";
import type { Feature } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import type { Interpreter } from "../../script/interpreter.ts";
import { isContainer } from "../../script/locks.ts";
import { placeOf, valueAt } from "../../script/places.ts";
import { Scanner } from "../../script/syntax/scanner.ts";
import { parsePath } from "../../script/syntax/targets.ts";
import type { Expression } from "../../script/syntax/tree.ts";
import { Funcref, type Value } from "../../script/value.ts";
import { dictionaryOf, findVariable } from "../../script/variables.ts";
import { trimBlanksEnd } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

function parseWholePath(script: Interpreter, text: Bytes): Expression | undefined {
  const scanner = new Scanner(text, 0, { ...script.origin, vim9: false });
  const node = parsePath(scanner);
  return scanner.error || scanner.index < text.length ? undefined : node;
}

function peek(script: Interpreter, node: Expression): Value | undefined {
  if (node.kind === "name" || node.kind === "curlyName") {
    return script.getVariable(script.evaluator.resolveName(node).name);
  }
  if (node.kind !== "member" && node.kind !== "index" && node.kind !== "slice") return undefined;
  const base = peek(script, node.base);
  return base === undefined ? undefined : script.evaluator.subscript(node, base);
}

/** The value of a name with subscripts, without errors and without sourcing autoload scripts. */
function quietValue(editor: Editor, text: Bytes): Value | undefined {
  const { script } = editor;
  if (/^(?:\w:)?[\w#]*$/.test(text)) return script.getVariable(text);
  const node = parseWholePath(script, text);
  try {
    const imported = script.isVim9 ? script.vim9.findVariable(text) : undefined;
    return imported !== undefined ? imported : node && withSilence(editor, "muted", () => peek(script, node));
  } catch (error) {
    if (error instanceof VimError) return undefined;
    throw error;
  }
}

function functionExists(editor: Editor, text: Bytes): boolean {
  const { functions } = editor.script;
  const written = trimBlanksEnd(text.replace(/\([^}]*$/, ""));
  const node = written.includes("{") ? parseWholePath(editor.script, written) : undefined;
  const name = node?.kind === "curlyName" ? editor.script.evaluator.resolveName(node).name : written;
  // In Vim9 script a global function has to be named with `g:`.
  const isHiddenGlobal = editor.script.isVim9 && /^[A-Z]\w*$/.test(name) && functions.find(name)?.name === name;
  if (functions.exists(name) && !isHiddenGlobal) return true;
  const value = quietValue(editor, name);
  return value instanceof Funcref && (value.target ? !value.target.deleted : functions.exists(value.name));
}

/** 2 for a full name, 1 for an abbreviation, 3 for one that fits several user commands. */
function commandExists(editor: Editor, text: Bytes): number {
  const name = trimBlanksEnd(text);
  const modifier = /^\w+$/.test(name) ? findModifier(name) : undefined;
  if (modifier) return fullName(modifier) === name ? 2 : 1;
  if (findCommand(editor, name) === "ambiguous") return 3;
  const { command, typedName, rangeText } = parseCommand(editor, name);
  const isNumberedMatch = /^[23]$/.test(rangeText) && command !== undefined && fullName(command) === "match";
  if (!command || (isNumberedMatch ? rangeText : "") + typedName !== name) return 0;
  return fullName(command) === typedName ? 2 : 1;
}

function optionExists(editor: Editor, text: Bytes, mustWork: boolean): boolean {
  const name = trimBlanksEnd(text).replace(/^[gl]:/, "");
  const option = findOption(name);
  return option ? !(mustWork && hasTrait(option, "hidden")) : editor.script.host.option(name, "both") !== undefined;
}

export function exists(editor: Editor, text: Bytes): number {
  const { script } = editor;
  const name = text.slice(1);
  switch (text[0]) {
    case "$":
      return Number(editor.host.environment.get(name) !== undefined || script.host.environment(name) !== "");
    case "&":
    case "+":
      return Number(optionExists(editor, name, text[0] === "+"));
    case "*":
      return Number(functionExists(editor, name));
    case "?":
      return Number(script.functions.builtin(name) !== undefined);
    case ":":
      return commandExists(editor, name);
    case "#":
      return Number(autocommandExists(editor, name));
    default:
      return Number(quietValue(editor, trimBlanksEnd(text)) !== undefined);
  }
}

function isLocked(script: Interpreter, text: Bytes): number {
  const scanner = new Scanner(text, 0, script.origin);
  const node = parsePath(scanner);
  if (scanner.error) throw scanner.error;
  if (text === "") return -1;
  if (!node || /^\d/.test(text)) throw vimError("E475", text);
  if (scanner.peek() === ":" && script.isVim9 && !script.file) throw vimError("E1272", scanner.rest);
  if (scanner.index < text.length) throw vimError("E488", scanner.rest);
  const place = placeOf(script.evaluator, { node, text });
  if (place.kind === "variable" && findVariable(script, place.name) === undefined) return -1;
  if (place.kind === "bytes" || (place.kind === "items" && place.isSlice)) throw vimError("E786");
  const value = valueAt(script.evaluator, place);
  if (isContainer(value) && value.lock === "locked") return 1;
  if (place.kind === "items") {
    return Number(place.container.lock !== "fixed" && (place.container.lockedItems?.has(place.first) ?? false));
  }
  const lock = place.kind === "entry"
    ? place.dict.itemLocks?.get(place.key)
    : dictionaryOf(script, place.name)?.itemLocks?.get(place.name.key);
  return Number(lock === "locked" || lock === "binding");
}

export const existence: Feature = [
  builtin({
    name: "exists",
    signature: "(expr: string): bool",
    help: "Whether there is such a variable, `&option`, `$variable`, `*function`, `:command` or `#autocommand`.",
    run: (editor, [name]) => {
      if (name === "" && editor.script.isVim9) throw vimError("E1175", 1);
      return exists(editor, toText(name));
    },
  }),
  builtin({
    name: "exists_compiled",
    signature: "(expr: any): bool",
    help: "Like `exists()`, but decided when a `:def` function is compiled.",
    run: () => {
      throw vimError("E1233");
    },
  }),
  builtin({
    name: "islocked",
    signature: "(expr: string): bool",
    onError: -1,
    help: "Whether the variable or item named by {expr} is locked; -1 if there is no such variable.",
    run: ({ script }, [name]) => isLocked(script, toText(name)),
  }),
];
