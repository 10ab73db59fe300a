/** Compiles patterns under the editor's options, and keeps them. */
import { compilePattern, type Pattern, type PatternOptions } from "../../regex/mod.ts";
import type { Place } from "../../regex/tree.ts";
import type { Bytes } from "../../text/bytes.ts";
import { isUpperCase } from "../../text/unicode.ts";
import { characterLength, codePointAt } from "../../text/utf8.ts";
import { screenColumns } from "../columns/mod.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import { lastReplacementOf, type SavedPattern } from "./last.ts";
import { stringEnvironmentOf } from "./lines.ts";

export interface PatternFlags {
  /** The default is false, whatever 'ignorecase' says. */
  readonly ignoreCase?: boolean;
  /** The default is true, whatever 'magic' says. */
  readonly magic?: boolean;
  /** What users type goes by the flags `l` and `\` of 'cpoptions'; the patterns of functions do not. */
  readonly typed?: boolean;
}

const CACHE_SIZE = 1000;

/** One map for each combination of flags. */
const cachesOf = slot((_: Editor): Map<Bytes, Pattern>[] => []);

function cursorValue(editor: Editor, what: Place["what"]): number {
  const { window } = editor;
  if (what === "line") return window.cursor.line;
  return 1 + (what === "column" ? window.cursor.column : screenColumns(editor, window, window.cursor).start);
}

/** Not cached: for a caller that keeps the pattern itself. */
export function compileFor(editor: Editor, source: Bytes, options: PatternOptions): Pattern {
  return compilePattern(source, {
    engine: editor.options.regexpengine,
    previousReplacement: lastReplacementOf(editor).expanded,
    cursorValue: (what) => cursorValue(editor, what),
    environment: stringEnvironmentOf(editor),
    ...options,
  });
}

export function patternFor(editor: Editor, source: Bytes, flags: PatternFlags = {}): Pattern {
  const { ignoreCase = false, magic = true } = flags;
  const cpoptions = flags.typed ? editor.options.cpoptions : "";
  const isOdd = cpoptions !== "" && (cpoptions.includes("l") || cpoptions.includes("\\")) && source.includes("[");
  if (isOdd) return compileFor(editor, source, { ignoreCase, magic, cpoptions });
  const cache = cachesOf(editor)[editor.options.regexpengine * 4 + (ignoreCase ? 2 : 0) + (magic ? 1 : 0)] ??=
    new Map();
  let pattern = cache.get(source);
  if (pattern !== undefined) return pattern;
  pattern = compileFor(editor, source, { ignoreCase, magic });
  if (cache.size >= CACHE_SIZE) cache.clear();
  if (!pattern.tree.isTransient) cache.set(source, pattern);
  return pattern;
}

export function matchesText(editor: Editor, source: Bytes, text: Bytes, flags?: PatternFlags): boolean {
  return patternFor(editor, source, flags).test(text);
}

/** Capitals that name an atom, as in `\S`, `\_S` and `\%V`, do not count. */
function hasUpperCase(source: Bytes): boolean {
  let veryMagic = false;
  for (let index = 0; index < source.length; index += characterLength(source, index) || 1) {
    if (source[index] === "\\") {
      const letter = source[++index];
      if ("vVmM".includes(letter)) veryMagic = letter === "v";
      if (letter === "_" || (letter === "%" && !veryMagic)) index++;
    } else if (veryMagic && (source[index] === "%" || source[index] === "_")) {
      index++;
    } else if (isUpperCase(codePointAt(source, index))) {
      return true;
    }
  }
  return false;
}

/** By 'ignorecase' and 'smartcase'. */
export function ignoresCase({ options }: Editor, source: Bytes, smartCase = true): boolean {
  return options.ignorecase && !(options.smartcase && smartCase && hasUpperCase(source));
}

/** A pattern as the search commands use it. */
export function searchPatternFor(editor: Editor, { source, magic, smartCase }: SavedPattern): Pattern {
  return patternFor(editor, source, { ignoreCase: ignoresCase(editor, source, smartCase), magic, typed: true });
}
