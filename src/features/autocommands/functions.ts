import { VimError, vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { type CanonicalEvent, EVENT_NAMES, findEvent } from "../../model/events/names.ts";
import { eventsOf, type FilePattern, type Group } from "../../model/events/store.ts";
import { reportError } from "../../model/messages/mod.ts";
import { expectDict, expectList, toBoolean, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import {
  addAutocommand,
  checkPattern,
  deleteGroup,
  ensureGroup,
  groupName,
  parsePatterns,
  removeAutocommands,
  requireGroup,
} from "./definitions.ts";

function textField(entry: Dict, key: string): Bytes | undefined {
  const value = entry.get(key);
  return value === undefined ? undefined : toText(value);
}

/** A field that holds one string or a list of them. */
function textsField(entry: Dict, key: string): Bytes[] | undefined {
  const value = entry.get(key);
  if (value === undefined) return undefined;
  if (typeof value === "string") return [value];
  if (!(value instanceof List)) throw vimError("E777");
  if (value.isNull) throw vimError("E714");
  return value.items.map((item) => {
    if (typeof item !== "string") throw vimError("E928");
    return item;
  });
}

function requireEvent(name: Bytes): CanonicalEvent {
  const event = findEvent(name);
  if (!event) throw vimError("E216b", name);
  return event;
}

function patternsField(editor: Editor, entry: Dict): FilePattern[] | undefined {
  const buffer = entry.get("bufnr");
  const patterns = buffer === undefined
    ? textsField(entry, "pattern")
    : toNumber(buffer) === -1
    ? []
    : [`<buffer=${toNumber(buffer)}>`];
  return patterns?.flatMap((pattern) => parsePatterns(editor, pattern));
}

function addEntry(editor: Editor, entry: Dict): void {
  const events = entry.get("event") === "" ? [] : textsField(entry, "event")?.map(requireEvent) ?? [];
  const name = textField(entry, "group");
  const group = name ? ensureGroup(editor, name) : eventsOf(editor).currentGroup;
  const patterns = patternsField(editor, entry) ?? [];
  const [once, nested, replace] = ["once", "nested", "replace"].map((key) => toBoolean(entry.get(key)));
  const text = textField(entry, "cmd");
  if (!text) return;
  for (const event of events) {
    for (const pattern of patterns) {
      if (replace) removeAutocommands(editor, event, group, pattern.pattern);
      addAutocommand(editor, event, group, pattern, { text, once, nested, context: editor.script.context });
    }
  }
}

function deleteEntry(editor: Editor, entry: Dict): void {
  const names = textsField(entry, "event");
  const name = textField(entry, "group");
  const group = name ? requireGroup(editor, name) : eventsOf(editor).currentGroup;
  const events = names?.flatMap((event) => event === "*" ? EVENT_NAMES : [requireEvent(event)]);
  patternsField(editor, entry)?.forEach((pattern) => checkPattern(editor, pattern));
  const patterns = patternsField(editor, entry)?.map(({ pattern }) => pattern);
  const text = textField(entry, "cmd");
  if (!events && name && !patterns && text === undefined) {
    eventsOf(editor).removeEverywhere((rule) => rule.group === group);
    return deleteGroup(editor, name);
  }
  for (const event of events ?? []) {
    eventsOf(editor).remove(event, (rule, command) => {
      return rule.group === group && (patterns?.includes(rule.pattern) ?? true) && (!text || command.text === text);
    });
  }
}

/** An entry that fails is reported, and those after it still count. */
function forEachEntry(editor: Editor, entries: Value, action: (editor: Editor, entry: Dict) => void): boolean {
  let succeeded = true;
  for (const entry of expectList(entries, 1).items.slice()) {
    try {
      if (entry instanceof Dict && !entry.isNull) action(editor, entry);
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      reportError(editor, error.message);
      succeeded = false;
    }
  }
  return succeeded;
}

function describeAutocommands(editor: Editor, filter: Dict): List {
  const [name, eventName, pattern] = ["group", "event", "pattern"].map((key) => textField(filter, key));
  const group: Group | undefined = name === undefined ? undefined : requireGroup(editor, name);
  const events = eventName === undefined || eventName === "*" ? EVENT_NAMES : [requireEvent(eventName)];
  return new List(events.flatMap((event) => {
    const rules = eventsOf(editor).rules.get(event) ?? [];
    const wanted = rules.filter((rule) =>
      (!group || rule.group === group) && (pattern === undefined || rule.pattern === pattern)
    );
    return wanted.flatMap((rule) =>
      rule.commands.map(({ text, once, nested }) =>
        Dict.of({
          event,
          group: groupName(rule.group),
          bufnr: rule.bufferNumber,
          pattern: rule.pattern,
          cmd: text,
          once,
          nested,
        })
      )
    );
  }));
}

export const autocommandFunctions = [
  builtin({
    name: "autocmd_add",
    signature: "(acmds: list<any>): bool",
    unsafe: true,
    help: "Define the autocommands that the dictionaries in {acmds} describe.",
    run: (editor, [entries]) => forEachEntry(editor, entries, addEntry),
  }),
  builtin({
    name: "autocmd_delete",
    signature: "(acmds: list<any>): bool",
    unsafe: true,
    help: "Remove the autocommands and groups that the dictionaries in {acmds} describe.",
    run: (editor, [entries]) => forEachEntry(editor, entries, deleteEntry),
  }),
  builtin({
    name: "autocmd_get",
    signature: "(opts?: dict<any>): list<dict<any>>",
    help: "The autocommands that are defined, or those with the group, event and pattern in {opts}.",
    run: (editor, [filter]) => describeAutocommands(editor, filter === undefined ? new Dict() : expectDict(filter, 1)),
  }),
  builtin({
    name: "did_filetype",
    signature: "(): bool",
    help: "Whether FileType has fired since the running autocommands began.",
    run: (editor) => Number(eventsOf(editor).didFiletype),
  }),
];
