import { vimError } from "../../errors/error.ts";
import { applyModelines } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { allEventNames, type CanonicalEvent, EVENT_NAMES, findEvent } from "../../model/events/names.ts";
import { eventsOf, type Group, type Rule } from "../../model/events/store.ts";
import { type ArgumentCompletion, type ExCall, exCommand } from "../../model/ex_command.ts";
import {
  outputColumn,
  padTo,
  showMessage,
  startLine,
  writeLine,
  writePrintable,
  writeText,
} from "../../model/messages/mod.ts";
import { expandSpecialAt, expandVariables } from "../../model/paths/mod.ts";
import { withBuffer } from "../../model/windows/mod.ts";
import { asciiLower, skipBlanks, trimBlanksStart } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import {
  addAutocommand,
  deleteGroup,
  ensureGroup,
  groupName,
  groupNames,
  parsePatterns,
  removeAutocommands,
} from "./definitions.ts";

const COMMAND_COLUMN = 14;
const WORD = /[^ \t|]*/y;
const PATTERNS = /(?:\\[ \t]|[^ \t])*/y;
const FLAG = /^(\+\+once|\+\+nested|nested)[ \t]+/;

/** `expression` is sticky, and can match nothing. */
function takeAt(expression: RegExp, text: Bytes, start: number): Bytes {
  expression.lastIndex = start;
  expression.test(text);
  return text.slice(start, expression.lastIndex);
}

/** The group and the events that an argument starts with, as text, and where the rest begins. */
function splitHead(
  editor: Editor,
  argument: Bytes,
): { group?: Group; events: Bytes; eventsStart: number; end: number } {
  const first = takeAt(WORD, argument, 0);
  const group = eventsOf(editor).groups.get(first);
  const eventsStart = group ? skipBlanks(argument, group.name.length) : 0;
  const events = group ? takeAt(WORD, argument, eventsStart) : first;
  return { group, events, eventsStart, end: skipBlanks(argument, eventsStart + events.length) };
}

/** The events are undefined for `*` and for none. */
function parseHead(editor: Editor, argument: Bytes): { group?: Group; events?: CanonicalEvent[]; rest: Bytes } {
  const { group, events, eventsStart, end } = splitHead(editor, argument);
  const rest = argument.slice(end);
  if (events[0] === "*" && events !== "*") throw vimError("E215", argument.slice(eventsStart));
  if (events === "*" || events === "") return { group, events: undefined, rest };
  const found: CanonicalEvent[] = [];
  for (let start = 0, comma; start < events.length; start = comma + 1) {
    comma = events.indexOf(",", start);
    if (comma < 0) comma = events.length;
    const event = findEvent(events.slice(start, comma));
    if (event) found.push(event);
    else if (comma > start) throw vimError(group ? "E216b" : "E216", argument.slice(eventsStart + start));
  }
  return { group, events: found, rest };
}

function parseFlags(editor: Editor, text: Bytes): { once: boolean; nested: boolean; rest: Bytes } {
  const flags = { once: false, nested: false, rest: text };
  for (let found; (found = FLAG.exec(flags.rest));) {
    const flag = found[1] === "++once" ? "once" : "nested";
    if (found[1] === "nested" && editor.script.isVim9) throw vimError("E1078");
    if (flags[flag]) throw vimError("E983", found[1]);
    flags[flag] = true;
    flags.rest = flags.rest.slice(found[0].length);
  }
  return flags;
}

/** The lines from `{` to `}`, which are Vim9 script. */
function readBlock({ readLine }: ExCall): Bytes {
  const lines = ["{"];
  do {
    const line = readLine();
    if (line === undefined) throw vimError("E1026");
    lines.push(line);
  } while (trimBlanksStart(lines.at(-1)!)[0] !== "}");
  return lines.join("\n");
}

/** `<sfile>` means the script that defines the autocommand. */
function expandScriptFile(editor: Editor, text: Bytes): Bytes {
  for (let index = text.indexOf("<sfile>"); index >= 0; index = text.indexOf("<sfile>", index)) {
    const special = expandSpecialAt(editor, text, index)!;
    text = text.slice(0, index) + special.text + text.slice(index + special.length);
    index += special.text.length;
  }
  return text;
}

function listRules(editor: Editor, event: CanonicalEvent, rules: readonly Rule[]): void {
  rules.forEach((rule, index) => {
    if (rule.group !== rules[index - 1]?.group) {
      startLine(editor);
      if (rule.group.name !== "") {
        writeText(editor, groupName(rule.group), rule.group.deleted ? "ErrorMsg" : "Title");
        writeText(editor, "  ");
      }
      writeText(editor, event, "Title");
    }
    writeLine(editor, "    ");
    writePrintable(editor, rule.pattern);
    for (const command of rule.commands) {
      if (command !== rule.commands[0] || outputColumn(editor) >= COMMAND_COLUMN) startLine(editor);
      padTo(editor, COMMAND_COLUMN);
      writePrintable(editor, command.text);
      const origin = editor.options.verbose > 0 ? editor.script.describeOrigin(command.context) : undefined;
      if (origin) writeLine(editor, `\tLast set from ${origin}`);
    }
  });
}

function runAutocmd(editor: Editor, call: ExCall): void {
  const store = eventsOf(editor);
  const { group: named, events, rest } = parseHead(editor, call.argument);
  const group = named ?? store.currentGroup;
  const patternText = takeAt(PATTERNS, rest, 0);
  const patterns = parsePatterns(editor, expandVariables(editor, patternText));
  const { once, nested, rest: typed } = parseFlags(editor, trimBlanksStart(rest.slice(patternText.length)));
  const isBlock = typed[0] === "{" && /^\{[ \t]*(?:#.*)?$/.test(typed);
  const text = expandScriptFile(editor, isBlock ? readBlock(call) : typed);
  const context = isBlock ? { ...editor.script.context, vim9: true } : editor.script.context;
  if (text !== "" && !events) throw vimError("E1155");
  if (text === "" && !call.bang) writeLine(editor, "--- Autocommands ---", "Title");
  for (const event of events ?? EVENT_NAMES) {
    if (call.bang && patterns.length === 0) removeAutocommands(editor, event, group);
    for (const pattern of patterns) {
      if (call.bang) removeAutocommands(editor, event, group, pattern.pattern);
      if (text !== "") addAutocommand(editor, event, group, pattern, { text, once, nested, context });
    }
    if (text !== "" || call.bang) continue;
    const isWanted = (rule: Rule) => patterns.length === 0 || patterns.some(({ pattern }) => rule.pattern === pattern);
    listRules(
      editor,
      event,
      store.rules.get(event)?.filter((rule) => (!named || rule.group === named) && isWanted(rule)) ?? [],
    );
  }
}

/** Gives whether any autocommand ran. */
function applyAutocommands(editor: Editor, argument: Bytes): boolean {
  const { group, events, rest } = parseHead(editor, argument);
  if (!events && splitHead(editor, argument).events === "*") throw vimError("E217");
  return (events ?? []).filter((event) => fireEvent(editor, event, { match: rest, group, force: true })).length > 0;
}

function parseModelineFlag(argument: Bytes): { rest: Bytes; modelines: boolean } {
  const rest = argument.replace(/^<nomodeline>[ \t]*/, "");
  return { rest, modelines: rest === argument };
}

function runDoautoall(editor: Editor, { argument }: ExCall): void {
  const { rest, modelines } = parseModelineFlag(argument);
  const apply = () => {
    if (applyAutocommands(editor, rest) && modelines) applyModelines(editor, editor.window.frame ? "all" : "buffer");
  };
  for (const buffer of editor.buffers.slice()) {
    if (buffer.valid && buffer.loaded && buffer !== editor.buffer) withBuffer(editor, buffer, apply);
  }
  apply();
}

function completeArgument(editor: Editor, argument: Bytes, takesCommand: boolean): ArgumentCompletion | undefined {
  const { group, events, eventsStart, end } = splitHead(editor, argument);
  if (group && argument === group.name) return { start: 0, kind: "event" };
  if (eventsStart + events.length === argument.length) {
    const start = eventsStart + events.lastIndexOf(",") + 1;
    return start === 0 ? { start, kind: "event" } : { start, candidates: allEventNames() };
  }
  const pattern = takeAt(PATTERNS, argument, end);
  if (!takesCommand) return { start: end, kind: "file" };
  return end + pattern.length < argument.length
    ? { start: skipBlanks(argument, end + pattern.length), kind: "cmdline" }
    : undefined;
}

export const autocommandCommands = [
  exCommand({
    name: "au[tocmd]",
    accepts: ["bang"],
    argument: "optional",
    ending: (argument, editor) => {
      const { end } = splitHead(editor, argument);
      // Inside a block, which is kept as one text, the command ends with its line.
      const lineEnd = editor.script.isVim9 ? argument.indexOf("\n") : -1;
      return argument[end] === "|" ? end : lineEnd < 0 ? argument.length : lineEnd;
    },
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: (editor, argument) => completeArgument(editor, argument, true),
    help:
      "Define a command to run when an event happens to a matching file, or list such commands. With ! remove them first.",
    run: runAutocmd,
  }),
  exCommand({
    name: "aug[roup]",
    accepts: ["bang"],
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "augroup",
    help: "Put the autocommands that follow in a group, until `:augroup END`. With ! delete the group.",
    run: (editor, { argument, bang }) => {
      const store = eventsOf(editor);
      if (bang && argument === "") throw vimError("E471");
      if (bang) deleteGroup(editor, argument);
      else if (argument === "") writeLine(editor, groupNames(editor).map((name) => `${name}  `).join(""));
      else store.currentGroup = asciiLower(argument) === "end" ? store.defaultGroup : ensureGroup(editor, argument);
    },
  }),
  exCommand({
    name: "do[autocmd]",
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: (editor, argument) => completeArgument(editor, argument, false),
    help: "Run the autocommands of an event, for the given name or that of the current buffer.",
    run: (editor, { argument }) => {
      const { rest, modelines } = parseModelineFlag(argument);
      if (applyAutocommands(editor, rest)) {
        if (modelines) applyModelines(editor, "all");
      } else if (!editor.script.aborting) showMessage(editor, `No matching autocommands: ${rest}`);
    },
  }),
  exCommand({
    name: "doautoa[ll]",
    argument: "required",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: (editor, argument) => completeArgument(editor, argument, false),
    help: "Like `:doautocmd`, in each loaded buffer.",
    run: runDoautoall,
  }),
];
