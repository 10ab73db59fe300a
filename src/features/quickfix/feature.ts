import { quickfixAddresses } from "../../ex/address_kinds.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { currentListLine, holdsLocationList, openListEntry } from "../../model/quickfix.ts";

import type { Window } from "../../model/window.ts";
import { didCloseWindow, didSplitWindow, showsLocationList } from "../../model/windows/hooks.ts";
import { findWindow } from "../../model/windows/mod.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { expectDict, toNumber } from "../../script/convert.ts";
import { Dict, type Value } from "../../script/value.ts";
import { fillCommands, stackToFill } from "./fill.ts";
import { followingEntries } from "./following.ts";
import { entriesValue, listProperties } from "./get_list.ts";
import { jumpToEntry } from "./jump.ts";
import { releaseStack } from "./list_window.ts";
import { listingCommands } from "./listing.ts";
import {
  copyStack,
  ensureLocationStack,
  isListWindow,
  type ListStack,
  locationsOf,
  locationStack,
  mentionOf,
  quickfixStack,
  requireEntries,
} from "./lists.ts";
import { programCommands } from "./make.ts";
import { addressesFor, navigation } from "./navigate.ts";
import { setList } from "./set_list.ts";
import { searchCommands } from "./vimgrep.ts";

function shownStack(editor: Editor, window: Window): ListStack {
  return locationsOf(window).shown ?? quickfixStack(editor);
}

function getList(editor: Editor, stack: ListStack | undefined, what: Value | undefined, window?: Window): Value {
  return what === undefined
    ? entriesValue(editor, stack?.current?.entries)
    : listProperties(editor, stack, expectDict(what), window);
}

export const feature: Feature = [
  navigation,
  fillCommands,
  listingCommands,
  searchCommands,
  programCommands,
  builtin({
    name: "getqflist",
    signature: "(what?: dict<any>): list<dict<any>> | dict<any>",
    methodBase: 0,
    help: "The entries of the quickfix list, or the properties of a list that {what} asks for.",
    run: (editor, [what]) => getList(editor, quickfixStack(editor), what),
  }),
  builtin({
    name: "getloclist",
    signature: "(nr: number, what?: dict<any>): list<dict<any>> | dict<any>",
    methodBase: 0,
    help: "Like getqflist(), for the location list of window {nr}.",
    run: (editor, [number, what]) => {
      const window = findWindow(editor, toNumber(number));
      if (window === undefined) return what === undefined ? entriesValue(editor) : new Dict();
      return getList(editor, locationStack(window), what, window);
    },
  }),
  builtin({
    name: "setqflist",
    signature: "(list: list<any>, action?: string, what?: dict<any>): bool",
    onError: -1,
    help:
      'Make a quickfix list; with {action} "a" add to it, "r" replace it, "f" free all. {what} sets its properties.',
    run: (editor, args) => setList(editor, () => stackToFill(editor, false), args, ":setqflist()"),
  }),
  builtin({
    name: "setloclist",
    signature: "(nr: number, list: list<any>, action?: string, what?: dict<any>): bool",
    methodBase: 2,
    onError: -1,
    help: "Like setqflist(), for the location list of window {nr}.",
    run: (editor, [number, ...args]) => {
      const window = findWindow(editor, toNumber(number));
      return window ? setList(editor, () => ensureLocationStack(window), args, ":setloclist()") : -1;
    },
  }),
  provide(openListEntry, (editor, newWindow) => {
    const stack = shownStack(editor, editor.window);
    const list = requireEntries(stack);
    jumpToEntry(editor, stack, list, Math.min(editor.window.cursor.line, list.entries.length), { newWindow });
  }),
  provide(
    currentListLine,
    (editor, window) => isListWindow(window) ? shownStack(editor, window).current?.index : undefined,
  ),
  provide(
    holdsLocationList,
    (editor, buffer) => buffer !== quickfixStack(editor).buffer && mentionOf(buffer).holdsList,
  ),
  provide(quickfixAddresses, addressesFor),
  provide(showsLocationList, (_, window) => isListWindow(window) && locationsOf(window).shown !== undefined),
  followingEntries,
  listen(didSplitWindow, (editor, original, window) => {
    const stack = locationStack(original);
    if (stack) locationsOf(window).own = copyStack(editor, stack);
  }),
  listen(didCloseWindow, (editor, window) => {
    const { own, shown } = locationsOf(window);
    for (const stack of [own, shown]) if (stack) releaseStack(editor, stack);
  }),
];
