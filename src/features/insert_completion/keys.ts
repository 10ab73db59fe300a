/** Which keys start, steer and end a completion. */
import type { Editor } from "../../model/editor.ts";
import { beep, showMessage } from "../../model/messages/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import { isFileNameCharacter, isKeyword } from "../../model/patterns/characters.ts";
import { scrollToCursor } from "../../model/viewport/mod.ts";
import { runBoundKey } from "../../modes/insert/bound_key.ts";
import { mayBackspace } from "../../modes/insert/erasing.ts";
import { askInsertCharPre } from "../../modes/insert/typing.ts";
import { isBlank } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { control, isSpecialKey, KEYS } from "../../text/keys.ts";
import { characterAt, codePointAt, previousCharacter } from "../../text/utf8.ts";
import { hasMenu, showStatus, wantsMenu } from "./menu.ts";
import { menuPlacement } from "../../model/input/menu_ports.ts";
import {
  completedText,
  dropCompletion,
  endCompletion,
  insertSelected,
  moveSelection,
  narrow,
  startCompletion,
} from "./session.ts";
import { type CompletionMode, completionOf, type Session } from "./state.ts";
import { continuedSubject, findSubject } from "./subject.ts";

const [NEXT, PREVIOUS, PREFIX, REGISTER, ACCEPT, CANCEL, LINE] = [..."NPXRYEL"].map(control);

/** What each key after CTRL-X completes. But for `<Tab>` and `s`, it then also goes to the next match. */
const MODE_KEYS: Readonly<Record<Bytes, CompletionMode>> = {
  [NEXT]: "keyword",
  [PREVIOUS]: "keyword",
  [LINE]: "whole_line",
  [control("F")]: "files",
  [control("]")]: "tags",
  [control("D")]: "path_defines",
  [control("I")]: "path_patterns",
  [KEYS.shiftTab]: "path_patterns",
  [control("K")]: "dictionary",
  [control("T")]: "thesaurus",
  [control("V")]: "cmdline",
  [control("Q")]: "cmdline",
  [control("U")]: "function",
  [control("O")]: "omni",
  [control("S")]: "spell",
  s: "spell",
};

/** They run without ending the completion. */
const PASSING_KEYS: readonly Bytes[] = [
  REGISTER,
  KEYS.command,
  KEYS.scriptCommand,
  KEYS.cursorHold,
  KEYS.mouseMove,
  KEYS.scrollWheelUp,
  KEYS.scrollWheelDown,
];

const PAGE_KEYS: Readonly<Record<Bytes, number>> = {
  [KEYS.pageUp]: -1,
  [KEYS.keypadPageUp]: -1,
  [KEYS.shiftUp]: -1,
  [KEYS.pageDown]: 1,
  [KEYS.keypadPageDown]: 1,
  [KEYS.shiftDown]: 1,
};

function stepsThrough({ subject: { mode } }: Session, key: Bytes): boolean {
  return key === NEXT || key === PREVIOUS || (MODE_KEYS[key] === mode && key !== "s" && mode !== "path_patterns");
}

/** Such keys are not mapped, so that a mapping of CTRL-N cannot get in the way of a CTRL-X mode. */
export function isReserved(editor: Editor, key: Bytes): boolean {
  const { prefix, session } = completionOf(editor);
  if (prefix) {
    return key === ACCEPT || key === CANCEL ||
      (prefix === "ctrl_x" && (key === PREFIX || Object.hasOwn(MODE_KEYS, key)));
  }
  return session !== undefined && (session.subject.mode !== "keyword" || session.subject.local === true) &&
    stepsThrough(session, key);
}

function lacksFiles(editor: Editor, mode: CompletionMode): boolean {
  if (mode === "dictionary") return optionIn(editor, "dictionary") === "" && !editor.window.options.spell;
  return mode === "thesaurus" && optionIn(editor, "thesaurus") === "" && optionIn(editor, "thesaurusfunc") === "";
}

/** One that found nothing is forgotten, unless it had hardly any text to go by. */
function canGoOn({ items, subject }: Session): boolean {
  return items.length > 0 || (subject.mode === "keyword" && subject.base.length <= 1 && !subject.adding);
}

function begin(editor: Editor, mode: CompletionMode, key: Bytes, afterPrefix: boolean): void {
  const state = completionOf(editor);
  const { previous, prefixCount } = state;
  Object.assign(state, { previous: undefined, prefixCount: 0 });
  dropCompletion(editor);
  if (lacksFiles(editor, mode)) {
    showMessage(editor, `'${mode}' option is empty`, { group: "ErrorMsg" });
    return beep(editor, "complete");
  }
  // After a keyword completion it takes a third CTRL-X to forget it, since the second only asks for all of 'complete'.
  const wasKeyword = previous?.subject.mode === "keyword";
  const followed = previous && prefixCount < (wasKeyword ? 3 : 2) && canGoOn(previous) ? previous : undefined;
  const goesOn = followed?.subject.mode === mode && prefixCount === 1;
  const local = afterPrefix && mode === "keyword" && (!followed || (goesOn && followed.subject.local === true));
  const subject = (goesOn ? continuedSubject(editor, followed) : undefined) ?? findSubject(editor, mode, local);
  if (subject) startCompletion(editor, subject, key === PREVIOUS || key === LINE);
}

/** The window moves only as far as the cursor can stay where it is. */
function scroll(editor: Editor, key: Bytes): void {
  const { window } = editor;
  const { cursor, topLine, topFill } = window;
  completionOf(editor).prefix = "scroll";
  scrollToCursor(editor);
  runBoundKey(editor, key === CANCEL ? "<C-E>" : "<C-Y>");
  if (window.cursor.line !== cursor.line) Object.assign(window, { topLine, topFill });
  window.cursor = cursor;
  showStatus(editor);
}

function afterPrefix(editor: Editor, key: Bytes): Bytes | undefined {
  const state = completionOf(editor);
  if (key === CANCEL || key === ACCEPT) return void scroll(editor, key);
  const hasSources = key !== LINE || editor.buffer.options.complete !== "";
  if (state.prefix === "ctrl_x" && Object.hasOwn(MODE_KEYS, key) && hasSources) {
    return void begin(editor, MODE_KEYS[key], key, true);
  }
  const stops = state.prefix === "ctrl_x" && key === control("Z");
  dropCompletion(editor);
  return stops ? undefined : whenIdle(editor, key);
}

function whenIdle(editor: Editor, key: Bytes): Bytes | undefined {
  const state = completionOf(editor);
  if (key === PREFIX) {
    state.prefix = "ctrl_x";
    state.prefixCount++;
    return void showStatus(editor);
  }
  state.previous = undefined;
  state.prefixCount = 0;
  if (key !== NEXT && key !== PREVIOUS) return key;
  if (editor.buffer.options.complete === "") return key;
  begin(editor, "keyword", key, false);
}

function belongsToWord(editor: Editor, { subject: { mode } }: Session, key: Bytes): boolean {
  if (isSpecialKey(key) || key < " ") return false;
  if (mode === "files") return key !== "/" && isFileNameCharacter(editor, codePointAt(key, 0));
  if (mode === "cmdline" || mode === "omni") return !isBlank(key);
  return mode === "whole_line" || isKeyword(editor.buffer, codePointAt(key, 0));
}

/** `<BS>` widens the choice, as long as something is left of the word. */
function backspaces(editor: Editor, session: Session): boolean {
  const { mode, base } = session.subject;
  const text = completedText(editor, session);
  const leader = text.slice(0, previousCharacter(text, text.length));
  if (text === "" || mode === "eval" || (leader === "" && mode !== "omni")) return false;
  if (leader.length < base.length && !mayBackspace(editor, "start")) return false;
  narrow(editor, session, leader, text.length <= base.length || session.refreshes);
  return true;
}

/** While the menu is up, typing edits the text that the matches must start with. */
function editsLeader(editor: Editor, session: Session, key: Bytes): boolean {
  if (!wantsMenu(editor) || session.items.length === 0 || editor.window.cursor.column < session.subject.start) {
    return false;
  }
  if (key === KEYS.backspace || key === "\b") return backspaces(editor, session);
  if (session.isInserted) return false;
  const text = completedText(editor, session);
  if (
    key === LINE &&
    (!/^(?:whole_line|eval)$/.test(session.subject.mode) || (session.item?.word.length ?? 0) > text.length)
  ) {
    const item = session.item ?? session.items.find((each) => session.isOffered(each));
    const next = characterAt(item?.word ?? "", text.length);
    if (next !== "") narrow(editor, session, text + next, session.refreshes);
    return true;
  }
  if (!belongsToWord(editor, session, key)) return false;
  narrow(editor, session, text + askInsertCharPre(editor, key), session.refreshes);
  return true;
}

function movesSelection(editor: Editor, session: Session, key: Bytes): boolean {
  if (stepsThrough(session, key)) moveSelection(editor, session, key === PREVIOUS || key === LINE ? -1 : 1, true);
  else if (!hasMenu(editor)) return false;
  else if (key === KEYS.up || key === KEYS.down) moveSelection(editor, session, key === KEYS.up ? -1 : 1, false);
  else if (Object.hasOwn(PAGE_KEYS, key)) {
    const height = menuPlacement(editor)?.height ?? 1;
    moveSelection(editor, session, PAGE_KEYS[key] * (height > 3 ? height - 2 : height), false);
  } else return false;
  return true;
}

function duringSession(editor: Editor, session: Session, key: Bytes): Bytes | undefined {
  if (editor.window.cursor.line !== session.subject.line) dropCompletion(editor);
  else {
    if (editsLeader(editor, session, key) || movesSelection(editor, session, key)) return undefined;
    const accepts = key === ACCEPT || (session.enterSelects && (key === KEYS.enter || key === KEYS.lineFeed));
    const isConsumed = key === CANCEL || (accepts && hasMenu(editor));
    if (accepts && !session.isInserted && wantsMenu(editor) && session.items.length > 0) {
      insertSelected(editor, session);
    }
    endCompletion(editor, session, key === CANCEL);
    if (isConsumed) return undefined;
    completionOf(editor).previous = session;
  }
  return whenIdle(editor, key);
}

export function offerKey(editor: Editor, key: Bytes): Bytes | undefined {
  const state = completionOf(editor);
  const { session, prefix } = state;
  if (!session && !prefix) return whenIdle(editor, key);
  if (PASSING_KEYS.includes(key)) return key;
  if (!session) return afterPrefix(editor, key);
  // In a command, CTRL-X CTRL-V again goes to the next match, so the completion outlasts the CTRL-X.
  if (session.subject.mode === "cmdline" && (key === PREFIX || prefix)) {
    state.prefix = key === PREFIX ? "ctrl_x" : undefined;
    if (key === PREFIX) return undefined;
    if (MODE_KEYS[key] !== "cmdline") {
      duringSession(editor, session, PREFIX);
      return afterPrefix(editor, key);
    }
  }
  return duringSession(editor, session, key);
}
