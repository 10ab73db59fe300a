/** The keys that leave Insert mode or change how it works. */
import { hasVirtualEdit, setCursorColumn } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { mappingsOf } from "../../model/input/mappings.ts";
import { announceMode, appendRedo, hasUntypedKeys, readPlainKey, stuffKeys, unreadKey } from "../../model/input/mod.ts";
import { beep } from "../../model/messages/mod.ts";
import { openListEntry } from "../../model/quickfix.ts";
import { finishCommandWindow } from "../command_line/state.ts";
import type { Declaration } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { runCommandKey } from "../command_key.ts";
import { breakUndo, insertionOf } from "./insertion.ts";
import { type Exit, insertKey } from "./key.ts";
import { breakLine, formatWhileTyping, triesAbbreviation } from "./typing.ts";

/** Under 'insertmode', `<Esc>` only beeps, unless a mapping or the like has more to do. */
function escape(editor: Editor, exit: Exit): Exit | undefined {
  if (!editor.options.insertmode || hasUntypedKeys(editor)) return exit;
  if (exit === "escape") beep(editor, "insertmode");
}

function interrupt(editor: Editor): Exit | undefined {
  if (!editor.commandWindow) return escape(editor, "interrupt");
  finishCommandWindow(editor, "edit");
  return "stay";
}

function afterBackslash(editor: Editor): Exit | "type" | undefined {
  const key = readPlainKey(editor);
  if (key === "\x0f") return "oneCommandInPlace";
  if (key === "\x07" && editor.options.insertmode) return undefined;
  if (key === "\x0e" || key === "\x07") return "stop";
  unreadKey(editor, key);
  return "type";
}

export function setInsertModeVariable(editor: Editor, mode: Editor["mode"]): void {
  editor.script.setVimVariable("insertmode", mode === "replace" ? "r" : mode === "virtualReplace" ? "v" : "i");
}

function toggleReplace(editor: Editor): void {
  const insertion = insertionOf(editor);
  if (editor.mode === "replace" || editor.mode === "virtualReplace") insertion.replaceMode = editor.mode;
  const mode = editor.mode === "insert" ? insertion.replaceMode : "insert";
  setInsertModeVariable(editor, mode);
  fireEvent(editor, "InsertChange");
  editor.mode = mode;
  announceMode(editor);
  appendRedo(editor, KEYS.insert);
}

export function hasLanguageMappings(editor: Editor): boolean {
  return [editor.buffer, editor].some((owner) => mappingsOf(owner).all().some(({ modes }) => modes.includes("l")));
}

function toggleLanguage(editor: Editor): void {
  const { options } = editor.buffer;
  if (hasLanguageMappings(editor)) options.iminsert = options.iminsert === 1 ? 0 : 1;
  editor.options.iminsert = options.iminsert;
}

function toggleReverse(editor: Editor): void {
  const { options, window } = editor;
  const insertion = insertionOf(editor);
  if (options.revins) {
    setCursorColumn(window, Math.min(window.cursor.column + insertion.reversedLength, window.cursorLine.length));
  }
  insertion.reversedLength = 0;
  options.revins = !options.revins;
  options.hkmap = window.options.rightleft !== options.revins;
}

function runMappedCommand(editor: Editor, key: Bytes): void {
  const { buffer, mode } = editor;
  const { changedTick } = buffer;
  try {
    runCommandKey(editor, key);
  } finally {
    editor.mode = mode;
    if (editor.buffer !== buffer || buffer.changedTick !== changedTick) insertionOf(editor).needsUndo = true;
  }
}

function fireHold(editor: Editor): void {
  const { changedTick } = editor.buffer;
  fireEvent(editor, "CursorHoldI");
  if (editor.buffer.changedTick !== changedTick) breakUndo(editor);
  if (insertionOf(editor).joinsMove) insertionOf(editor).joinsMove = "next";
}

const underInsertMode = (editor: Editor) => editor.options.insertmode;

export const leavingKeys: Declaration[] = [
  insertKey({
    keys: "<Esc>",
    help: "Leave Insert mode.",
    run: (editor, key) => triesAbbreviation(editor, key, true) ? undefined : escape(editor, "escape"),
  }),
  insertKey({
    keys: "<C-C>",
    help: "Leave Insert mode, without abbreviations, a count or InsertLeave.",
    run: interrupt,
  }),
  insertKey({
    keys: "<C-O>",
    help: "Run one Normal mode command, then go on inserting.",
    run: (editor, key) =>
      triesAbbreviation(editor, key, true)
        ? undefined
        : hasVirtualEdit(editor, "onemore")
        ? "oneCommandInPlace"
        : "oneCommand",
  }),
  insertKey({
    keys: "<C-\\>",
    help: "Then CTRL-N or CTRL-G: leave Insert mode. CTRL-O: run one command without moving the cursor.",
    run: afterBackslash,
  }),
  insertKey({
    keys: "<C-L>",
    when: underInsertMode,
    help: "Under 'insertmode', leave Insert mode.",
    run: (editor, key) => triesAbbreviation(editor, key, true) ? undefined : "escape",
  }),
  insertKey({
    keys: "<C-Z>",
    when: underInsertMode,
    help: "Under 'insertmode', suspend the editor.",
    run: (editor) => void editor.script.execute("stop"),
  }),
  insertKey({
    keys: ["<F1>", "<Help>"],
    help: "Leave Insert mode and open the help.",
    run: (editor) => (stuffKeys(editor, KEYS.help), "stop"),
  }),
  insertKey({
    keys: ["<CR>", "<NL>"],
    help: "Begin a new line.",
    run: (editor, key) => {
      insertionOf(editor).typedSpace = false;
      if (triesAbbreviation(editor, key, true)) return;
      breakLine(editor);
      formatWhileTyping(editor, false);
    },
  }),
  insertKey({
    keys: "<CR>",
    when: (editor) => editor.buffer.options.buftype === "quickfix",
    help: "In a quickfix or location list window, go to the entry under the cursor.",
    run: (editor) => openListEntry(editor, false),
  }),
  insertKey({ keys: ["<Insert>", "<kInsert>"], help: "Switch between Insert and Replace mode.", run: toggleReplace }),
  insertKey({ keys: "<C-^>", help: "Switch the language mappings on or off.", run: toggleLanguage }),
  insertKey({
    keys: "<C-_>",
    when: (editor) => editor.options.allowrevins,
    help: "With 'allowrevins', switch between typing forwards and backwards.",
    run: toggleReverse,
  }),
  insertKey({
    keys: ["<Cmd>", "<ScriptCmd>"],
    help: "Run the Ex command that follows in a mapping.",
    run: runMappedCommand,
  }),
  insertKey({ keys: "<CursorHold>", help: "Fire CursorHoldI.", run: fireHold }),
];
