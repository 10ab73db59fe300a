/** The builtins that match patterns in strings. */
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import type { Match, Pattern } from "../../regex/mod.ts";
import { toBoolean, toNumber, toText } from "../../script/convert.ts";
import { displayOf } from "../../script/format.ts";
import { List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterLength } from "../../text/utf8.ts";

interface Hit {
  readonly match: Match;
  /** What the match's indexes count from, in a string. */
  readonly offset: number;
  /** Which item matched, in a list. */
  readonly item?: number;
}

function findInList(pattern: Pattern, items: readonly Value[], start: number, count: number): Hit | undefined {
  for (let item = start < 0 ? items.length + start : start; item >= 0 && item < items.length; item++) {
    const value = items[item];
    const match = pattern.exec(typeof value === "string" ? value : displayOf(value));
    if (match && --count <= 0) return { match, offset: 0, item };
  }
  return undefined;
}

/** Without a count the text before `start` is cut off, so that `^` matches there. */
function findInString(pattern: Pattern, text: Bytes, start: number, count: number | undefined): Hit | undefined {
  if (start > text.length) return undefined;
  let match = count === undefined ? pattern.exec(text.slice(start), 0, text) : pattern.exec(text, start);
  for (let left = count ?? 1; match && left > 1; left--) {
    match = match.start < text.length
      ? pattern.exec(text, match.start + characterLength(text, match.start))
      : undefined;
  }
  return match && { match, offset: count === undefined ? start : 0 };
}

function find(editor: Editor, [subject, source, start, count]: Value[]): Hit | undefined {
  const text = subject instanceof List ? "" : toText(subject);
  const pattern = patternFor(editor, toText(source), { ignoreCase: editor.options.ignorecase });
  const from = start === undefined ? 0 : toNumber(start);
  const which = count === undefined ? undefined : toNumber(count);
  if (subject instanceof List) return findInList(pattern, subject.items, from, which ?? 1);
  return findInString(pattern, text, Math.max(from, 0), which);
}

function splitAtBlanks(text: Bytes): Bytes[] {
  const words: Bytes[] = [];
  for (let index = 0; index < text.length; index++) {
    const start = index;
    while (text.charCodeAt(index) > 32) index++;
    if (index > start) words.push(text.slice(start, index));
  }
  return words;
}

function split(pattern: Pattern, text: Bytes, keepEmpty: boolean): Bytes[] {
  const parts: Bytes[] = [];
  // Each part is matched as a text of its own, so `^` and `\<` match at its start.
  for (let rest = text, from = 0; rest !== "" || keepEmpty;) {
    const match = rest === "" ? undefined : pattern.exec(rest, from, text);
    const end = match?.start ?? rest.length;
    if (keepEmpty || end > 0 || (parts.length > 0 && match && end < match.end)) parts.push(rest.slice(0, end));
    if (match === undefined) break;
    from = match.end > 0 ? 0 : characterLength(rest, 0);
    rest = rest.slice(match.end);
  }
  return parts;
}

const PARAMETERS = "(expr: string | list<any>, pat: string, start?: number, count?: number)";

export const stringFunctions = [
  builtin({
    name: "match",
    signature: `${PARAMETERS}: number`,
    onError: -1,
    help: "Where {pat} first matches in a string, or the index of the first item of a list that it matches; else -1.",
    run: (editor, args) => {
      const hit = find(editor, args);
      return hit ? hit.item ?? hit.offset + hit.match.start : -1;
    },
  }),
  builtin({
    name: "matchend",
    signature: `${PARAMETERS}: number`,
    onError: -1,
    help: "Like match(), but gives the index after the match.",
    run: (editor, args) => {
      const hit = find(editor, args);
      return hit ? hit.item ?? hit.offset + hit.match.end : -1;
    },
  }),
  builtin({
    name: "matchstr",
    signature: `${PARAMETERS}: string`,
    help: "Like match(), but gives the text that matched, or the item of a list.",
    run: (editor, args) => {
      const hit = find(editor, args);
      return hit?.item === undefined ? hit?.match.group(0) ?? "" : (args[0] as List).items[hit.item];
    },
  }),
  builtin({
    name: "matchlist",
    signature: `${PARAMETERS}: list<string>`,
    help: "Like match(), but gives the text of the match and of its nine groups; without a match, an empty list.",
    run: (editor, args) => new List(find(editor, args)?.match.groups),
  }),
  builtin({
    name: "matchstrpos",
    signature: `${PARAMETERS}: list<any>`,
    help: "Like match(), but gives the text, start and end of the match; for a list, the item's index comes second.",
    run: (editor, args) => {
      const hit = find(editor, args);
      const item = args[0] instanceof List && !args[0].isNull ? [hit?.item ?? -1] : [];
      if (hit === undefined) return new List(["", ...item, -1, -1]);
      return new List([hit.match.group(0)!, ...item, hit.offset + hit.match.start, hit.offset + hit.match.end]);
    },
  }),
  builtin({
    name: "split",
    signature: "(string: string, pattern?: string, keepempty?: bool): list<string>",
    help: "Cut a string at each match of {pattern}, or at white space. Empty ends are dropped unless {keepempty}.",
    run: (editor, [value, separator = "", keep]) => {
      const [text, source, keepEmpty] = [toText(value), toText(separator), toBoolean(keep)];
      if (source === "" && !keepEmpty) return new List(splitAtBlanks(text));
      return new List(split(patternFor(editor, source || "[\\x01- ]\\+"), text, keepEmpty));
    },
  }),
];
