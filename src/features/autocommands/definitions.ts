/** Adding and removing autocommands and groups, for the commands and the functions alike. */
import { vimError } from "../../errors/error.ts";
import { findBuffer } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import type { CanonicalEvent } from "../../model/events/names.ts";
import { type Autocommand, eventsOf, type FilePattern, type Group } from "../../model/events/store.ts";
import { showWarning } from "../../model/messages/mod.ts";
import { globToPattern } from "../../model/paths/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { hook } from "../../model/wiring.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

export const didDefineAutocommand = hook<[event: CanonicalEvent]>();

function bufferLocal(editor: Editor, pattern: Bytes): number | undefined {
  const given = pattern.startsWith("<buffer") && /^<buffer(?:=(\d+|abuf))?>$/.exec(asciiLower(pattern));
  if (!given) return undefined;
  if (given[1] === undefined) return editor.buffer.number;
  return given[1] === "abuf" ? eventsOf(editor).running?.bufferNumber ?? 0 : Number(given[1]);
}

/** Splits at the commas that are neither escaped nor inside braces. */
function splitPatterns(text: Bytes): Bytes[] {
  if (!/[{}\\]/.test(text)) return text.split(",");
  const patterns: Bytes[] = [];
  let [start, depth] = [0, 0];
  for (let index = 0; index <= text.length; index++) {
    if (text[index] === "{") depth++;
    else if (text[index] === "}") depth--;
    else if (index === text.length || (text[index] === "," && depth === 0 && text[index - 1] !== "\\")) {
      patterns.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return patterns;
}

export function parsePatterns(editor: Editor, text: Bytes): FilePattern[] {
  return splitPatterns(text).filter(Boolean).map((pattern) => {
    const bufferNumber = bufferLocal(editor, pattern);
    return { pattern: bufferNumber === undefined ? pattern : `<buffer=${bufferNumber}>`, bufferNumber };
  });
}

/** Refuses a bad pattern now, and not each time the event fires. */
export function checkPattern(editor: Editor, { pattern, bufferNumber }: FilePattern): void {
  if (bufferNumber !== undefined && !findBuffer(editor, bufferNumber)) throw vimError("E680", bufferNumber);
  if (pattern.includes("\\")) patternFor(editor, globToPattern(pattern));
  else if (pattern.includes("{") || pattern.includes("}")) globToPattern(pattern);
}

export function addAutocommand(
  editor: Editor,
  event: CanonicalEvent,
  group: Group,
  pattern: FilePattern,
  { text, once, nested, context }: Omit<Autocommand, "removed">,
): void {
  checkPattern(editor, pattern);
  didDefineAutocommand(editor, event);
  eventsOf(editor).add(event, group, pattern, { text, once, nested, context, removed: false });
}

/** Without a pattern, all of the group's autocommands for the event. */
export function removeAutocommands(editor: Editor, event: CanonicalEvent, group: Group, pattern?: Bytes): void {
  eventsOf(editor).remove(event, (rule) => rule.group === group && (pattern === undefined || rule.pattern === pattern));
}

export function ensureGroup(editor: Editor, name: Bytes): Group {
  const { groups } = eventsOf(editor);
  if (!groups.has(name)) groups.set(name, { name, deleted: false });
  return groups.get(name)!;
}

export function requireGroup(editor: Editor, name: Bytes): Group {
  const group = name === "" ? eventsOf(editor).defaultGroup : eventsOf(editor).groups.get(name);
  if (!group) throw vimError("E367", name);
  return group;
}

export function groupName({ name, deleted }: Group): Bytes {
  return deleted ? "--Deleted--" : name;
}

function groupsInUse(editor: Editor): Set<Group> {
  return new Set([...eventsOf(editor).rules.values()].flat().map((rule) => rule.group));
}

export function deleteGroup(editor: Editor, name: Bytes): void {
  const store = eventsOf(editor);
  const group = requireGroup(editor, name);
  if (group === store.currentGroup) throw vimError("E936");
  if (groupsInUse(editor).has(group)) showWarning(editor, "W19: Deleting augroup that is still in use");
  group.deleted = true;
  store.groups.delete(name);
}

/** A deleted group shows for as long as it has autocommands. */
export function groupNames(editor: Editor): Bytes[] {
  const deleted = [...groupsInUse(editor)].filter((group) => group.deleted);
  return [...eventsOf(editor).groups.values(), ...deleted].map(groupName);
}
