/** What `:syntax list` and `:syntax sync` show. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import {
  outputColumn,
  padTo,
  showMessage,
  startLine,
  writeLine,
  writePrintable,
  writeText,
} from "../../model/messages/mod.ts";
import type { Definition } from "../../syntax/definition.ts";
import { groupById, groupId, groupTable, makeRoomForItem, writeGroupHeading } from "../../syntax/highlight/mod.ts";
import {
  type Cluster,
  type Flag,
  type GroupList,
  type Item,
  OFFSET_NAMES,
  type Rule,
  type Traits,
} from "../../syntax/items.ts";
import type { Bytes } from "../../text/bytes.ts";

const LABEL = "Directory";
const CLUSTER_COLUMN = 15;
const DELIMITERS = "/+=-#@\"|'^&";
const PATTERN_FLAGS = "display contained oneline keepend extend excludenl transparent fold conceal concealends";
const SKIP_FLAGS = "skipwhite skipnl skipempty";

function nameOf(editor: Editor, group: number): Bytes {
  return groupById(editor, group)!.name;
}

function writeFlags(editor: Editor, traits: Traits, names: string): void {
  for (const flag of names.split(" ") as Flag[]) {
    if (traits[flag]) writeText(editor, flag, LABEL), writeText(editor, " ");
  }
}

function writeList(editor: Editor, label: string, list: GroupList | undefined): void {
  if (list === undefined) return;
  const names = list.members.map((member) => typeof member === "number" ? nameOf(editor, member) : `@${member.name}`);
  if (list.base) names.unshift(list.base === "ALL" && names.length > 0 ? "ALLBUT" : list.base);
  writeText(editor, label, LABEL);
  writePrintable(editor, `=${names.join(",")} `);
}

function spellRule({ pattern: { source }, offsets, leadingContext }: Rule): Bytes {
  const delimiter = [...DELIMITERS].find((candidate) => !source.includes(candidate)) ?? "/";
  const parts = OFFSET_NAMES.filter((name) => offsets[name]).map((name) => {
    const { from, amount } = offsets[name]!;
    return `${name}=${from}${amount > 0 ? "+" : ""}${amount || ""}`;
  });
  if (leadingContext > 0) parts.push(`lc=${leadingContext}`);
  return `${delimiter}${source}${delimiter}${parts.join(",")} `;
}

function writeRules(editor: Editor, { kind, starts, skip, ends }: Item): void {
  let matchGroup = 0;
  const write = (label: string, rule: Rule) => {
    if (label !== "skip" && rule.matchGroup !== matchGroup) {
      writeText(editor, "matchgroup", LABEL);
      matchGroup = rule.matchGroup;
      writePrintable(editor, `=${matchGroup ? nameOf(editor, matchGroup) : "NONE"} `);
    }
    writeText(editor, label, LABEL);
    writePrintable(editor, (kind === "match" ? " " : "=") + spellRule(rule));
  };
  for (const rule of starts.toReversed()) write(kind === "match" ? "match" : "start", rule);
  if (skip) write("skip", skip);
  for (const rule of ends.toReversed()) write("end", rule);
  writeText(editor, " ");
}

function writeItem(editor: Editor, item: Item): void {
  const { traits } = item;
  writeRules(editor, item);
  writeFlags(editor, traits, PATTERN_FLAGS);
  writeList(editor, "contains", traits.contains);
  writeList(editor, "containedin", traits.containedin);
  writeList(editor, "nextgroup", traits.nextgroup);
  if (traits.nextgroup) writeFlags(editor, traits, SKIP_FLAGS);
  if (!traits.syncPoint) return;
  writeText(editor, traits.syncPoint.kind, LABEL);
  writePrintable(editor, ` ${traits.syncPoint.region ? nameOf(editor, traits.syncPoint.region.group) : "NONE"} `);
}

function writeKeywordTraits(editor: Editor, traits: Traits): void {
  writeFlags(editor, traits, "contained");
  writeList(editor, "containedin", traits.containedin);
  writeList(editor, "nextgroup", traits.nextgroup);
  if (traits.nextgroup) writeText(editor, " ");
  if (traits.nextgroup) writeFlags(editor, traits, "skipnl skipwhite skipempty");
}

/** Keywords share a row for as long as they have the same arguments. */
function sharesRow(a: Traits, b: Traits): boolean {
  return a.contained === b.contained && a.containedin === b.containedin && a.nextgroup === b.nextgroup;
}

function listGroup(
  editor: Editor,
  definition: Definition,
  id: number,
  forSync: boolean,
  evenIfOnlyLinked: boolean,
): void {
  const group = groupById(editor, id)!;
  let rows = 0;
  const startRow = () => rows++ === 0 ? writeGroupHeading(editor, group) : makeRoomForItem(editor, Infinity);
  let previous: Traits | undefined;
  for (const [word, items] of forSync ? [] : [...definition.keywords, ...definition.foldedKeywords]) {
    for (const { traits } of items.filter((item) => item.group === id)) {
      if (previous && sharesRow(previous, traits) && outputColumn(editor) + word.length + 1 < editor.options.columns) {
        writeText(editor, " ");
      } else {
        startRow();
        writeKeywordTraits(editor, previous = traits);
      }
      writePrintable(editor, word);
    }
  }
  for (const item of definition.items) {
    if (item.group === id && item.forSync === forSync) startRow(), writeItem(editor, item);
  }
  if (group.link === 0 || (rows === 0 && !evenIfOnlyLinked)) return;
  startRow();
  writeText(editor, "links to", LABEL);
  writePrintable(editor, ` ${nameOf(editor, group.link)}`);
}

function listCluster(editor: Editor, cluster: Cluster): void {
  startLine(editor);
  writePrintable(editor, cluster.name);
  padTo(editor, Math.max(CLUSTER_COLUMN, outputColumn(editor) + 1));
  if (cluster.members.length > 0 || cluster.base) return writeList(editor, "cluster", cluster);
  writeText(editor, "cluster", LABEL);
  writeText(editor, "=NONE");
}

/** Says so if there is nothing. */
export function isEmptyAloud(editor: Editor, definition: Definition): boolean {
  const isEmpty = definition.isEmpty && definition.clusters.size === 0;
  if (isEmpty) showMessage(editor, "No Syntax items defined for this buffer");
  return isEmpty;
}

export function listItems(editor: Editor, definition: Definition, names: readonly Bytes[]): void {
  if (isEmptyAloud(editor, definition)) return;
  writeLine(editor, "--- Syntax items ---", "Title");
  if (names.length === 0) {
    for (const { id } of groupTable(editor).groups) listGroup(editor, definition, id, false, false);
    for (const cluster of definition.clusters.values()) listCluster(editor, cluster);
  }
  for (const name of names) {
    const found = name[0] === "@" ? definition.findCluster(name.slice(1)) : groupId(editor, name);
    if (!found) throw vimError(name[0] === "@" ? "E392" : "E28", name);
    if (typeof found === "number") listGroup(editor, definition, found, false, true);
    else listCluster(editor, found);
  }
}

function describeLimits({ sync: { minLines, maxLines, lineBreaks } }: Definition): string {
  const limits = [minLines > 0 && `minimal ${minLines}`, maxLines > 0 && `maximal ${maxLines}`].filter(Boolean).join(
    ", ",
  );
  const lines = minLines === Infinity ? "; from the first line" : limits && `; ${limits} lines before top line`;
  return lines + describeBreaks(lineBreaks);
}

function describeBreaks(lineBreaks: number): string {
  return lineBreaks > 0 ? `; match ${lineBreaks} line breaks` : "";
}

export function listSync(editor: Editor, definition: Definition): void {
  if (isEmptyAloud(editor, definition)) return;
  const { minLines, lineBreaks, commentGroup } = definition.sync;
  if (commentGroup !== undefined) return writeLine(editor, "syncing on C-style comments" + describeLimits(definition));
  if (!definition.items.some((item) => item.traits.syncPoint)) {
    const start = minLines === Infinity ? "at the first line" : `${minLines} lines before top line`;
    return writeText(editor, minLines === 0 ? "no syncing" : `syncing starts ${start}${describeBreaks(lineBreaks)}`);
  }
  writeLine(editor, "--- Syntax sync items ---", "Title");
  if (describeLimits(definition) !== "") writeLine(editor, "syncing on items" + describeLimits(definition));
  for (const { id } of groupTable(editor).groups) listGroup(editor, definition, id, true, false);
}
