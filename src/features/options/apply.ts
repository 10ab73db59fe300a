/** Carrying out the settings of `:set` and of modelines. */
import { errorText, VimError, vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { startLine, withBatchOutput, writePrintable } from "../../model/messages/mod.ts";
import { namedDefault } from "../../model/options/defaults.ts";
import type { OptionTarget } from "../../model/options/hooks.ts";
import { numberOfKey } from "../../model/options/key_number.ts";
import { hasTrait, type OptionValue } from "../../model/options/record.ts";
import {
  allOptions,
  findOption,
  getOption,
  isGlobalLocal,
  type Option,
  setOption,
  unsetValue,
} from "../../model/options/set.ts";
import { expandVariables } from "../../model/paths/mod.ts";
import {
  isOutputCode,
  keyCode,
  resetTerminalCode,
  setKeyCode,
  setTerminalCode,
  terminalCode,
} from "../../model/terminal/mod.ts";
import { isDigit, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseKeyAt, parseKeys } from "../../text/keys.ts";
import { codeOrigin } from "./code_origins.ts";
import { combineNumber, combineText } from "./combine.ts";
import { readSetting, type Setting, withoutBackslashes } from "./parse.ts";
import { resetOptions } from "./reset.ts";
import { keyCodeText, listOptions, listTerminalCodes, showOption, showOrigin } from "./show.ts";

export interface SetRequest {
  readonly target: OptionTarget;
  readonly oneColumn?: boolean;
  /** From a modeline: which options it may touch. */
  readonly modeline?: "all" | "window" | "buffer";
}

/** Vi's options that Vim knows the names of and nothing more. */
const UNSUPPORTED =
  /^(autoprint|ap|beautify|bf|flash|fl|graphic|gr|hardtabs|ht|mesg|novice|open|optimize|opt|redraw|slowopen|slow|sourceany|w300|w1200|w9600)$/;
/** The numbers that Vim 5 took for these lists, still found in old vimrcs. */
const BACKSPACE_LEVELS = ["", "indent,eol", "indent,eol,start", "indent,eol,nostop"];
const WHICHWRAP_BITS = ["b", "s", "h,l", "<,>", "[,]"];

function readNumber(option: Option, text: Bytes): number {
  if (hasTrait(option, "key") && /^(<.|\^.|\D$)/s.test(text)) {
    if (text.length === 1) return text.charCodeAt(0);
    if (text[0] === "^") return text[1] === "?" ? 0x7f : text.charCodeAt(1) & 0x1f;
    const key = parseKeyAt(text, 0, { simplify: true });
    if (key === undefined) throw vimError("E474");
    return numberOfKey(key.keys);
  }
  const [, sign, digits] = /^(-?)(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)$/i.exec(text) ?? [];
  if (digits === undefined) throw vimError("E521");
  const magnitude = /^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits);
  return sign && magnitude !== 0 ? -magnitude : magnitude;
}

function readText(editor: Editor, option: Option, { value, operator }: Setting): Bytes {
  const text = withoutBackslashes(value);
  if (option.name === "keywordprg" && text === "") return ":help";
  if (option.name === "whichwrap" && isDigit(text[0])) {
    return WHICHWRAP_BITS.filter((_, bit) => parseInt(text) & (1 << bit)).join(",");
  }
  if (option.name === "pastetoggle") return parseKeys(text);
  if (option.name === "backupdir" || option.name === "directory") {
    return expandVariables(editor, text.replace(/^>/, ""));
  }
  const expands = hasTrait(option, "expands") && (operator === "" || option.list === "commas");
  return expands ? expandVariables(editor, text) : text;
}

function assignedValue(editor: Editor, option: Option, setting: Setting, target: OptionTarget): OptionValue {
  const { operator } = setting;
  const old = getOption(editor, option, isGlobalLocal(option) && target === "local" ? "both" : target);
  if (typeof old === "number") return combineNumber(old, operator, readNumber(option, setting.value));
  const base = option.name === "backspace" ? BACKSPACE_LEVELS[parseInt(old as Bytes)] ?? old : old;
  return combineText(option, base as Bytes, operator, readText(editor, option, setting));
}

function newValue(editor: Editor, option: Option, setting: Setting, target: OptionTarget): OptionValue {
  const { action, prefix } = setting;
  if (option.type === "boolean" ? action === "=" : prefix !== "" || action === "!") throw vimError("E474");
  if (action === "=") return assignedValue(editor, option, setting, target);
  if (action[0] === "&") return namedDefault(editor, option, action === "&" ? undefined : action === "&vi");
  if (action === "<") {
    const unsets = isGlobalLocal(option) && option.type !== "string" && target === "local" &&
      (option.name === "undolevels" || option.name === "autoread");
    return unsets ? unsetValue(option) : getOption(editor, option, "global");
  }
  return action === "!" || prefix === "inv"
    ? !getOption(editor, option, target === "local" ? "both" : target)
    : prefix === "";
}

/** False for an option that this pass over the modelines leaves alone. */
function admitsFromModeline(editor: Editor, option: Option, scope: SetRequest["modeline"]): boolean {
  const isOfWindow = option.scope === "window" || option.scope === "globalWindow";
  if (scope !== "all" && isOfWindow !== (scope === "window")) return false;
  if (hasTrait(option, "secure") || option.name === "encoding") throw vimError("E520");
  if (hasTrait(option, "expression") && !editor.options.modelineexpr) throw vimError("E992");
  return !(editor.window.options.diff && (option.name === "foldmethod" || option.name === "wrap"));
}

function applyToOption(editor: Editor, option: Option, setting: Setting, request: SetRequest): void {
  const { action } = setting;
  const shows = action === "?" || (option.type !== "boolean" && setting.prefix === "" && /^(|!|junk)$/.test(action));
  if (hasTrait(option, "hidden")) {
    if (shows) throw vimError("E519");
    return;
  }
  if (request.modeline && !admitsFromModeline(editor, option, request.modeline)) return;
  if (editor.script.sandbox > 0 && hasTrait(option, "secure")) throw vimError("E48");
  if (action === "junk" || (action !== "=" && setting.value !== "")) {
    throw vimError("E488");
  }
  if (shows) withBatchOutput(editor, () => showOption(editor, option, request.target));
  if (shows && action === "!") throw vimError("E488");
  if (shows) return;
  const value = newValue(editor, option, setting, request.target);
  setOption(editor, option, value, request.target, editor.window, setting.operator !== "");
}

/** `t_xx` and `<Key>`. */
function applyToTerminalCode(editor: Editor, { name, action, value, prefix }: Setting, request: SetRequest): void {
  const code = /^<?t_(..)>?$/s.exec(name)?.[1];
  const key = code === undefined ? parseKeyAt(name, 0, { simplify: true })?.keys : `\x80${code}`;
  if (key === undefined) throw vimError(name.endsWith(">") ? "E518" : "E474");
  if (request.modeline) throw vimError("E520");
  if (editor.script.sandbox > 0) throw vimError("E48");
  if (prefix !== "") throw vimError("E474");
  const isOutput = code !== undefined && isOutputCode(code);
  if (action[0] === "&") return resetTerminalCode(editor, code ?? key.slice(1));
  const current = isOutput ? terminalCode(editor, code) : keyCode(editor, key);
  if (current === undefined && (action !== "=" || value === "")) throw vimError("E846");
  if (action === "=") {
    return isOutput
      ? setTerminalCode(editor, code, withoutBackslashes(value))
      : setKeyCode(editor, key, withoutBackslashes(value));
  }
  startLine(editor);
  writePrintable(editor, isOutput ? `  t_${code}=${current}` : keyCodeText(key, current!));
  if (isOutput) showOrigin(editor, codeOrigin(editor, code));
}

function applySetting(editor: Editor, setting: Setting, request: SetRequest): void {
  const { name, action, prefix } = setting;
  const { target, oneColumn = false } = request;

  if (prefix === "" && !request.modeline && name === "all") {
    if (action !== "&") return withBatchOutput(editor, () => listOptions(editor, "all", target, oneColumn));
    return resetOptions(editor, allOptions().filter((option) => !hasTrait(option, "noDefault")), target);
  }
  if (prefix === "" && !request.modeline && name === "termcap") return listTerminalCodes(editor, oneColumn);
  if (/^(t_|<)/.test(name)) return applyToTerminalCode(editor, setting, request);
  const option = findOption(name);
  if (option !== undefined) return applyToOption(editor, option, setting, request);
  if (!UNSUPPORTED.test(name)) throw vimError("E518");
  if (action === "?") throw vimError("E519");
}

/** Stops at the first setting that fails, and names it in the error. */
export function applySettings(editor: Editor, text: Bytes, request: SetRequest): void {
  for (let index = skipBlanks(text); index < text.length;) {
    const setting = readSetting(text, index);
    if (setting.spaced && editor.script.isVim9) {
      throw new VimError(`${errorText("E1205")}: ${setting.text.replace(/^\S+\s+/, "")}`);
    }
    try {
      applySetting(editor, setting, request);
    } catch (error) {
      throw error instanceof VimError && error.message !== ""
        ? new VimError(`${error.message}: ${setting.text}`)
        : error;
    }
    index = skipBlanks(text, setting.end);
  }
}
