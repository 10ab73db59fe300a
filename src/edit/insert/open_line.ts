/** Opening a line, or breaking one at the cursor, with the indent and comment leader that the options ask for. */
import { appendLines, applyEdit, setLine } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { shiftMarkColumns } from "../../model/marks/adjust.ts";
import { noteChangeAt } from "../../model/marks/mod.ts";
import { forgetSavedLine } from "../../model/undo/mod.ts";
import { isBlank, skipBlanks, trimBlanksEnd, trimBlanksStart } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { characterLength, characters, countCharacters } from "../../text/utf8.ts";
import { indentOfLine, indentWidth, makeIndent, shiftWidth, spaces } from "../indent/mod.ts";
import { findCommentEdge } from "../motions/match.ts";
import { typeText } from "./characters.ts";
import { triggersIndent } from "./indent_keys.ts";
import { leaderOf, type NextLeader, nextLeader } from "./leader.ts";
import { indentsAsTyped, reindentLine, usesExpressionForLisp } from "./reindent.ts";
import { type SmartIndent, smartIndentAbove, smartIndentBelow, usesSmartIndent } from "./smart_indent.ts";
import { formatsWith, typingOf } from "./state.ts";

/** "split" moves the text after the cursor to the new line. */
export type Opening = "below" | "above" | "split";

export interface OpenOptions {
  /** Repeat a comment leader. */
  readonly comments?: boolean;
  /** The indent to use if the old line has none. */
  readonly indent?: number;
  /** For a break made by wrapping. */
  readonly wrap?: {
    readonly keepsTrailingBlank: boolean;
    /** The screen column that the text after a leader is padded to. */
    readonly textColumn?: number;
    /** The typed text that follows the break. */
    readonly typedAfter: Bytes;
  };
}

/** What the new line starts with. */
interface Prefix {
  width: number;
  leader: Bytes;
  deeper: SmartIndent["deeper"];
  /** The leader continues a comment that follows code. */
  afterCode: boolean;
}

/** Leaves the cursor after the new line's indent and leader. True if that continues a comment that follows code. */
export function openLine(editor: Editor, opening: Opening, options: OpenOptions = {}): boolean {
  const { window, buffer } = editor;
  const typing = typingOf(editor);
  const { cursor, cursorLine } = window;
  const head = opening === "split" ? cursorLine.slice(0, cursor.column) : cursorLine;
  const rest = cursorLine.slice(head.length);
  const isVirtual = editor.mode === "virtualReplace";
  const dropsIndent = opening !== "above" && typing.autoIndented;
  const reindents = indentsAsTyped(editor) &&
    triggersIndent(editor, opening === "above" ? "above" : "below", "after", trimBlanksStart(head) === "");

  const prefix = planPrefix(editor, opening, head, {
    ...options,
    reindents,
    smart: !dropsIndent && !/^[ \t]*\{/.test(rest),
  });
  const moved = isVirtual ? "" : buffer.options.autoindent || options.wrap ? withoutLeadingBlanks(rest) : rest;

  const start = spellPrefix(editor, prefix, head, options);

  const line = opening === "above" ? cursor.line : cursor.line + 1;
  const overwritten = isVirtual && cursor.line < typing.originalLineCount ? buffer.line(line) : undefined;
  if (overwritten === undefined) appendLines(editor, buffer, line - 1, [start + moved]);
  else setLine(editor, buffer, line, start);
  const kept = dropsIndent && !options.wrap?.keepsTrailingBlank ? trimBlanksEnd(head) : head;
  if (opening === "split" || kept !== cursorLine) {
    const splice = { column: kept.length, removed: cursorLine.length - kept.length, added: 0 };
    const isSplit = opening === "split" && !isVirtual;
    const movedTail = isSplit ? { from: cursorLine.length - moved.length, to: start.length } : undefined;
    applyEdit(editor, buffer, { line: cursor.line, count: 1, lines: [kept], splice, movedTail });
    noteChangeAt(editor, buffer, at(cursor.line, head.length));
  }
  if (options.wrap) {
    const column = cursorLine.length - moved.length;
    shiftMarkColumns(editor, buffer, { line: cursor.line, column, lines: 1, columns: start.length - column });
  }
  forgetSavedLine(buffer);
  window.cursor = at(line, start.length);
  if (isVirtual) typing.replaced.push(rest);
  else if (editor.mode === "replace") recordBreak(editor, rest.slice(0, rest.length - moved.length), start, options);
  indentByMethod(editor, reindents, prefix.leader !== "");
  if (isVirtual) overwriteWithPrefix(editor, overwritten ?? "");
  return prefix.afterCode;
}

function withoutLeadingBlanks(text: Bytes): Bytes {
  let start = 0;
  while (isBlank(text[start]) && characterLength(text, start) === 1) start++;
  return text.slice(start);
}

function planPrefix(
  editor: Editor,
  opening: Opening,
  head: Bytes,
  options: OpenOptions & { readonly reindents: boolean; readonly smart: boolean },
): Prefix {
  const { buffer } = editor;
  const typing = typingOf(editor);
  const comments = options.comments === true;
  const isSmart = usesSmartIndent(editor);
  const prefix: Prefix = { width: 0, leader: "", deeper: undefined, afterCode: false };
  typing.smartIndented = false;
  typing.autoIndentLength = 0;
  typing.commentEnd = undefined;
  if (buffer.options.autoindent || isSmart) {
    prefix.width = indentWidth(buffer, head) || (options.indent ?? 0);
    if (isSmart && options.smart && head !== "") {
      const smart = opening === "above" ? smartIndentAbove(editor, comments) : smartIndentBelow(editor, head, comments);
      prefix.width = smart.width ?? prefix.width;
      prefix.deeper = smart.deeper;
    }
    typing.smartClosers ||= isSmart;
    typing.autoIndented = true;
  }
  const above = opening === "above";
  const afterCode = buffer.options.cindent && options.reindents && !above &&
    (!formatsWith(editor, "/") || opening === "split");
  const found = comments ? leaderOf(buffer, head, { above, afterCode }) : undefined;
  if (found) addLeader(editor, prefix, head, nextLeader(editor, head, found, above));
  prefix.afterCode = found !== undefined && found.start > 0;
  return prefix;
}

function addLeader(editor: Editor, prefix: Prefix, head: Bytes, next: NextLeader): void {
  const { buffer, window } = editor;
  const typing = typingOf(editor);
  const indents = buffer.options.autoindent || usesSmartIndent(editor);
  if (next.text === "") {
    const closes = next.endsAt !== undefined && indents && head.startsWith("*/", next.endsAt);
    const opening = closes ? findCommentEdge(editor, at(window.cursor.line, next.endsAt), false)?.line : undefined;
    if (opening !== undefined) prefix.width = indentOfLine(buffer, opening);
    return;
  }
  let leader = next.text;
  if (next.offset !== undefined) {
    const width = indents ? indentWidth(buffer, leader) : prefix.width;
    prefix.width = Math.max(0, width + next.offset);
    // The text after the leader stays where it was, as far as there are spaces to give.
    const spare = trimBlanksStart(leader).includes("\t") ? 0 : leader.length - leader.replace(/ +$/, "").length;
    leader = leader.slice(0, leader.length - Math.min(spare, Math.max(0, next.offset)));
  }
  if (next.spaced && !isBlank(leader.at(-1))) leader += " ";
  prefix.leader = prefix.width > 0 || prefix.deeper ? trimBlanksStart(leader) : leader;
  prefix.deeper = undefined;
  typing.smartClosers = false;
  typing.autoIndented = true;
  typing.commentEnd = next.closer;
}

function spellPrefix(editor: Editor, { width, leader, deeper }: Prefix, head: Bytes, { wrap }: OpenOptions): Bytes {
  const { buffer } = editor;
  const typing = typingOf(editor);
  const padding = leader !== "" && wrap?.textColumn ? spaces(wrap.textColumn - width - leader.length) : "";
  if (deeper) {
    const step = shiftWidth(buffer);
    width += step - (editor.options.shiftround ? width % step : 0);
  }
  const indent = makeIndent(buffer, width, buffer.options.copyindent ? head : "");
  typing.autoIndentLength = indent.length;
  typing.smartIndented = deeper === "keyword";
  return indent + leader + padding;
}

/** In Replace mode the break stands for the blanks that it dropped, and the prefix for nothing. */
function recordBreak(editor: Editor, dropped: Bytes, prefix: Bytes, { wrap }: OpenOptions): void {
  const { replaced } = typingOf(editor);
  const index = Math.max(0, replaced.length - countCharacters(wrap?.typedAfter ?? ""));
  replaced.splice(index, 0, dropped, ...characters(prefix).fill(""));
}

function indentByMethod(editor: Editor, reindents: boolean, hasLeader: boolean): void {
  const { lisp, autoindent } = editor.buffer.options;
  const { mode } = editor;
  const byLisp = !hasLeader && lisp && autoindent && !usesExpressionForLisp(editor);
  if (editor.options.paste || !(byLisp || reindents || (autoindent && usesExpressionForLisp(editor)))) return;
  if (mode === "virtualReplace") editor.mode = "insert";
  try {
    reindentLine(editor, byLisp ? "lisp" : undefined);
  } finally {
    editor.mode = mode;
  }
  typingOf(editor).autoIndentLength = skipBlanks(editor.window.cursorLine);
}

/** Virtual Replace mode types the prefix over the line that was there. */
function overwriteWithPrefix(editor: Editor, original: Bytes): void {
  const { window } = editor;
  const prefix = window.cursorLine;
  setLine(editor, editor.buffer, window.cursor.line, original);
  window.cursor = at(window.cursor.line);
  typeText(editor, prefix);
}
