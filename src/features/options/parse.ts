/** Cutting the argument of `:set` into its settings. */
import { isBlank, isWordByte, skipBlanks, skipWhile } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Operator } from "./combine.ts";

export interface Setting {
  /** As typed, for error messages. */
  readonly text: Bytes;
  readonly prefix: "" | "no" | "inv";
  /** A plain name, `t_xx` or `<Key>`. */
  readonly name: Bytes;
  /** "=" stands for `:` too; "junk" is anything else behind the name. */
  readonly action: "" | "?" | "!" | "&" | "&vi" | "&vim" | "<" | "=" | "junk";
  readonly operator: Operator;
  /** After "=", with its backslashes; after another action, what should not be there. */
  readonly value: Bytes;
  /** Whether blanks stood between the name and the action. */
  readonly spaced: boolean;
  readonly end: number;
}

function wordEnd(text: Bytes, index: number): number {
  while (index < text.length && !isBlank(text[index])) index += text[index] === "\\" ? 2 : 1;
  return Math.min(index, text.length);
}

function nameEnd(text: Bytes, start: number): number {
  if (text.startsWith("t_", start) && start + 4 <= text.length) return start + 4;
  if (text[start] !== "<") return skipWhile(text, start, isWordByte);
  const close = text.startsWith("<t_", start) ? start + 5 : text.indexOf(">", start);
  return text[close] === ">" ? close + 1 : start + 1;
}

export function readSetting(text: Bytes, start: number): Setting {
  const prefix = /^(?:no(?!vice)|inv)?/.exec(text.slice(start, start + 6))![0] as Setting["prefix"];
  const afterName = nameEnd(text, start + prefix.length);
  const name = text.slice(start + prefix.length, afterName);
  const actionStart = skipBlanks(text, afterName);
  const spaced = actionStart > afterName;
  const found = /^(?:([-+^]?)=|:|&vim?|[?!&]|<(?![A-Za-z]))/.exec(text.slice(actionStart, actionStart + 4));
  if (found === null) {
    const end = wordEnd(text, afterName);
    const action = end === afterName ? "" : "junk";
    return { text: text.slice(start, end), prefix, name, action, operator: "", value: "", spaced: false, end };
  }
  const end = wordEnd(text, actionStart + found[0].length);
  return {
    text: text.slice(start, end),
    prefix,
    name,
    action: /[=:]/.test(found[0]) ? "=" : found[0] as Setting["action"],
    operator: (found[1] ?? "") as Operator,
    value: text.slice(actionStart + found[0].length, end),
    spaced,
    end,
  };
}

export function withoutBackslashes(value: Bytes): Bytes {
  return value.replace(/\\(.)/gs, "$1");
}
