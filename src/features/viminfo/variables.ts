/** Global variables whose names are all capitals. */
import { VimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { literalOf } from "../../script/format.ts";
import { Blob, Dict, Float, List, NONE, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Contents } from "./contents.ts";

const DEEPEST = 100;
const SPECIALS: readonly Value[] = [false, true, NONE, null];

/** Whether `string()` gives text from which the value can be had back. */
function isStorable(value: Value, depth: number): boolean {
  if (depth > DEEPEST) return false;
  if (value instanceof List) return value.items.every((item) => isStorable(item, depth + 1));
  if (value instanceof Dict) return value.entries.values().every((item) => isStorable(item, depth + 1));
  return typeof value !== "object" || value === null || value instanceof Float || value instanceof Blob;
}

function stored(value: Value): [type: string, text: Bytes] {
  if (typeof value === "string") return ["STR", value];
  if (SPECIALS.includes(value)) return ["XPL", String(SPECIALS.indexOf(value))];
  const [type = "NUM"] = Object.entries({ FLO: Float, LIS: List, DIC: Dict, BLO: Blob })
    .find(([, kind]) => value instanceof kind) ?? [];
  return [type, literalOf(value)];
}

export function storedVariables({ script }: Editor): Contents["variables"] {
  const kept = [...script.globals.entries].filter(([name, value]) =>
    /^[A-Z][^a-z]*$/.test(name) && isStorable(value, 0)
  );
  return new Map(
    kept.map(([name, value]) => [name, stored(value)]),
  );
}

/** Only literals are evaluated: a viminfo file must not be able to run code. */
function parseValue(editor: Editor, type: string, text: Bytes): Value | undefined {
  if (type === "STR") return text;
  if (type === "XPL" && /^\d$/.test(text)) return SPECIALS[Number(text)];
  const rest = text.replace(/'(?:[^']|'')*'|v:(?:true|false|null|none)|0z[\dA-F.]*|-?\d+(?:\.\d+(?:e[-+]?\d+)?)?/g, "");
  if (!/^[[\]{}:, ]*$/.test(rest) || /['\d\]}] *[[{]/.test(text.replace(/'(?:[^']|'')*'/g, "''"))) return undefined;
  try {
    return editor.script.inSandbox(() => editor.script.evaluate(text));
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  }
}

export function restoreVariables(editor: Editor, variables: Contents["variables"]): void {
  for (const [name, [type, text]] of variables) {
    const value = parseValue(editor, type, text);
    if (value !== undefined) editor.script.globals.set(name, value);
  }
}
