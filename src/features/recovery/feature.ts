import { vimError } from "../../errors/error.ts";
import { attempt } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import { didLoadBuffer, didRenameBuffer, namedBufferArgument, willUnloadBuffer } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import { didChange, didResetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { didExit, eventSource, whileBusy, willDie } from "../../model/event_loop/mod.ts";
import { exCommand } from "../../model/ex_command.ts";
import { didReadFile, didWriteFile } from "../../model/files/ports.ts";
import { didIdle } from "../../model/input/ports.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { shortPath } from "../../model/paths/mod.ts";
import { listJournals } from "../../model/startup.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import { Dict, List } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { inspectSwap, isInUse, VIM_HEADER_SIZE } from "./inspect.ts";
import {
  closeAllJournals,
  closeJournal,
  flushWhileBusy,
  journalTimer,
  keeperOf,
  moveJournal,
  noteChange,
  openJournal,
  preserve,
  preserveAll,
  secureAll,
  wantsJournal,
} from "./keeping.ts";
import { allSwapFiles, listAllSwaps, recover, startJournal } from "./recover.ts";

function swapName(editor: Editor, buffer: Buffer | undefined): Bytes {
  const path = buffer && keeperOf(buffer).journal?.path;
  return path === undefined ? "" : shortPath(editor, path);
}

function swapInfo(editor: Editor, path: Bytes): Dict {
  const info = inspectSwap(editor, path);
  const { kind, version, user, host, modified, inode } = info;
  if (kind !== "journal" && kind !== "vim") {
    const status = editor.host.files.status(path);
    if (!status || !editor.host.files.canAccess(path, "read")) return Dict.of({ error: "Cannot open file" });
    return Dict.of({
      error: kind === "unreadable" || status.size < VIM_HEADER_SIZE ? "Cannot read file" : "Not a swap file",
    });
  }
  return Dict.of({
    version,
    user,
    host,
    fname: info.path,
    pid: isInUse(editor, info) ? info.process : 0,
    mtime: modified,
    dirty: Number(info.hasChanges),
    inode,
  });
}

function restartJournal(_: Editor, buffer: Buffer): void {
  attempt(() => keeperOf(buffer).journal?.restart());
}

export const feature: Feature = [
  exCommand({
    name: "rec[over]",
    accepts: ["bang"],
    argument: "optional",
    files: "one",
    complete: "file",
    help: "Get back the unsaved text of a file from its journal.",
    run: (editor, { argument, bang }) => recover(editor, argument, bang),
  }),
  exCommand({
    name: "pre[serve]",
    help: "Write all of the buffer's text to its journal, and that to the disk.",
    run: (editor) => {
      openJournal(editor, editor.buffer);
      const keeper = keeperOf(editor.buffer);
      if (keeper.journal === undefined) throw vimError("E313");
      if (!preserve(keeper.journal)) throw vimError("E314");
      keeper.isPreserved = true;
      showMessage(editor, "File preserved");
    },
  }),
  exCommand({
    name: "sw[apname]",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Show the name of the buffer's journal.",
    run: (editor) => showMessage(editor, swapName(editor, editor.buffer) || "No swap file"),
  }),
  builtin({
    name: "swapname",
    signature: "(buf: buffer): string",
    help: "The name of a buffer's journal; empty if it has none.",
    run: (editor, [buffer]) => swapName(editor, namedBufferArgument(editor, buffer)),
  }),
  builtin({
    name: "swapinfo",
    signature: "(fname: string): dict<any>",
    help: "Who wrote a journal or a swap file of Vim's, for which file, and whether it holds changes.",
    run: (editor, [path]) => swapInfo(editor, toText(path)),
  }),
  builtin({
    name: "swapfilelist",
    signature: "(): list<string>",
    methodBase: 0,
    help: "The journals and swap files in the folders of 'directory'.",
    run: (editor) => new List(allSwapFiles(editor)),
  }),
  provide(listJournals, listAllSwaps),
  eventSource(journalTimer),
  listen(whileBusy, flushWhileBusy),
  listen(didIdle, secureAll),
  listen(didChange, noteChange),
  listen(didResetText, (_, buffer) => keeperOf(buffer).journal?.noteAllChanged()),
  listen(didReadFile, (editor, buffer) => closeJournal(editor, buffer)),
  listen(didWriteFile, restartJournal),
  listen(didLoadBuffer, startJournal),
  listen(didRenameBuffer, moveJournal),
  listen(willUnloadBuffer, (editor, buffer, reloading) => {
    if (!reloading) {
      closeJournal(editor, buffer, editor.options.cpoptions.includes("&") && keeperOf(buffer).isPreserved);
    }
  }),
  listen(willDie, preserveAll),
  listen(didExit, closeAllJournals),
  onOptionChange(["swapfile", "buftype", "updatecount"], (editor, { name, window }) => {
    for (const buffer of name === "updatecount" ? editor.buffers : [window.buffer]) {
      if (wantsJournal(editor, buffer)) startJournal(editor, buffer);
      else if (name !== "updatecount") closeJournal(editor, buffer);
    }
  }),
];
