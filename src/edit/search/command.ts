/** The search commands as the user gives them: with offsets, `;`, messages, and a memory of the last one. */
import { type VimError, vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { printableWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { closedFoldAt } from "../../model/folds/mod.ts";
import { keyWasSilent } from "../../model/input/mod.ts";
import {
  messageAreaOf,
  roomForMessage,
  shortenInMiddle,
  showMessage,
  showWarning,
  silenceOf,
} from "../../model/messages/mod.ts";
import { searchPatternFor } from "../../model/patterns/compile.ts";
import {
  lastPatternsOf,
  NO_OFFSET,
  publishSearchState,
  rememberPattern,
  resolvePattern,
  type SavedPattern,
  type SearchOffset,
  showHighlighting,
} from "../../model/patterns/last.ts";
import { readPattern } from "../../regex/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, MAX_COLUMN, type Position, samePosition } from "../../text/position.ts";
import { characters, codePointAt, isCombining } from "../../text/utf8.ts";
import { countMatches, formatCount } from "./count.ts";
import { type Found, search, type SearchOptions } from "./search.ts";
import { stepCharacter } from "./steps.ts";

export interface SearchCommand {
  /** What was typed after `/` or `?`. Empty to repeat the last search. */
  readonly text: Bytes;
  /** Undefined goes the way the last search did, or with `reverse` the other way. */
  readonly backward?: boolean;
  readonly reverse?: boolean;
  readonly count?: number;
  readonly smartCase?: boolean;
}

export interface Destination {
  readonly position: Position;
  readonly offset: SearchOffset;
  /** The search went past an end of the buffer. */
  readonly wrapped: boolean;
}

/** The room that "W [>99/>99]" needs. */
const COUNT_WIDTH = 12;

/** Gives the offset at the start of the text, and what follows it. */
function readOffset(text: Bytes): [SearchOffset, Bytes] {
  const [spelled, letter, sign, digits] = /^([esb]?)([-+]?)(\d*)/.exec(text)!;
  const amount = (sign === "-" ? -1 : 1) * Number(digits || (sign ? 1 : 0));
  const from = letter === "e" ? "end" : letter === "" && spelled !== "" ? "line" : "start";
  return [{ from, amount }, text.slice(spelled.length)];
}

function spellOffset({ from, amount }: SearchOffset): Bytes {
  const number = amount !== 0 || from === "line" ? (amount < 0 ? "" : "+") + amount : "";
  return (from === "end" ? "e" : from === "start" && amount !== 0 ? "s" : "") + number;
}

/** Stops short at an end of the buffer, and says so. */
function moveByCharacters(buffer: Buffer, position: Position, amount: number): [Position, isWhole: boolean] {
  for (let left = Math.abs(amount); left > 0; left--) {
    const next = stepCharacter(buffer, position, amount < 0);
    if (next === undefined) return [position, false];
    position = next;
  }
  return [position, true];
}

/** Takes the offset off again, so that `n` does not find the match that the cursor came from. */
function withoutOffset(buffer: Buffer, position: Position, { from, amount }: SearchOffset): Position {
  if (from === "line" || position.column >= MAX_COLUMN) return position;
  const [moved, isWhole] = moveByCharacters(buffer, position, -amount);
  return isWhole ? moved : amount > 0 ? at(0, MAX_COLUMN) : at(buffer.lineCount + 1);
}

function withOffset(buffer: Buffer, position: Position, { from, amount }: SearchOffset): Position {
  if (from === "line") return at(Math.min(Math.max(position.line + amount, 1), buffer.lineCount));
  return moveByCharacters(buffer, position, amount)[0];
}

/** A closed fold holds one match at most. */
export function outsideFold(editor: Editor, position: Position, backward: boolean): Position {
  const fold = closedFoldAt(editor, editor.window, position.line);
  return fold === undefined ? position : backward ? at(fold.first) : at(fold.last, MAX_COLUMN);
}

function notFound({ options }: Editor, source: Bytes, backward: boolean | undefined): VimError {
  return vimError(options.wrapscan ? "E486" : backward ? "E384" : "E385", source);
}

/** Says so if it passes an end of the buffer, and throws if there is no match. */
function searchAloud(editor: Editor, saved: SavedPattern, from: Position, options: SearchOptions): Found {
  const found = search(editor, searchPatternFor(editor, saved), from, options);
  if ((found?.wrapped ?? editor.options.wrapscan) && !editor.options.shortmess.includes("s")) {
    const [hit, other] = options.backward ? ["TOP", "BOTTOM"] : ["BOTTOM", "TOP"];
    showWarning(editor, `search hit ${hit}, continuing at ${other}`);
  }
  if (found === undefined) throw notFound(editor, saved.source, options.backward);
  return found;
}

function isRightToLeft({ window: { options } }: Editor): boolean {
  return options.rightleft && options.rightleftcmd.startsWith("s");
}

function echoOf(editor: Editor, source: Bytes, offset: SearchOffset, backward: boolean): Bytes {
  if (keyWasSilent(editor)) return "";
  const delimiter = backward ? "?" : "/";
  const suffix = spellOffset(offset);
  const base = isCombining(codePointAt(source, 0)) ? " " : "";
  const echo = delimiter + base + source + (suffix && delimiter + suffix);
  return isRightToLeft(editor) ? characters(echo).reverse().join("") : echo;
}

function showCount(editor: Editor, echo: Bytes, saved: SavedPattern, found: Found): void {
  const count = countMatches(editor, searchPatternFor(editor, saved), found.position);
  const hasMoved = !samePosition(found.position, editor.window.cursor);
  const mark = found.wrapped && hasMoved && !editor.options.shortmess.includes("s") ? "W " : "";
  const note = mark + formatCount(count, isRightToLeft(editor));
  const width = roomForMessage(editor) - 1;
  const shown = shortenInMiddle(editor, echo, width - COUNT_WIDTH);
  const gap = " ".repeat(Math.max(width - printableWidth(editor, shown) - note.length, 1));
  editor.script.setVimVariable("warningmsg", shown + gap + note);
  showMessage(editor, shown + gap + note, { history: false, keep: true });
}

function searchOnce(
  editor: Editor,
  saved: SavedPattern,
  from: Position,
  backward: boolean,
  count: number,
): Destination {
  const { buffer } = editor;
  const { offset } = lastPatternsOf(editor);
  const isHeard = silenceOf(editor).messages === 0;
  const echo = echoOf(editor, saved.source, offset, backward);
  if (isHeard && echo !== "") {
    showMessage(editor, shortenInMiddle(editor, echo, roomForMessage(editor)), { history: false });
    // An error takes the pattern's place.
    messageAreaOf(editor).rowIsUsed = false;
  }
  const start = withoutOffset(buffer, from, offset);
  const found = searchAloud(editor, saved, start, { backward, count, atEnd: offset.from === "end" });
  const position = withOffset(buffer, found.position, offset);
  if (isHeard && !editor.options.shortmess.includes("S")) showCount(editor, echo, saved, { ...found, position });
  return { position, offset, wrapped: found.wrapped };
}

/** Gives where the cursor should go, or throws. */
export function runSearchCommand(editor: Editor, command: SearchCommand): Destination {
  const last = lastPatternsOf(editor);
  const before = { offset: last.offset, backward: last.backward };
  if (last.offset.from === "line" && editor.options.cpoptions.includes("o")) last.offset = NO_OFFSET;
  last.backward = command.backward ?? last.backward;
  showHighlighting(editor, true);
  try {
    return runChain(editor, command, last.backward !== (command.reverse ?? false));
  } finally {
    if (editor.modifiers.keeppatterns) Object.assign(last, before);
    publishSearchState(editor);
  }
}

function runChain(editor: Editor, command: SearchCommand, backward: boolean): Destination {
  const last = lastPatternsOf(editor);
  let position = outsideFold(editor, editor.window.cursor, backward);
  for (let { text } = command;; backward = text[1] === "?", text = text.slice(2)) {
    const { source, end } = readPattern(text, 0, backward ? "?" : "/", editor.options.magic);
    if (text !== "") [last.offset, text] = readOffset(text.slice(end + 1));
    let saved = resolvePattern(editor, source);
    if (source !== "") {
      saved = { source, magic: editor.options.magic, smartCase: command.smartCase ?? true };
      rememberPattern(editor, saved, "search");
    }
    const destination = searchOnce(editor, saved, position, backward, command.count ?? 1);
    if (text[0] !== ";") return destination;
    position = destination.position;
    if (text[1] !== "/" && text[1] !== "?") throw vimError("E386");
  }
}

/** For an address in a range. */
export function searchForLine(editor: Editor, saved: SavedPattern, from: Position, backward: boolean): number {
  return searchAloud(editor, saved, outsideFold(editor, from, backward), { backward }).position.line;
}
