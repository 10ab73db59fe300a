/** Finding the text before the cursor that a kind of completion works on. */
import { fillVirtualSpace } from "../../edit/insert/characters.ts";
import { typingOf } from "../../edit/insert/state.ts";
import { setCursorColumn } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { isFileNameCharacter, isIdentifierCharacter, wordClass } from "../../model/patterns/characters.ts";
import { breakLine } from "../../modes/insert/typing.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { codePointAt, previousCharacter } from "../../text/utf8.ts";
import { commandTarget } from "../command_completion/context.ts";
import { askForStart, usesFunction } from "./callbacks.ts";
import { badWordBeforeCursor, type CompletionMode, type Session, type Subject } from "./state.ts";

function runStart(text: Bytes, accepts: (code: number) => boolean): number {
  let start = text.length;
  while (start > 0 && accepts(codePointAt(text, previousCharacter(text, start)))) {
    start = previousCharacter(text, start);
  }
  return start;
}

function keywordStart({ buffer }: Editor, text: Bytes): number {
  const wanted = wordClass(buffer, codePointAt(text, previousCharacter(text, text.length)));
  return wanted < 2 ? text.length : runStart(text, (code) => wordClass(buffer, code) === wanted);
}

/** Undefined if there is nothing to complete. */
function startOf(editor: Editor, mode: CompletionMode, text: Bytes): number | undefined {
  if (usesFunction(editor, mode)) return askForStart(editor, mode);
  switch (mode) {
    case "whole_line":
      return skipBlanks(text);
    case "files":
      return runStart(text, (code) => isFileNameCharacter(editor, code));
    case "path_defines":
      return runStart(text, (code) => isIdentifierCharacter(editor, code));
    case "cmdline":
      return commandTarget(editor, text)?.start ?? text.length;
    case "spell": {
      const word = badWordBeforeCursor(editor);
      if (word) setCursorColumn(editor.window, word.end);
      return word?.start ?? keywordStart(editor, text);
    }
    default:
      return keywordStart(editor, text);
  }
}

export function findSubject(editor: Editor, mode: CompletionMode, local: boolean): Subject | undefined {
  const { window } = editor;
  fillVirtualSpace(editor);
  const start = startOf(editor, mode, window.cursorLine.slice(0, window.cursor.column));
  if (start === undefined) return undefined;
  return { mode, local, line: window.cursor.line, start, base: window.cursorLine.slice(start, window.cursor.column) };
}

/** For CTRL-X and the same key again. Undefined if that kind of completion cannot go on from its last match. */
export function continuedSubject(editor: Editor, previous: Session): Subject | undefined {
  const { window, buffer } = editor;
  const { subject } = previous;
  const { cursor: { line, column }, cursorLine } = window;
  if (subject.mode === "whole_line") {
    const base = cursorLine.slice(skipBlanks(cursorLine), column);
    const { comments } = buffer.options;
    buffer.options.comments = "";
    try {
      breakLine(editor);
    } finally {
      buffer.options.comments = comments;
    }
    typingOf(editor).settleIndent();
    return { ...subject, line: window.cursor.line, start: window.cursor.column, base, adding: "anywhere" };
  }
  if (subject.mode !== "keyword" && subject.mode !== "path_defines") return undefined;
  const crossed = line === subject.line && previous.item?.crossesLine === true;
  const start = line !== subject.line
    ? skipBlanks(cursorLine)
    : crossed
    ? skipBlanks(cursorLine, subject.start + subject.base.length)
    : subject.start;
  if (start >= column) return undefined;
  const adding = crossed || (subject.adding === "lineStart" && line === subject.line) ? "lineStart" : "anywhere";
  return { ...subject, line, start, base: cursorLine.slice(start, column), adding };
}
