/** Searching files with Vim's own patterns: `:vimgrep` and `:helpgrep`. */
import { vimError } from "../../errors/error.ts";
import { Buffer } from "../../model/buffer.ts";
import { addBuffer, findBufferByName, loadBuffer, wipeBuffer } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { hasListenersFor, withoutSomeEvents } from "../../model/events/mod.ts";
import { eventsOf, type Rule } from "../../model/events/store.ts";
import type { ExCall } from "../../model/ex_command.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { expandFileArgument, expandWildcards, matchesFile, splitFileNames } from "../../model/paths/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { lastPattern } from "../../model/patterns/last.ts";
import { linesOf } from "../../model/patterns/lines.ts";
import { flushScreen } from "../../model/viewport/mod.ts";
import { Window } from "../../model/window.ts";
import { Rope } from "../../text/rope.ts";
import { findRuntimeFiles } from "../../model/script/source.ts";
import type { Feature } from "../../model/wiring.ts";
import { matchingLines, type Pattern, skipPattern } from "../../regex/mod.ts";
import { isWordByte, skipBlanks, skipNonBlanks, skipWhile } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { fuzzyMatcher } from "../../text/fuzzy.ts";
import { characters } from "../../text/utf8.ts";
import { announceCommand, listCommand, titleOf } from "./declare.ts";
import { fillList, finishFilling, stackToFill } from "./fill.ts";
import {
  blankEntry,
  checkStillThere,
  type Entry,
  type ErrorList,
  HELP_TYPE,
  ListStack,
  locationsOf,
  locationStack,
  quickfixStack,
} from "./lists.ts";
import { bufferNumberFor } from "./read_errors.ts";

type Hit = Pick<Entry, "line" | "endLine" | "column" | "endColumn" | "text">;
type Finder = (lines: Rope) => Iterable<Hit>;

interface Query {
  readonly source: Bytes;
  readonly flags: string;
  readonly end: number;
}

const NEED_BUFFER = ["BufReadCmd", "BufReadPre", "BufUnload", "BufWipeout"] as const;

/** In milliseconds: how often a long search names the file that it has reached. */
const REPORT_INTERVAL = 1000;

function readQuery(text: Bytes): Query | undefined {
  if (isWordByte(text[0]) || text[0] >= "\xc0") {
    return { source: text.slice(0, skipNonBlanks(text)), flags: "", end: skipNonBlanks(text) };
  }
  const close = skipPattern(text, 1, text[0] ?? "/");
  if (text === "" || text[close] !== text[0]) return undefined;
  const end = skipWhile(text, close + 1, (byte) => "gjf".includes(byte!));
  return { source: text.slice(1, close), flags: text.slice(close + 1, end), end };
}

/** A bar inside the pattern does not end the command. */
function commandEnd(argument: Bytes): number {
  const start = readQuery(argument)?.end ?? 0;
  const bar = argument.slice(start).search(/(?<!\\)[|\n]/);
  return bar < 0 ? argument.length : start + bar;
}

function patternFinder(editor: Editor, pattern: Pattern, everyMatch: boolean): Finder {
  return function* (lines) {
    const buffer = Object.assign(new Buffer(0, editor.options), { text: lines });
    const subject = linesOf(editor, new Window(0, buffer, editor.options));
    for (const line of matchingLines(pattern, subject, 1, lines.lineCount)) {
      for (let column = 0; column <= lines.line(line).length;) {
        const match = pattern.matchAt(subject, line, column);
        if (match === undefined) break;
        const { start, end } = match;
        yield {
          line: start.line,
          endLine: end.line,
          column: start.column + 1,
          endColumn: end.column + 1,
          text: lines.line(start.line),
        };
        if (!everyMatch || end.line > line) break;
        column = Math.max(end.column, column + 1);
      }
    }
  };
}

function fuzzyFinder(source: Bytes, everyMatch: boolean): Finder {
  const matcher = fuzzyMatcher(source);
  return function* (lines) {
    for (const [index, text] of lines.lines().entries()) {
      for (let column = 0, match = matcher(text); match; match = everyMatch ? matcher(text.slice(column)) : undefined) {
        const offsetOf = (position: number) =>
          column + characters(text.slice(column)).slice(0, position).join("").length;
        yield { line: index + 1, endLine: 0, column: offsetOf(match.positions[0]) + 1, endColumn: 0, text };
        column = offsetOf(match.positions.at(-1)! + 1);
      }
    }
  };
}

/** Of those for BufRead, one for all files or for finding the type is not worth the time that a buffer takes. */
function hasListenersForReading(editor: Editor, name: Bytes): boolean {
  const isParticular = ({ pattern, group }: Rule) => pattern !== "*" && group.name !== "filetypedetect";
  return NEED_BUFFER.some((event) => hasListenersFor(editor, event, name)) ||
    (eventsOf(editor).rules.get("BufRead") ?? []).some((rule) =>
      isParticular(rule) && matchesFile(editor, rule.pattern, name)
    );
}

/** A loaded buffer wins over its file. Plain UTF-8 is read as it is; anything else goes through a buffer, as on editing. */
function linesOfFile(editor: Editor, name: Bytes): Rope | undefined {
  const known = findBufferByName(editor, name);
  if (known?.loaded) return known.text;
  const text = editor.host.files.readFile(name);
  const isPlain = text !== undefined && !/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(text) && !text.includes("\r") &&
    !text.includes("\0");
  if (isPlain && !hasListenersForReading(editor, name)) return Rope.fromText(text);
  if (text === undefined && !hasListenersFor(editor, "BufReadCmd", name)) return undefined;
  const buffer = addBuffer(editor, name, { dummy: true, listed: false });
  buffer.options.swapfile = buffer.options.modeline = false;
  try {
    withoutSomeEvents(
      editor,
      ["FileType", "BufEnter", "BufWinEnter"],
      () => loadBuffer(editor, buffer, { quiet: true }),
    );
    return buffer.text;
  } finally {
    if (buffer.valid) wipeBuffer(editor, buffer);
    if (!buffer.valid && buffer.number === editor.lastBufferNumber) editor.lastBufferNumber--;
  }
}

function searchFiles(
  editor: Editor,
  list: ErrorList,
  names: readonly Bytes[],
  find: Finder,
  limit = Infinity,
  type = "",
): void {
  let nextReport = editor.host.now() + REPORT_INTERVAL;
  for (const name of names) {
    checkInterrupt(editor);
    if (editor.host.now() >= nextReport) {
      showMessage(editor, name, { file: "read", history: false });
      flushScreen(editor);
      nextReport = editor.host.now() + REPORT_INTERVAL;
    }
    const lines = linesOfFile(editor, name);
    if (lines === undefined) showMessage(editor, `Cannot open file "${name}"`);
    let bufferNumber: number | undefined;
    for (const hit of find(lines ?? Rope.empty)) {
      list.entries.push(blankEntry({ ...hit, type, bufferNumber: bufferNumber ??= bufferNumberFor(editor, name) }));
      if (--limit <= 0) return;
    }
  }
}

export function vimgrep(editor: Editor, call: ExCall, isLocal: boolean): void {
  const { argument, name } = call;
  if (!announceCommand(editor, "QuickFixCmdPre", name)) return;
  const query = readQuery(argument);
  if (query === undefined) throw vimError("E682");
  const source = query.source || lastPattern(editor)?.source;
  if (source === undefined) throw vimError("E35");
  const everyMatch = query.flags.includes("g");
  const find = query.flags.includes("f") ? fuzzyFinder(source, everyMatch) : patternFinder(
    editor,
    patternFor(editor, source, { ignoreCase: editor.options.ignorecase, magic: true }),
    everyMatch,
  );
  const patterns = expandFileArgument(editor, argument.slice(skipBlanks(argument, query.end)), "many");
  if (patterns === "") throw vimError("E683");
  const files = expandWildcards(editor, splitFileNames(patterns), { keepUnmatched: true, directories: false });
  if (files.length === 0) throw vimError("E479");
  const stack = stackToFill(editor, isLocal);
  const limit = call.addressCount > 0 ? call.range.last : Infinity;
  const list = fillList(
    editor,
    stack,
    titleOf(call).replace(argument.slice(skipBlanks(argument, query.end)), () => patterns),
    name.endsWith("add"),
    (each) => searchFiles(editor, each, files, find, limit),
  );
  checkStillThere(stack, list);
  finishFilling(editor, call, stack, list, !query.flags.includes("j"));
  if (list.entries.length === 0) throw vimError("E480", source);
}

function helpgrep(editor: Editor, call: ExCall, isLocal: boolean): void {
  if (!announceCommand(editor, "QuickFixCmdPre", call.name)) return;
  const [, source, language] = /^(.*?)(?:@([a-z]{2}))?$/s.exec(call.argument)!;
  const names = language === undefined ? "doc/*.txt doc/*.??x" : language === "en" ? "doc/*.txt" : `doc/*.${language}x`;
  const find = patternFinder(editor, patternFor(editor, source, { ignoreCase: false, magic: true }), false);
  const helpWindow = [editor.window, ...editor.tab.windows].find(({ buffer }) => buffer.options.buftype === "help");
  const helpLists = helpWindow && locationStack(helpWindow);
  const stack = !isLocal ? quickfixStack(editor) : helpLists?.current ? helpLists : new ListStack(true);
  const files = findRuntimeFiles(editor, names, { all: true });
  const list = fillList(
    editor,
    stack,
    titleOf(call),
    false,
    (each) => searchFiles(editor, each, files, find, Infinity, HELP_TYPE),
  );
  finishFilling(editor, call, stack, list, true);
  if (list.entries.length === 0) throw vimError("E480", source);
  if (isLocal && !locationStack(editor.window)?.current) locationsOf(editor.window).own = stack;
}

const VIMGREP = {
  range: "currentLine",
  address: "other",
  accepts: ["bang"],
  argument: "required",
  ending: commandEnd,
  allowedIn: ["lockedBuffer"],
  complete: "file",
  run: vimgrep,
} as const;

export const searchCommands: Feature = [
  listCommand({
    ...VIMGREP,
    names: ["vim[grep]", "lv[imgrep]"],
    help: "Make a list of the matches of a pattern in files.",
  }),
  listCommand({
    ...VIMGREP,
    names: ["vimgrepa[dd]", "lvimgrepa[dd]"],
    help: "Add the matches of a pattern in files to the list.",
  }),
  listCommand({
    names: ["helpg[rep]", "lh[elpgrep]"],
    argument: "required",
    ending: "line",
    help: "Make a list of the matches of a pattern in all help files.",
    run: helpgrep,
  }),
];
