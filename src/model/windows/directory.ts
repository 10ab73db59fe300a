/** The current directory: global, or of a tab page or window, and followed when the user moves between those. */
import { vimError } from "../../errors/error.ts";
import { succeeds } from "../../host/host.ts";
import type { Bytes } from "../../text/bytes.ts";
import { shortenBufferNames } from "../buffers/names.ts";
import type { Editor } from "../editor.ts";
import { fireEvent } from "../events/fire.ts";
import { headOf, isAbsolute, joinPath } from "../paths/names.ts";
import { currentDirectory, expandVariables } from "../paths/resolve.ts";
import { expandWildcards } from "../paths/wildcards.ts";
import { slot } from "../slot.ts";
import { checkAllBuffersUnlocked } from "./locks.ts";

export type DirectoryScope = "global" | "tabpage" | "window";

export interface DirectoryState {
  /** The global directory while a local one is in force. */
  global?: Bytes;
  previousDirectory?: Bytes;
  /** 'autochdir' made the last change. */
  automatic?: boolean;
  /** Otherwise 'autochdir' waits for the end of start-up, so that relative names on the command line stay right. */
  followsAtStartUp?: boolean;
}

export const directoriesOf = slot((_: Editor): DirectoryState => ({}));

function enter(editor: Editor, path: Bytes): boolean {
  return succeeds(() => editor.host.files.changeDirectory(path));
}

/** Goes to the directory of the current window. */
export function followDirectory(editor: Editor): void {
  const state = directoriesOf(editor);
  const local = editor.window.directory ?? editor.tab.directory;
  const target = local ?? state.global;
  if (target === undefined) return;
  state.global = local === undefined ? undefined : state.global ?? currentDirectory(editor);
  state.automatic = false;
  if (enter(editor, target)) shortenBufferNames(editor);
}

/** 'autochdir' */
export function followBufferDirectory(editor: Editor): void {
  const { fullPath } = editor.buffer;
  const isTooEarly = editor.phase === "starting" && !directoriesOf(editor).followsAtStartUp;
  if (!editor.options.autochdir || fullPath === undefined || isTooEarly) return;
  const directory = headOf(fullPath);
  const moves = directory !== currentDirectory(editor);
  if (moves) fireEvent(editor, "DirChangedPre", { match: "auto", file: directory, data: { directory } });
  if (moves && !enter(editor, directory)) return;
  if (moves) fireEvent(editor, "DirChanged", { match: "auto", file: directory });
  directoriesOf(editor).automatic = true;
  shortenBufferNames(editor);
}

function searchCdpath(editor: Editor, name: Bytes): Bytes {
  const { files } = editor.host;
  const isExplicit = isAbsolute(name) || /^\.\.?(?:\/|$)/.test(name);
  for (const item of isExplicit ? [""] : editor.options.cdpath.split(/(?<!\\)[, ]/)) {
    const bases = item === ""
      ? [""]
      : item === "."
      ? [headOf(editor.buffer.fullPath ?? "")]
      : expandWildcards(editor, item, { files: false });
    const found = bases.map((base) => joinPath(base, name)).find((path) => files.isDirectory(path));
    if (found !== undefined) return found;
  }
  throw vimError("E344", name);
}

/** `:cd`, `:tcd` and `:lcd`. `-` is the previous directory and the empty name the home directory. */
export function changeDirectory(editor: Editor, name: Bytes, scope: DirectoryScope): void {
  checkAllBuffersUnlocked(editor);
  const state = directoriesOf(editor);
  const { window, tab } = editor;
  const owner = { global: state, tabpage: tab, window }[scope];
  const directory = name === "-" ? owner.previousDirectory : expandVariables(editor, name || "~", { single: true });
  if (directory === undefined) throw vimError("E186");
  const previous = currentDirectory(editor);
  const moves = directory !== previous && directory !== `${previous}/`;
  if (moves) {
    fireEvent(editor, "DirChangedPre", { match: scope, file: directory, data: { directory } });
    if (!enter(editor, searchCdpath(editor, directory))) throw vimError("E472");
  }
  owner.previousDirectory = previous;
  const reached = currentDirectory(editor);
  if (scope !== "window") tab.directory = scope === "tabpage" ? reached : undefined;
  window.directory = scope === "window" ? reached : undefined;
  state.global = scope === "global" ? undefined : state.global ?? previous;
  state.automatic = false;
  shortenBufferNames(editor);
  if (moves) fireEvent(editor, "DirChanged", { match: scope, file: directory });
}
