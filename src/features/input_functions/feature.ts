/** The functions that read keys, feed them, and tell what the editor is doing. */
import { Interrupt } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { callbacksOf } from "../../model/event_loop/callback.ts";
import { runningEvent } from "../../model/events/mod.ts";
import {
  feedKeys,
  hasTypeahead,
  hasUntypedKeys,
  inputOf,
  isInterruptMapped,
  isReadingKeyScript,
  keepingExecutingRegister,
  keyModifiers,
  modeName,
  peekKey,
  readKey,
  restoreTypeahead,
  withoutWaiting,
} from "../../model/input/mod.ts";
import { didGetMouseKey } from "../../model/input/ports.ts";
import { Typeahead } from "../../model/input/state.ts";
import { showCursorInMessages } from "../../model/messages/display.ts";
import { messageAreaOf } from "../../model/messages/mod.ts";
import { receiveBytes } from "../../model/terminal/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { runNormalCommand } from "../../modes/normal/loop.ts";
import { expectString, isSwitchedOn, toBoolean, toText } from "../../script/convert.ts";
import { NO_CONTEXT } from "../../script/context.ts";
import type { Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { escapeKeys, isMouseKey, isSpecialKey, keyNotation, KEYS, modifierPrefix } from "../../text/keys.ts";
import { codePointAt, encodeCodePoint } from "../../text/utf8.ts";

/** Runs the typeahead as Normal mode commands. */
function executeTypeahead(editor: Editor, dropsContext: boolean): void {
  const { mode, script } = editor;
  const area = messageAreaOf(editor);
  const { stacks } = area;
  area.stacks = false;
  try {
    editor.mode = "normal";
    script.withContext(dropsContext ? NO_CONTEXT : undefined, () => {
      while (hasTypeahead(editor)) runNormalCommand(editor);
    });
  } finally {
    editor.mode = mode;
    area.stacks ||= stacks;
  }
}

/** As in Vim, a byte that is no part of a character or key is taken as Latin-1. */
function repairBytes(text: Bytes): Bytes {
  return text.replace(
    /\x80..|[\xc0-\xfd][\x80-\xbf]+|([\x81-\xff])/gs,
    (piece, lone) => lone ? encodeCodePoint(lone.charCodeAt(0)) : piece,
  );
}

function feed(editor: Editor, [keys, flagsValue]: Value[]): void {
  const text = toText(keys);
  const flags = flagsValue === undefined ? "" : toText(flagsValue);
  const remap = /n[^m]*$/.test(flags) ? "none" : "all";
  const interrupts = text.includes(KEYS.interrupt) && !flags.includes("x") && !isInterruptMapped(editor);
  if (flags.includes("L") && flags.includes("t") && interrupts) throw new Interrupt();
  if (flags.includes("L")) receiveBytes(editor, text);
  else {feedKeys(editor, escapeKeys(repairBytes(text)), {
      remap,
      insert: flags.includes("i"),
      typed: flags.includes("t"),
    });}
  if (!flags.includes("x")) return;
  const execute = () => keepingExecutingRegister(editor, () => executeTypeahead(editor, flags.includes("c")));
  if (flags.includes("!")) execute();
  else withoutWaiting(editor, execute);
}

/** The key after its modifier prefix; empty if none is waiting. */
function getKey(editor: Editor, manner: Value | undefined): Bytes {
  const unmapped = { mappings: "none", poll: true } as const;
  for (const name of ["mouse_win", "mouse_winid", "mouse_lnum", "mouse_col"]) editor.script.setVimVariable(name, 0);
  if (manner !== undefined) {
    const peeks = toBoolean(manner, editor.script.isVim9);
    while (peekKey(editor, unmapped) === KEYS.ignore) readKey(editor, unmapped);
    const next = peekKey(editor, unmapped);
    if (next === undefined || peeks) return next ?? "";
  }
  showCursorInMessages(editor);
  let key = readKey(editor, unmapped);
  while (key === KEYS.ignore || key === KEYS.mouseMove) key = readKey(editor, unmapped);
  if (isMouseKey(key)) didGetMouseKey(editor);
  return modifierPrefix(keyModifiers(editor)) + key;
}

function currentState(editor: Editor): string {
  const input = inputOf(editor);
  const holds = {
    m: hasUntypedKeys(editor) || hasTypeahead(editor) || isReadingKeyScript(editor),
    o: editor.mode === "operatorPending",
    x: runningEvent(editor) !== undefined,
    a: input.completion !== undefined,
    S: input.waiting === 0 || modeName(editor)[0] === "r" || hasTypeahead(editor) ||
      editor.mode === "operatorPending" ||
      input.completion !== undefined,
    c: callbacksOf(editor).depth > 0,
    s: messageAreaOf(editor).scrolled > 0,
  };
  return Object.entries(holds).filter(([, value]) => value).map(([letter]) => letter).join("");
}

export const feature: Feature = [
  builtin({
    name: "feedkeys",
    signature: "(string: string, mode?: string): void",
    unsafe: true,
    help: "Queue keys to be read. In {mode}, n: unmapped, t: as typed, i: in front, x: run them now.",
    run: feed,
  }),
  builtin({
    name: "getchar",
    signature: "(expr?: bool): any",
    methodBase: 0,
    help: "Read one key: a number for a character, else a string. With 0 it does not wait, and with 1 it only looks.",
    run: (editor, [manner]) => {
      const key = keepingExecutingRegister(editor, () => getKey(editor, manner));
      return isSpecialKey(key) ? key : codePointAt(key, 0);
    },
  }),
  builtin({
    name: "getcharstr",
    signature: "(expr?: bool): string",
    methodBase: 0,
    help: "Like getchar(), but the result is always a string.",
    run: (editor, [manner]) => keepingExecutingRegister(editor, () => getKey(editor, manner)),
  }),
  builtin({
    name: "getcharmod",
    signature: "(): number",
    help: "The modifiers that were held with the last key.",
    run: (editor) => keyModifiers(editor),
  }),
  builtin({
    name: "reg_recording",
    signature: "(): string",
    help: "The register that q is recording into, if any.",
    run: (editor) => inputOf(editor).recording?.register ?? "",
  }),
  builtin({
    name: "reg_executing",
    signature: "(): string",
    help: "The register that @ is running, if any.",
    run: (editor) => inputOf(editor).executingRegister ?? "",
  }),
  builtin({
    name: "keytrans",
    signature: "(string: string): string",
    help: "The keys of a string in the notation that :map takes.",
    run: (_editor, [keys]) => keyNotation(escapeKeys(expectString(keys, 1)), { spaces: true, lessThan: true }),
  }),
  builtin({
    name: "inputsave",
    signature: "(): bool",
    help: "Set the keys that are waiting aside, so that a prompt gets what the user types.",
    run: (editor) => {
      const input = inputOf(editor);
      input.savedTypeahead.push(input.typeahead);
      input.typeahead = new Typeahead();
    },
  }),
  builtin({
    name: "inputrestore",
    signature: "(): bool",
    help: "Bring back the keys that inputsave() set aside. Gives 1 if there are none.",
    run: (editor) => {
      const saved = inputOf(editor).savedTypeahead.pop();
      if (saved) restoreTypeahead(editor, saved);
      return saved ? 0 : 1;
    },
  }),
  builtin({
    name: "mode",
    signature: "(expr?: bool): string",
    help: "The current mode, as one letter, or with a true argument in full.",
    run: (editor, [full]) => isSwitchedOn(full) ? modeName(editor) : modeName(editor)[0],
  }),
  builtin({
    name: "state",
    signature: "(what?: string): string",
    help: "Letters for what the editor is in the middle of; with {what}, only those among its letters.",
    run: (editor, [what]) =>
      [...currentState(editor)].filter((letter) => what === undefined || toText(what).includes(letter)).join(""),
  }),
];
