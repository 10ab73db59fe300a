/** The command-line window: the history as a buffer, in which a line is edited and chosen. */
import { errorText } from "../../errors/error.ts";
import { editFile, renameBuffer, wipeBuffer } from "../../model/buffers/mod.ts";
import { endSelection, restAtLineEnd } from "../../model/cursor/mod.ts";
import { resetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent, withoutSomeEvents } from "../../model/events/mod.ts";
import { historyOf } from "../../model/input/history.ts";
import { announceMode, feedKeys, inputOf, preservingLastKey } from "../../model/input/mod.ts";
import { beepAndFlush, closeCommandLine, openCommandLine, reportError } from "../../model/messages/mod.ts";
import { NO_MODIFIERS } from "../../model/modifiers.ts";
import { setOption } from "../../model/options/set.ts";
import { indicatorsOf, redraw } from "../../model/viewport/mod.ts";
import type { Window } from "../../model/window.ts";
import { holdingViews } from "../../model/viewport/follow.ts";
import { closeWindow, enterWindow, setWindowHeight, setWindowWidth, splitWindow } from "../../model/windows/mod.ts";
import { lineToString, stringToLine } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { Rope } from "../../text/rope.ts";
import { runNormalMode } from "../normal/loop.ts";
import { showLine } from "./display.ts";
import { endPreview } from "./preview.ts";
import { type CommandLine, commandLinesOf, type WindowOutcome } from "./state.ts";

const ENTERING = ["BufEnter", "BufWinEnter"] as const;

function openWindow(editor: Editor, line: CommandLine): Window {
  const window = splitWindow(editor, { size: editor.options.cmdwinheight, position: "botright" });
  // The window's rules bind the autocommands for entering its buffer, but not those for leaving the old one.
  withoutSomeEvents(editor, ENTERING, () => editFile(editor, undefined, { hide: true }));
  editor.commandWindow = window;
  indicatorsOf(editor).commandWindowKind = line.kind;
  for (const event of ENTERING) fireEvent(editor, event);
  const { buffer } = window;
  fireEvent(editor, "BufFilePre");
  renameBuffer(editor, buffer, "[Command Line]");
  fireEvent(editor, "BufFilePost");
  Object.assign(buffer.options, { buftype: "nofile", bufhidden: "wipe", swapfile: false, modifiable: true });
  Object.assign(window.options, {
    foldenable: false,
    rightleft: false,
    scrollbind: false,
    cursorbind: false,
    diff: false,
  });
  if (line.kind === ":" || line.kind === ">") {
    if (editor.options.wildchar === 9) {
      editor.script.execute(
        "inoremap <buffer> <special> <Tab> <C-X><C-V>|nnoremap <buffer> <special> <Tab> a<C-X><C-V>",
      );
    }
    setOption(editor, "filetype", "vim", "local");
  }
  buffer.options.textwidth = 0;
  const older = line.history ? historyOf(editor, line.history).entries.map(({ text }) => text) : [];
  resetText(editor, buffer, Rope.fromLines([...older, line.text].map(stringToLine)));
  window.cursor = at(buffer.lineCount, line.cursor);
  restAtLineEnd(window);
  return window;
}

/** Runs Normal mode in the window until a line is chosen. */
function choose(editor: Editor, line: CommandLine, window: Window): WindowOutcome {
  const state = commandLinesOf(editor);
  const { exMode, resumeMode } = editor;
  Object.assign(editor, { mode: "normal", exMode: undefined, resumeMode: undefined });
  state.windowOutcome = state.windowCommand = undefined;
  try {
    announceMode(editor);
    fireEvent(editor, "CmdwinEnter", { match: line.kind });
    runNormalMode(editor, () => state.windowOutcome !== undefined || !window.valid || editor.script.aborting);
    endSelection(editor);
    preservingLastKey(editor, () => fireEvent(editor, "CmdwinLeave", { match: line.kind }));
    return state.windowOutcome ?? "abandon";
  } finally {
    Object.assign(editor, { commandWindow: undefined, mode: "commandLine", exMode, resumeMode });
  }
}

/** Gives how the command line ends, or undefined if editing goes on there. */
export function editInWindow(editor: Editor, line: CommandLine): "accept" | "abandon" | undefined {
  if (editor.commandWindow || editor.textLock > 0 || line.request.secret) return void beepAndFlush(editor);
  const { window: original, buffer: originalBuffer, modifiers, selection } = editor;
  const sizes = editor.tab.windows.map((window) => ({ window, height: window.height, width: window.width }));
  endPreview(editor, line, false);
  showLine(editor, line);
  closeCommandLine(editor, true);
  Object.assign(editor, { modifiers: NO_MODIFIERS, selection: undefined });
  line.wasTyped = true;
  try {
    const window = holdingViews(editor, () => openWindow(editor, line));
    const { buffer } = window;
    const outcome = choose(editor, line, window);
    if (!original.valid || original.buffer !== originalBuffer) {
      reportError(editor, errorText("E199"));
      return "abandon";
    }
    const ending = takeLine(editor, line, window, editor.script.aborting && outcome !== "edit" ? "abandon" : outcome);
    holdingViews(editor, () => {
      enterWindow(editor, original);
      if (window.valid) closeWindow(editor, window, { unload: true });
      if (buffer.valid && buffer !== editor.buffer) wipeBuffer(editor, buffer);
      if (sizes.length === editor.tab.windows.length) sizes.forEach((size) => restoreSize(editor, size));
    });
    return ending;
  } finally {
    Object.assign(editor, { modifiers, selection, commandWindow: undefined, mode: "commandLine" });
    if (!editor.batch && inputOf(editor).executing === 0) redraw(editor);
    openCommandLine(editor, false);
    announceMode(editor);
  }
}

function restoreSize(
  editor: Editor,
  { window, height, width }: { window: Window; height: number; width: number },
): void {
  if (window.valid && window.height !== height) setWindowHeight(editor, window, height);
  if (window.valid && window.width !== width) setWindowWidth(editor, window, width);
}

function takeLine(
  editor: Editor,
  line: CommandLine,
  window: Window,
  outcome: WindowOutcome,
): "accept" | "abandon" | undefined {
  const { windowCommand, windowColumn } = commandLinesOf(editor);
  if (windowCommand !== undefined && line.kind === ":") return line.setText(windowCommand), "accept";
  if (windowCommand !== undefined) {
    feedKeys(editor, `:${windowCommand}\r`, { remap: "none", insert: true, typed: true });
  }
  line.setText(outcome === "abandon" ? "" : lineToString(window.cursorLine));
  line.cursor = Math.min(windowColumn, line.text.length);
  return outcome === "edit" ? undefined : outcome;
}
