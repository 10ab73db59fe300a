/** Showing option values, one at a time or as a listing. */
import { printable } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import {
  isFilteredOut,
  padTo,
  startLine,
  startMessage,
  startStacking,
  writeLine,
  writePrintable,
} from "../../model/messages/mod.ts";
import { defaultValue } from "../../model/options/defaults.ts";
import type { OptionTarget } from "../../model/options/hooks.ts";
import { hasTrait } from "../../model/options/record.ts";
import { allOptions, getOption, type Option, optionOrigin } from "../../model/options/set.ts";
import { homeRelative } from "../../model/paths/mod.ts";
import { codedKeys, keyCode, terminalCode } from "../../model/terminal/mod.ts";
import type { Context } from "../../script/context.ts";
import type { Bytes } from "../../text/bytes.ts";
import { keyNotation } from "../../text/keys.ts";
import { OUTPUT_CODE_NAMES } from "../../tty/terminal_codes.ts";
import { keyOfNumber } from "../../model/options/key_number.ts";

const COLUMN_WIDTH = 20;
const COLUMN_GAP = 3;

/** As `:set` shows it, and as completion inserts it. */
export function valueText(editor: Editor, option: Option, target: OptionTarget): Bytes {
  const value = getOption(editor, option, target);
  if (typeof value === "number" && hasTrait(option, "key") && value !== 0) return keyNotation(keyOfNumber(value));
  if (typeof value !== "string") return String(value);
  if (option.name === "pastetoggle" && value.includes("\x80")) return keyNotation(value);
  if (!hasTrait(option, "expands")) return value;
  return value.replace(/(?<=^|[, ])\/[^, ]*/g, (path) => homeRelative(editor, path));
}

function settingText(editor: Editor, option: Option, target: OptionTarget): Bytes {
  if (option.type !== "boolean") return `  ${option.name}=${valueText(editor, option, target)}`;
  const value = getOption(editor, option, target);
  return (value === -1 ? "--" : value ? "  " : "no") + option.name;
}

export function showOption(editor: Editor, option: Option, target: OptionTarget): void {
  startStacking(editor);
  startMessage(editor);
  writePrintable(editor, settingText(editor, option, target));
  showOrigin(editor, optionOrigin(editor, option, target)?.context);
}

export function showOrigin(editor: Editor, context: Context | undefined): void {
  const origin = editor.options.verbose > 0 ? editor.script.describeOrigin(context) : undefined;
  if (origin !== undefined) writeLine(editor, `\tLast set from ${origin}`);
}

/** Short items go in columns, and long ones below them on rows of their own. */
function writeListing(editor: Editor, title: string, items: readonly Bytes[], width: number, oneColumn = false): void {
  const isShort = (item: Bytes) => !oneColumn && printable(editor, item).length <= width - COLUMN_GAP + 1;
  const short = items.filter(isShort);
  const rows = Math.ceil(short.length / Math.max(1, Math.floor((editor.options.columns + 2) / width)));
  writeLine(editor, `--- ${title} ---`, "Title");
  for (let row = 0; row < rows; row++) {
    startLine(editor);
    for (let index = row; index < short.length; index += rows) {
      padTo(editor, Math.floor(index / rows) * width);
      writePrintable(editor, short[index]);
    }
  }
  for (const item of items.filter((each) => !isShort(each))) {
    startLine(editor);
    writePrintable(editor, item);
  }
}

export function listOptions(editor: Editor, which: "all" | "changed", target: OptionTarget, oneColumn: boolean): void {
  const options = allOptions().filter((option) =>
    (target === "both" || option.scope !== "global") && !isFilteredOut(editor, option.name) &&
    (which === "all" || getOption(editor, option, target) !== defaultValue(editor, option))
  );
  const title = { both: "Options", local: "Local option values", global: "Global option values" }[target];
  writeListing(editor, title, options.map((option) => settingText(editor, option, target)), COLUMN_WIDTH, oneColumn);
}

export function keyCodeText(key: Bytes, code: Bytes): Bytes {
  const name = /^\x80[!-~]{2}$/.test(key) ? `t_${key.slice(1)}` : "";
  return `${name.padEnd(4)} ${keyNotation(key).padEnd(11)} ${code}`;
}

export function listTerminalCodes(editor: Editor, oneColumn: boolean): void {
  const codes = OUTPUT_CODE_NAMES.split(" ").map((name) => `  t_${name}=${terminalCode(editor, name)}`);
  writeListing(editor, "Terminal codes", codes, COLUMN_WIDTH, oneColumn);
  const keys = codedKeys(editor).map((key) => keyCodeText(key, keyCode(editor, key)!));
  writeListing(editor, "Terminal keys", keys, 27, oneColumn);
}
