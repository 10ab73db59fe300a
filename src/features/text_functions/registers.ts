/** Functions that read and write registers. */
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { printable } from "../../model/columns/mod.ts";
import { cellCount } from "../../model/columns/rules.ts";
import type { Editor, Shape } from "../../model/editor.ts";
import { grownRegister } from "../../model/registers/growing.ts";
import {
  getRegister,
  isRegisterName,
  isUnnamed,
  type Register,
  registerFromString,
  registersOf,
  registerToString,
  setRegister,
  textRegister,
} from "../../model/registers/mod.ts";
import { registerType } from "../../model/registers/yank.ts";
import type { Feature } from "../../model/wiring.ts";
import { isTruthy, toBoolean, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { type Bytes, lineToString, stringToLine } from "../../text/bytes.ts";

const SHAPES: Readonly<Record<string, Shape>> = {
  v: "character",
  c: "character",
  V: "line",
  l: "line",
  b: "block",
  "\x16": "block",
};

function nameOf({ script }: Editor, value: Value | undefined): Bytes {
  const text = toText(value ?? script.vimVariable("register"));
  if (text.length > 1 && script.isVim9) throw vimError("E1162", text);
  return isUnnamed(text[0]) ? '"' : text[0];
}

function contentsOf(editor: Editor, name: Bytes, asSource: boolean): Register | undefined {
  const { expression } = registersOf(editor);
  if (name === "=" && asSource) return expression === undefined ? undefined : textRegister(expression);
  return isRegisterName(name) ? getRegister(editor, name) : undefined;
}

function linesOf(contents: Register | undefined): List {
  return new List(contents?.lines.map(lineToString));
}

function getInformation(editor: Editor, [given]: Value[]): Dict {
  const name = nameOf(editor, given);
  const contents = contentsOf(editor, name, true);
  if (contents === undefined) return new Dict();
  const { unnamed } = registersOf(editor);
  const link = name === '"' ? { points_to: unnamed ?? '"' } : { isunnamed: name === unnamed };
  return Dict.of({ regcontents: linesOf(contents), ...link, regtype: registerType(contents) });
}

interface Form {
  shape?: Shape;
  width?: number;
  appends?: boolean;
  becomesUnnamed?: boolean;
}

function parseForm(flags: Bytes, form: Form): Form {
  for (const [flag, digits] of flags.matchAll(/[b\x16](\d*)|./gs)) {
    form.shape = SHAPES[flag[0]] ?? form.shape;
    if (digits) form.width = Number(digits);
    form.appends ||= flag === "a" || flag === "A";
    form.becomesUnnamed ||= flag === "u" || flag === '"';
  }
  return form;
}

function build(editor: Editor, value: Value, old: Register | undefined, form: Form): Register {
  const fresh = value instanceof List
    ? { shape: form.shape ?? "line", lines: value.items.map((item) => stringToLine(toText(item))) }
    : registerFromString(toText(value), form.shape);
  // Only the new text counts, even when it is appended.
  const widest = () => fresh.lines.reduce((width, line) => Math.max(width, cellCount(editor, line)), 0);
  const added = fresh.shape === "block" ? { ...fresh, width: form.width ?? widest() } : fresh;
  return old ? grownRegister(old, added, old.shape === "character" && !(value instanceof List)) : added;
}

function write(editor: Editor, name: Bytes, value: Value | undefined, form: Form): void {
  if (!isRegisterName(name) || ".:%".includes(name)) throw vimError("E354", printable(editor, name));
  if (value instanceof List && "/=".includes(name) && value.items.length > 1) throw vimError("E883");
  if (name === "=") {
    const file = registersOf(editor);
    const text = toText((value instanceof List ? value.items[0] : value) ?? "");
    return void (file.expression = (form.appends ? file.expression ?? "" : "") + text);
  }
  const target = name.toLowerCase();
  const old = (form.appends || target !== name) && !"/#_".includes(name) ? getRegister(editor, target) : undefined;
  const shaped: Form = name === "/" && value instanceof List ? { shape: "character" } : form;
  const contents = value === undefined ? undefined : build(editor, value, old, shaped);
  setRegister(editor, target, old || contents?.lines.length ? contents : undefined);
}

function setFromScript(editor: Editor, [given, value, flags]: Value[]): number {
  const name = nameOf(editor, given);
  const form: Form = {};
  let unnamed = name;
  if (value instanceof Dict) {
    const type = toText(value.get("regtype") ?? "");
    if (value.has("regtype") && !/^([vcVl]|[b\x16]\d*)$/.test(type)) throw vimError("E475b", "value");
    parseForm(type, form);
    if (name === '"') unnamed = toText(value.get("points_to") ?? '"')[0] ?? '"';
    form.becomesUnnamed = name === '"' || isTruthy(value.get("isunnamed") ?? 0);
    if (flags !== undefined && value.has("regtype")) throw vimError("E118", "setreg");
  }
  if (flags !== undefined) parseForm(toText(flags), form);
  if (!(value instanceof Dict)) write(editor, unnamed, value, form);
  else if (value.has("regcontents") || value.entries.size === 0) write(editor, unnamed, value.get("regcontents"), form);
  if (form.becomesUnnamed && /[\w*+-]/.test(unnamed)) registersOf(editor).unnamed = unnamed.toLowerCase();
  return 0;
}

export const registerFunctions: Feature = [
  builtin({
    name: "getreg",
    signature: "(regname?: string, expr?: bool, list?: bool): string | list<string>",
    help: "A register's text, or with {list} its lines. With {expr} the = register gives its source.",
    run: (editor, [name, asSource, asList]) => {
      const register = nameOf(editor, name);
      const contents = contentsOf(editor, register, toBoolean(asSource));
      if (!toBoolean(asList)) return contents === undefined ? "" : registerToString(contents);
      // The value of an expression is one item, whatever it holds.
      return contents && register === "=" ? new List([registerToString(contents)]) : linesOf(contents);
    },
  }),
  builtin({
    name: "getregtype",
    signature: "(regname?: string): string",
    help: "Whether a register is characterwise (v), linewise (V) or a block (CTRL-V and its width).",
    run: (editor, [given]) => {
      const name = nameOf(editor, given);
      const contents = "%#=:/._".includes(name) ? textRegister("") : contentsOf(editor, name, true);
      return contents === undefined ? "" : registerType(contents);
    },
  }),
  builtin({
    name: "getreginfo",
    signature: "(regname?: string): dict<any>",
    help: "All there is to know about a register, as a dictionary that setreg() takes back.",
    run: getInformation,
  }),
  builtin({
    name: "setreg",
    signature: "(regname: string, value: any, options?: string): bool",
    methodBase: 2,
    onError: 1,
    help: "Set a register from a string, a list of lines or a dictionary. {options} give its type, or say to append.",
    run: setFromScript,
  }),
];
