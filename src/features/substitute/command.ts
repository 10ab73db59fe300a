/** `:substitute` from its argument to its report. */
import { joinLines } from "../../edit/operators/join.ts";
import { vimError } from "../../errors/error.ts";
import { printLine } from "../../ex/commands/print.ts";
import { clampCursor, setCursorLine, toFirstNonBlank, toScreenColumn } from "../../model/cursor/mod.ts";
import { checkModifiable } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import type { ExCall } from "../../model/ex_command.ts";
import { addHistory } from "../../model/input/history.ts";
import { setChangeMarks } from "../../model/marks/mod.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { ignoresCase, patternFor } from "../../model/patterns/compile.ts";
import { lastReplacementOf, rememberPattern, resolvePattern, type SavedPattern } from "../../model/patterns/last.ts";
import { linesOf } from "../../model/patterns/lines.ts";
import { slot } from "../../model/slot.ts";
import { compileReplacement, expandTilde } from "../../regex/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { rememberingLast } from "../../text/remember.ts";
import { at, type LineRange, MAX_COLUMN, type Position } from "../../text/position.ts";
import { attachedTo } from "../../model/undo/attached.ts";
import { substituteInBulk, suitsBulk } from "./bulk.ts";
import { expressionReplacer } from "./expression.ts";
import { type Job, Tally } from "./job.ts";
import {
  checkSubstitute,
  DEFAULT_FLAGS,
  readFlags,
  splitSubstitute,
  type SubstituteFlags,
  type SubstituteText,
} from "./parse.ts";
import { reportTotals, resetTotals, totalsOf } from "./report.ts";
import { substituteStepwise } from "./stepwise.ts";

export interface SubstituteForm {
  readonly hasPattern: boolean;
  /** In place of 'magic'. */
  readonly magic?: boolean;
}

const MAX_REPLACEMENT = 1 << 28;

/** `:global` and loops run the same command many times. */
const replacerOf = rememberingLast((replacement: Bytes, magic: boolean) =>
  compileReplacement(replacement, "buffer", magic)
);

const lastFlagsOf = slot((_: Editor) => ({ flags: DEFAULT_FLAGS }));

export function isMagic(editor: Editor, form: SubstituteForm): boolean {
  return form.magic ?? (editor.options.magic || editor.script.isVim9);
}

function chooseReplacement(editor: Editor, { delimiter, replacement }: SubstituteText): Bytes {
  const last = lastReplacementOf(editor);
  const isRepeat = delimiter === undefined || (replacement === "%" && editor.options.cpoptions.includes("/"));
  if (!isRepeat) return last.source = replacement;
  if (last.source === undefined) throw vimError("E33");
  return last.source;
}

function choosePattern(editor: Editor, name: string, parsed: SubstituteText, magic: boolean): SavedPattern {
  const wantsLatest = parsed.delimiter !== undefined || name === "~" || parsed.flags.includes("r");
  const saved = parsed.pattern === ""
    ? resolvePattern(editor, "", parsed.reuse ?? (wantsLatest ? "latest" : "substitute"))
    : { source: parsed.pattern, magic, smartCase: true };
  if (parsed.pattern !== "") addHistory(editor, "search", parsed.pattern);
  rememberPattern(editor, saved, "substitute");
  return saved;
}

function withTildesExpanded(editor: Editor, replacement: Bytes, magic: boolean): Bytes {
  if (!replacement.includes("~")) return replacement;
  const previous = lastReplacementOf(editor).expanded ?? "";
  if (previous.length * (replacement.split("~").length - 1) > MAX_REPLACEMENT) throw vimError("E1240");
  return expandTilde(replacement, previous, magic);
}

function prepare(editor: Editor, name: string, parsed: SubstituteText, magic: boolean): Job {
  let replacement = chooseReplacement(editor, parsed);
  const flags = lastFlagsOf(editor).flags = readFlags(editor, parsed, lastFlagsOf(editor).flags);
  if (!flags.countOnly && !editor.buffer.options.modifiable) checkModifiable(editor, editor.buffer);
  const saved = choosePattern(editor, name, parsed, magic);
  const ignoreCase = flags.ignoreCase ?? ignoresCase(editor, saved.source, saved.smartCase);
  const pattern = patternFor(editor, saved.source, { ignoreCase, magic: saved.magic, typed: true });
  const isComputed = replacement.startsWith("\\=");
  if (!isComputed) replacement = lastReplacementOf(editor).expanded = withTildesExpanded(editor, replacement, magic);
  const replacer = isComputed
    ? expressionReplacer(editor, replacement.slice(2), "buffer")
    : replacerOf(replacement, magic);
  return { pattern, lines: linesOf(editor), replacer, replacement, isComputed, flags };
}

function placeCursor(editor: Editor, { flags }: Job, tally: Tally, origin: Position, toLineEnd: boolean): void {
  const { window } = editor;
  if (flags.countOnly) window.cursor = origin;
  if (flags.confirm && !tally.endedAsking) return;
  if (!flags.countOnly) window.cursor = at(tally.lastLine);
  if (editor.inGlobal) totalsOf(editor).wantsFirstNonBlank = true;
  else if (toLineEnd) toScreenColumn(editor, window, MAX_COLUMN);
  else toFirstNonBlank(editor, window);
}

function rangeOf(editor: Editor, range: LineRange, count: Bytes): LineRange {
  if (count === "") return range;
  return { first: range.last, last: Math.min(range.last + Number(count) - 1, editor.buffer.lineCount) };
}

/** Removing line breaks is a join, which takes time in proportion to the text and not to its square. */
function joinInstead(editor: Editor, { first, last }: LineRange, flags: SubstituteFlags): void {
  const count = Math.min(last + 1, editor.buffer.lineCount) - first + 1;
  setCursorLine(editor.window, first);
  if (count < 2) return clampCursor(editor);
  joinLines(editor, count, { spaces: false });
  Object.assign(totalsOf(editor), { matches: count - 1, lines: 1 });
  reportTotals(editor, false);
  if (flags.print) printLine(editor, first, flags);
}

export function substitute(editor: Editor, { name, argument, range: given }: ExCall, form: SubstituteForm): void {
  const magic = isMagic(editor, form);
  const parsed = splitSubstitute(argument, form.hasPattern, magic);
  checkSubstitute(editor, argument, parsed);
  const job = prepare(editor, name, parsed, magic);
  const { flags } = job;
  const range = rangeOf(editor, given, parsed.count);
  if (parsed.pattern === "\\n" && job.replacement === "" && /^[glp#]?$/.test(parsed.flags) && parsed.count === "") {
    return joinInstead(editor, range, flags);
  }
  const { cursor, wantedColumn } = editor.window;
  const tally = new Tally();
  let { last } = range;
  // Text properties need to know of each match, which rewriting in bulk does not tell.
  const hasProperties = attachedTo(editor, editor.buffer, 1, 0) !== undefined;
  if (!hasProperties && suitsBulk(job, range)) substituteInBulk(editor, job, range, tally);
  else last = substituteStepwise(editor, job, range, tally);

  if (!editor.inGlobal) resetTotals(editor);
  if (tally.matches === 0) {
    if (!tally.found && flags.mustMatch && !editor.inGlobal) throw vimError("E486", job.pattern.source);
    return tally.found ? showMessage(editor, "") : undefined;
  }
  totalsOf(editor).matches += tally.matches;
  totalsOf(editor).lines += tally.lines;
  // Each join takes one off the end of the range, which can leave no line at all.
  setChangeMarks(editor, at(range.first), last > 0 ? at(last) : undefined);
  placeCursor(editor, job, tally, cursor, parsed.delimiter === undefined && wantedColumn === MAX_COLUMN);
  if (!editor.inGlobal && !reportTotals(editor, flags.countOnly) && flags.confirm) showMessage(editor, "");
  if (flags.print) printLine(editor, editor.window.cursor.line, flags);
}
