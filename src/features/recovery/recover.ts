/** Getting text back from a journal, and what happens when one is found on opening a file. */
import { errorText, Exit, VimError, vimError } from "../../errors/error.ts";
import { attempt } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import { editFile, openBuffer, removeBuffer, requireAbandon } from "../../model/buffers/mod.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import { applyEdit, resetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent, hasListenersFor } from "../../model/events/mod.ts";
import { askForNumber } from "../../model/input/number_prompt.ts";
import { confirm, reportError, showMessage, writeLine } from "../../model/messages/mod.ts";
import { escapeFileName, homeRelative, isSameFile } from "../../model/paths/mod.ts";
import { slot } from "../../model/slot.ts";
import { closeUndoBlock } from "../../model/undo/mod.ts";
import { withBuffer } from "../../model/windows/mod.ts";
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";
import { describeSwap, inspectSwap, isInUse, swapFilesAt, type SwapInfo, swapStems } from "./inspect.ts";
import { complainIfUnkept, keeperOf, openJournal, wantsJournal } from "./keeping.ts";
import { textField } from "./records.ts";
import { type Recovered, replayJournal } from "./replay.ts";

const CHOICES = {
  o: "&Open Read-Only",
  e: "&Edit anyway",
  r: "&Recover",
  c: "&Compare",
  d: "&Delete it",
  q: "&Quit",
  a: "&Abort",
};
type Choice = keyof typeof CHOICES;

const recovering = slot((_: Editor) => ({ isRunning: false }));

/** Those of other editors, for this buffer's file. */
function swapsOf(editor: Editor, buffer: Buffer): SwapInfo[] {
  const { files } = editor.host;
  const own = new Set(editor.buffers.map((each) => keeperOf(each).journal?.path));
  const paths = new Set(swapStems(editor, buffer.fullPath).flatMap((stem) => swapFilesAt(editor, stem)));
  const isForOther = ({ path }: SwapInfo) =>
    path !== "" && !path.startsWith("~") && !isSameFile(editor, path, buffer.fullPath ?? "") &&
    files.status(path) !== undefined;
  return [...paths].filter((path) => !own.has(files.realPath(path))).map((path) => inspectSwap(editor, path))
    .filter((info) => (info.kind !== "unknown" || /\.sw.$/.test(info.swapPath)) && !isForOther(info));
}

function replay(editor: Editor, buffer: Buffer, { swapPath }: SwapInfo): Recovered {
  const recovered = replayJournal(editor, swapPath, { path: buffer.fullPath, text: buffer.text });
  if (recovered.isDoubtful) reportError(editor, errorText("E308"));
  return recovered;
}

function isSameText(buffer: Buffer, { text }: Recovered): boolean {
  if (text.byteCount !== buffer.text.byteCount) return false;
  for (let line = 1; line <= text.lineCount; line++) if (text.line(line) !== buffer.line(line)) return false;
  return true;
}

/** It is one change, so `u` goes back to the file as it is on disk. The journal stays until the user removes it. */
function recoverFrom(editor: Editor, buffer: Buffer, info: SwapInfo): void {
  if (info.kind === "vim") throw new VimError(`"${info.swapPath}" is Vim's: recover it with vim -r`);
  if (info.kind !== "journal") throw vimError(info.kind === "unreadable" ? "E306" : "E307", info.swapPath);
  const recovered = replay(editor, buffer, info);
  const { format, text } = recovered;
  const isSame = isSameText(buffer, recovered);
  if (!isSame) applyEdit(editor, buffer, { line: 1, count: buffer.lineCount, lines: text });
  closeUndoBlock(editor, buffer);
  if (format && /^(unix|dos|mac)$/.test(textField(format, "fileformat"))) {
    for (const name of ["fileformat", "fileencoding"] as const) buffer.options[name] = textField(format, name);
    for (const name of ["bomb", "endofline", "binary"] as const) buffer.options[name] = format.fields[name] === true;
  }
  clampCursor(editor);
  const outcome = isSame ? "Buffer contents equals file contents." : "Check the text, then write it.";
  showMessage(editor, `Recovery completed. ${outcome} You may then delete ${homeRelative(editor, info.swapPath)}`);
}

/** The journal's text goes in a window beside the file, which stays as it is. */
function compareWith(editor: Editor, buffer: Buffer, info: SwapInfo): void {
  const { text } = replay(editor, buffer, info);
  const { script } = editor;
  script.execute("diffthis | rightbelow vnew | setlocal buftype=nofile bufhidden=wipe noswapfile");
  resetText(editor, editor.buffer, text);
  script.execute(`silent file ${escapeFileName(`${buffer.name} (recovered)`)} | diffthis | wincmd p`);
}

function askAutocommands(editor: Editor, buffer: Buffer, { swapPath }: SwapInfo): Choice | undefined {
  const { script } = editor;
  if (!hasListenersFor(editor, "SwapExists", buffer.name!, buffer)) return undefined;
  script.setVimVariable("swapname", swapPath);
  script.setVimVariable("swapchoice", "");
  fireEvent(editor, "SwapExists", { buffer });
  script.setVimVariable("swapname", "");
  const choice = toText(script.vimVariable("swapchoice"))[0];
  return choice !== undefined && choice in CHOICES ? choice as Choice : undefined;
}

function askUser(editor: Editor, buffer: Buffer, info: SwapInfo): Choice {
  if (editor.options.shortmess.includes("A")) return "e";
  const isOurs = info.kind === "journal";
  const offered: Choice[] = [
    "o",
    "e",
    ...isOurs ? ["r", "c"] as const : [],
    ...isOurs && !isInUse(editor, info) ? ["d"] as const : [],
    "q",
    "a",
  ];
  const text = [
    `${errorText("E325")}: found a swap file, ${homeRelative(editor, info.swapPath)}`,
    `file name: ${homeRelative(editor, info.path || buffer.fullPath!)}`,
    describeSwap(editor, info),
  ].join("\n");
  return offered[confirm(editor, text, offered.map((key) => CHOICES[key]).join("\n"), 1) - 1] ?? "q";
}

function giveUp(editor: Editor, buffer: Buffer): never {
  if (editor.phase === "starting" && editor.buffers.every((each) => each === buffer || !each.loaded)) throw new Exit(1);
  removeBuffer(editor, buffer, "wipe", true);
  throw new VimError("");
}

function dealWith(editor: Editor, buffer: Buffer, info: SwapInfo): Choice | undefined {
  const remove = () => void attempt(() => editor.host.files.remove(info.swapPath));
  const isStale = info.kind === "journal" && !isInUse(editor, info);
  if (isStale && !info.hasChanges) return remove();
  const holdsNothingNew = isStale &&
    isSameText(buffer, replayJournal(editor, info.swapPath, { path: buffer.fullPath, text: buffer.text }));
  if (holdsNothingNew) return remove();
  const choice = askAutocommands(editor, buffer, info) ?? askUser(editor, buffer, info);
  if (choice === "q" || choice === "a") giveUp(editor, buffer);
  if (choice === "o") buffer.options.readonly = true;
  if (choice === "d" && info.kind !== "vim" && info.kind !== "newer") return remove();
  return choice;
}

/** After a file was read: deals with what other editors left, and starts its own journal. */
export function startJournal(editor: Editor, buffer: Buffer): void {
  if (keeperOf(buffer).journal || buffer.fullPath === undefined || !wantsJournal(editor, buffer)) return;
  // Listing a large folder is dear, and a swap file that is not the first of its series is rare.
  const mayHaveSwaps = swapStems(editor, buffer.fullPath).some((stem) =>
    [".swp", ".swo", ".swn"].some((ending) => editor.host.files.linkStatus(stem + ending))
  );
  for (const info of mayHaveSwaps && !recovering(editor).isRunning ? swapsOf(editor, buffer) : []) {
    const choice = dealWith(editor, buffer, info);
    if (choice === undefined) continue;
    openJournal(editor, buffer);
    if (choice === "r") withBuffer(editor, buffer, () => recoverFrom(editor, buffer, info));
    if (choice === "c") compareWith(editor, buffer, info);
    break;
  }
  openJournal(editor, buffer);
  complainIfUnkept(editor, buffer);
}

function listSwaps(editor: Editor, swaps: readonly SwapInfo[], firstNumber = 1): void {
  if (swaps.length === 0) writeLine(editor, "      -- none --");
  swaps.forEach((info, index) => {
    writeLine(editor, `${firstNumber + index}.    ${homeRelative(editor, info.swapPath)}`);
    if (info.path !== "") writeLine(editor, `      file name: ${homeRelative(editor, info.path)}`);
    writeLine(editor, `      ${describeSwap(editor, info)}`);
  });
}

export function allSwapFiles(editor: Editor): Bytes[] {
  return [...new Set(swapStems(editor, undefined).flatMap((stem) => swapFilesAt(editor, stem, true)))];
}

export function listAllSwaps(editor: Editor): void {
  writeLine(editor, "Swap files found:");
  let number = 1;
  for (const stem of new Set(swapStems(editor, undefined))) {
    const folder = homeRelative(editor, stem.replace(/(?<=.)\/$/, ""));
    writeLine(editor, stem === "" ? "   In current directory:" : `   In directory ${folder}:`);
    const swaps = swapFilesAt(editor, stem, true).map((path) => inspectSwap(editor, path));
    listSwaps(editor, swaps, number);
    number += swaps.length;
  }
}

function chooseSwap(editor: Editor, buffer: Buffer): SwapInfo | undefined {
  const swaps = swapsOf(editor, buffer);
  if (swaps.length === 0) throw vimError("E305", buffer.name ?? "");
  if (swaps.length === 1) return swaps[0];
  writeLine(editor, "Swap files found:");
  listSwaps(editor, swaps);
  return swaps[askForNumber(editor) - 1];
}

/** `name` is a file or a journal; by default the current buffer's. */
export function recover(editor: Editor, name: Bytes, force: boolean): void {
  const state = recovering(editor);
  const target = name || (editor.buffer.name ?? "");
  const named = /\.s[a-w][a-z]$/.test(target) ? inspectSwap(editor, target) : undefined;
  const direct = named?.kind === "journal" || /\.sw.$/.test(target) ? named : undefined;
  if (direct && direct.kind !== "journal") return recoverFrom(editor, editor.buffer, direct);
  requireAbandon(editor, editor.buffer, force);
  state.isRunning = true;
  try {
    const file = direct ? direct.path : target;
    if (direct || name !== "") editFile(editor, file || undefined, { force });
    else if (!editor.buffer.loaded) openBuffer(editor);
    const info = direct ?? chooseSwap(editor, editor.buffer);
    if (info) recoverFrom(editor, editor.buffer, info);
  } finally {
    state.isRunning = false;
  }
}
