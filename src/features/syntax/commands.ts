/** `:syntax`, `:ownsyntax` and `:syntime`. */
import { VimError, vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { type ArgumentCompletion, type ExCall, exCommand } from "../../model/ex_command.ts";
import { invalidateFolds } from "../../model/folds/mod.ts";
import { writeLine } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";
import { allWindows } from "../../model/windows/mod.ts";
import type { Definition } from "../../syntax/definition.ts";
import { groupById } from "../../syntax/highlight/mod.ts";
import type { Rule } from "../../syntax/items.ts";
import { ownSyntaxOf, Syntax, syntaxOf, timingOf } from "../../syntax/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Action } from "./define.ts";
import { isEmptyAloud } from "./listing.ts";
import { Reader } from "./reader.ts";
import { SETTING_WORDS, SUBCOMMANDS } from "./subcommands.ts";

const SYNC_WORDS = "ccomment clear fromstart linebreaks= linecont lines= match maxlines= minlines= region";

function readSubcommand(reader: Reader): Action {
  const [, name] = reader.take(/([a-zA-Z]*)[ \t]*/y)!;
  if (!Object.hasOwn(SUBCOMMANDS, name)) throw vimError("E410", name);
  return SUBCOMMANDS[name](reader);
}

/** Finding where a command ends means reading it, and it is run right afterwards. */
const lastReadOf = slot((_: Editor) => ({
  argument: "",
  isVim9: false,
  end: 0,
  action: undefined as Action | undefined,
}));

/** A command that cannot be read takes the rest of the line. */
function findEnd(argument: Bytes, editor: Editor): number {
  if (!argument.includes("|") && !argument.includes("\n")) return argument.length;
  const last = lastReadOf(editor);
  const { isVim9 } = editor.script;
  if (last.argument === argument && last.isVim9 === isVim9) return last.end;
  const reader = new Reader(argument, isVim9);
  let action: Action | undefined;
  try {
    action = readSubcommand(reader);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    reader.index = argument.length;
  }
  const lineFeed = argument.indexOf("\n");
  const bar = argument[reader.index] === "|" ? reader.index : argument.length;
  return Object.assign(last, { argument, isVim9, end: lineFeed < 0 ? bar : Math.min(bar, lineFeed), action }).end;
}

function actionFor(editor: Editor, argument: Bytes): Action {
  const last = lastReadOf(editor);
  const { isVim9 } = editor.script;
  const known = last.argument === argument && last.isVim9 === isVim9 ? last.action : undefined;
  return known ?? readSubcommand(new Reader(argument, isVim9));
}

function runSyntax(editor: Editor, { argument }: ExCall): void {
  const { definition } = syntaxOf(editor.window);
  const { version } = definition;
  actionFor(editor, argument)(editor, definition);
  if (definition.version === version) return;
  for (const window of allWindows(editor)) {
    if (window.options.foldmethod === "syntax" && syntaxOf(window).definition === definition) invalidateFolds(window);
  }
}

function complete(editor: Editor, argument: Bytes): ArgumentCompletion | undefined {
  const [, name, typed] = /^([^ \t]*)(?:[ \t]+([^]*))?/.exec(argument)!;
  if (typed === undefined) return { start: 0, candidates: Object.keys(SUBCOMMANDS).filter(Boolean) };
  if (/[ \t]/.test(typed)) return undefined;
  const start = argument.length - typed.length;
  if (name === "case" || name === "spell") return { start, candidates: SETTING_WORDS[name] };
  if (name === "sync") return { start, candidates: SYNC_WORDS.split(" ") };
  if (name === "list" && typed[0] === "@") {
    const named = [...syntaxOf(editor.window).definition.clusters.values()].map((cluster) => `@${cluster.name}`);
    return { start, candidates: named };
  }
  return ["list", "keyword", "match", "region"].includes(name) ? { start, kind: "highlight" } : undefined;
}

/** The syntax file sets `b:current_syntax`, which here belongs to the window. */
function ownSyntax(editor: Editor, { argument }: ExCall): void {
  const { window, buffer } = editor;
  if (ownSyntaxOf(window).syntax?.buffer !== buffer) {
    ownSyntaxOf(window).syntax = new Syntax(buffer);
    window.options.spell = false;
  }
  const before = buffer.variables.get("current_syntax");
  fireEvent(editor, "Syntax", { match: argument, file: buffer.name, force: true });
  const after = buffer.variables.get("current_syntax");
  if (after !== undefined) window.variables.set("current_syntax", after);
  if (before === undefined) buffer.variables.entries.delete("current_syntax");
  else buffer.variables.set("current_syntax", before);
}

function rulesOf({ items }: Definition): { group: number; rule: Rule }[] {
  return items.flatMap(({ group, starts, skip, ends }) =>
    [...starts, ...skip ? [skip] : [], ...ends].map((rule) => ({ group, rule }))
  );
}

function reportTimes(editor: Editor, definition: Definition): void {
  const seconds = (value: number) => value.toFixed(6).padStart(10);
  const used = rulesOf(definition).filter(({ rule }) => rule.timing.count > 0);
  writeLine(editor, "  TOTAL      COUNT  MATCH   SLOWEST     AVERAGE   NAME               PATTERN", "Title");
  for (const { group, rule } of used.sort((a, b) => b.rule.timing.total - a.rule.timing.total)) {
    const { total, count, matches, slowest } = rule.timing;
    const figures = `${seconds(total)}   ${`${count} `.padEnd(7)}${`${matches} `.padEnd(6)}${seconds(slowest)}  ${
      seconds(total / count)
    }  `;
    const source = rule.pattern.source.slice(0, Math.max(editor.options.columns - 70, 20));
    writeLine(editor, figures + `${groupById(editor, group)!.name} `.padEnd(19) + source);
  }
  const sum = (field: "total" | "count") => used.reduce((total, { rule }) => total + rule.timing[field], 0);
  writeLine(editor, "");
  writeLine(editor, `${seconds(sum("total"))}   ${sum("count")}`);
}

function timeSyntax(editor: Editor, { argument }: ExCall): void {
  const syntax = syntaxOf(editor.window);
  const { definition } = syntax;
  if (argument === "on" || argument === "off") {
    timingOf(editor).isOn = argument === "on";
    return syntax.forgetStates();
  }
  if (argument !== "clear" && argument !== "report") throw vimError("E475", argument);
  if (isEmptyAloud(editor, definition)) return;
  if (argument === "report") return reportTimes(editor, definition);
  for (const { rule } of rulesOf(definition)) {
    Object.assign(rule.timing, { total: 0, slowest: 0, count: 0, matches: 0 });
  }
}

export const TIMING_WORDS = ["on", "off", "clear", "report"];

export const syntaxCommands = [
  exCommand({
    name: "sy[ntax]",
    argument: "optional",
    ending: findEnd,
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete,
    help: "Switch syntax highlighting on or off, or define, list and clear the items of this buffer.",
    run: runSyntax,
  }),
  exCommand({
    name: "ow[nsyntax]",
    argument: "optional",
    ending: "line",
    allowedIn: ["sandbox", "commandWindow", "lockedBuffer"],
    complete: "syntax",
    help: "Give this window a syntax of its own, apart from that of its buffer.",
    run: ownSyntax,
  }),
  exCommand({
    name: "synti[me]",
    argument: "required",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "syntime",
    help: "Measure how long each syntax pattern takes: on, off, clear or report.",
    run: timeSyntax,
  }),
];
