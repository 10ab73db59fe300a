/** The wording of a failed assertion, and adding it to `v:errors`. */
import type { Editor } from "../../model/editor.ts";
import { valuesEqual } from "../../script/compare.ts";
import { displayOf, fullLiteralOf } from "../../script/format.ts";
import { Interpreter } from "../../script/interpreter.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";

const ESCAPES: Readonly<Record<string, string>> = {
  "\b": "\\b",
  "\x1b": "\\e",
  "\f": "\\f",
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  "\\": "\\\\",
};

/** A code point that stands more than twenty times in a row. */
const LONG_RUN = /([\xc0-\xff][\x80-\xbf]*|[^])\1{20,}|[\x00-\x1f\x7f\\]/g;

function escaped(character: Bytes): Bytes {
  const isControl = character < " " || character === "\x7f";
  return ESCAPES[character] ?? (isControl ? `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}` : character);
}

function literalOrNull(script: Interpreter, value: Value): Bytes {
  try {
    return fullLiteralOf(value, script.isVim9);
  } catch (error) {
    script.errors.absorb(error);
    return "NULL";
  }
}

/** A value on one line, with long runs shortened. */
export function shown({ script }: Editor, value: Value): Bytes {
  return literalOrNull(script, value).replace(
    LONG_RUN,
    (run, repeated?: Bytes) =>
      repeated ? `\\[${escaped(repeated)} occurs ${run.length / repeated.length} times]` : escaped(run),
  );
}

/** Of two Dictionaries, only the entries that differ are shown. */
export function difference(editor: Editor, expected: Value, actual: Value): Bytes {
  if (!(expected instanceof Dict && actual instanceof Dict)) {
    return `Expected ${shown(editor, expected)} but got ${shown(editor, actual)}`;
  }
  const isShared = (key: Bytes) =>
    expected.has(key) && actual.has(key) && valuesEqual(expected.get(key)!, actual.get(key)!);
  const differing = ({ pairs }: Dict) => new Dict(new Map(pairs.filter(([key]) => !isShared(key))));
  const omitted = [...expected.entries.keys()].filter(isShared).length;
  const note = omitted === 0 ? "" : ` - ${omitted} equal item${omitted === 1 ? "" : "s"} omitted`;
  return `Expected ${shown(editor, differing(expected))} but got ${shown(editor, differing(actual))}${note}`;
}

/** Gives what a failed assertion returns. `message` is the script's own, which goes first. */
export function fail({ script }: Editor, text: Bytes, message?: Value): 1 {
  const source = script.stack.describe();
  const { line } = script.stack;
  const place = [source, line > 0 ? `line ${line}` : ""].filter((part) => part !== "").join(" ");
  const parts = [place, message === undefined ? "" : displayOf(message, script.isVim9)].filter((part) => part !== "");
  if (!(script.vimVariable("errors") instanceof List)) script.setVimVariable("errors", new List());
  (script.vimVariable("errors") as List).items.push([...parts, text].join(": "));
  return 1;
}
