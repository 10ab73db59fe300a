/** Opening a tag's file and finding its place there. */
import { vimError } from "../../errors/error.ts";
import { search } from "../../edit/search/search.ts";
import {
  addBuffer,
  editFile,
  findBufferByName,
  jumpToBuffer,
  requireAbandon,
  shouldHide,
} from "../../model/buffers/mod.ts";
import { goToOpenWindow, unbindWindow } from "../../model/buffers/switch.ts";
import { clampCursor, toLineStart } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { hasListenersFor } from "../../model/events/mod.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { preservingPatterns, setSearchPattern } from "../../model/patterns/last.ts";
import { enterPreviewWindow, enterWindow, splitWindow } from "../../model/windows/mod.ts";
import { skipPattern } from "../../regex/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import type { TagMatch } from "./find.ts";

export interface Destination {
  readonly window: "current" | "split" | "preview";
  readonly force?: boolean;
  /** The new window's height. */
  readonly size?: number;
  readonly help?: boolean;
}

function searchFor(editor: Editor, source: Bytes, ignoreCase: boolean, backward: boolean, line: number): boolean {
  const from = backward ? at(editor.buffer.lineCount + 1) : at(line);
  const found = search(editor, patternFor(editor, source, { ignoreCase, magic: false }), from, {
    backward,
    wrap: true,
    acceptAtStart: true,
  });
  if (found) editor.window.cursor = found.position;
  return found !== undefined;
}

/** If the line has changed since the tags were made, something that looks like a definition will do. */
function goToPattern(editor: Editor, tag: TagMatch, source: Bytes): void {
  const line = Number(tag.fields.find(([key]) => key === "line")?.[1] ?? 1);
  const find = (pattern: Bytes, ignoreCase: boolean) =>
    searchFor(editor, pattern, ignoreCase, tag.address[0] === "?", line);
  if (editor.options.cpoptions.includes("t")) setSearchPattern(editor, source);
  if (find(source, false) || find(source, true)) return;
  const name = tag.name.replaceAll("\\", "\\\\");
  if (!find(`^${name}\\s\\*(`, true) && !find(`^\\[#a-zA-Z_]\\.\\*\\<${name}\\s\\*(`, true)) throw vimError("E434");
  showMessage(editor, vimError("E435").message);
}

function goToAddress(editor: Editor, tag: TagMatch): void {
  const { address } = tag;
  const { window, options, script } = editor;
  window.wantedColumn = undefined;
  // Emacs gives a line and a byte offset.
  if (/^\d+(,\d*)?$/.test(address)) {
    return toLineStart(editor, window, Math.max(1, Math.min(parseInt(address), editor.buffer.lineCount)));
  }
  const end = /^[\/?]/.test(address) ? skipPattern(address, 1, address[0], false) : 0;
  if (end >= address.length - 1) return goToPattern(editor, tag, address.slice(1, end));
  // Any other command comes from a file that nobody has vouched for.
  const { magic } = options;
  window.cursor = at(1);
  options.magic = false;
  try {
    preservingPatterns(editor, () => script.inSandbox(() => script.execute(address)));
  } finally {
    options.magic = magic;
    clampCursor(editor);
  }
}

function openFile(editor: Editor, { path }: TagMatch, { window, force = false, size, help }: Destination): boolean {
  const splits = window === "split" || (editor.modifiers.tab !== undefined && !help);
  if (window === "current" && !splits && !help && !findBufferByName(editor, path)) {
    // An empty, nameless buffer becomes that of the file.
    requireAbandon(editor, editor.buffer, force);
    pushJump(editor);
    return editFile(editor, path, { force, line: 1 });
  }
  const buffer = addBuffer(editor, path, { listed: !help });
  if (window === "preview") enterPreviewWindow(editor, size);
  if (splits && !(/useopen|usetab/.test(editor.options.switchbuf) && goToOpenWindow(editor, buffer))) {
    unbindWindow(splitWindow(editor, { size }));
  }
  if (editor.buffer === buffer) return pushJump(editor), true;
  if (!help) return jumpToBuffer(editor, buffer, { force, jump: true });
  requireAbandon(editor, editor.buffer, force);
  pushJump(editor);
  return editFile(editor, buffer, { help, force, hide: shouldHide(editor, editor.buffer), line: 1 });
}

export function tagFileExists(editor: Editor, { path }: TagMatch): boolean {
  return editor.host.files.status(path) !== undefined || hasListenersFor(editor, "BufReadCmd", path);
}

/** Gives whether the file was opened. A place that cannot be found is an error, but leaves it open. */
export function goToTag(editor: Editor, tag: TagMatch, destination: Destination): boolean {
  const origin = editor.window;
  try {
    if (!openFile(editor, tag, destination)) return false;
    goToAddress(editor, tag);
    if (destination.help) editor.window.topLine = editor.window.cursor.line;
    openFoldsAtCursor(editor, "tag");
    return true;
  } finally {
    if (destination.window === "preview" && origin.valid) enterWindow(editor, origin);
  }
}
