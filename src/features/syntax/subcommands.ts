/** The subcommands of `:syntax`. Each reads its text, and gives the action that carries it out. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { showMessage, writeLine } from "../../model/messages/mod.ts";
import { expandFileArgument, expandVariables } from "../../model/paths/mod.ts";
import { compileFor } from "../../model/patterns/compile.ts";
import { sourceFile, sourceRuntime } from "../../model/script/source.ts";
import { skipPattern } from "../../regex/mod.ts";
import { type Definition, SyncSettings } from "../../syntax/definition.ts";
import { ensureGroup, groupId } from "../../syntax/highlight/mod.ts";
import { bufferSyntaxOf, syntaxOf } from "../../syntax/mod.ts";
import { asciiLower, trimBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseCharacterSet } from "../../text/character_set.ts";
import { type Action, readCluster, readKeyword, readMatch, readRegion } from "./define.ts";
import { listItems, listSync } from "./listing.ts";
import type { Reader } from "./reader.ts";

const MAX_INCLUSIONS = 999;
const UP_TO_BAR = /[^|\n]*/y;

/** The words that each setting takes. */
export const SETTING_WORDS = {
  case: ["match", "ignore"],
  conceal: ["on", "off"],
  foldlevel: ["start", "minimum"],
  spell: ["toplevel", "notoplevel", "default"],
} as const;

/** A subcommand that shows a setting, or sets it to one of its words. */
function setting<Name extends keyof typeof SETTING_WORDS>(
  name: Name,
  get: (definition: Definition) => string,
  set: (definition: Definition, word: typeof SETTING_WORDS[Name][number]) => void,
): (reader: Reader) => Action {
  return (reader) => {
    const [text] = reader.take(UP_TO_BAR)!;
    const [, first, more] = /^([^ \t]*)[ \t]*([^]*)/.exec(text)!;
    const word = (SETTING_WORDS[name] as readonly string[]).find((known) => known === asciiLower(first));
    return (editor, definition) => {
      if (text === "") return showMessage(editor, `syntax ${name} ${get(definition)}`);
      if (word === undefined) throw vimError("E390", text);
      set(definition, word as typeof SETTING_WORDS[Name][number]);
      if (name === "foldlevel" && more !== "") throw vimError("E390", more);
      definition.touch();
    };
  };
}

function switchTo(file: string, mode?: string): (reader: Reader) => Action {
  return (reader) => {
    reader.words();
    return (editor) => {
      const { script } = editor;
      if (mode) script.setVariable("g:syntax_cmd", mode);
      const path = expandVariables(editor, `$VIMRUNTIME/syntax/${file}.vim`);
      if (mode === "reset") sourceRuntime(editor, `syntax/${file}.vim`, { all: true });
      else if (!sourceFile(editor, path)) throw vimError("E484", path);
      if (mode) script.setVariable("g:syntax_cmd", undefined);
    };
  };
}

function clearAll(editor: Editor, definition: Definition): void {
  definition.clear();
  syntaxOf(editor.window).isTooSlow = false;
  if (definition === bufferSyntaxOf(editor.buffer).definition) editor.buffer.variables.entries.delete("current_syntax");
  editor.window.variables.entries.delete("current_syntax");
}

/** As in Vim, `:syntax iskeyword` goes with it. */
function clearSync(definition: Definition): void {
  definition.items = definition.items.filter((item) => !item.forSync);
  definition.sync = new SyncSettings();
  definition.iskeyword = undefined;
}

function readClear(reader: Reader, forSync = false): Action {
  const names = reader.words();
  return (editor, definition) => {
    // An included file starts by clearing, which must not undo the file that includes it.
    if (definition.inclusion.cluster !== undefined) return;
    definition.touch();
    if (names.length === 0) return forSync ? clearSync(definition) : clearAll(editor, definition);
    for (const name of names) {
      const found = name[0] === "@" ? definition.findCluster(name.slice(1)) : groupId(editor, name);
      if (!found) throw vimError(name[0] === "@" ? "E391" : "E28", name);
      if (typeof found === "number") definition.removeGroup(found, forSync);
      else Object.assign(found, { members: [], base: undefined });
    }
  };
}

function readInclude(reader: Reader): Action {
  const clusterName = reader.rest[0] === "@" ? reader.word().slice(1) : undefined;
  const file = trimBlanks(reader.take(/(?:\\[^]|[^|"\n])*/y)![0]);
  if (clusterName !== undefined && file === "") throw vimError("E397");
  return (editor, definition) => {
    const outer = definition.inclusion;
    const isPath = /^[$</]/.test(file);
    const path = isPath ? expandFileArgument(editor, file, "one") : file;
    if (definition.inclusionCount >= MAX_INCLUSIONS) throw vimError("E847");
    const cluster = clusterName === undefined ? undefined : definition.cluster(clusterName);
    definition.inclusion = { number: ++definition.inclusionCount, cluster };
    try {
      if (!(isPath ? sourceFile(editor, path) : sourceRuntime(editor, path, { all: true }))) {
        throw vimError("E484", path);
      }
    } finally {
      definition.inclusion = outer;
    }
  };
}

function readKeywordCharacters(reader: Reader): Action {
  const [value] = reader.take(/[^]*/y)!;
  return (editor, definition) => {
    if (value === "") return writeLine(editor, `syntax iskeyword ${definition.iskeyword ?? "not set"}`);
    const isCleared = asciiLower(value).startsWith("clear");
    if (isCleared || parseCharacterSet(value)) definition.iskeyword = isCleared ? undefined : value;
    definition.touch();
  };
}

function readContinuation(reader: Reader, whole: Bytes): Action {
  const { text, index } = reader;
  const end = skipPattern(text, index + 1, text[index]);
  if (index >= text.length) throw vimError("E404", whole);
  if (end >= text.length) throw vimError("E404", whole);
  reader.index = end + 1;
  return (editor, { sync, ignoreCase }) => {
    if (sync.continuation) throw vimError("E403");
    sync.continuation = compileFor(editor, text.slice(index + 1, end), { ignoreCase });
  };
}

function readSyncStep(reader: Reader, whole: Bytes): Action {
  const word = asciiLower(reader.word());
  const [, limit, number] = /^(lines|minlines|maxlines|linebreaks)=(\d+)/.exec(word) ?? [];
  const field = limit === "maxlines" ? "maxLines" : limit === "linebreaks" ? "lineBreaks" : "minLines";
  if (limit) return (_editor, { sync }) => sync[field] = Number(number);
  switch (word) {
    case "fromstart":
      return (_editor, { sync }) => Object.assign(sync, { minLines: Infinity, maxLines: 0 });
    case "ccomment": {
      const name = reader.isDone ? undefined : reader.word();
      return (editor, { sync }) => sync.commentGroup = ensureGroup(editor, name ?? "Comment");
    }
    case "linecont":
      return readContinuation(reader, whole);
    case "match":
      return readMatch(reader, true);
    case "region":
      return readRegion(reader, true);
    case "clear":
      return readClear(reader, true);
  }
  throw vimError("E404", whole);
}

function readSync(reader: Reader): Action {
  if (reader.isDone) return listSync;
  const steps: Action[] = [];
  for (; !reader.isDone; reader.skipBlanks()) steps.push(readSyncStep(reader, reader.rest));
  return (editor, definition) => {
    definition.touch();
    for (const step of steps) step(editor, definition);
  };
}

function readList(reader: Reader): Action {
  const names = reader.words();
  return (editor, definition) => listItems(editor, definition, names);
}

export const SUBCOMMANDS: Readonly<Record<string, (reader: Reader) => Action>> = {
  "": readList,
  case: setting(
    "case",
    ({ ignoreCase }) => ignoreCase ? "ignore" : "match",
    (definition, word) => definition.ignoreCase = word === "ignore",
  ),
  clear: readClear,
  cluster: readCluster,
  conceal: setting(
    "conceal",
    ({ concealAll }) => concealAll ? "on" : "off",
    (definition, word) => definition.concealAll = word === "on",
  ),
  enable: switchTo("syntax", "enable"),
  foldlevel: setting("foldlevel", ({ foldLevel }) => foldLevel, (definition, word) => definition.foldLevel = word),
  include: readInclude,
  iskeyword: readKeywordCharacters,
  keyword: readKeyword,
  list: readList,
  manual: switchTo("manual"),
  match: readMatch,
  off: switchTo("nosyntax"),
  on: switchTo("syntax"),
  region: readRegion,
  reset: switchTo("syncolor", "reset"),
  spell: setting("spell", ({ spell }) => spell, (definition, word) => definition.spell = word),
  sync: readSync,
};
