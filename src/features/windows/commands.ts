import { vimError } from "../../errors/error.ts";
import { unbindWindow } from "../../model/buffers/switch.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, type ExCommand, exCommand } from "../../model/ex_command.ts";
import { setOption } from "../../model/options/set.ts";
import { scrollToCursor } from "../../model/viewport/mod.ts";
import type { Window } from "../../model/window.ts";
import { setWindowSize } from "../../model/windows/arrange.ts";
import { keepOnlyWindow } from "../../model/windows/dismiss.ts";
import { HEIGHT, WIDTH } from "../../model/windows/frame.ts";
import {
  checkMayLeave,
  closeWindow,
  dismissWindow,
  enterPreviewWindow,
  enterWindow,
  goToWindow,
  leaveCommandWindow,
  openTab,
  previewWindow,
  splitWindow,
  tabNumber,
} from "../../model/windows/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { editArgument, editInNewWindow, EDITS_FILE, findArgument } from "../buffers/edit.ts";

/** The window that a count names; one that is too large means the last. */
function countedWindow({ tab, window }: Editor, { addressCount, range }: ExCall): Window {
  return addressCount === 0 ? window : tab.windows[range.last - 1] ?? tab.windows.at(-1)!;
}

/** Undefined is a new buffer, and "" the current one. */
function fileFor(editor: Editor, call: ExCall): Bytes | undefined {
  if (call.name.endsWith("find")) return findArgument(editor, call, false);
  const isQuickfix = editor.buffer.options.buftype === "quickfix" && editor.modifiers.tab === undefined;
  const keepsBuffer = call.name === "sview" || (call.name.endsWith("split") && !isQuickfix);
  return call.argument || (keepsBuffer ? "" : undefined);
}

function splitAndEdit(editor: Editor, call: ExCall): void {
  const { window: origin } = editor;
  const name = fileFor(editor, call);
  const count = call.addressCount > 0 ? call.range.last : undefined;
  if (call.name.startsWith("tab")) openTab(editor, editor.modifiers.tab ?? count ?? tabNumber(editor));
  else splitWindow(editor, { vertical: call.name[0] === "v", size: count });
  if (name !== "") unbindWindow(editor.window);
  editInNewWindow(editor, call, name, origin);
}

export function splitCommand(
  name: string,
  help: string,
  syntax: Partial<ExCommand> = {},
): ReturnType<typeof exCommand> {
  return exCommand({ ...EDITS_FILE, name, range: "currentLine", address: "other", help, run: splitAndEdit, ...syntax });
}

function resize(editor: Editor, call: ExCall): void {
  const window = countedWindow(editor, call);
  const axis = editor.modifiers.vertical ? WIDTH : HEIGHT;
  const given = parseInt(call.argument) || 0;
  const largest = axis === WIDTH ? editor.options.columns : editor.options.lines - 1;
  const size = /^[-+]/.test(call.argument) ? window[axis.size] + given : call.argument === "" ? largest : given;
  setWindowSize(editor, window, axis, Math.max(0, size));
}

function previewFile(editor: Editor, call: ExCall): void {
  const { window } = editor;
  const isNew = enterPreviewWindow(editor);
  try {
    editArgument(editor, call, call.argument, { newWindow: isNew });
  } finally {
    if (window.valid) {
      scrollToCursor(editor, editor.window);
      enterWindow(editor, window);
    }
  }
}

function closePreviewWindow(editor: Editor, force: boolean): void {
  const window = previewWindow(editor);
  if (window) dismissWindow(editor, window, force);
}

const FEWEST_COLUMNS = 12;
const ON_A_WINDOW = { range: "currentLine", address: "windows", accepts: ["bang", "count"] } as const;

export const windowCommands = [
  splitCommand("sp[lit]", "Split the window, and edit the file if one is given. A count is the new height."),
  splitCommand(
    "vs[plit]",
    "Split the window side by side, and edit the file if one is given. A count is the new width.",
  ),
  splitCommand("new", "Split the window and edit a new buffer, or the file that is given."),
  splitCommand("vne[w]", "Like `:new`, side by side."),
  splitCommand("sv[iew]", "Like `:split`, with 'readonly' set."),
  splitCommand("sf[ind]", "Find a file in 'path' and edit it in a new window.", {
    argument: "required",
    complete: "file_in_path",
  }),
  exCommand({
    ...ON_A_WINDOW,
    name: "clo[se]",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Close a window, but not the last. With ! a buffer that has changes becomes hidden.",
    run: (editor, call) => {
      if (editor.commandWindow) return leaveCommandWindow(editor);
      checkMayLeave(editor);
      dismissWindow(editor, countedWindow(editor, call), call.bang);
    },
  }),
  exCommand({
    ...ON_A_WINDOW,
    name: "hid[e]",
    help: "Close a window and keep its buffer loaded.",
    run: (editor, call) => void closeWindow(editor, countedWindow(editor, call)),
  }),
  exCommand({
    ...ON_A_WINDOW,
    name: "on[ly]",
    help: "Close all other windows of the tab page. With ! buffers that have changes become hidden.",
    run: (editor, call) => {
      if (call.addressCount > 0) goToWindow(editor, countedWindow(editor, call));
      keepOnlyWindow(editor, call.bang);
    },
  }),
  exCommand({
    name: "res[ize]",
    range: "currentLine",
    address: "other",
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Set a window's height, or under `:vertical` its width. With + or - the size changes by that much.",
    run: resize,
  }),
  exCommand({
    ...EDITS_FILE,
    name: "ped[it]",
    help: "Edit a file in the preview window, and stay in this one.",
    run: previewFile,
  }),
  exCommand({
    name: "pc[lose]",
    accepts: ["bang"],
    help: "Close the preview window.",
    run: (editor, { bang }) => closePreviewWindow(editor, bang),
  }),
  exCommand({
    name: "wi[nsize]",
    argument: "required",
    help: "Set 'columns' and 'lines'.",
    run: (editor, { argument }) => {
      if (!/^\d/.test(argument)) throw vimError("E475", argument);
      const size = /^(\d+)[ \t]+(\d+)$/.exec(argument);
      if (!size) throw vimError("E465");
      setOption(editor, "columns", Math.max(FEWEST_COLUMNS, Number(size[1])));
      setOption(editor, "lines", Number(size[2]));
    },
  }),
  exCommand({
    name: "winp[os]",
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Would tell or set where the terminal's window is, which is not possible.",
    run: (_editor, { argument }) => {
      throw vimError(argument === "" || /^-?\d+[ \t]+-?\d+$/.test(argument) ? "E188" : "E466");
    },
  }),
];
