/** The keys that complete on the command line, and 'wildmode'. */
import type { Editor } from "../../model/editor.ts";
import { keyWasTyped } from "../../model/input/mod.ts";
import { beep } from "../../model/messages/mod.ts";
import { previewsPattern } from "../../modes/command_line/preview.ts";
import type { CommandLine } from "../../modes/command_line/state.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { encodeCodePoint } from "../../text/utf8.ts";
import { isPathTarget, kindName } from "./matches.ts";
import { completionOf, Session, targetOf } from "./session.ts";

const [NEXT, PREVIOUS] = ["\x0e", "\x10"];

/** A number option holds a special key as the negative of its two bytes. */
function keyOfNumber(code: number): Bytes {
  return code >= 0 ? encodeCodePoint(code) : "\x80" + String.fromCharCode(-code & 0xff, -code >> 8 & 0xff);
}

function isWildKey(editor: Editor, key: Bytes): boolean {
  const { wildchar, wildcharm } = editor.options;
  return (key === keyOfNumber(wildchar) && keyWasTyped(editor)) || key === keyOfNumber(wildcharm);
}

/** The part of 'wildmode' for a step. The last part holds for all later steps. */
function modeAt({ options }: Editor, step: number) {
  const parts = options.wildmode.split(",");
  const words = parts[Math.min(step, parts.length - 1)].split(":");
  const [longest, full, list] = ["longest", "full", "list"].map((word) => words.includes(word));
  return { longest, full, list, shows: list || (full && options.wildmenu) };
}

function showMatches(session: Session, { list, full }: { list: boolean; full: boolean }): void {
  if (list) session.show(false);
  if (!list || (full && session.editor.options.wildmenu)) session.show(true);
}

export function endSession(line: CommandLine): void {
  const state = completionOf(line);
  state.session?.hideMenu();
  state.session = undefined;
}

/** Undefined where nothing can be completed, so that the key is inserted. */
function begin(editor: Editor, line: CommandLine): Session | undefined {
  endSession(line);
  const target = targetOf(editor, line);
  const session = target && new Session(editor, line, target);
  if (session?.matches.length !== 0) return session;
  beep(editor, "wildmode");
  // A key that completes no mapping may be meant as part of a new one.
  return kindName(session.target) === "mapping" ? undefined : session;
}

function completeFirst(editor: Editor, line: CommandLine): boolean {
  const session = completionOf(line).session = begin(editor, line);
  if (!session || session.matches.length === 0) return session !== undefined;
  const first = modeAt(editor, 0);
  const { cursor } = line;
  if (first.longest) session.insertLongest();
  else session.select(0);
  if (session.matches.length === 1) return true;
  // "longest" alone goes on to the next part at once if it had nothing to add.
  if (first.longest && !first.full && !first.list && line.cursor === cursor) session.step = 1;
  const mode = modeAt(editor, session.step++);
  if (!mode.shows) return beep(editor, "wildmode"), true;
  if (!first.longest) session.select(-1);
  showMatches(session, mode);
  if (mode.longest) session.insertLongest();
  else if (mode.full) session.cycle(1);
  return true;
}

function completeAgain(editor: Editor, session: Session): void {
  const mode = modeAt(editor, session.step++);
  if (mode.shows && (session.shown === "no" || (session.shown === "list" && !mode.list))) showMatches(session, mode);
  if (mode.longest) session.insertLongest();
  else if (mode.full) session.cycle(1);
}

function completeLast(editor: Editor, line: CommandLine): boolean {
  const session = completionOf(line).session = begin(editor, line);
  if (!session || session.matches.length === 0) return session !== undefined;
  const mode = modeAt(editor, 0);
  if (session.matches.length > 1 && (mode.list || editor.options.wildmenu)) showMatches(session, mode);
  session.cycle(-1);
  return true;
}

/** What `<Up>` or `<Down>` in the menu makes of a path or a menu's name; undefined if there is no such level. */
function otherLevel(editor: Editor, session: Session, word: Bytes, key: Bytes): Bytes | undefined {
  if (kindName(session.target) === "menu") return undefined;
  if (!isPathTarget(editor, session.target)) return undefined;
  const directory = word.replace(/[^/]*\/?$/, "");
  if (key === KEYS.up) {
    return /(?:^|(?:^|\/)\.\.\/)$/.test(directory) ? directory + "../" : directory.replace(/[^/]+\/$/, "");
  }
  if (word.endsWith("/") && !word.endsWith("../")) return word;
  return word.startsWith("../") && directory.endsWith("../") ? directory.slice(0, -3) : undefined;
}

function changeLevel(editor: Editor, line: CommandLine, session: Session, key: Bytes): boolean {
  const { start } = session.target;
  if (kindName(session.target) === "menu") {
    if (key === KEYS.down && !line.beforeCursor.endsWith(".")) return false;
    if (key === KEYS.up) line.replace(line.text.slice(0, start).search(/(?:(?:\\.|[^.\\ ])*\.)?$/s), line.cursor, "");
    return completeFirst(editor, line);
  }
  const word = otherLevel(editor, session, line.text.slice(start, line.cursor), key);
  if (word !== undefined) line.replace(start, line.cursor, word);
  return word !== undefined && completeFirst(editor, line);
}

/** The popup menu is vertical, so there the arrows change places. */
function inMenu(session: Session, line: CommandLine, key: Bytes): Bytes {
  const arrows: Record<Bytes, Bytes> = session.shown === "popup"
    ? { [KEYS.up]: PREVIOUS, [KEYS.down]: NEXT, [KEYS.left]: KEYS.up, [KEYS.right]: KEYS.down }
    : { [KEYS.left]: PREVIOUS, [KEYS.right]: NEXT };
  const opensMenu = kindName(session.target) === "menu" && /[^\\]\.$/.test(line.beforeCursor);
  return opensMenu && (key === KEYS.enter || key === KEYS.lineFeed) ? KEYS.down : arrows[key] ?? key;
}

/** True if the key was one for going through the matches. */
function continueSession(editor: Editor, line: CommandLine, session: Session, key: Bytes): boolean {
  if (session.matches.length < 2) return false;
  if ((key === KEYS.up || key === KEYS.down) && editor.options.wildmenu) return changeLevel(editor, line, session, key);
  if (session.shown === "popup" && (key === "\x05" || key === "\x19")) {
    if (key === "\x05") session.select(-1);
    endSession(line);
    return !isWildKey(editor, key);
  }
  if (isWildKey(editor, key)) completeAgain(editor, session);
  else if (key === NEXT || key === PREVIOUS || key === KEYS.shiftTab) session.cycle(key === NEXT ? 1 : -1);
  else if (key === "\x01" || key === "\x0c") {
    if (key === "\x01") session.insertAll();
    else session.insertLongest();
    endSession(line);
  } else if (session.shown !== "popup") return false;
  else if (key === KEYS.pageUp || key === KEYS.keypadPageUp) session.page(-1);
  else if (key === KEYS.pageDown || key === KEYS.keypadPageDown) session.page(1);
  else return false;
  return true;
}

function completeOnce(editor: Editor, line: CommandLine, action: (session: Session) => void): boolean {
  const session = begin(editor, line);
  if (session && session.matches.length > 0) action(session);
  return session !== undefined;
}

/** Even without a match the line is shown anew, below the last. */
function listMatches(editor: Editor, line: CommandLine): boolean {
  const session = begin(editor, line);
  session?.show(false);
  return session !== undefined;
}

function startsCompletion(editor: Editor, line: CommandLine, key: Bytes): boolean {
  if (isWildKey(editor, key)) return completeFirst(editor, line);
  if (key === KEYS.shiftTab && keyWasTyped(editor)) return completeLast(editor, line);
  if (key === "\x04") return listMatches(editor, line);
  if (key === "\x01") return completeOnce(editor, line, (session) => session.insertAll());
  return key === "\x0c" && !previewsPattern(editor, line) &&
    completeOnce(editor, line, (session) => session.insertLongest());
}

export function offerKey(editor: Editor, line: CommandLine, typed: Bytes): Bytes | undefined {
  const state = completionOf(line);
  const { session, previousKey } = state;
  state.previousKey = typed;
  // Where 'wildchar' is <Esc>, typing it twice still gives the line up.
  if (typed === KEYS.escape && previousKey === typed) return typed;
  const key = session && session.shown !== "no" && editor.options.wildmenu ? inMenu(session, line, typed) : typed;
  if (session && continueSession(editor, line, session, key)) return undefined;
  const wasPopup = session?.shown === "popup";
  endSession(line);
  if (wasPopup && (key === KEYS.up || key === KEYS.down)) return undefined;
  return startsCompletion(editor, line, key) ? undefined : key;
}
