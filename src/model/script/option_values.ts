/** Options as script values: `&name` and `:let &name`. */
import { vimError } from "../../errors/error.ts";
import { toNumber, toText } from "../../script/convert.ts";
import { literalOf } from "../../script/format.ts";
import type { OptionTarget } from "../../script/host.ts";
import { Funcref, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { isModified } from "../buffers/abandon.ts";
import type { Editor } from "../editor.ts";
import { findOption, getOption, setOption } from "../options/set.ts";
import { isOutputCode, keyCode, setKeyCode, setTerminalCode, terminalCode } from "../terminal/codes.ts";

function codeValue(editor: Editor, code: Bytes): Bytes | undefined {
  return isOutputCode(code) ? terminalCode(editor, code) : keyCode(editor, `\x80${code}`);
}

function setCode(editor: Editor, code: Bytes, value: Bytes): void {
  if (editor.script.sandbox > 0) throw vimError("E48");
  if (isOutputCode(code)) setTerminalCode(editor, code, value);
  else setKeyCode(editor, `\x80${code}`, value);
}

export function optionValue(editor: Editor, name: Bytes, target: OptionTarget = "both"): Value | undefined {
  const option = findOption(name);
  if (!option) return name.startsWith("t_") ? codeValue(editor, name.slice(2)) : undefined;
  const value = option.name === "modified" && target !== "global"
    ? isModified(editor, editor.buffer)
    : getOption(editor, option, target);
  return typeof value === "boolean" && !editor.script.isVim9 ? Number(value) : value;
}

/** A function is stored by its name, so a lambda must stay findable by that. */
function functionText(editor: Editor, funcref: Funcref): Bytes {
  if (funcref.target && !editor.script.functions.all().includes(funcref.target)) {
    editor.script.functions.define(funcref.target);
  }
  return literalOf(funcref);
}

export function setOptionValue(editor: Editor, name: Bytes, value: Value, target: OptionTarget = "both"): void {
  const option = findOption(name);
  if (!option && name.startsWith("t_")) return setCode(editor, name.slice(2), toText(value));
  if (!option) throw vimError("E355", name);
  if (option.type === "string") {
    if (typeof value === "boolean" || value === null) throw vimError("E928");
    const isFunction = value instanceof Funcref && option.name.endsWith("func");
    return setOption(editor, option, isFunction ? functionText(editor, value) : toText(value), target);
  }
  const number = toNumber(value);
  if (typeof value === "string" && number === 0 && !/^0+$/.test(value)) throw vimError("E521", name, value);
  setOption(editor, option, number, target);
}
