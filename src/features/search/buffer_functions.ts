/** The builtins that search the current buffer. */
import { COUNT_LIMIT, COUNT_TIMEOUT, countMatches, lastCountOf } from "../../edit/search/count.ts";
import { searchPair } from "../../edit/search/pairs.ts";
import { type Found, search, type SearchOptions } from "../../edit/search/search.ts";
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { searchPatternFor } from "../../model/patterns/compile.ts";
import { lastPattern, resolvePattern } from "../../model/patterns/last.ts";
import { expectRealDict, toBoolean, toNumber, toText } from "../../script/convert.ts";
import { Dict, Funcref, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position, samePosition } from "../../text/position.ts";

function readFlags(value: Value | undefined, refused: string): Bytes {
  const flags = toText(value ?? "");
  const unknown = flags.search(/[^bwWcemnprsz]/);
  if (unknown >= 0) throw vimError("E475", flags.slice(unknown));
  const clashes = flags.includes("n") && flags.includes("s");
  if (clashes || [...refused].some((flag) => flags.includes(flag))) throw vimError("E475", flags);
  return flags;
}

function optionsOf(flags: Bytes, stopLine: Value = 0, timeout: Value = 0): SearchOptions {
  const wrap = /[wW](?!.*[wW])/.exec(flags)?.[0];
  return {
    backward: flags.includes("b"),
    wrap: flags.includes("r") ? false : wrap === undefined ? undefined : wrap === "w",
    acceptAtStart: flags.includes("c"),
    atEnd: flags.includes("e"),
    fromColumn: flags.includes("z"),
    stopLine: toNumber(stopLine),
    timeout: toNumber(timeout),
  };
}

/** The expression is evaluated with the cursor on the match. */
function skipTest(editor: Editor, skip: Value | undefined): ((position: Position) => boolean) | undefined {
  if (skip === undefined || skip === "" || (skip instanceof Funcref && skip.name === "")) return undefined;
  const { script, window } = editor;
  return (position) => {
    const { cursor } = window;
    window.cursor = position;
    try {
      return toBoolean(
        skip instanceof Funcref ? script.call(skip, []) : script.evaluate(toText(skip, script.isVim9)),
        script.isVim9,
      );
    } finally {
      window.cursor = cursor;
    }
  };
}

function moveTo(editor: Editor, position: Position | undefined, flags: Bytes): void {
  if (position === undefined || flags.includes("n")) return;
  if (flags.includes("s")) pushJump(editor);
  editor.window.cursor = position;
  editor.window.wantedColumn = undefined;
  clampCursor(editor);
}

function runSearch(editor: Editor, [source, given, stopLine, timeout, skip]: Value[]): [Found | undefined, Bytes] {
  const text = toText(source);
  const flags = readFlags(given, "rm");
  const options = optionsOf(flags, stopLine, timeout);
  if (options.stopLine! < 0 || options.timeout! < 0) return [undefined, flags];
  const pattern = searchPatternFor(editor, resolvePattern(editor, text));
  const skips = skipTest(editor, skip);
  let found = search(editor, pattern, editor.window.cursor, options);
  for (const first = found; found && skips?.(found.position);) {
    found = search(editor, pattern, found.position, { ...options, acceptAtStart: false });
    if (found && samePosition(found.position, first!.position)) found = undefined;
  }
  moveTo(editor, found?.position, flags);
  return [found, flags];
}

function runPairSearch(editor: Editor, [start, middle, end, given, skip, stopLine, timeout]: Value[]): Position[] {
  const pair = { start: toText(start), middle: toText(middle), end: toText(end) };
  const flags = readFlags(given, "ep");
  const options = optionsOf(flags, stopLine, timeout);
  if (options.stopLine! < 0) throw vimError("E475", toText(stopLine));
  if (options.timeout! < 0) throw vimError("E475", toText(timeout));
  const repeat = flags.includes("r");
  const found = searchPair(editor, pair, editor.window.cursor, { ...options, repeat, skip: skipTest(editor, skip) });
  moveTo(editor, found.at(-1), flags);
  return found;
}

function coordinates(position: Position | undefined): number[] {
  return position ? [position.line, position.column + 1] : [0, 0];
}

function countPosition(editor: Editor, value: Value | undefined): Position {
  if (value === undefined) return editor.window.cursor;
  if (!(value instanceof List)) throw vimError("E475", "pos");
  if (value.items.length !== 3) throw vimError("E475", "List format should be [lnum, col, off]");
  const [line, column, offset] = value.items.map((item) => toNumber(item));
  return at(line, column - 1, offset);
}

function searchCount(editor: Editor, settings: Dict): Dict {
  const timeout = toNumber(settings.get("timeout") ?? COUNT_TIMEOUT);
  const limit = toNumber(settings.get("maxcount") ?? COUNT_LIMIT);
  const recompute = toBoolean(settings.get("recompute") ?? true);
  const source = settings.has("pattern") ? toText(settings.get("pattern")!) : undefined;
  const position = countPosition(editor, settings.get("pos"));
  const saved = source ? resolvePattern(editor, source) : lastPattern(editor);
  if (saved === undefined || source === "") return new Dict();
  const count = (recompute ? undefined : lastCountOf(editor).count) ??
    countMatches(editor, searchPatternFor(editor, saved), position, limit, timeout);
  return Dict.of({
    current: count.current,
    total: count.total,
    exact_match: Number(count.isOnMatch),
    incomplete: ["complete", "timedOut", "overLimit"].indexOf(count.outcome),
    maxcount: count.limit,
  });
}

const SEARCH = "(pattern: string, flags?: string, stopline?: number, timeout?: number, skip?: any)";
const PAIR =
  "(start: string, middle: string, end: string, flags?: string, skip?: any, stopline?: number, timeout?: number)";

export const bufferFunctions = [
  builtin({
    name: "search",
    signature: `${SEARCH}: number`,
    help: "Move the cursor to the next match of {pattern} and give its line, or 0 if there is none.",
    run: (editor, args) => {
      const [found, flags] = runSearch(editor, args);
      return found === undefined ? 0 : flags.includes("p") ? found.match.firstGroup + 1 : found.position.line;
    },
  }),
  builtin({
    name: "searchpos",
    signature: `${SEARCH}: list<number>`,
    help: "Like search(), but gives the line and the column.",
    run: (editor, args) => {
      const [found, flags] = runSearch(editor, args);
      const group = flags.includes("p") ? [found ? found.match.firstGroup + 1 : 0] : [];
      return new List([...coordinates(found?.position), ...group]);
    },
  }),
  builtin({
    name: "searchpair",
    signature: `${PAIR}: number`,
    methodBase: 0,
    help: "Move the cursor to the {middle} or {end} of the construct that it is in, and give that line, or 0.",
    run: (editor, args) => {
      const found = runPairSearch(editor, args);
      return toText(args[3] ?? "").includes("m") ? found.length : found.at(-1)?.line ?? 0;
    },
  }),
  builtin({
    name: "searchpairpos",
    signature: `${PAIR}: list<number>`,
    methodBase: 0,
    help: "Like searchpair(), but gives the line and the column.",
    run: (editor, args) => new List(coordinates(runPairSearch(editor, args).at(-1))),
  }),
  builtin({
    name: "searchcount",
    signature: "(options?: dict<any>): dict<any>",
    help: "How many matches the last pattern has, and which of them the cursor is at.",
    run: (editor, [settings]) => searchCount(editor, settings === undefined ? new Dict() : expectRealDict(settings, 1)),
  }),
];
