/** Starting, stepping through and ending a completion, and keeping the text in line with it. */
import { textWidthOf } from "../../edit/format/paragraphs.ts";
import { eraseBackTo, isInIndent, typeText } from "../../edit/insert/characters.ts";
import { triggersIndent } from "../../edit/insert/indent_keys.ts";
import { indentsAsTyped, reindentLine } from "../../edit/insert/reindent.ts";
import { usesSmartIndent } from "../../edit/insert/smart_indent.ts";
import { typingOf } from "../../edit/insert/state.ts";
import { wrapLine } from "../../edit/insert/wrap.ts";
import { setCursorColumn } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { appendRedo, appendRedoText } from "../../model/input/mod.ts";
import { beep } from "../../model/messages/mod.ts";
import { beginTyping, hasMoved } from "../../modes/insert/insertion.ts";
import { formatWhileTyping } from "../../modes/insert/typing.ts";
import { Dict } from "../../script/value.ts";
import { type Bytes, stringToLine } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { countCharacters, previousCharacter } from "../../text/utf8.ts";
import { commonPrefix } from "../command_completion/matches.ts";
import { completesWith, hasMenu, hideMenu, showMenu, showStatus } from "./menu.ts";
import { collectMatches } from "./sources.ts";
import { completionOf, describeItem, Session, showInfoPopup, type Subject } from "./state.ts";

export function completedText({ window }: Editor, { subject }: Session): Bytes {
  return window.cursorLine.slice(subject.start, window.cursor.column);
}

/** Only what differs is touched, so that Replace mode restores no more than it must. */
export function putText(editor: Editor, session: Session, text: Bytes): void {
  const [old, wanted] = [completedText(editor, session), stringToLine(text)];
  const kept = commonPrefix([old, wanted], false).length;
  if (old === wanted) return;
  beginTyping(editor);
  eraseBackTo(editor, session.subject.start + kept);
  typeText(editor, wanted.slice(kept));
}

export function insertSelected(editor: Editor, session: Session): void {
  const { item } = session;
  putText(editor, session, item?.word ?? session.original);
  session.isInserted = item !== undefined;
  editor.script.setVimVariable("completed_item", describeItem(item ?? { word: session.original }));
}

export function openSession(editor: Editor, subject: Subject): Session {
  const state = completionOf(editor);
  const { cursorLine, cursor } = editor.window;
  if (subject.mode !== "eval") beginTyping(editor);
  typingOf(editor).settleIndent();
  typingOf(editor).smartClosers = usesSmartIndent(editor);
  editor.script.setVimVariable("completed_item", new Dict());
  state.prefix = undefined;
  return state.session = new Session(subject, cursorLine.slice(subject.start, cursor.column));
}

/** The text that is being completed is out of the buffer meanwhile, so that it does not match itself. */
function search(editor: Editor, session: Session, backward: boolean): void {
  const text = completedText(editor, session);
  session.foundBackward = backward;
  showStatus(editor);
  if (!session.subject.adding) putText(editor, session, "");
  try {
    collectMatches(editor, session, backward);
  } finally {
    if (completionOf(editor).session === session) putText(editor, session, text);
  }
}

export function startCompletion(editor: Editor, subject: Subject, backward: boolean): void {
  const session = openSession(editor, subject);
  search(editor, session, backward);
  if (session.items.length === 0) beep(editor, "complete");
  offerFirst(editor, session, backward);
}

/** Does with fresh matches what 'completeopt' says. */
export function offerFirst(editor: Editor, session: Session, backward: boolean): void {
  const { items, subject } = session;
  const longest = completesWith(editor, "longest") && items.length > 0;
  const inserts = !completesWith(editor, "noinsert");
  if (longest && subject.mode !== "eval") {
    session.leader = commonPrefix(
      (backward ? items.toReversed() : items).map(({ word }) => word),
      items.some(({ ignoreCase }) => ignoreCase),
    );
    putText(editor, session, session.leader);
  } else if (!longest && !completesWith(editor, "noselect") && items.length > 0) {
    session.selected = backward ? items.length - 1 : 0;
    if (inserts) insertSelected(editor, session);
  } else if (!longest && inserts && subject.mode !== "eval") insertSelected(editor, session);
  session.enterSelects = !inserts;
  showMenu(editor, session);
  showStatus(editor);
}

/** Moves by so many offered matches. A single step passes the original text; a longer one stops at either end. */
export function moveSelection(editor: Editor, session: Session, distance: number, inserts: boolean): void {
  const offered = session.items.flatMap((item, index) => session.isOffered(item) ? [index] : []);
  const ring = [-1, ...offered];
  const place = Math.max(0, ring.indexOf(session.selected));
  const wraps = Math.abs(distance) === 1 || place === 0 || place === (distance > 0 ? offered.length : 1);
  const target = place === 0 && distance < 0 ? ring.length + distance : place + distance;
  const stepped = place === 0
    ? Math.min(Math.max(target, 1), offered.length)
    : (place + Math.sign(distance)) % ring.length;
  session.selected = ring[wraps ? stepped : Math.min(Math.max(target, 1), offered.length)] ?? -1;
  if (inserts) insertSelected(editor, session);
  else session.isInserted = false;
  showMenu(editor, session);
  session.enterSelects = !inserts && hasMenu(editor);
  showStatus(editor);
}

/** Makes the text `leader`, and offers only what starts with that. With `searches` the matches are found anew. */
export function narrow(editor: Editor, session: Session, leader: Bytes, searches: boolean): void {
  putText(editor, session, leader);
  editor.script.setVimVariable("completed_item", new Dict());
  Object.assign(session, { leader, original: leader, isInserted: false });
  if (searches) {
    session.clear();
    session.subject = { ...session.subject, base: leader, adding: undefined };
    search(editor, session, false);
  }
  showMenu(editor, session);
  session.enterSelects = hasMenu(editor);
  showStatus(editor);
}

function recordForRedo(editor: Editor, session: Session): void {
  if (hasMoved(editor) || editor.window.cursor.line !== session.subject.line) return;
  const text = completedText(editor, session);
  const kept = commonPrefix([session.recorded, text], false).length;
  appendRedo(editor, KEYS.backspace.repeat(countCharacters(session.recorded.slice(kept))));
  appendRedoText(editor, text.slice(kept));
}

/** The completed word may have gone past the text width. */
function wrapCompleted(editor: Editor): void {
  const { window } = editor;
  const textWidth = editor.options.paste ? 0 : textWidthOf(editor);
  if (textWidth === 0 || window.cursor.column === 0 || hasMoved(editor)) return;
  const last = window.cursorLine.slice(
    previousCharacter(window.cursorLine, window.cursor.column),
    window.cursor.column,
  );
  setCursorColumn(window, window.cursor.column - last.length);
  wrapLine(editor, { textWidth, typed: last });
  setCursorColumn(window, Math.min(window.cursor.column + last.length, window.cursorLine.length));
}

export function dropCompletion(editor: Editor): void {
  const state = completionOf(editor);
  if (!state.session && !state.prefix) return;
  state.session = state.prefix = undefined;
  hideMenu(editor);
  showInfoPopup(editor, undefined);
  showStatus(editor);
}

/** Leaves the text as it is, or with `cancels` as it was typed. */
export function endCompletion(editor: Editor, session: Session, cancels = false): void {
  const reindents = typingOf(editor).mayReindent && indentsAsTyped(editor);
  const isLine = session.subject.mode === "whole_line";
  try {
    if (cancels) {
      putText(editor, session, session.leader ?? session.original);
      editor.script.setVimVariable("completed_item", new Dict());
    }
    recordForRedo(editor, session);
    if (isLine && reindents) reindentLine(editor);
    if (!isLine && !cancels) wrapCompleted(editor);
    formatWhileTyping(editor, true);
    fireEvent(editor, "CompleteDonePre");
  } finally {
    dropCompletion(editor);
  }
  if (!isLine && reindents && triggersIndent(editor, "completed", "after", isInIndent(editor))) reindentLine(editor);
  fireEvent(editor, "CompleteDone");
}
