/** 'listchars' and 'fillchars'. */
import { widthRules } from "../model/columns/rules.ts";
import type { Editor } from "../model/editor.ts";
import type { Window } from "../model/window.ts";
import type { Bytes } from "../text/bytes.ts";
import { rememberingLast } from "../text/remember.ts";
import { codePointAt, codePointLength } from "../text/utf8.ts";
import { glyphWidth, isPrintable, type WidthRules } from "../text/width.ts";

const LIST_NAMES = [
  "eol",
  "extends",
  "nbsp",
  "precedes",
  "space",
  "tab",
  "trail",
  "lead",
  "conceal",
  "multispace",
  "leadmultispace",
] as const;
const FILL_DEFAULTS = {
  stl: " ",
  stlnc: " ",
  vert: " ",
  fold: "-",
  foldopen: "-",
  foldclose: "+",
  foldsep: "|",
  diff: "-",
  eob: "~",
  lastline: "@",
};

/** Each item's code points. */
export type ListCharacters = Partial<Record<typeof LIST_NAMES[number], readonly number[]>>;
export type FillCharacters = Record<keyof typeof FILL_DEFAULTS, number>;

function readCode(value: Bytes, index: number): [code: number, length: number] {
  const escape = /^\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/.exec(value.slice(index, index + 10))?.[0];
  if (escape !== undefined) return [parseInt(escape.slice(2), 16), escape.length];
  return /^\\[xuU]/.test(value.slice(index, index + 2))
    ? [0, 1]
    : [codePointAt(value, index), codePointLength(value, index)];
}

/** Undefined if the value is invalid. */
export function parseCharacters(
  option: "listchars" | "fillchars",
  value: Bytes,
  rules: WidthRules,
): Record<string, number[]> | undefined {
  const names: readonly string[] = option === "listchars" ? LIST_NAMES : Object.keys(FILL_DEFAULTS);
  const items: Record<string, number[]> = {};
  for (let index = 0; index < value.length; index++) {
    const name = names.find((name) => value.startsWith(`${name}:`, index));
    if (name === undefined) return undefined;
    const [least, most] = name === "tab" ? [2, 3] : name.endsWith("multispace") ? [0, Infinity] : [1, 1];
    const codes: number[] = items[name] = [];
    for (index += name.length + 1; index < value.length && (codes.length < least || value[index] !== ",");) {
      const [code, length] = readCode(value, index);
      if (!isPrintable(code, rules) || glyphWidth(code, rules) > 1) return undefined;
      codes.push(code);
      index += length;
    }
    if (codes.length < Math.max(1, least) || codes.length > most) return undefined;
  }
  return items;
}

const listCharactersIn = rememberingLast((value: Bytes, rules: WidthRules): ListCharacters =>
  parseCharacters("listchars", value, rules) ?? {}
);

const fillCharactersIn = rememberingLast((value: Bytes, rules: WidthRules): FillCharacters => {
  const given = parseCharacters("fillchars", value, rules);
  const entries = Object.entries(FILL_DEFAULTS).map((
    [name, usual],
  ) => [name, given?.[name]?.[0] ?? usual.charCodeAt(0)]);
  return Object.fromEntries(entries);
});

export function listCharacters(editor: Editor, window: Window): ListCharacters {
  return listCharactersIn(window.options.listchars || editor.options.listchars, widthRules(editor));
}

export function fillCharacters(editor: Editor, window: Window): FillCharacters {
  return fillCharactersIn(window.options.fillchars || editor.options.fillchars, widthRules(editor));
}
