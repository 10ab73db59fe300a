import { checkAbandon, isModified, shouldHide } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { countOf, type ExCall, exCommand } from "../../model/ex_command.ts";
import { writeAllBuffers, writeBuffer } from "../../model/files/ports.ts";
import type { Window } from "../../model/window.ts";
import {
  checkBufferUnlocked,
  checkMayLeave,
  checkTextUnlocked,
  closeWindow,
  isOnlyWindowInTab,
  leaveCommandWindow,
  windowsShowing,
} from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { checkAllSaved, checkFilesLeft, filesLeft, isFinalWindow } from "./checks.ts";
import { exitEditor } from "./exit.ts";

/** Fires QuitPre and ExitPre. Gives false if they have closed the window, or if its buffer is being closed already. */
function announceQuit(editor: Editor, window: Window, all: boolean, force: boolean): boolean {
  const isQuittable = () => {
    checkBufferUnlocked(editor);
    return window.valid && !(window.buffer.locks > 0 && windowsShowing(editor, window.buffer).length === 1);
  };
  fireEvent(editor, "QuitPre", { buffer: window.buffer });
  if (!isQuittable()) return false;
  if (all || (isFinalWindow(editor) && (force || filesLeft(editor) === 0))) fireEvent(editor, "ExitPre");
  return isQuittable();
}

function quit(editor: Editor, { bang, addressCount, range }: ExCall): void {
  if (editor.commandWindow) return leaveCommandWindow(editor);
  checkMayLeave(editor);
  const { windows } = editor.tab;
  const window = addressCount > 0 ? windows[range.last - 1] ?? windows.at(range.last < 1 ? 0 : -1)! : editor.window;
  if (!announceQuit(editor, window, false, bang)) return;
  if (!shouldHide(editor, window.buffer) && !checkAbandon(editor, window.buffer, { force: bang })) return;
  if ((!bang && !checkFilesLeft(editor)) || (isFinalWindow(editor) && !checkAllSaved(editor, bang, true))) return;
  if (isFinalWindow(editor) && (addressCount === 0 || isOnlyWindowInTab(editor))) exitEditor(editor, 0);
  closeWindow(editor, window, { unload: bang || !shouldHide(editor, window.buffer) });
}

function writeAndQuit(editor: Editor, call: ExCall): void {
  if (editor.commandWindow) return leaveCommandWindow(editor);
  checkTextUnlocked(editor);
  const { bang: force, range, argument, fileOptions } = call;
  const append = argument.startsWith(">>");
  const name = argument.replace(/^>>[ \t]*/, "") || undefined;
  const writes = call.name === "wq" || isModified(editor, editor.buffer);
  if (writes && !writeBuffer(editor, editor.buffer, { name, range, force, append, fileOptions })) return;
  if (!announceQuit(editor, editor.window, false, force) || (!force && !checkFilesLeft(editor))) return;
  if (!isFinalWindow(editor)) closeWindow(editor, editor.window, { unload: !shouldHide(editor, editor.buffer) });
  else if (checkAllSaved(editor, force, false)) exitEditor(editor, 0);
}

function quitAll(editor: Editor, { bang }: ExCall): void {
  if (editor.commandWindow) return leaveCommandWindow(editor, bang ? "qa!" : "qa");
  checkTextUnlocked(editor);
  if (announceQuit(editor, editor.window, true, bang) && (bang || checkAllSaved(editor, false, false))) {
    exitEditor(editor, 0);
  }
}

function writeAndQuitAll(editor: Editor, { bang }: ExCall): void {
  if (
    announceQuit(editor, editor.window, true, bang) && writeAllBuffers(editor, bang) &&
    checkAllSaved(editor, false, false)
  ) {
    exitEditor(editor, 0);
  }
}

const ANYWHERE = ["commandWindow", "lockedBuffer"] as const;

export const feature: Feature = [
  exCommand({
    name: "q[uit]",
    range: "currentLine",
    address: "windows",
    accepts: ["bang", "count"],
    allowedIn: ANYWHERE,
    help: "Close a window, and with the last one the editor. With ! changes are dropped.",
    run: quit,
  }),
  ["qa[ll]", "quita[ll]"].map((name) =>
    exCommand({
      name,
      accepts: ["bang"],
      allowedIn: name === "qa[ll]" ? ANYWHERE : [],
      help: "End the editor unless a buffer has changes. With ! they are dropped.",
      run: quitAll,
    })
  ),
  exCommand({
    name: "cq[uit]",
    range: "currentLine",
    address: "unsigned",
    accepts: ["bang", "count", "zeroLine"],
    help: "End the editor without saving, with the given exit status or 1.",
    run: (editor, call) => exitEditor(editor, countOf(call)),
  }),
  ["wq", "x[it]", "exi[t]"].map((name) =>
    exCommand({
      name,
      range: "wholeFile",
      accepts: ["bang", "fileOptions"],
      argument: "optional",
      files: "one",
      complete: "file",
      allowedIn: name === "wq" ? [] : ANYWHERE,
      help: name === "wq"
        ? "Write the buffer and close the window."
        : "Write the buffer if it has changes, and close the window.",
      run: writeAndQuit,
    })
  ),
  ["wqa[ll]", "xa[ll]"].map((name) =>
    exCommand({
      name,
      accepts: ["bang", "fileOptions"],
      help: "Write all buffers that have changes, and end the editor.",
      run: writeAndQuitAll,
    })
  ),
  normalKey({
    keys: "ZZ",
    help: "Write if there are changes, and close the window.",
    run: (editor) => void editor.script.execute("x"),
  }),
  normalKey({
    keys: "ZQ",
    help: "Close the window and drop its changes.",
    run: (editor) => void editor.script.execute("q!"),
  }),
];
