/** Filling paragraphs, for `gq` and for the `a` flag of 'formatoptions'. Lines are joined and then wrapped anew. */
import { toNumber } from "../../script/convert.ts";
import { gutterWidth } from "../../model/columns/mod.ts";
import { clampCursor, isInserting } from "../../model/cursor/mod.ts";
import { beginChange, spliceLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { shiftMarkColumns } from "../../model/marks/adjust.ts";
import { evaluateOption } from "../../model/script/expression_option.ts";
import { isBlank, skipBlanks, trimBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { previousCharacter } from "../../text/utf8.ts";
import { computeIndent, indentOfLine, setIndent } from "../indent/mod.ts";
import { lineCommentStart } from "../insert/leader.ts";
import { toLastCharacter } from "../insert/set_aside.ts";
import { listIndent, wrapLine } from "../insert/wrap.ts";
import { startsParagraph } from "../motions/paragraph.ts";
import { joinLines } from "../operators/join.ts";
import { findLeader, type Leader } from "./comments.ts";
import { followText } from "./follow.ts";

/** A paragraph is wrapped whenever it grows to this many text widths, so that a long one costs no more than its size. */
const JOINED_WIDTHS = 3;
/** More text no longer changes what a line of this length starts with. */
const LONG_LINE = 1000;
/** A join adds at most two spaces. */
const WIDEST_GAP = 2;

function hasFlag({ buffer, options }: Editor, flag: string): boolean {
  return !options.paste && buffer.options.formatoptions.includes(flag);
}

/** From 'textwidth' or 'wrapmargin'. Without either it is 0, or if `forced` the window's width up to 79. */
export function textWidthOf(editor: Editor, forced = false): number {
  const { window, buffer: { options: { textwidth, wrapmargin } } } = editor;
  const width = textwidth || (wrapmargin > 0 ? window.width - wrapmargin - gutterWidth(editor, window) : 0);
  return width > 0 ? width : forced ? Math.min(window.width - 1, 79) : 0;
}

/** False if there is no 'formatexpr', or it asks for the built-in formatting. */
export function runFormatExpression(editor: Editor, line: number, count: number, character: Bytes = ""): boolean {
  const { script } = editor;
  if (editor.buffer.options.formatexpr === "") return false;
  script.setVimVariable("lnum", line);
  script.setVimVariable("count", count);
  script.setVimVariable("char", character);
  try {
    return toNumber(evaluateOption(editor, "formatexpr") ?? 0) === 0;
  } finally {
    script.setVimVariable("char", "");
  }
}

interface LineShape {
  readonly text: Bytes;
  readonly leader: Leader | undefined;
  /** It belongs to no paragraph: it is empty but for a leader, ends a comment, or is an nroff macro. */
  readonly isGap: boolean;
}

function shapeOf(editor: Editor, line: number): LineShape {
  const text = editor.buffer.line(line);
  const leader = hasFlag(editor, "q") ? findLeader(editor.buffer, text) : undefined;
  const isGap = skipBlanks(text, leader?.length) >= text.length || leader?.part.flags.includes("e") === true ||
    startsParagraph(editor, line);
  return { text, leader, isGap };
}

/** Whether the second line's leader continues the first's. */
function leadersAgree({ text, leader }: LineShape, next: LineShape): boolean {
  // A `//` comment after code goes on in the lines that hold only such a comment.
  if (leader === undefined && next.leader?.part.text === "//") return lineCommentStart(text) !== undefined;
  if (leader === undefined) return next.leader === undefined;
  const flag = /[fes]/.exec(leader.part.flags)?.[0];
  if (flag === "f") return next.leader === undefined;
  if (flag === "e" || next.leader === undefined) return false;
  if (flag === "s") return text.length > leader.length && next.leader.part.flags.includes("m");
  const bare = (line: Bytes, length: number) => trimBlanks(line.slice(0, length)).replace(/[ \t]+/g, "");
  return bare(text, leader.length) === bare(next.text, next.leader.length);
}

function isBreakBetween(editor: Editor, own: LineShape, next: LineShape): boolean {
  return own.isGap || next.isGap || !leadersAgree(own, next) || (hasFlag(editor, "w") && !isBlank(own.text.at(-1)));
}

/** Whether `line` and the one after it belong to different paragraphs. */
function endsParagraph(editor: Editor, line: number, own: LineShape, next: LineShape): boolean {
  if (isBreakBetween(editor, own, next)) return true;
  return hasFlag(editor, "n") && listIndent(editor, line + 1, hasFlag(editor, "q")) !== undefined;
}

interface SecondLine {
  readonly secondIndent: number | undefined;
  readonly commentList: boolean;
}

function secondLineOf(editor: Editor, line: number, own: LineShape, next: LineShape): SecondLine | undefined {
  const commentList = own.leader !== undefined || next.leader !== undefined;
  if (hasFlag(editor, "2") && next.text !== "") {
    return {
      commentList,
      secondIndent: commentList ? next.leader?.length ?? 0 : indentOfLine(editor.buffer, line + 1),
    };
  }
  const secondIndent = hasFlag(editor, "n") ? listIndent(editor, line, hasFlag(editor, "q")) : undefined;
  return secondIndent === undefined ? undefined : { commentList, secondIndent };
}

/** A paragraph's first line gets its indent anew, so that tabs and spaces follow the options. */
function reindentFirstLine(editor: Editor, isFirstOfAll: boolean): void {
  const { buffer, window: { cursor: { line } } } = editor;
  const { lisp, cindent, indentexpr } = buffer.options;
  const program = indentexpr ? "expression" : cindent ? "c" : undefined;
  const method = isFirstOfAll ? undefined : lisp ? "lisp" : editor.options.paste ? undefined : program;
  setIndent(editor, line, (method && computeIndent(editor, line, method)) ?? indentOfLine(buffer, line));
}

function wrapCursorLine(editor: Editor, second: SecondLine | undefined): void {
  const { mode } = editor;
  toLastCharacter(editor);
  editor.mode = "insert";
  try {
    wrapLine(editor, { textWidth: textWidthOf(editor, true), comments: hasFlag(editor, "q"), ...second });
  } finally {
    editor.mode = mode;
  }
}

/** Takes away what a line is to lose when it is joined to the one above. */
function bareLine(editor: Editor, line: number, { text, leader }: LineShape, second: SecondLine | undefined): void {
  const dropped = leader?.length ?? (second?.secondIndent ? skipBlanks(text) : 0);
  if (dropped === 0) return;
  spliceLine(editor, editor.buffer, line, 0, dropped, "");
  shiftMarkColumns(editor, editor.buffer, { line, column: 0, lines: 0, columns: -dropped });
}

/**
 * Joins the next line to the cursor's. A join copies the line, so a long one takes in at once as many as `most` that
 * would follow before anything else happens. Gives how many it took, and the last of them.
 */
function pullUpLines(
  editor: Editor,
  next: LineShape,
  second: SecondLine | undefined,
  most: number,
): [number, LineShape] {
  const { buffer, window: { cursor: { line }, cursorLine } } = editor;
  const own = cursorLine.length > LONG_LINE ? shapeOf(editor, line) : undefined;
  let room = JOINED_WIDTHS * textWidthOf(editor, true) - cursorLine.length;
  let count = 1;
  bareLine(editor, line + 1, next, second);
  for (; own && count < most && line + count < buffer.lineCount; count++) {
    room -= next.text.length + WIDEST_GAP;
    const joined = { ...own, text: own.text.slice(0, LONG_LINE) + next.text, leader: next.leader && own.leader };
    const after = shapeOf(editor, line + count + 1);
    if (room < 0 || (after.leader && !joined.leader) || endsParagraph(editor, line + count, joined, after)) break;
    bareLine(editor, line + count + 1, next = after, second);
  }
  joinLines(editor, count + 1, { spaces: true, marks: false });
  return [count, next];
}

/** Formats `count` lines from the cursor's on, or without a count its paragraph. The cursor ends in the last line. */
export function formatLines(editor: Editor, count?: number): void {
  const { window, buffer } = editor;
  const firstLine = window.cursor.line;
  // For the line that formatting starts in, Vim does not ask whether it begins an item of a list.
  let isAtStart = firstLine === 1 || isBreakBetween(editor, shapeOf(editor, firstLine - 1), shapeOf(editor, firstLine));
  let needsIndent = true;
  let second: SecondLine | undefined;
  let own = shapeOf(editor, firstLine);
  for (let left = count ?? Infinity; left > 0; left--) {
    checkInterrupt(editor);
    const { line } = window.cursor;
    const isLast = left === 1 || line === buffer.lineCount;
    const next = isLast ? { text: "", leader: undefined, isGap: true } : shapeOf(editor, line + 1);
    const ends = endsParagraph(editor, line, { ...own, text: own.isGap ? own.text : window.cursorLine }, next);
    if (own.isGap && count === undefined) return;
    if (!own.isGap) {
      if (isAtStart && line < buffer.lineCount) {
        second ??= secondLineOf(editor, line, own, isLast ? shapeOf(editor, line + 1) : next);
      }
      if (ends || window.cursorLine.length > JOINED_WIDTHS * textWidthOf(editor, true)) {
        if (needsIndent) reindentFirstLine(editor, line === firstLine);
        wrapCursorLine(editor, second);
        if (ends && count === undefined) return;
        needsIndent = ends;
        second = ends || !second?.commentList ? undefined : second;
        isAtStart = ends;
      }
    } else isAtStart = true;
    if (isLast) return;
    if (ends) {
      window.cursor = at(window.cursor.line + 1);
      own = next;
    } else {
      const [joined, last] = pullUpLines(editor, next, second, left - 1);
      left -= joined - 1;
      own = shapeOf(editor, window.cursor.line);
      if (last.leader === undefined) own = { ...own, leader: undefined };
    }
  }
}

export interface AutoFormatOptions {
  /** Format even if the cursor is at the end of the line, after a blank. */
  readonly trailingBlank: boolean;
  /** The change may have made room in the line before. */
  readonly previousLine: boolean;
}

/** Under the `a` flag, formats the cursor's paragraph from its line on. The cursor stays with its text. */
export function autoFormat(editor: Editor, { trailingBlank, previousLine }: AutoFormatOptions): void {
  if (!hasFlag(editor, "a")) return;
  const { window, buffer } = editor;
  const { cursor, cursorLine } = window;
  const wasAtEnd = cursorLine !== "" && cursor.column >= cursorLine.length;
  if (wasAtEnd && !trailingBlank) {
    const last = previousCharacter(cursorLine, cursorLine.length);
    const isOneLetter = hasFlag(editor, "1") && isBlank(cursorLine[last - 1]);
    if (isBlank(cursorLine[last]) || isOneLetter) return;
  }
  if (hasFlag(editor, "c") && !hasFlag(editor, "t") && findLeader(buffer, cursorLine) === undefined) return;
  const continues = previousLine && cursor.line > 1 &&
    !endsParagraph(editor, cursor.line - 1, shapeOf(editor, cursor.line - 1), shapeOf(editor, cursor.line));
  if (continues) beginChange(editor, buffer, cursor.line - 1);
  window.cursor = followText(editor, cursor, () => {
    window.cursor = at(continues ? cursor.line - 1 : cursor.line);
    formatLines(editor);
  });
  clampCursor(editor);
  const isAtEnd = window.cursorLine !== "" && window.cursor.column >= window.cursorLine.length;
  // Without a trailing blank the paragraph would now end here.
  if (isInserting(editor) && !wasAtEnd && isAtEnd && hasFlag(editor, "w") && !isBlank(window.cursorLine.at(-1))) {
    spliceLine(editor, buffer, window.cursor.line, window.cursorLine.length, 0, " ");
  }
}
