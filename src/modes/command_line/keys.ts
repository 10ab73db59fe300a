/** What each key does on the command line. */
import type { Editor } from "../../model/editor.ts";
import {
  hasTypeahead,
  isExecutingKeys,
  keyModifiers,
  keyWasTyped,
  readDigraph,
  readLiteralKey,
  readPastedText,
  readPlainKey,
  unreadKey,
} from "../../model/input/mod.ts";
import { beepAndFlush } from "../../model/messages/mod.ts";
import { isKeywordAt, wordClass } from "../../model/patterns/characters.ts";
import { type Declaration, Registry } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { isSpecialKey, keyName, KEYS, MODIFIER } from "../../text/keys.ts";
import { characterLength, codePointAt, previousCharacter } from "../../text/utf8.ts";

import { expandAbbreviation } from "../entry.ts";
import { hasLanguageMappings } from "../insert/leaving.ts";
import { showLine, withPending } from "./display.ts";
import { addMatchedCharacter, moveToNextMatch } from "./preview.ts";
import { recall } from "./recall.ts";
import { insertRegister, replaceByExpression } from "./registers.ts";
import type { CommandLine } from "./state.ts";

/** "type" lets the key be inserted as text after all. "erased": the empty line was backspaced over. */
export type Outcome = "accept" | "abandon" | "erased" | "type";

export interface CommandLineKey {
  /** In key notation. */
  readonly keys: readonly string[];
  /** It goes through the history, and so keeps what is being looked for. */
  readonly recalls?: boolean;
  readonly help: string;
  readonly run: (editor: Editor, line: CommandLine, key: Bytes) => Outcome | void;
}

export const commandLineKeys = new Registry<CommandLineKey>();

function commandLineKey(keys: string[], help: string, run: CommandLineKey["run"], recalls = false): Declaration {
  return commandLineKeys.declare({ keys, help, run, recalls });
}

/** Marks at the start, as Visual mode leaves them, are no part of an abbreviation. */
function triesAbbreviation(editor: Editor, line: CommandLine, trigger: Bytes, isCommand: boolean): boolean {
  const start = /^[ \t]*(?:'.,'.)?/s.exec(line.text)![0].length;
  const earliest = start < line.cursor ? start : 0;
  return expandAbbreviation(editor, { mode: "c", text: line.beforeCursor, earliest, trigger, isCommand });
}

function insertKey(line: CommandLine, key: Bytes, modifiers = 0): void {
  line.insert(key === KEYS.nul ? "\n" : isSpecialKey(key) || modifiers !== 0 ? keyName(key, modifiers) : key);
}

export function typeKey(editor: Editor, line: CommandLine, key: Bytes): void {
  const isWord = !isSpecialKey(key) && isKeywordAt(editor.buffer, key, 0);
  if (!isWord && (triesAbbreviation(editor, line, key, false) || key === "\x1d")) return;
  insertKey(line, key, isSpecialKey(key) ? keyModifiers(editor) : 0);
}

function accept(editor: Editor, line: CommandLine, key: Bytes): Outcome | void {
  if (editor.exMode && key !== KEYS.escape && line.cursor === line.text.length && line.text.endsWith("\\")) {
    return "type";
  }
  if (!triesAbbreviation(editor, line, key, true)) return "accept";
}

function abandon(editor: Editor): Outcome | void {
  if (!editor.exMode || isExecutingKeys(editor)) return "abandon";
}

function wordStart(editor: Editor, { text, cursor }: CommandLine): number {
  const classBefore = (index: number) => wordClass(editor.buffer, codePointAt(text, previousCharacter(text, index)));
  while (cursor > 0 && classBefore(cursor) === 0) cursor = previousCharacter(text, cursor);
  const wanted = classBefore(cursor);
  while (cursor > 0 && classBefore(cursor) === wanted) cursor = previousCharacter(text, cursor);
  return cursor;
}

function erase(editor: Editor, line: CommandLine, key: Bytes): Outcome | void {
  const { kind, prompt, indent } = line.request;
  if (line.text === "") {
    return prompt !== undefined || indent || editor.exMode || ">@".includes(kind) ? undefined : "erased";
  }
  const end = key === KEYS.delete || key === KEYS.keypadDelete
    ? line.cursor + characterLength(line.text, line.cursor)
    : line.cursor;
  line.replace(previousCharacter(line.text, end), end, "");
}

function move(editor: Editor, line: CommandLine, key: Bytes): void {
  const { rightleft, rightleftcmd } = editor.window.options;
  const isMirrored = rightleft && rightleftcmd.startsWith("s") && line.isSearch && keyWasTyped(editor);
  const forwards = [KEYS.right, KEYS.shiftRight, KEYS.controlRight].some((right) => right === key) !== isMirrored;
  const byWord = (key !== KEYS.left && key !== KEYS.right) ||
    keyModifiers(editor) & (MODIFIER.shift | MODIFIER.control);
  const { text } = line;
  do line.cursor = forwards
    ? line.cursor + characterLength(text, line.cursor)
    : previousCharacter(text, line.cursor); while (
    byWord && line.cursor > 0 && line.cursor < text.length && text[forwards ? line.cursor : line.cursor - 1] !== " "
  );
}

function afterBackslash(editor: Editor, line: CommandLine): Outcome | void {
  const key = readPlainKey(editor);
  if (key === "e" && line.kind !== "=" && !line.request.secret) return replaceByExpression(editor, line);
  if (key !== "\x0e" && key !== "\x07") return unreadKey(editor, key), "type";
  if (key === "\x07" && editor.options.insertmode) editor.resumeMode ??= "insert";
  return "abandon";
}

function toggleLanguage(editor: Editor, line: CommandLine): void {
  if (!hasLanguageMappings(editor)) return;
  const { options } = editor.buffer;
  line.usesLanguage = !line.usesLanguage;
  if (!line.isSearch && line.kind !== "@") return;
  const option = options.imsearch === -1 ? "iminsert" : "imsearch";
  editor.options[option] = options[option] = Number(line.usesLanguage);
}

function recaller(step: 1 | -1, matchesPrefix: boolean): CommandLineKey["run"] {
  return (editor, line) => recall(editor, line, step, matchesPrefix) ? undefined : beepAndFlush(editor);
}

export const editingKeys: Declaration[] = [
  commandLineKey(["<CR>", "<NL>"], "Run the line.", accept),
  commandLineKey(["<Esc>"], "Give the line up. In a mapping or macro, run it.", (editor, line, key) => {
    return keyWasTyped(editor) && !editor.options.cpoptions.includes("x") ? abandon(editor) : accept(editor, line, key);
  }),
  commandLineKey(["<C-C>"], "Give the line up.", abandon),
  commandLineKey(
    ["<C-\\>"],
    "Then CTRL-N: give the line up. e: replace it by the value of an expression.",
    afterBackslash,
  ),
  commandLineKey(["<BS>", "<C-H>"], "Delete the character before the cursor, or give an empty line up.", erase),
  commandLineKey(["<Del>", "<kDel>"], "Delete the character under the cursor, or at the end the last one.", erase),
  commandLineKey(["<C-W>"], "Delete the word before the cursor.", (editor, line) => {
    line.replace(wordStart(editor, line), line.cursor, "");
  }),
  commandLineKey(["<C-U>"], "Delete all before the cursor.", (_, line) => line.replace(0, line.cursor, "")),
  commandLineKey(["<Left>", "<Right>"], "Move one character.", move),
  commandLineKey(["<S-Left>", "<C-Left>", "<S-Right>", "<C-Right>"], "Move one blank-separated word.", move),
  commandLineKey(["<C-B>", "<Home>", "<kHome>", "<S-Home>", "<C-Home>"], "Move to the start.", (_, line) => {
    line.cursor = 0;
  }),
  commandLineKey(["<C-E>", "<End>", "<kEnd>", "<S-End>", "<C-End>"], "Move to the end.", (_, line) => {
    line.cursor = line.text.length;
  }),
  commandLineKey(["<Insert>", "<kInsert>"], "Switch between inserting and overwriting.", (_, line) => {
    line.overstrike = !line.overstrike;
  }),
  commandLineKey(["<Up>"], "Recall an older line that starts like this one.", recaller(-1, true), true),
  commandLineKey(["<Down>"], "Recall a newer line that starts like this one.", recaller(1, true), true),
  commandLineKey(["<C-P>", "<S-Up>", "<PageUp>", "<kPageUp>"], "Recall the line before.", recaller(-1, false), true),
  commandLineKey(
    ["<C-N>", "<S-Down>", "<PageDown>", "<kPageDown>"],
    "Recall the line after.",
    recaller(1, false),
    true,
  ),
  commandLineKey(
    ["<C-R>"],
    "Insert a register, or with CTRL-W, CTRL-A, CTRL-F or CTRL-L what is at the cursor.",
    insertRegister,
  ),
  commandLineKey(["<C-V>", "<C-Q>"], "Insert the next key as it is, or a character by its number.", (editor, line) => {
    const key = withPending(editor, line, "^", () => readLiteralKey(editor, keyModifiers(editor) !== 0));
    insertKey(line, key, isSpecialKey(key) ? keyModifiers(editor) : 0);
  }),
  commandLineKey(["<C-K>"], "Insert the character for the two keys that follow.", (editor, line) => {
    const key = withPending(editor, line, "?", () =>
      readDigraph(editor, (first) => {
        line.pending = first;
        if (!hasTypeahead(editor)) showLine(editor, line);
      }));
    if (key !== undefined) insertKey(line, key, keyModifiers(editor));
  }),
  commandLineKey(["<C-L>"], "With 'incsearch', add the character after the match.", (editor, line) => {
    return addMatchedCharacter(editor, line) ? undefined : "type";
  }),
  commandLineKey(["<C-G>", "<C-T>"], "With 'incsearch', go to the next or the previous match.", (editor, line, key) => {
    return moveToNextMatch(editor, line, key === "\x14") ? undefined : "type";
  }),
  commandLineKey(["<C-^>"], "Switch the language mappings on or off.", toggleLanguage),
  commandLineKey(["<C-_>"], "With 'allowrevins', switch the Hebrew keyboard on or off.", ({ options }, line) => {
    if (!options.allowrevins) return "type";
    line.isHebrew = !line.isHebrew;
  }),
  commandLineKey(
    ["<PasteStart>"],
    "Insert pasted text as it is.",
    (editor, line) => line.insert(readPastedText(editor)),
  ),
];
