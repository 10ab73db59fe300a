/** When journals are opened, written and removed. */
import { errorText } from "../../errors/error.ts";
import { attempt, type OpenFile, succeeds } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import { displayName, isNeverWritten } from "../../model/buffers/mod.ts";
import type { Change } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import type { EventSource } from "../../model/event_loop/sources.ts";
import { reportError } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";
import { swapEndings, swapStems } from "./inspect.ts";
import { Journal } from "./journal.ts";

/** Milliseconds from an edit to its record. Edits made within this time share one write. */
const FLUSH_DELAY = 200;
const RETRY_DELAY = 5000;
/**
 * A command that edits all over a large text has all of it written at each flush. So a busy editor goes on for this
 * many times as long as the last flush took, which keeps the journal's share of the time bounded.
 */
const WORK_PER_FLUSH = 4;
/** A busy command looks at the clock once in this many edits. */
const EDITS_PER_LOOK = 256;

export const keeperOf = slot((_: Buffer): { journal?: Journal; hasFailed?: boolean; isPreserved?: boolean } => ({}));
const stateOf = slot((_: Editor) => ({
  journals: new Set<Journal>(),
  notBefore: 0,
  lastWrite: 0,
  edits: 0,
  busyUntil: 0,
}));

export function wantsJournal({ options }: Editor, buffer: Buffer): boolean {
  return buffer.options.swapfile && options.updatecount > 0 && buffer.loaded && !isNeverWritten(buffer) &&
    buffer.options.buftype !== "help" && buffer.options.buftype !== "quickfix";
}

/** As readable as the file, and no more: the group counts only if the journal can be given the file's. */
function createFile({ host: { files } }: Editor, buffer: Buffer, path: Bytes): OpenFile {
  const file = files.open(path, "create", 0o600);
  const status = buffer.fullPath === undefined ? undefined : files.status(buffer.fullPath);
  if (status) {
    const hasGroup = files.status(path)?.group === status.group ||
      succeeds(() => files.setOwner(path, undefined, status.group));
    attempt(() => files.setPermissions(path, (status.mode & (hasGroup ? 0o044 : 0o004)) | 0o600));
  }
  return file;
}

function createJournal(editor: Editor, buffer: Buffer, path: Bytes): Journal | undefined {
  const { files } = editor.host;
  const file = attempt(() => createFile(editor, buffer, path));
  if (file === undefined) return undefined;
  const journal = new Journal(editor, buffer, files.realPath(path) ?? path, file);
  if (succeeds(() => journal.restart())) return journal;
  attempt(() => file.close());
  attempt(() => files.remove(path));
}

/** A journal that holds just the present text takes the place of this one, once it is whole on the disk. */
function compact(editor: Editor, old: Journal): void {
  const { files } = editor.host;
  const { buffer, path } = old;
  const scratch = `${path}.new`;
  old.postponeCompaction();
  attempt(() => files.remove(scratch));
  const fresh = new Journal(editor, buffer, path, createFile(editor, buffer, scratch));
  const isInPlace = succeeds(() => {
    fresh.restart({ standsAlone: true });
    fresh.flush();
    fresh.sync();
    files.rename(scratch, path);
  });
  attempt(() => (isInPlace ? old : fresh).close());
  if (!isInPlace) return files.remove(scratch);
  stateOf(editor).journals.delete(old);
  stateOf(editor).journals.add(keeperOf(buffer).journal = fresh);
}

export function openJournal(editor: Editor, buffer: Buffer): void {
  const keeper = keeperOf(buffer);
  if (keeper.journal || !wantsJournal(editor, buffer)) return;
  for (const stem of swapStems(editor, buffer.fullPath)) {
    const ending = swapEndings().find((each) => editor.host.files.linkStatus(stem + each) === undefined);
    keeper.journal = ending === undefined ? undefined : createJournal(editor, buffer, stem + ending);
    if (keeper.journal) return void stateOf(editor).journals.add(keeper.journal);
  }
}

export function closeJournal(editor: Editor, buffer: Buffer, keepsFile = false): void {
  const keeper = keeperOf(buffer);
  const { journal } = keeper;
  keeper.journal = keeper.hasFailed = undefined;
  if (journal === undefined) return;
  stateOf(editor).journals.delete(journal);
  attempt(() => journal.close());
  if (!keepsFile) attempt(() => editor.host.files.remove(journal.path));
}

/** The old journal goes only once the new one holds all of the text. */
export function moveJournal(editor: Editor, buffer: Buffer): void {
  const old = keeperOf(buffer).journal;
  if (old === undefined) return;
  const isLost = editor.host.files.status(old.path) === undefined;
  closeJournal(editor, buffer, true);
  openJournal(editor, buffer);
  const { journal } = keeperOf(buffer);
  if (journal && succeeds(() => journal.flush())) attempt(() => editor.host.files.remove(old.path));
  if (isLost) reportError(editor, errorText("E301"));
}

/** After a failure writing is tried again later. The user is told once, and not in the middle of a command. */
function flushAll(editor: Editor, { isQuiet = false } = {}): void {
  const state = stateOf(editor);
  for (const journal of state.journals) {
    if (!journal.hasWork) continue;
    const hasFailed = !succeeds(() => journal.flush());
    state.lastWrite = editor.host.now();
    if (hasFailed) state.notBefore = state.lastWrite + RETRY_DELAY;
    else if (journal.isBloated) attempt(() => compact(editor, journal));
    if (hasFailed && isQuiet) continue;
    const keeper = keeperOf(journal.buffer);
    if (hasFailed && !keeper.hasFailed) reportError(editor, errorText("E297"));
    keeper.hasFailed = hasFailed;
  }
}

function nextFlush(editor: Editor): number {
  const { journals, notBefore } = stateOf(editor);
  let time = Infinity;
  for (const journal of journals) {
    if (journal.hasWork) time = Math.min(time, (journal.dirtySince ?? -Infinity) + FLUSH_DELAY);
  }
  return Math.max(time, notBefore);
}

function nextSync(editor: Editor): number {
  const { journals, lastWrite } = stateOf(editor);
  const isDue = editor.options.swapsync !== "" && lastWrite > 0 &&
    journals.values().some(({ isUnsynced }) => isUnsynced);
  return isDue ? lastWrite + editor.options.updatetime : Infinity;
}

export function complainIfUnkept(editor: Editor, buffer: Buffer): void {
  const keeper = keeperOf(buffer);
  keeper.hasFailed = keeper.journal === undefined;
  if (keeper.hasFailed && editor.options.directory !== "") {
    reportError(editor, errorText("E303", displayName(editor, buffer)));
  }
}

export function noteChange(editor: Editor, change: Change): void {
  const { buffer } = change;
  const keeper = keeperOf(buffer);
  if (keeper.journal) keeper.journal.note(change);
  else if (keeper.hasFailed === undefined && wantsJournal(editor, buffer)) {
    openJournal(editor, buffer);
    complainIfUnkept(editor, buffer);
  }
  if (keeper.journal && ++stateOf(editor).edits % EDITS_PER_LOOK === 0) flushWhileBusy(editor, false);
}

/** A wait for another program may never end, so nothing is put off until after it. */
export function flushWhileBusy(editor: Editor, isBlocked: boolean): void {
  const state = stateOf(editor);
  const start = editor.host.now();
  if (start < (isBlocked ? state.notBefore : Math.max(nextFlush(editor), state.busyUntil))) return;
  flushAll(editor, { isQuiet: true });
  const end = editor.host.now();
  state.busyUntil = end + WORK_PER_FLUSH * (end - start);
}

function syncAll(editor: Editor): void {
  for (const journal of stateOf(editor).journals) if (journal.isUnsynced) attempt(() => journal.sync());
}

/** The editor may be stopped, or the power may fail. */
export function secureAll(editor: Editor): void {
  flushWhileBusy(editor, true);
  if (editor.options.swapsync !== "" && stateOf(editor).lastWrite > 0) syncAll(editor);
}

export const journalTimer: EventSource = {
  watch: (editor, interest) => interest.wakeAt(Math.min(nextFlush(editor), nextSync(editor))),
  dispatch: (editor) => {
    if (editor.host.now() >= nextFlush(editor)) flushAll(editor);
    if (editor.host.now() >= nextSync(editor)) syncAll(editor);
  },
};

export function preserve(journal: Journal): boolean {
  return succeeds(() => {
    journal.flush(true);
    journal.sync();
  });
}

/** The process is about to end against the user's will: every modified buffer gets a complete journal. */
export function preserveAll(editor: Editor): void {
  for (const buffer of editor.buffers.filter(({ options }) => options.modified)) {
    const { journal } = keeperOf(buffer);
    if (journal) attempt(() => journal.flush());
  }
  for (const journal of [...stateOf(editor).journals].filter(({ buffer }) => buffer.options.modified)) {
    preserve(journal);
    closeJournal(editor, journal.buffer, true);
  }
}

export function closeAllJournals(editor: Editor): void {
  const keepsPreserved = editor.options.cpoptions.includes("&");
  for (const { buffer } of stateOf(editor).journals) {
    closeJournal(editor, buffer, keepsPreserved && keeperOf(buffer).isPreserved);
  }
}
