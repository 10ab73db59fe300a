/** The names of buffers. Two names of one file, through links or not, lead to one buffer. */
import { vimError } from "../../errors/error.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { isUrl, pathBelow, tailOf } from "../paths/names.ts";
import { currentDirectory, fileIdentity, fullPath, homeRelative } from "../paths/resolve.ts";
import { slot } from "../slot.ts";
import { windowsShowing } from "../windows/find.ts";
import { port } from "../wiring.ts";
import { didRenameBuffer } from "./hooks.ts";
import { releaseBuffer } from "./unload.ts";
import { holdsLocationList } from "../quickfix.ts";

/** Buffers by lower-cased path and by file identity. Entries may be stale, so each is checked when it is found. */
const indexOf = slot((_: Editor) => new Map<string, Set<Buffer>>());

/** Call it when the buffer's file may have been created or replaced. */
export function indexBuffer(editor: Editor, buffer: Buffer): void {
  if (buffer.fullPath === undefined || buffer.isDummy) return;
  const index = indexOf(editor);
  for (const key of [asciiLower(buffer.fullPath), fileIdentity(editor, buffer.fullPath)]) {
    if (key !== undefined) index.set(key, (index.get(key) ?? new Set<Buffer>()).add(buffer));
  }
}

function lookUp(editor: Editor, key: string, test: (path: Bytes) => boolean): Buffer | undefined {
  const entries = indexOf(editor).get(key);
  for (const buffer of entries ?? []) {
    if (!buffer.valid || buffer.fullPath === undefined) entries!.delete(buffer);
    else if (test(buffer.fullPath)) return buffer;
  }
}

export function findBufferByName(editor: Editor, name: Bytes): Buffer | undefined {
  const path = fullPath(editor, name);
  const key = asciiLower(path);
  const named = lookUp(
    editor,
    key,
    (other) => editor.options.fileignorecase ? asciiLower(other) === key : other === path,
  );
  const identity = named ? undefined : fileIdentity(editor, path);
  return identity === undefined ? named : lookUp(editor, identity, (other) => fileIdentity(editor, other) === identity);
}

/** Only sets the names. */
export function nameBuffer(editor: Editor, buffer: Buffer, name: Bytes | undefined): void {
  buffer.name = name;
  buffer.fullPath = name === undefined ? undefined : fullPath(editor, name);
  indexBuffer(editor, buffer);
}

/** A buffer that has the name already gives way, unless it is loaded or shown (E95). No events fire for `buffer`. */
export function renameBuffer(editor: Editor, buffer: Buffer, name: Bytes | undefined): void {
  const holder = name && !buffer.isDummy ? findBufferByName(editor, name) : undefined;
  if (holder && holder !== buffer) {
    if (holder.loaded || windowsShowing(editor, holder).length > 0) throw vimError("E95");
    releaseBuffer(editor, holder, "wipe");
  }
  nameBuffer(editor, buffer, name || undefined);
  didRenameBuffer(editor, buffer);
}

export function swapBufferNames(editor: Editor, first: Buffer, second: Buffer): void {
  [first.name, second.name, first.fullPath, second.fullPath] = [
    second.name,
    first.name,
    second.fullPath,
    first.fullPath,
  ];
  for (const buffer of [first, second]) {
    indexBuffer(editor, buffer);
    didRenameBuffer(editor, buffer);
  }
}

/** Its name, if it has one, is no file's. */
export function hasNoFileName({ options: { buftype } }: Buffer): boolean {
  return ["nofile", "acwrite", "terminal", "prompt", "popup"].includes(buftype);
}

/** It cannot be written, so its changes stop nothing. */
export function isNeverWritten({ options: { buftype } }: Buffer): boolean {
  return ["nofile", "nowrite", "terminal", "prompt", "popup"].includes(buftype);
}

export function shortenBufferName(buffer: Buffer, directory: Bytes): void {
  if (buffer.fullPath === undefined || hasNoFileName(buffer) || isUrl(buffer.fullPath)) return;
  buffer.name = pathBelow(directory, buffer.fullPath) || buffer.fullPath;
}

/** After a change of directory. */
export function shortenBufferNames(editor: Editor): void {
  const directory = currentDirectory(editor);
  for (const buffer of editor.buffers) shortenBufferName(buffer, directory);
}

/** The title of a buffer that a feature owns, such as a terminal. */
export const featureBufferName = port<[buffer: Buffer], Bytes | undefined>(() => undefined);

/** The name to show for a buffer that is no file's. */
export function specialName(editor: Editor, buffer: Buffer): Bytes | undefined {
  const { buftype } = buffer.options;
  const given = buftype === "" ? undefined : featureBufferName(editor, buffer);
  if (given !== undefined) return given;
  if (buftype === "quickfix") return holdsLocationList(editor, buffer) ? "[Location List]" : "[Quickfix List]";
  if (!hasNoFileName(buffer)) return buffer.name === undefined ? "[No Name]" : undefined;
  return buffer.name ?? (buftype === "prompt" ? "[Prompt]" : buftype === "popup" ? "[Popup]" : "[Scratch]");
}

/** As the status line shows it. */
export function displayName(editor: Editor, buffer: Buffer): Bytes {
  return specialName(editor, buffer) ??
    (buffer.options.buftype === "help" ? tailOf(buffer.name!) : homeRelative(editor, buffer.name!));
}
