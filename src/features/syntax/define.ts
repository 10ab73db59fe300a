/** The subcommands that define items and clusters. Each reads its text, and gives the action that carries it out. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { compileFor, patternFor } from "../../model/patterns/compile.ts";
import type { Definition } from "../../syntax/definition.ts";
import { ensureGroup, groupId, groupTable } from "../../syntax/highlight/mod.ts";
import { type GroupList, type Item, type Rule, Traits } from "../../syntax/items.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characters } from "../../text/utf8.ts";
import { LIST_BASES, type ListName, type Reader, type RuleText, type TraitsText } from "./reader.ts";

export type Action = (editor: Editor, definition: Definition) => void;

const KEYWORD = /((?:\\[^]|[^ \t])+)[ \t]*/y;

function noTraits(): TraitsText {
  return { flags: new Set(), lists: {} };
}

function groupsMatching(editor: Editor, source: Bytes): number[] {
  const pattern = patternFor(editor, `^${source}$`, { ignoreCase: true });
  const groups = groupTable(editor).groups.filter(({ name }) => pattern.test(name));
  if (groups.length === 0) throw vimError("E409", source);
  return groups.map(({ id }) => id).reverse();
}

function resolveList(editor: Editor, definition: Definition, names: readonly Bytes[], allowsBase: boolean): GroupList {
  let base: GroupList["base"];
  const members = names.flatMap((name): GroupList["members"] => {
    if (LIST_BASES.includes(name)) {
      if (!allowsBase) throw vimError("E407", name);
      // The top level of an included file is the cluster that takes its items.
      if (name === "TOP" && definition.inclusion.cluster) return [definition.inclusion.cluster];
      base = name === "ALLBUT" ? "ALL" : name as GroupList["base"];
      return [];
    }
    if (name[0] === "@") return [definition.cluster(name.slice(1))];
    return /[\\.*^$~[]/.test(name) ? groupsMatching(editor, name) : [ensureGroup(editor, name)];
  });
  return { base, inclusion: definition.inclusion.number, members };
}

function resolveTraits(editor: Editor, definition: Definition, text: TraitsText): Traits {
  const traits = new Traits();
  for (const flag of text.flags) traits[flag] = true;
  traits.conceal ||= definition.concealAll;
  traits.cchar = text.cchar;
  for (const name of Object.keys(text.lists) as ListName[]) {
    traits[name] = resolveList(editor, definition, text.lists[name]!, name !== "nextgroup");
  }
  if (text.syncPoint) {
    const { kind, region: name } = text.syncPoint;
    const region = definition.items.findLast((item) => item.kind === "region" && item.group === groupId(editor, name));
    if (region === undefined && name !== "NONE") throw vimError("E394", name);
    traits.syncPoint = { kind, region };
  }
  return traits;
}

function compileRule(
  editor: Editor,
  definition: Definition,
  text: RuleText,
  role: "match" | "start" | "skip" | "end",
): Rule {
  const { source, offsets, leadingContext, matchGroup, excludesLineEnd } = text;
  const externals = role === "start" ? "define" : role === "match" ? undefined : "use";
  const captures = role === "start" && source.includes("z(");
  const pattern = compileFor(editor, source, { ignoreCase: definition.ignoreCase, externals, captures });
  const { atoms } = pattern.tree;
  return {
    number: definition.ruleCount++,
    pattern,
    offsets,
    leadingContext,
    matchGroup: role === "skip" || matchGroup === undefined || matchGroup === "NONE"
      ? 0
      : ensureGroup(editor, matchGroup),
    takesLineEnd: atoms.has("lineEnd") && !excludesLineEnd && (role === "match" || role === "end"),
    definesExternals: captures,
    usesExternals: atoms.has("externalReference"),
    timing: { total: 0, slowest: 0, count: 0, matches: 0 },
  };
}

/** Under `:syntax include @cluster`, what would be a top-level item goes into that cluster instead. */
function makeItem(definition: Definition, fields: Omit<Item, "inclusion">): Item {
  const { number, cluster } = definition.inclusion;
  const { kind, group, traits, forSync, starts, skip, ends } = fields;
  if (cluster && !traits.contained) {
    traits.contained = true;
    if (!cluster.members.includes(group)) cluster.members = [...cluster.members, group];
  }
  if (traits.containedin) definition.hostLists.push(traits.containedin);
  definition.touch();
  return { kind, group, inclusion: number, traits, forSync, starts, skip, ends };
}

/** `ab[cd]` stands for ab, abc and abcd. */
function spellings(word: Bytes): Bytes[] {
  const open = word.indexOf("[");
  const close = word.indexOf("]", open + 1);
  if (close < 0) throw vimError("E789", word.replace("[", ""));
  if (close + 1 < word.length) throw vimError("E890", word.slice(0, close), word.slice(close + 1));
  const words = [word.slice(0, open)];
  for (const character of characters(word.slice(open + 1, close))) words.push(words.at(-1) + character);
  return words;
}

function readGroupName(reader: Reader, whole: Bytes): Bytes {
  const name = reader.isDone ? "" : reader.word();
  if (name === "" || reader.rest === "") throw vimError("E475", whole);
  return name;
}

export function readKeyword(reader: Reader): Action {
  const name = readGroupName(reader, reader.rest);
  const text = noTraits();
  const words: Bytes[] = [];
  for (reader.traits(text, "keyword"); !reader.isDone; reader.traits(text, "keyword")) {
    const word = reader.take(KEYWORD)![1];
    words.push(word.includes("\\") ? word.replace(/\\([^])/g, "$1") : word);
  }
  return (editor, definition) => {
    const group = ensureGroup(editor, name);
    const traits = resolveTraits(editor, definition, text);
    const item = makeItem(definition, { kind: "keyword", group, traits, forSync: false, starts: [], ends: [] });
    for (const word of words) {
      if (!word.includes("[")) definition.addKeyword(word, item);
      else for (const spelling of spellings(word)) definition.addKeyword(spelling, item);
    }
  };
}

export function readMatch(reader: Reader, forSync = false): Action {
  const whole = reader.rest;
  const name = readGroupName(reader, whole);
  const text = noTraits();
  reader.traits(text, forSync ? "syncMatch" : "item");
  const rule = reader.rule(text);
  reader.traits(text, forSync ? "syncMatch" : "item");
  if (rule === undefined || !reader.isDone) throw vimError("E475", whole);
  return (editor, definition) => {
    const traits = resolveTraits(editor, definition, text);
    const starts = [compileRule(editor, definition, rule, "match")];
    definition.items.push(
      makeItem(definition, { kind: "match", group: ensureGroup(editor, name), traits, forSync, starts, ends: [] }),
    );
  };
}

export function readRegion(reader: Reader, forSync = false): Action {
  const whole = reader.rest;
  const name = readGroupName(reader, whole);
  const text = noTraits();
  const rules: Record<string, RuleText[]> = { start: [], skip: [], end: [] };
  let matchGroup: Bytes | undefined;
  for (reader.traits(text, "item"); !reader.isDone; reader.traits(text, "item")) {
    const key = asciiLower(reader.take(/(?:matchgroup|start|skip|end)(?![^ \t=])/iy)?.[0] ?? "");
    if (key === "" || (key === "skip" && rules.skip.length > 0)) throw vimError("E475", whole);
    if (!reader.take(/[ \t]*=[ \t]*/y)) throw vimError("E398", whole);
    if (reader.rest === "") throw vimError("E399", whole);
    const value = key === "matchgroup" ? matchGroup = reader.word() : reader.rule(text, matchGroup);
    if (value === undefined) throw vimError("E475", whole);
    if (typeof value !== "string") rules[key].push(value);
  }
  if (rules.start.length === 0 || rules.end.length === 0) throw vimError("E399", whole);
  return (editor, definition) => {
    const compile = (role: "start" | "skip" | "end") =>
      rules[role].map((rule) => compileRule(editor, definition, rule, role));
    const [starts, [skip], ends] = [compile("start"), compile("skip"), compile("end")];
    const traits = resolveTraits(editor, definition, text);
    definition.items.push(
      makeItem(definition, { kind: "region", group: ensureGroup(editor, name), traits, forSync, starts, skip, ends }),
    );
  };
}

export function readCluster(reader: Reader): Action {
  const whole = reader.rest;
  const name = reader.isDone ? "" : reader.word();
  const steps: [operation: string, names: Bytes[]][] = [];
  for (
    let start = reader.index, found;
    (found = reader.take(/(?:add|remove|contains)(?=[ \t=])/iy));
    start = reader.index
  ) {
    steps.push([asciiLower(found[0]), reader.list(start)]);
  }
  if (steps.length === 0) throw vimError("E400");
  if (!reader.isDone) throw vimError("E475", whole);
  return (editor, definition) => {
    const cluster = definition.cluster(name);
    for (const [operation, names] of steps) {
      const { members, base, inclusion } = resolveList(editor, definition, names, operation === "contains");
      if (operation === "contains") Object.assign(cluster, { members, base, inclusion });
      else if (operation === "add") cluster.members = [...new Set([...cluster.members, ...members])];
      else cluster.members = cluster.members.filter((member) => !members.includes(member));
    }
    definition.touch();
  };
}
