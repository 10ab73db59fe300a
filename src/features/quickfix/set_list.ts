/** `setqflist()` and `setloclist()`. */
import { errorText, vimError } from "../../errors/error.ts";
import { findBuffer } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { reportError } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";
import { allWindows } from "../../model/windows/mod.ts";
import { expectDict, expectList, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { readLinesInto, requestedPosition } from "./get_list.ts";
import { listWindowOf, refreshListWindow, releaseStack, showIndex, showTitle } from "./list_window.ts";
import { blankEntry, type Entry, type ErrorList, type ListStack, locationsOf, mention, pushList } from "./lists.ts";
import { bufferNumberFor } from "./read_errors.ts";

const setting = slot((_: Editor) => ({ isRunning: false }));

function entryFrom(editor: Editor, item: Dict, complain: (bufferNumber: number) => void): Entry {
  const number = (key: string) => toNumber(item.get(key) ?? 0);
  const text = (key: string) => toText(item.get(key) ?? "");
  const buffer = findBuffer(editor, number("bufnr"));
  if (buffer) mention(buffer);
  else if (number("bufnr") !== 0) complain(number("bufnr"));
  const bufferNumber = buffer?.number ?? (text("filename") === "" ? 0 : bufferNumberFor(editor, text("filename")));
  return blankEntry({
    bufferNumber,
    module: text("module"),
    line: number("lnum"),
    endLine: number("end_lnum"),
    column: number("col"),
    endColumn: number("end_col"),
    isScreenColumn: number("vcol") !== 0,
    errorNumber: number("nr"),
    pattern: text("pattern"),
    text: text("text"),
    type: text("type").slice(0, 1),
    valid: item.has("valid")
      ? number("valid") !== 0
      : bufferNumber !== 0 && (number("lnum") !== 0 || text("pattern") !== ""),
  });
}

function addItems(editor: Editor, list: ErrorList, { items }: List): void {
  let hasComplained = false;
  const complain = (bufferNumber: number) => {
    if (!hasComplained) reportError(editor, errorText("E92", bufferNumber));
    hasComplained = true;
  };
  for (const item of items) {
    if (item instanceof Dict && !item.isNull) list.entries.push(entryFrom(editor, item, complain));
  }
  if (list.index === 0 && list.entries.length > 0) list.index = 1;
}

function setIndex(list: ErrorList, index: Value): boolean {
  const wanted = index === "$" ? list.entries.length : toNumber(index);
  if (wanted < 1 || list.entries.length === 0) return false;
  list.index = Math.min(wanted, list.entries.length);
  return true;
}

function chooseList(
  editor: Editor,
  stack: ListStack,
  action: Bytes,
  request: Dict,
  title: Bytes,
): ErrorList | undefined {
  const number = request.get("nr");
  const isNew = action === " " || stack.lists.length === 0 || (action === "a" && number === stack.lists.length + 1);
  if (!isNew) return stack.lists[requestedPosition(stack, request)];
  if (number !== undefined && number !== "$" && number !== stack.lists.length + 1) {
    const position = requestedPosition(stack, Dict.of({ nr: number }));
    if (position < 0 && stack.lists.length > 0) return undefined;
    stack.position = Math.max(position, 0);
  } else if (number !== undefined) stack.position = Math.max(stack.lists.length - 1, 0);
  return pushList(editor, stack, title);
}

/** Gives whether anything was set. */
function setProperties(editor: Editor, stack: ListStack, action: Bytes, request: Dict, defaultTitle: Bytes): boolean {
  const list = chooseList(editor, stack, action, request, defaultTitle);
  if (list === undefined) return false;
  const [title, items, index, textFunction] = ["title", "items", "idx", "quickfixtextfunc"].map((key) =>
    request.get(key)
  );
  const kept = action === "a" ? list.entries.length : 0;
  const hasEntries = items instanceof List || request.get("lines") instanceof List;
  let succeeded = action === " " && request.entries.size === 0;
  if (textFunction !== undefined) [list.textFunction, succeeded] = [editor.script.toCallback(textFunction), true];
  if (typeof title === "string") [list.title, succeeded] = [title, true];
  if (hasEntries && action === "r") list.clear();
  if (items instanceof List) addItems(editor, list, items);
  if (items !== undefined) succeeded = items instanceof List;
  if (request.has("lines")) succeeded = readLinesInto(editor, list, request);
  if (request.has("context")) [list.context, succeeded] = [request.get("context"), true];
  if (index !== undefined) succeeded = setIndex(list, index);
  if (succeeded) list.changedTick++;
  if (list !== stack.current) return succeeded;
  if (hasEntries || action === " " || textFunction !== undefined) {
    refreshListWindow(editor, stack, textFunction === undefined ? kept : 0);
  }
  showTitle(editor, stack);
  if (index !== undefined) showIndex(editor, stack);
  return succeeded;
}

/** The arguments are those of `setqflist()`. */
export function setList(
  editor: Editor,
  stackOf: () => ListStack,
  [given, action = " ", what]: Value[],
  title: Bytes,
): number {
  const items = expectList(given);
  const state = setting(editor);
  if (state.isRunning) throw vimError("E952");
  if (typeof action !== "string") throw vimError("E928");
  if (!/^[ arf]$/.test(action)) throw vimError("E927", action);
  const request = what === undefined ? undefined : expectDict(what);
  const stack = stackOf();
  if (action !== "f" && request !== undefined && items.items.length > 0) {
    throw vimError("E475", 'cannot have both a list and a "what" argument');
  }
  state.isRunning = true;
  try {
    if (action !== "f") {
      return setProperties(
          editor,
          stack,
          action,
          request ?? Dict.of({ items, title: action === "r" ? title : undefined }),
          title,
        )
        ? 0
        : -1;
    }
    Object.assign(stack, { lists: [], position: 0 });
    refreshListWindow(editor, stack);
    if (stack.isLocal && !listWindowOf(editor, stack)) {
      for (const window of allWindows(editor)) {
        if (locationsOf(window).own === stack) locationsOf(window).own = undefined;
      }
      releaseStack(editor, stack);
    }
    return 0;
  } finally {
    state.isRunning = false;
  }
}
