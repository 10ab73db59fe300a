/** The dictionary of options that scripts give and get. */
import { vimError } from "../../errors/error.ts";
import { screenColumns } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { bigWordUnderCursor, expressionUnderCursor, wordUnderCursor } from "../../model/paths/under_cursor.ts";
import { unlessRefused } from "../../model/buffers/carry_on.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import { findWindow, tabNumber, withWindow } from "../../model/windows/mod.ts";
import { expectRealDict, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { characterLength } from "../../text/utf8.ts";
import { findType } from "../text_properties/store.ts";
import { cursorOnScreen } from "./anchor.ts";
import { clamp } from "./layout.ts";
import { textAtPointer } from "./pointer.ts";
import { CLOSERS, CORNERS, DEFAULT_ZINDEX, type Popup, type Range, type Sides } from "./popup.ts";

const LIMITS = ["minwidth", "minheight", "maxwidth", "maxheight"] as const;
const SWITCHES = ["drag", "dragall", "resize", "posinvert", "cursorline", "mapping", "scrollbar"] as const;
const TEXTS = ["title", "scrollbarhighlight", "thumbhighlight"] as const;
const SPANS = ["word", "WORD", "expr", "any"] as const;
const MOST_ZINDEX = 32000;
const MOST_PADDING = 1000;

type Apply = (value: Value) => void;

export function optionsArgument(value: Value): Dict {
  const options = expectRealDict(value, 2);
  return options;
}

function applyEach(options: Dict, appliers: Record<string, Apply>): void {
  for (const [name, apply] of Object.entries(appliers)) {
    const value = options.get(name);
    if (value !== undefined) apply(value);
  }
}

function oneOf<Word extends string>(words: readonly Word[], value: Value, key?: string): Word {
  const word = words.find((word) => word === toText(value));
  if (word === undefined) throw key ? vimError("E475", key, toText(value)) : vimError("E475", toText(value));
  return word;
}

function itemsOf(value: Value): Value[] {
  if (!(value instanceof List)) throw vimError("E714");
  return value.items;
}

function coordinate(editor: Editor, value: Value, axis: "row" | "column"): number {
  if (typeof value !== "string") return toNumber(value);
  if (!value.startsWith("cursor")) throw vimError("E475", value);
  const offset = /^cursor(?:\s*([-+])\s*(\d+))?\s*$/.exec(value);
  if (offset === null) throw vimError("E15", value);
  // Zero would mean centred.
  return cursorOnScreen(editor)[axis] + 1 + (offset[1] ? Number(offset[1] + offset[2]) : 0) || -1;
}

function anchorTo(editor: Editor, popup: Popup, type: Bytes, windowId: Value | undefined): void {
  popup.anchor = undefined;
  if (type === "") return;
  const window = (windowId === undefined ? undefined : findWindow(editor, toNumber(windowId))) ?? editor.window;
  if (findType(editor, window.buffer, type) === undefined) throw vimError("E475", type);
  popup.anchor = { type, window };
}

/** What `popup_move()` takes. */
export function applyPlacement(editor: Editor, popup: Popup, options: Dict): void {
  for (const name of LIMITS) if (options.has(name)) popup[name] = Math.max(0, toNumber(options.get(name)!));
  applyEach(options, {
    line: (value) => popup.line = coordinate(editor, value, "row"),
    col: (value) => popup.col = coordinate(editor, value, "column"),
    fixed: (value) => popup.fixed = toNumber(value) !== 0,
    pos: (value) => popup.pos = oneOf(CORNERS, value),
    textprop: (value) => anchorTo(editor, popup, toText(value), options.get("textpropwin")),
    textpropid: (value) => popup.textpropid = toNumber(value),
  });
}

/** A side that the list leaves out is 1. */
function sides(value: Value, most: number): Sides {
  const items = itemsOf(value);
  const side = (index: number) => toNumber(items[index] ?? 1) < 0 ? 1 : Math.min(most, toNumber(items[index] ?? 1));
  return [side(0), side(1), side(2), side(3)];
}

function borderCharacters(value: Value): Bytes[] {
  const given = itemsOf(value).slice(0, 8).map((item) => toText(item))
    .map((text) => text && text.slice(0, characterLength(text, 0)));
  if (given.length !== 1 && given.length !== 2) return given;
  return Array.from({ length: 8 }, (_, index) => index < 4 ? given[0] : given.at(-1)!);
}

function borderGroups(value: Value, before: readonly Bytes[]): Bytes[] {
  if (value instanceof List && value.isNull) throw vimError("E714");
  const given = itemsOf(value).map((item) => toText(item));
  return [0, 1, 2, 3].map((side) => given[given.length === 1 ? 0 : side] || before[side] || "");
}

function maskOf(value: Value): number[][] {
  const isRectangle = (item: Value) => item instanceof List && item.items.length === 4;
  if (!(value instanceof List) || value.isNull || !value.items.every(isRectangle)) {
    throw vimError("E475b", "mask");
  }
  return value.items.map((item) => itemsOf(item).map((number) => toNumber(number)));
}

/** The first and last byte of the text of that kind at the cursor. */
export function spanAtCursor(editor: Editor, kind: Bytes): [first: number, last: number] {
  const { cursor: { column }, cursorLine } = editor.window;
  const read = { word: wordUnderCursor, WORD: bigWordUnderCursor, expr: expressionUnderCursor }[
    oneOf(SPANS, kind) as string
  ];
  const text = read && unlessRefused(() => read(editor));
  if (!text) return [column, column];
  const start = cursorLine.indexOf(text, column - text.length + 1);
  return start < 0 ? [column, column] : [start, start + text.length - 1];
}

function listedRange(value: Value, line: number): Range {
  if (!(value instanceof List) || value.items.length < 2 || value.items.length > 3) {
    throw vimError("E475", toText(value));
  }
  const numbers = value.items.map((item) => toNumber(item));
  return [numbers.length === 3 ? numbers[0] : line, numbers.at(-2)!, numbers.at(-1)!];
}

function cursorRange(editor: Editor, value: Value): Range {
  const { line } = editor.window.cursor;
  return typeof value === "string" ? [line, ...spanAtCursor(editor, value)] : listedRange(value, line);
}

function pointerRange(editor: Editor, value: Value): Range {
  const { row, column } = mousePosition(editor);
  if (typeof value !== "string") return listedRange(value, row);
  oneOf(SPANS, value);
  const place = textAtPointer(editor);
  if (place === undefined) return [row, column, column];
  const { window, position } = place;
  const { cursor } = window;
  window.cursor = position;
  try {
    const [first, last] = withWindow(editor, window, () => spanAtCursor(editor, value));
    const columnsOf = (byte: number) => screenColumns(editor, window, at(position.line, byte));
    const origin = column - columnsOf(position.column).start;
    return [row, origin + columnsOf(first).start, origin + columnsOf(last).end];
  } finally {
    window.cursor = cursor;
  }
}

export function setLifetime(editor: Editor, popup: Popup, milliseconds: number): void {
  popup.time = Math.max(0, milliseconds);
  popup.expiry = milliseconds > 0 ? editor.host.now() + milliseconds : Infinity;
}

export function applyOptions(editor: Editor, popup: Popup, options: Dict): void {
  applyPlacement(editor, popup, options);
  for (const name of SWITCHES) if (options.has(name)) popup[name] = toNumber(options.get(name)!) !== 0;
  for (const name of TEXTS) if (options.has(name)) popup[name] = toText(options.get(name)!);
  applyEach(options, {
    firstline: (value) => popup.firstline = Math.max(-1, toNumber(value)),
    wrap: (value) => popup.window.options.wrap = toNumber(value) !== 0,
    highlight: (value) => popup.window.options.wincolor = toText(value),
    hidden: (value) => popup.hidden = toNumber(value) !== 0,
    close: (value) => popup.close = oneOf(CLOSERS, value, "close"),
    padding: (value) => popup.padding = sides(value, MOST_PADDING),
    border: (value) => popup.border = sides(value, 1),
    borderhighlight: (value) => popup.borderhighlight = borderGroups(value, popup.borderhighlight),
    borderchars: (value) => popup.borderchars = borderCharacters(value),
    zindex: (value) => popup.zindex = toNumber(value) < 1 ? DEFAULT_ZINDEX : clamp(toNumber(value), 1, MOST_ZINDEX),
    mask: (value) => popup.mask = maskOf(value),
    time: (value) => setLifetime(editor, popup, toNumber(value)),
    moved: (value) =>
      Object.assign(popup, {
        moved: cursorRange(editor, value),
        movedIn: editor.window,
        movedFrom: editor.window.cursor,
      }),
    mousemoved: (value) => popup.mousemoved = pointerRange(editor, value),
    filter: (value) => popup.filter = editor.script.toCallback(value) ?? popup.filter,
    filtermode: (value) => popup.filtermode = toText(value),
    callback: (value) => popup.callback = editor.script.toCallback(value) ?? popup.callback,
  });
}

function describeSides(sizes: Sides): List | undefined {
  return sizes.every((size) => size === 0) ? undefined : new List(sizes.every((size) => size === 1) ? [] : [...sizes]);
}

export function describeOptions(editor: Editor, popup: Popup): Dict {
  const { window, tab, anchor, borderhighlight, borderchars, mask } = popup;
  const numbers = (...names: (keyof Popup)[]) => Object.fromEntries(names.map((name) => [name, Number(popup[name])]));
  return Dict.of({
    ...numbers(
      "line",
      "col",
      "minwidth",
      "minheight",
      "maxheight",
      "maxwidth",
      "firstline",
      "scrollbar",
      "zindex",
      "fixed",
    ),
    ...anchor && { textprop: anchor.type, textpropwin: anchor.window.id, textpropid: popup.textpropid },
    title: popup.title,
    wrap: Number(window.options.wrap),
    ...numbers("drag", "dragall", "mapping", "resize", "posinvert", "cursorline"),
    highlight: window.options.wincolor,
    scrollbarhighlight: popup.scrollbarhighlight || undefined,
    thumbhighlight: popup.thumbhighlight || undefined,
    tabpage: tab === undefined ? -1 : tab === editor.tab ? 0 : tabNumber(editor, tab),
    padding: describeSides(popup.padding),
    border: describeSides(popup.border),
    borderhighlight: borderhighlight.some(Boolean) ? new List([...borderhighlight]) : undefined,
    borderchars: borderchars.some(Boolean)
      ? new List(Array.from({ length: 8 }, (_, index) => borderchars[index] ?? ""))
      : undefined,
    mask: mask.length > 0 ? new List(mask.map((rectangle) => new List([...rectangle]))) : undefined,
    moved: new List([...popup.moved]),
    mousemoved: new List([...popup.mousemoved]),
    filter: popup.filter,
    callback: popup.callback,
    pos: popup.pos,
    close: popup.close,
    time: popup.time,
  });
}
