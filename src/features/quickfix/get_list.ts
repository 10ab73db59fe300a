/** `getqflist()` and `getloclist()`. */
import { findBuffer } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import type { Window } from "../../model/window.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { listWindowOf } from "./list_window.ts";
import { type Entry, ErrorList, isListWindow, type ListStack, locationsOf } from "./lists.ts";
import { readErrors } from "./read_errors.ts";

function entryValue(editor: Editor, entry: Entry): Dict {
  return Dict.of({
    lnum: entry.line,
    bufnr: findBuffer(editor, entry.bufferNumber)?.number ?? 0,
    end_lnum: entry.endLine,
    pattern: entry.pattern,
    valid: Number(entry.valid),
    vcol: Number(entry.isScreenColumn),
    nr: entry.errorNumber,
    module: entry.module,
    type: entry.type,
    end_col: entry.endColumn,
    col: entry.column,
    text: entry.text,
  });
}

export function entriesValue(editor: Editor, entries: readonly Entry[] = []): List {
  return new List(entries.map((entry) => entryValue(editor, entry)));
}

/** Reads the "lines" of a request into a list. False if they or their "efm" have the wrong type. */
export function readLinesInto(editor: Editor, list: ErrorList, request: Dict): boolean {
  const [lines, format = editor.options.errorformat] = [request.get("lines"), request.get("efm")];
  if (!(lines instanceof List) || typeof format !== "string") return false;
  readErrors(editor, list, lines.items.filter((line) => typeof line === "string"), format);
  return true;
}

/** The position in the stack of the list that "nr" or "id" names; -1 if there is none. */
export function requestedPosition({ lists, position }: ListStack, request: Dict): number {
  const [number = 0, id = 0] = [request.get("nr"), request.get("id")];
  if (id !== 0) return lists.findIndex((list) => list.id === id);
  const wanted = number === "$"
    ? lists.length - 1
    : number === 0
    ? position
    : typeof number === "number"
    ? number - 1
    : -1;
  return wanted < lists.length ? Math.max(wanted, -1) : -1;
}

/** `window` is the one whose location list is asked about. */
export function listProperties(editor: Editor, stack: ListStack | undefined, request: Dict, window?: Window): Dict {
  if (request.has("lines")) {
    const list = new ErrorList(0, "");
    return readLinesInto(editor, list, request) ? Dict.of({ items: entriesValue(editor, list.entries) }) : new Dict();
  }
  const position = stack ? requestedPosition(stack, request) : -1;
  const list = stack?.lists[position];
  const index = request.get("idx") ?? 0;
  if (typeof index !== "number") return new Dict();
  const fileWindow = () => editor.tab.windows.find((each) => locationsOf(each).own === stack && !isListWindow(each));
  const properties: Record<string, () => Value> = {
    title: () => list?.title ?? "",
    nr: () => position + 1,
    winid: () => (stack && listWindowOf(editor, stack)?.id) ?? 0,
    items: () =>
      entriesValue(editor, index === 0 ? list?.entries : index > 0 ? list?.entries.slice(index - 1, index) : []),
    context: () => list?.context ?? "",
    id: () => list?.id ?? 0,
    idx: () => list ? index || list.index : 0,
    size: () => list?.entries.length ?? 0,
    changedtick: () => list?.changedTick ?? 0,
    qfbufnr: () => stack?.buffer?.valid ? stack.buffer.number : 0,
    quickfixtextfunc: () => list?.textFunction ?? "",
    ...window && { filewinid: () => (stack && isListWindow(window) ? fileWindow()?.id : 0) ?? 0 },
  };
  const wanted = Object.entries(properties).filter(([name]) => request.has("all") || request.has(name));
  return new Dict(new Map(wanted.map(([name, get]) => [name, get()])));
}
