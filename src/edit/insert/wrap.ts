/** Breaking the cursor's line at the text width, while typing and for `gq`. */
import { columnAtScreenColumn, printableWidth } from "../../model/columns/mod.ts";
import { setCursorColumn } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { isBlank, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterAt } from "../../text/utf8.ts";
import { findLeader } from "../format/comments.ts";
import { setIndent, spaces } from "../indent/mod.ts";
import { findBreak, NEARBY } from "./break_point.ts";
import { eraseBackTo, insertText, replaceBytes, typeText, typingColumn, typingWidth } from "./characters.ts";
import { leaderOf } from "./leader.ts";
import { openLine } from "./open_line.ts";
import { changeIndent } from "./reindent.ts";
import { setTailAside, takeTailBack } from "./set_aside.ts";
import { formatsWith, typingOf } from "./state.ts";

export interface WrapOptions {
  readonly textWidth: number;
  /** Comment leaders are repeated. */
  readonly comments?: boolean;
  /** The indent of the second line, if it is to differ from the first's. */
  readonly secondIndent?: number;
  /** `secondIndent` is where the text of a list inside a comment starts, on every new line. */
  readonly commentList?: boolean;
  /** The character that is about to be typed at the cursor. Without it the wrapping is forced, as for `gq`. */
  readonly typed?: Bytes;
}

/** Where the text of a list item starts, by 'formatlistpat'; undefined if the line is none. */
export function listIndent(editor: Editor, line: number, inComments: boolean): number | undefined {
  const { buffer } = editor;
  const text = buffer.line(line);
  const start = inComments ? findLeader(buffer, text)?.length ?? 0 : 0;
  const match = patternFor(editor, buffer.options.formatlistpat, { ignoreCase: false, magic: true }).exec(
    text.slice(start),
  );
  return match && start + match.end < text.length
    ? typingWidth(editor, text.slice(0, start + match.end), 0)
    : undefined;
}

/** Breaks the line until the cursor is within the text width. The cursor stays with its text. */
export function wrapLine(editor: Editor, options: WrapOptions): void {
  const { window, buffer } = editor;
  const { textWidth, typed } = options;
  let comments = options.comments === true || (typed !== undefined && formatsWith(editor, "c"));
  let waiting = 0;
  try {
    for (let isFirst = true;;) {
      checkInterrupt(editor);
      const { cursor, cursorLine } = window;
      const character = typed ?? characterAt(cursorLine, cursor.column);
      const fits = cursor.column === 0 || typingColumn(editor) + printableWidth(editor, character || "\0") <= textWidth;
      if (fits && waiting === 0) return;
      const leader = comments ? leaderOf(buffer, cursorLine, { afterCode: buffer.options.cindent }) : undefined;
      if (typed !== undefined && !leader && !formatsWith(editor, "t")) return;
      const end = fits ? undefined : chooseBreak(editor, options, leader?.length ?? 0);
      if (waiting > 0 && (end === undefined || end + NEARBY > cursor.column)) {
        waiting = takeTailBack(editor, waiting);
        continue;
      }
      if (end === undefined) return;
      breakLine(editor, end, { ...options, comments }, isFirst ? leader?.length ?? 0 : undefined);
      if (isFirst && typed === undefined) waiting = setTailAside(editor);
      isFirst = false;
      // A line without a leader must not hand one on that a break happened to put at the start of the next.
      comments &&= leader !== undefined;
    }
  } finally {
    if (waiting > 0) takeTailBack(editor, waiting, true);
  }
}

function chooseBreak(editor: Editor, { textWidth, typed }: WrapOptions, leaderLength: number): number | undefined {
  const { window } = editor;
  const { cursor: { line, column }, cursorLine } = window;
  const { start } = typingOf(editor);
  const onlyTyped = typed !== undefined && line === start.line &&
    (formatsWith(editor, "v") || formatsWith(editor, "b"));
  return findBreak({
    text: typed === undefined ? cursorLine : cursorLine.slice(0, column) + typed,
    cursor: column,
    margin: columnAtScreenColumn(editor, window, line, textWidth, { list: true }),
    leaderLength,
    earliest: onlyTyped ? start.column : 0,
    flags: editor.options.paste ? "" : editor.buffer.options.formatoptions,
  });
}

/** `firstLeaderLength` is given for the first break only. */
function breakLine(editor: Editor, end: number, options: WrapOptions, firstLeaderLength: number | undefined): void {
  const { window } = editor;
  const typing = typingOf(editor);
  const { cursor: { column }, cursorLine } = window;
  const keepsTrailingBlank = formatsWith(editor, "w");
  const isVirtual = editor.mode === "virtualReplace";
  // Without 'autoindent', blanks from the cursor on are text that the user is typing in front of.
  const protects = keepsTrailingBlank || (!editor.buffer.options.autoindent && isBlank(cursorLine[column]));
  const resume = Math.min(skipBlanks(cursorLine, end), protects ? Math.max(column, end) : Infinity);
  const carried = cursorLine.slice(resume, Math.max(resume, column));
  const blanks = isVirtual || keepsTrailingBlank ? "" : cursorLine.slice(resume, skipBlanks(cursorLine, resume));

  if (isVirtual) eraseBackTo(editor, keepsTrailingBlank ? resume : end);
  else setCursorColumn(window, keepsTrailingBlank ? resume : end);
  const textColumn = options.commentList ? options.secondIndent : undefined;
  openLine(editor, "split", {
    comments: options.comments,
    indent: options.commentList ? 0 : typing.savedIndent,
    wrap: { keepsTrailingBlank, textColumn, typedAfter: carried },
  });
  if (!options.commentList) typing.savedIndent = 0;
  if (firstLeaderLength !== undefined && !options.commentList) indentSecondLine(editor, options, firstLeaderLength);
  const start = window.cursor.column;
  if (isVirtual) typeText(editor, carried);
  else replaceBytes(editor, start, start, blanks);
  if (!isVirtual) setCursorColumn(window, Math.min(start + carried.length, window.cursorLine.length));
  typing.mayReindent = true;
  typing.settleIndent();
}

function indentSecondLine(editor: Editor, { secondIndent, typed }: WrapOptions, leaderLength: number): void {
  const { line } = editor.window.cursor;
  const inComments = typed !== undefined || formatsWith(editor, "q");
  const given = secondIndent !== undefined && secondIndent >= 0 ? secondIndent : undefined;
  const width = given ?? (formatsWith(editor, "n") ? listIndent(editor, line - 1, inComments) : undefined);
  if (width === undefined) return;
  if (editor.mode === "virtualReplace") changeIndent(editor, width);
  else if (leaderLength > 0 && width > leaderLength) insertText(editor, spaces(width - leaderLength));
  else setIndent(editor, line, width);
}
