/** Terminal-Job mode, in which keys go to the job, and Terminal-Normal mode, in which the buffer can be looked at. */
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import { printable } from "../../model/columns/mod.ts";
import { clampCursor, toScreenColumn } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { applyLangmap } from "../../model/input/langmap.ts";
import { announceMode } from "../../model/input/mode_name.ts";
import { readCommandLine } from "../../model/input/ports.ts";
import { readKey, readPlainKey } from "../../model/input/read.ts";
import { inputOf } from "../../model/input/state.ts";
import {
  hasStuffedKeys,
  hasTypeahead,
  isExecutingKeys,
  keyModifiers,
  retypeKey,
  stuffKeys,
  unreadKey,
} from "../../model/input/typeahead.ts";
import { getRegister, registersOf } from "../../model/registers/mod.ts";
import { slot } from "../../model/slot.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import { indicatorsOf, updateScreen } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";

import { control, encodeKey, isMouseKey, KEYS, parseKeys } from "../../text/keys.ts";
import { at } from "../../text/position.ts";
import { hitTest } from "../../view/hit_test.ts";
import { serviceChannel } from "../jobs/dispatch.ts";
import { isDraggingFrame } from "../mouse/buttons.ts";
import { sendKey } from "./keys.ts";
import { finish } from "./lifecycle.ts";
import { sendMouse } from "./mouse.ts";
import { fitToWindows } from "./size.ts";
import { type Terminal, terminalsOf } from "./terminal.ts";

/** Whether the next key is read by the job's mode or, once, by Normal mode. */
type Next = "job" | "command";

const pasteOf = slot((_: Editor) => ({ isActive: false }));

/** The terminal that keys go to, if any. */
export function liveTerminal(editor: Editor): Terminal | undefined {
  const terminal = terminalsOf(editor).get(editor.buffer);
  return terminal?.isLive ? terminal : undefined;
}

function enterNormalMode(editor: Editor, terminal: Terminal): void {
  const { window } = editor;
  terminal.takeSnapshot(editor);
  terminal.showEnd(editor);
  terminal.isNormalMode = true;
  const { row, column } = terminal.emulator!.cursor;
  window.cursor = at(Math.min(terminal.scrollbackLength + row + 1, window.buffer.lineCount));
  window.topLine = Math.min(terminal.scrollbackLength + 1, window.cursor.line);
  window.wantedColumn = undefined;
  editor.mode = "normal";
  toScreenColumn(editor, window, column);
  clampCursor(editor);
}

export function resumeJob(editor: Editor): boolean {
  const terminal = terminalsOf(editor).get(editor.buffer);
  if (!terminal?.isNormalMode) return false;
  terminal.isNormalMode = false;
  terminal.storeScrollback(editor);
  if (!terminal.job?.channel?.isOpen) finish(editor, terminal);
  return true;
}

function pasteRegister(editor: Editor, terminal: Terminal): void {
  const name = readPlainKey(editor);
  if (name === "=") {
    const expression = readCommandLine(editor, { kind: "=" });
    if (expression === undefined) return;
    if (expression !== "") registersOf(editor).expression = expression;
  }
  const register = getRegister(editor, name);
  if (register) terminal.send(register.lines.join("\r") + (register.shape === "line" ? "\r" : ""));
}

/** 'showcmd' shows the first key meanwhile. */
function readAfter(editor: Editor, first: Bytes): Bytes {
  const indicators = indicatorsOf(editor);
  indicators.partialCommand = printable(editor, first);
  try {
    return readPlainKey(editor);
  } finally {
    indicators.partialCommand = "";
  }
}

function afterWindowKey(editor: Editor, terminal: Terminal, windowKey: Bytes): Next {
  const key = readAfter(editor, windowKey);
  if (key === control("C")) terminal.job?.stop("kill");
  else if (key === "." || (key === windowKey && editor.window.options.termwinkey !== "")) sendKey(terminal, windowKey);
  else if (key === control("\\")) sendKey(terminal, key);
  else if (key === "N" && terminal.isLive) enterNormalMode(editor, terminal);
  else if (key === '"') pasteRegister(editor, terminal);
  else if (key === ":") return stuffKeys(editor, key), "command";
  else return stuffKeys(editor, control("W") + encodeKey(applyLangmap(editor, key), keyModifiers(editor))), "command";
  return "job";
}

function afterBackslash(editor: Editor, terminal: Terminal): void {
  const key = readAfter(editor, control("\\"));
  if (key === control("N") && terminal.isLive) return enterNormalMode(editor, terminal);
  sendKey(terminal, control("\\"));
  sendKey(terminal, key, keyModifiers(editor));
}

/** The buffer is out of sight there, so there is nothing to select or scroll. */
function isOverTerminal(editor: Editor): boolean {
  const hit = hitTest(editor, mousePosition(editor));
  return hit?.window === editor.window && hit.part === "text" && !isDraggingFrame(editor);
}

function handleKey(editor: Editor, terminal: Terminal, key: Bytes): Next {
  const paste = pasteOf(editor);
  const windowKey = parseKeys(editor.window.options.termwinkey) || control("W");
  if (key === KEYS.pasteStart || key === KEYS.pasteEnd) paste.isActive = key === KEYS.pasteStart;
  if (paste.isActive) sendKey(terminal, key);
  else if (key === windowKey) return afterWindowKey(editor, terminal, windowKey);
  else if (key === control("\\")) afterBackslash(editor, terminal);
  else if (key === KEYS.command || key === KEYS.scriptCommand) return unreadKey(editor, key), "command";
  else if (!isMouseKey(key)) sendKey(terminal, key, keyModifiers(editor));
  else if (!sendMouse(editor, terminal, key, keyModifiers(editor)) && !isOverTerminal(editor)) {
    return unreadKey(editor, key), "command";
  }
  return "job";
}

/** False if Normal mode is to read a command now. */
export function runJobMode(editor: Editor): boolean {
  const { window, mode } = editor;
  const job = liveTerminal(editor)?.job;
  // Keys are not for a job that is known to have ended, though the end of its output has yet to be read.
  if (job?.exit && job.channel) serviceChannel(editor, job.channel, ({ stream }) => stream !== undefined);
  const terminal = liveTerminal(editor);
  // The keys of `:normal` are commands, even here.
  if (!terminal || hasStuffedKeys(editor) || inputOf(editor).typeahead.isScripted) return false;
  editor.resumeMode = undefined;
  fitToWindows(editor, terminal, window);
  try {
    while (editor.window === window && liveTerminal(editor) === terminal) {
      if (isExecutingKeys(editor) && !hasTypeahead(editor)) break;
      editor.mode = "terminal";
      announceMode(editor);
      updateScreen(editor);
      const key = readKey(editor, { mappings: pasteOf(editor).isActive ? "none" : "mode" });
      if (key === KEYS.ignore) continue;
      if (liveTerminal(editor) !== terminal) retypeKey(editor, encodeKey(key, keyModifiers(editor)));
      else if (reportingErrors(editor, () => handleKey(editor, terminal, key)) === "command") return false;
    }
    return true;
  } finally {
    editor.mode = mode;
    if (terminal.isLive) terminal.takeSnapshot(editor);
    announceMode(editor);
  }
}
