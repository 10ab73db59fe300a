/** `:edit` and its relatives, in the current window or in one that was just opened. */
import { vimError } from "../../errors/error.ts";
import { checkArgumentIndex } from "../../model/buffers/arguments.ts";
import {
  addBuffer,
  editFile,
  type EditOptions,
  isModified,
  readOnlyMode,
  setAlternate,
  shouldHide,
} from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { visitFromGlobal } from "../../modes/command_line/ex_mode.ts";
import { type ExCall, type ExCommand, exCommand } from "../../model/ex_command.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import { searchPath } from "../../model/paths/mod.ts";
import type { Window } from "../../model/window.ts";
import { checkBufferUnlocked, closeWindow, windowsShowing } from "../../model/windows/mod.ts";
import type { Bytes } from "../../text/bytes.ts";

/** What all commands that edit one file accept. */
export const EDITS_FILE = {
  accepts: ["bang", "plusCommand", "fileOptions"],
  argument: "optional",
  files: "one",
  complete: "file",
} as const satisfies Partial<ExCommand>;

function editOptions({ bang, plusCommand, fileOptions, text }: ExCall): EditOptions {
  // A file that is named by `#` comes back at the line where it was left, loaded or not.
  return { force: bang, command: plusCommand, fileOptions, line: /(?<!\\)#/.test(text) ? "remembered" : undefined };
}

function withReadOnly(editor: Editor, on: boolean | undefined, action: () => boolean): boolean {
  const mode = readOnlyMode(editor);
  const before = mode.on;
  mode.on = on ?? before;
  try {
    const edited = action();
    if (edited && mode.on && windowsShowing(editor, editor.buffer).length === 1) editor.buffer.options.readonly = true;
    return edited;
  } finally {
    mode.on = before;
  }
}

export function editArgument(editor: Editor, call: ExCall, name: Bytes | undefined, extra: EditOptions = {}): boolean {
  if (name !== "") checkBufferUnlocked(editor);
  const readOnly = call.name.endsWith("view") ? true : name === undefined ? false : undefined;
  pushJump(editor);
  return withReadOnly(editor, readOnly, () => editFile(editor, name, { ...editOptions(call), ...extra }));
}

/** Fills the window that was just made from `origin`, and closes it again if that fails. "" keeps the buffer. */
export function editInNewWindow(editor: Editor, call: ExCall, name: Bytes | undefined, origin: Window): void {
  const { window } = editor;
  if (name === "" && call.name !== "sview") {
    if (call.plusCommand !== undefined) editor.script.execute(call.plusCommand);
    return checkArgumentIndex(editor, editor.window);
  }
  let edited = false;
  try {
    edited = editArgument(editor, call, name, {
      newWindow: true,
      keepText: true,
      hide: name === undefined || undefined,
    });
  } finally {
    const { buffer } = window;
    const hasChanges = isModified(editor, buffer) && windowsShowing(editor, buffer).length <= 1;
    const mayClose = !edited && name !== undefined && window === editor.window && origin.valid;
    if (mayClose && (!hasChanges || shouldHide(editor, buffer))) {
      const { errors } = editor.script;
      const close = () => void closeWindow(editor, window, { unload: !hasChanges && !shouldHide(editor, buffer) });
      if (errors.exception) errors.whileHeld(close);
      else errors.isolated(close);
    }
  }
  const inOtherTab = !editor.tab.windows.includes(origin);
  if ((name || inOtherTab) && origin.valid && origin.buffer !== editor.buffer && !editor.modifiers.keepalt) {
    origin.alternateBuffer = editor.buffer;
  }
}

/** The file that `:find` means: the match in 'path' that the count picks. */
export function findArgument(editor: Editor, { argument, addressCount, range }: ExCall, counted: boolean): Bytes {
  const matches = searchPath(editor, argument, {
    path: optionIn(editor, "path"),
    suffixes: editor.buffer.options.suffixesadd,
    ignoresFile: true,
  });
  const count = counted && addressCount > 0 ? Math.max(1, range.last) : 1;
  const found = matches.take(count).toArray();
  if (found.length < count) throw vimError(found.length === 0 ? "E345" : "E347", argument);
  return found[count - 1];
}

/** In Ex mode `:visual` and `:view` go back to Normal mode, and edit only if they are given a file. */
function edit(editor: Editor, call: ExCall): void {
  if (editor.exMode && (call.name === "visual" || call.name === "view")) {
    if (editor.inGlobal) return visitFromGlobal(editor);
    editor.exMode = undefined;
    if (call.argument === "") return;
  }
  editArgument(editor, call, call.argument);
}

function addToList(editor: Editor, { name, argument, plusCommand }: ExCall): void {
  const buffer = addBuffer(editor, argument, {
    line: plusCommand === undefined ? 0 : Math.max(1, parseInt(plusCommand) || 1),
  });
  if (name === "balt") setAlternate(editor, buffer);
}

export const editCommands = [
  exCommand({
    ...EDITS_FILE,
    name: "e[dit]",
    allowedIn: ["lockedBuffer"],
    help: "Edit a file, or read the current one again. With ! changes are dropped.",
    run: edit,
  }),
  exCommand({ ...EDITS_FILE, name: "ex", help: "The same as `:edit`.", run: edit }),
  exCommand({ ...EDITS_FILE, name: "vi[sual]", help: "Leave Ex mode; otherwise the same as `:edit`.", run: edit }),
  exCommand({ ...EDITS_FILE, name: "vie[w]", help: "Like `:visual`, with 'readonly' set.", run: edit }),
  exCommand({
    name: "ene[w]",
    accepts: ["bang"],
    help: "Edit a new, empty buffer.",
    run: (editor, call) => void editArgument(editor, call, undefined),
  }),
  exCommand({
    ...EDITS_FILE,
    name: "fin[d]",
    range: "currentLine",
    address: "other",
    argument: "required",
    complete: "file_in_path",
    help: "Find a file in 'path' and edit it. A count picks a later match.",
    run: (editor, call) => void editArgument(editor, call, findArgument(editor, call, true)),
  }),
  ["bad[d]", "balt"].map((name) =>
    exCommand({
      ...EDITS_FILE,
      name,
      accepts: ["plusCommand"],
      argument: "required",
      allowedIn: ["commandWindow", "lockedBuffer"],
      help: `Add a file to the buffer list without loading it${
        name === "balt" ? ", and make it the alternate file" : ""
      }.`,
      run: addToList,
    })
  ),
];
