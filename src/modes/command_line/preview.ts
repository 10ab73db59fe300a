/** 'incsearch': showing where the pattern that is being typed matches. */
import { outsideFold } from "../../edit/search/command.ts";
import { search } from "../../edit/search/search.ts";
import { VimError } from "../../errors/error.ts";
import { parseCommand } from "../../ex/parse.ts";
import { readRange } from "../../ex/range.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { hasTypeahead, keyWasSilent } from "../../model/input/mod.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { beep, withSilence } from "../../model/messages/mod.ts";
import { ignoresCase, patternFor } from "../../model/patterns/compile.ts";
import { lastPattern, preservingPatterns, rememberPattern } from "../../model/patterns/last.ts";
import { slot } from "../../model/slot.ts";
import { testOverride } from "../../model/test_overrides.ts";
import { indicatorsOf, redraw, scrollToCursor } from "../../model/viewport/mod.ts";
import type { Window } from "../../model/window.ts";
import { skipPattern } from "../../regex/mod.ts";
import { isAlphanumeric, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type LineRange, MAX_COLUMN, type Position } from "../../text/position.ts";
import { lowerCase } from "../../text/unicode.ts";
import { characterAt, previousCharacter } from "../../text/utf8.ts";
import type { CommandLine } from "./state.ts";

/** A search that takes longer than this many milliseconds counts as finding nothing. */
const TIME_LIMIT = 500;

type View = Pick<Window, "cursor" | "wantedColumn" | "topLine" | "topFill" | "leftColumn" | "skipColumn">;

const previewOf = slot((_: CommandLine) => ({
  /** The window as it was before the first match was shown. */
  saved: undefined as { window: Window; view: View } | undefined,
  /** Where the search starts, once CTRL-G or CTRL-T has moved that. */
  origin: undefined as Position | undefined,
  match: undefined as { start: Position; end: Position } | undefined,
  /** The text that `match` was found for. */
  text: "",
}));

/** The pattern in a command line. */
interface Target {
  readonly source: Bytes;
  readonly delimiter: Bytes;
  readonly magic: boolean;
  /** The lines that a command works on. Without them the search starts at the cursor. */
  readonly range?: LineRange;
  /** A command's pattern that its delimiter has ended. */
  readonly isClosed?: boolean;
}

const RANGED = /^(?:substitute|smagic|snomagic)$/;
const WHOLE_FILE = /^(?:global|vglobal|sort|l?vimgrep(?:add)?)$/;

/** Only switches so far, or an alternative that is still empty. */
function matchesEverywhere(source: Bytes): boolean {
  return /(?:^|\\\||\\v.*(?<!\\)\|)(?:\\[vVmMcCZ])*$/.test(source);
}

function commandTarget(editor: Editor, text: Bytes): Target | undefined {
  const parsed = parseCommand(editor, text, false);
  const { name } = parsed;
  if (!RANGED.test(name) && !WHOLE_FILE.test(name)) return undefined;
  let start = parsed.argumentStart;
  if (name === "sort") start += /^[a-z \t]*/.exec(text.slice(start))![0].length;
  const isBare = name.includes("vimgrep") && isAlphanumeric(text[start]);
  const delimiter = isBare ? " " : text[skipBlanks(text, start++)];
  if (delimiter === undefined || start > text.length) return undefined;
  const magic = name === "smagic" || (name !== "snomagic" && editor.options.magic);
  const end = skipPattern(text, start, delimiter, magic);
  if (end === start && end === text.length) return undefined;
  const { cursor } = editor.window;
  const given = quietly(editor, () => preservingPatterns(editor, () => readRange(editor, parsed))) ??
    { first: cursor.line, last: cursor.line, addressCount: 0 };
  editor.window.cursor = cursor;
  const { first, last, addressCount } = given;
  const source = text.slice(start, end) || (lastPattern(editor)?.source ?? "");
  if (matchesEverywhere(source)) return undefined;
  const hasRange = addressCount > 0 || RANGED.test(name);
  const range = hasRange ? { first: Math.min(first, last), last: Math.max(first, last) } : undefined;
  return { source, delimiter, magic, range, isClosed: end < text.length };
}

function targetOf(editor: Editor, { text, kind, isSearch }: CommandLine): Target | undefined {
  if (!editor.options.incsearch || keyWasSilent(editor)) return undefined;
  const { magic } = editor.options;
  if (!isSearch) return kind === ":" ? quietly(editor, () => commandTarget(editor, text)) : undefined;
  const source = text.slice(0, skipPattern(text, 0, kind, magic));
  return { source: source || (text === "" ? "" : lastPattern(editor)?.source ?? ""), delimiter: kind, magic };
}

/** A half-typed pattern is often invalid. */
function quietly<Result>(editor: Editor, action: () => Result): Result | undefined {
  try {
    return withSilence(editor, "muted", action);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  }
}

function find(editor: Editor, { source, magic }: Target, from: Position, options: Parameters<typeof search>[3]) {
  if (source === "") return undefined;
  return quietly(editor, () => {
    const pattern = patternFor(editor, source, { magic, ignoreCase: ignoresCase(editor, source), typed: true });
    return search(editor, pattern, from, { ...options, timeout: TIME_LIMIT });
  });
}

function restoreView(line: CommandLine): void {
  const { saved } = previewOf(line);
  if (saved) Object.assign(saved.window, saved.view);
}

/** Searches anew if the line has changed, unless more keys are waiting. */
export function updatePreview(editor: Editor, line: CommandLine, force = false): void {
  const preview = previewOf(line);
  const isBusy = hasTypeahead(editor) && !testOverride(editor, "char_avail");
  if (line.text === "") preview.origin = undefined;
  if (!editor.options.incsearch || preview.text === line.text || (isBusy && !force)) return;
  preview.text = line.text;
  restoreView(line);
  const target = targetOf(editor, line);
  if (!target && !preview.saved) return;
  const { window } = editor;
  const { cursor, wantedColumn, topLine, topFill, leftColumn, skipColumn } = window;
  preview.saved ??= { window, view: { cursor, wantedColumn, topLine, topFill, leftColumn, skipColumn } };
  const range = target?.range;
  const options = range
    ? { acceptAtStart: true, stopLine: range.last }
    : { backward: line.kind === "?", count: line.request.count };
  show(
    editor,
    line,
    target,
    target &&
      find(
        editor,
        target,
        preview.origin ?? (range ? at(range.first) : outsideFold(editor, cursor, line.kind === "?")),
        options,
      ),
  );
}

function show(
  editor: Editor,
  line: CommandLine,
  target: Target | undefined,
  match: { start: Position; end: Position } | undefined,
): void {
  const indicators = indicatorsOf(editor);
  const { window } = editor;
  previewOf(line).match = indicators.currentMatch = match;
  indicators.previewPattern = target && editor.options.hlsearch
    ? { source: matchesEverywhere(target.source) ? "" : target.source, ...target.range }
    : undefined;
  if (match) {
    window.cursor = match.end.line === match.start.line ? match.end : match.start;
    scrollToCursor(editor);
    window.cursor = match.start;
    scrollToCursor(editor);
  }
  if (editor.batch) return;
  // A status line that calls searchcount() tells of the pattern that is being typed.
  preservingPatterns(editor, () => {
    if (target && match) {
      rememberPattern(editor, { source: target.source, magic: target.magic, smartCase: true }, "search");
    }
    redraw(editor);
  });
}

/** CTRL-L. False if nothing is being previewed. */
export function addMatchedCharacter(editor: Editor, line: CommandLine): boolean {
  const target = targetOf(editor, line);
  if (!target) return false;
  const { match, text } = previewOf(line);
  if (!match || text !== line.text) return true;
  let character = characterAt(editor.buffer.line(match.end.line), match.end.column);
  if (editor.options.smartcase && ignoresCase(editor, target.source)) character = lowerCase(character);
  const isSpecial = character === target.delimiter || (target.magic ? "\\~^$.*[" : "\\^$").includes(character);
  if (character !== "") line.insert(isSpecial ? "\\" + character : character);
  return true;
}

/** Runs `action` with the cursor at the end of the match, or where it was at first once the pattern is closed. */
export function atMatchEnd<Result>(editor: Editor, line: CommandLine, action: () => Result): Result {
  const { saved, match } = previewOf(line);
  if (!saved || !match) return action();
  const { window } = saved;
  const { cursor } = window;
  window.cursor = targetOf(editor, line)?.isClosed ? saved.view.cursor : match.end;
  try {
    clampCursor(editor, window);
    return action();
  } finally {
    window.cursor = cursor;
  }
}

export function previewsPattern(editor: Editor, line: CommandLine): boolean {
  return targetOf(editor, line) !== undefined;
}

/** CTRL-G and CTRL-T. False if nothing is being previewed. */
export function moveToNextMatch(editor: Editor, line: CommandLine, backward: boolean): boolean {
  const target = targetOf(editor, line);
  if (!target) return false;
  const preview = previewOf(line);
  // In a mapping no match has been shown yet, and then the first step back is the backward search itself.
  const isFirstStep = backward && line.kind === "?" && preview.text !== line.text;
  updatePreview(editor, line, true);
  if (!preview.match || isFirstStep) return true;
  const { start, end } = preview.match;
  const last = end.line === start.line && end.column > start.column ? at(end.line, end.column - 1) : start;
  const found = find(editor, target, backward ? start : last, { backward, fromColumn: !backward });
  if (!found) return beep(editor), true;
  preview.origin = target.range ? found.start : beside(editor, found.start, line.kind === "?");
  show(editor, line, target, found);
  return true;
}

/** The place from which a search finds the match at `start` first. */
function beside({ buffer }: Editor, { line, column }: Position, after: boolean): Position {
  const text = buffer.line(line);
  if (after) return column + 1 < text.length || line === buffer.lineCount ? at(line, column + 1) : at(line + 1);
  return column > 0
    ? at(line, previousCharacter(text, column))
    : at(line > 1 ? line - 1 : buffer.lineCount, MAX_COLUMN);
}

export function endPreview(editor: Editor, line: CommandLine, accepted: boolean): void {
  const preview = previewOf(line);
  if (!preview.saved) return;
  restoreView(line);
  Object.assign(indicatorsOf(editor), { currentMatch: undefined, previewPattern: undefined });
  if (accepted && preview.origin && line.isSearch) {
    pushJump(editor);
    editor.window.cursor = preview.origin;
    clampCursor(editor);
  }
  Object.assign(preview, { saved: undefined, match: undefined, text: "" });
  if (!editor.batch && !line.isSearch) redraw(editor);
}
