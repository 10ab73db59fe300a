/** `:match`, `matchadd()` and their relatives. */
import { endsCommand } from "../../ex/parse_modifiers.ts";
import { completionKind } from "../../model/input/mod.ts";
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { countOf, type ExCall, exCommand } from "../../model/ex_command.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import type { Window } from "../../model/window.ts";
import { findWindow } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { skipPattern } from "../../regex/mod.ts";
import { expectDict, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { groupById, groupId, groupNames } from "../../syntax/highlight/mod.ts";
import { skipBlanks, skipNonBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterAt } from "../../text/utf8.ts";
import { matchesOf, type MatchPlace, type WindowMatch } from "../../view/matches.ts";

const USUAL_PRIORITY = 10;
const FIRST_FREE_ID = 1000;

function windowArgument(editor: Editor, value: Value | undefined): Window {
  const window = value === undefined ? editor.window : findWindow(editor, toNumber(value));
  if (window === undefined) throw vimError("E957");
  return window;
}

function addMatch(editor: Editor, window: Window, name: Bytes, { id, ...rest }: Omit<WindowMatch, "group">): number {
  const matches = matchesOf(window);
  if (name === "" || rest.target.length === 0) return -1;
  if (id < -1 || id === 0) throw vimError("E799", id);
  if (matches.items.some((match) => match.id === id)) throw vimError("E801", id);
  const group = groupId(editor, name);
  if (group === 0) throw vimError("E28", name);
  if (typeof rest.target === "string") patternFor(editor, rest.target, { ignoreCase: false, magic: true });
  if (id === -1) id = matches.nextId++;
  else if (id >= FIRST_FREE_ID - 100) matches.nextId = Math.max(matches.nextId, id + 100);
  matches.items.splice(matches.items.findLastIndex(({ priority }) => priority <= rest.priority) + 1, 0, {
    id,
    group,
    ...rest,
  });
  return id;
}

function removeMatch(window: Window, id: number): boolean {
  const { items } = matchesOf(window);
  const index = items.findIndex((match) => match.id === id);
  if (index >= 0) items.splice(index, 1);
  return index >= 0;
}

function placesOf(items: readonly Value[]): MatchPlace[] {
  return items.flatMap((item): MatchPlace[] => {
    if (!(item instanceof List) && typeof item !== "number") throw vimError("E290");
    const [line, column, length] = (item instanceof List ? item.items : [item]).map((part) => toNumber(part));
    return line === undefined || line <= 0 ? [] : [column ? [line, column, length ?? 1] : [line]];
  });
}

function addFromArguments(
  editor: Editor,
  target: WindowMatch["target"],
  [name, , priority, given, extra]: Value[],
): number {
  const id = toNumber(given ?? -1);
  const options = extra === undefined ? new Dict() : expectDict(extra);
  const window = windowArgument(editor, options.get("window"));
  // Id 3 is free for a plugin that highlights matching brackets.
  if (id === 1 || id === 2 || (id === 3 && typeof target === "string")) throw vimError("E798", id);
  const conceal = characterAt(toText(options.get("conceal") ?? ""), 0) || undefined;
  return addMatch(editor, window, toText(name), {
    id,
    priority: toNumber(priority ?? USUAL_PRIORITY),
    target,
    conceal,
  });
}

function describeMatch(editor: Editor, { id, group, priority, target, conceal }: WindowMatch): Dict {
  const dict = Dict.of({ group: groupById(editor, group)!.name, id, priority, conceal });
  if (typeof target === "string") dict.set("pattern", target);
  else target.forEach((place, index) => dict.set(`pos${index + 1}`, new List([...place] as number[])));
  return dict;
}

function setMatches(editor: Editor, [list, windowId]: Value[]): number {
  if (!(list instanceof List)) throw vimError("E1211", 1);
  if (list.isNull) return -1;
  const window = windowArgument(editor, windowId);
  const isComplete = (item: Value): item is Dict =>
    item instanceof Dict && ["group", "priority", "id"].every((key) => item.has(key)) &&
    (item.has("pattern") || item.has("pos1"));
  if (!list.items.every(isComplete)) throw vimError("E474");
  matchesOf(window).items = [];
  for (const item of list.items) {
    const places: Value[] = [];
    while (item.has(`pos${places.length + 1}`)) places.push(item.get(`pos${places.length + 1}`)!);
    if (!places.every((place) => place instanceof List)) return -1;
    addMatch(editor, window, toText(item.get("group")!), {
      id: toNumber(item.get("id")!),
      priority: toNumber(item.get("priority")!),
      target: item.has("pattern") ? toText(item.get("pattern")!) : placesOf(places),
      conceal: toText(item.get("conceal") ?? "") || undefined,
    });
  }
  return 0;
}

/** Where the pattern of `:match` starts and where its closing delimiter is. */
function patternBounds(argument: Bytes): [start: number, end: number] | undefined {
  if (/^(none(?![\w#])|[|"#\n]|$)/i.test(argument)) return undefined;
  const start = skipBlanks(argument, skipNonBlanks(argument));
  return [start, start < argument.length ? skipPattern(argument, start + 1, argument[start], true) : start];
}

function match(editor: Editor, call: ExCall): void {
  const { argument } = call;
  const id = countOf(call);
  if (id > 3) throw vimError("E476");
  removeMatch(editor.window, id);
  const [start, end] = patternBounds(argument) ?? [];
  if (start === undefined || end === undefined) return;
  if (end >= argument.length) throw vimError("E475", start < argument.length ? argument.slice(start) : argument);
  if (!endsCommand(argument, skipBlanks(argument, end + 1), editor.script.isVim9)) {
    throw vimError("E488", argument.slice(end + 1));
  }
  addMatch(editor, editor.window, argument.slice(0, skipNonBlanks(argument)), {
    id,
    priority: USUAL_PRIORITY,
    target: argument.slice(start + 1, end),
  });
}

export const feature: Feature = [
  completionKind({
    name: "matchGroup",
    keepOrder: true,
    ignoreCase: true,
    candidates: (editor) => [...groupNames(editor).sort(), "none"],
  }),
  exCommand({
    name: "mat[ch]",
    range: "currentLine",
    address: "other",
    argument: "optional",
    ending: (argument) => {
      const from = patternBounds(argument)?.[1] ?? 0;
      return Math.min(
        argument.length,
        from + argument.slice(from + 1).search(/[|\n]|$/) + (/^[|\n]/.test(argument) ? 0 : 1),
      );
    },
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: (_, argument) => /[ \t]/.test(argument) ? undefined : { start: 0, kind: "matchGroup" },
    help: 'Highlight a pattern in this window with a group, or "none" to stop. :2match and :3match are two more.',
    run: match,
  }),
  builtin({
    name: "matchadd",
    signature: "(group: string, pattern: string, priority?: number, id?: number, options?: dict<any>): number",
    onError: -1,
    help: "Highlights a pattern in a window, and gives the id of that match.",
    run: (editor, args) => addFromArguments(editor, toText(args[1]), args),
  }),
  builtin({
    name: "matchaddpos",
    signature: "(group: string, places: list<any>, priority?: number, id?: number, options?: dict<any>): number",
    onError: -1,
    help: "Highlights lines, or [line, column, length] places, in a window, and gives the id of that match.",
    run: (editor, args) => {
      if (!(args[1] instanceof List)) throw vimError("E686", "matchaddpos()");
      return addFromArguments(editor, placesOf(args[1].items), args);
    },
  }),
  builtin({
    name: "matchdelete",
    signature: "(id: number, window?: number): bool",
    onError: -1,
    help: "Removes a match by its id.",
    run: (editor, [value, window]) => {
      const [target, id] = [windowArgument(editor, window), toNumber(value)];
      if (!removeMatch(target, id)) throw vimError(id < 1 ? "E802" : "E803", id);
    },
  }),
  builtin({
    name: "matcharg",
    signature: "(nr: number): list<string>",
    help: "The group and pattern of :match, :2match or :3match.",
    run: (editor, [value]) => {
      const id = toNumber(value);
      const found = matchesOf(editor.window).items.find((match) => match.id === id);
      const pattern = typeof found?.target === "string" ? found.target : "";
      return new List(id < 1 || id > 3 ? [] : [found ? groupById(editor, found.group)!.name : "", pattern]);
    },
  }),
  builtin({
    name: "clearmatches",
    signature: "(window?: number): void",
    help: "Removes all the matches of a window.",
    run: (editor, [window]) => void (matchesOf(windowArgument(editor, window)).items = []),
  }),
  builtin({
    name: "getmatches",
    signature: "(window?: number): list<dict<any>>",
    help: "Describes all the matches of a window.",
    run: (editor, [window]) =>
      new List(matchesOf(windowArgument(editor, window)).items.map((item) => describeMatch(editor, item))),
  }),
  builtin({
    name: "setmatches",
    signature: "(list: list<any>, window?: number): bool",
    onError: -1,
    help: "Replaces the matches of a window by those that getmatches() described.",
    run: setMatches,
  }),
];
