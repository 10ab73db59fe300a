/** Working out what is being typed at the end of a command line. */
import { accepts, parseCommand, type ParsedCommand, splitCommand } from "../../ex/parse.ts";
import { VimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import type { ArgumentCompletion, ExCommand } from "../../model/ex_command.ts";
import { skipPattern } from "../../regex/mod.ts";
import type { Context } from "../../script/context.ts";
import { isLetter, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

/** What to complete, from byte `start` of the line on. */
export type Target = ArgumentCompletion & {
  /** The text goes to the shell, which needs other escapes. */
  readonly forShell?: boolean;
  /** Where a custom completion function is looked up. */
  readonly script?: Context;
};

/** Commands whose argument is another command. */
const RUNS_COMMAND = /^(?:(?:arg|buf|tab|win|c|l|cf|lf)do|folddo(?:open|closed)|debug)$/;
const TAKES_EXPRESSION =
  /^(?:let|const|var|final|if|elseif|while|for|echo(?!hl)\w*|execute|call|eval|return|throw|defer|[cl](?:get|add)?expr)$/;
/** Kinds of which a command takes just one, blanks and all. */
const WHOLE_ARGUMENT = /^(?:buffer|diff_buffer|help|tag|tag_listfiles|sign|cscope|menu|mapping|runtime)$/;

function shifted(target: Target | undefined, offset: number): Target | undefined {
  return target && { ...target, start: target.start + offset };
}

/** After the last blank that no backslash escapes. */
function lastWordStart(text: Bytes): number {
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === " " || text[index] === "\t") start = index + 1;
  }
  return start;
}

export function commandTarget(editor: Editor, text: Bytes): Target | undefined {
  // A name that reaches the end is still being typed, even if it is a whole modifier or command already.
  const name = /(?:[A-Z*][\w*]*|[a-z*][a-zA-Z*]*(?:(?<=^py|\Wpy|^vim|\Wvim)\d[a-z*]*)?|(?<=[a-z]{3})\d+)?$/.exec(text)!;
  const isFuzzy = editor.options.wildoptions.includes("fuzzy");
  let nameStart = isFuzzy ? Math.min(name.index, text.search(/[a-zA-Z][\w*]*$|$/)) : name.index;
  // The letter of a mark, and a star that is a range, are no part of the name.
  if (text[nameStart - 1] === "'" || /^\*[a-z]/.test(text.slice(nameStart)) && !isFuzzy) nameStart++;
  const probe = parseCommand(editor, text.slice(0, nameStart) + "zzzz");
  if (probe.typedName === "zzzz") {
    const typed = parseCommand(editor, text);
    const isShortForm = (typed.typedName === "k" && /^k[^e]/.test(text.slice(nameStart))) ||
      (typed.typedName === "s" && /^s[cgiIr][cegiInplr]?$/.test(text.slice(nameStart)) && text.length - nameStart > 2 &&
        !/^s(?:ig|il|im|re|cr|cs)/.test(text.slice(nameStart)));
    return isShortForm && !isFuzzy ? undefined : { start: nameStart, kind: "command" };
  }
  const parsed = parseCommand(editor, text);
  if (!parsed.command) {
    const bar = parsed.name === "" && text[parsed.argumentStart] === "|" ? parsed.argumentStart + 1 : 0;
    return bar > 0 ? shifted(commandTarget(editor, text.slice(bar)), bar) : undefined;
  }
  const next = nextCommand(editor, parsed);
  if (next !== undefined) return shifted(commandTarget(editor, next), text.length - next.length);
  const target = argumentTarget(editor, parsed, parsed.command, text.slice(parsed.argumentStart));
  return shifted(target && { script: parsed.command.completeContext, ...target }, parsed.argumentStart);
}

function nextCommand(editor: Editor, parsed: ParsedCommand): Bytes | undefined {
  const argument = parsed.text.slice(parsed.argumentStart);
  if (RUNS_COMMAND.test(parsed.name)) return argument;
  if (parsed.name === "match" && argument[0] === "|") return argument.slice(1);
  if (parsed.name === "global" || parsed.name === "vglobal") {
    const end = skipPattern(argument, 1, argument[0] ?? "/", editor.options.magic);
    return end < argument.length ? argument.slice(end + 1) : undefined;
  }
  if (TAKES_EXPRESSION.test(parsed.name)) {
    const bar = /^(?:"(?:\\.|[^"\\])*"|'[^']*'|\|\||[^"'|])*\|(?!\|)/s.exec(argument);
    return bar ? argument.slice(bar[0].length) : undefined;
  }
  try {
    const { next } = splitCommand(editor, parsed);
    return next !== undefined && parsed.text.endsWith(next) ? next : undefined;
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  }
}

function argumentTarget(
  editor: Editor,
  parsed: ParsedCommand,
  command: ExCommand,
  argument: Bytes,
): Target | undefined {
  const { name, bang } = parsed;
  const skipped = optionsLength(command, argument);
  const filterMark = (name === "read" || name === "write") && argument[skipped ?? 0] === "!" ? 1 : 0;
  if (name === "!" || name === "terminal" || filterMark || (name === "read" && bang)) {
    return shellTarget(argument, (skipped ?? 0) + filterMark);
  }
  if (TAKES_EXPRESSION.test(name)) {
    return expressionTarget(
      argument,
      name === "call" ? "function" : /^(?:let|const)$/.test(name) && !argument.includes("=") ? "var" : "expression",
    );
  }
  if ((command.ending ?? "bar") === "bar" && /(?<![\\@])"/.test(argument)) return undefined;
  if (skipped === undefined) return undefined;
  const rest = argument.slice(skipped);
  const complete = command.complete ?? (command.files ? "file" : undefined);
  if (complete === undefined) return undefined;
  if (typeof complete === "string") {
    const isList = /^b(?:delete|wipeout|unload)$/.test(name);
    return shifted(kindTarget(editor, complete, rest, isList), skipped);
  }
  const target = (complete as (editor: Editor, argument: Bytes, bang: boolean) => ArgumentCompletion | undefined)(
    editor,
    rest,
    bang,
  );
  const nests = target && "kind" in target && !target.escapesTwice &&
    /^(?:cmdline|expression|file|menu)$/.test(target.kind);
  return shifted(
    nests ? shifted(kindTarget(editor, target.kind, rest.slice(target.start)), target.start) : target,
    skipped,
  );
}

/** The length of `++opt`, `>>` and `+cmd` before the argument proper; undefined while one of them is being typed. */
function optionsLength(command: ExCommand, argument: Bytes): number | undefined {
  let index = 0;
  while (argument[index] === "+" && (accepts(command, "plusCommand") || accepts(command, "fileOptions"))) {
    const end = index + /^(?:\\.|[^ \t])*/s.exec(argument.slice(index))![0].length;
    if (end === argument.length) return undefined;
    index = skipBlanks(argument, end);
  }
  return command.files && argument.startsWith(">>", index) ? skipBlanks(argument, index + 2) : index;
}

/** For text that is all an argument of one kind, as in input() and user commands. */
export function kindTarget(editor: Editor, kind: Bytes, text: Bytes, isList = false): Target | undefined {
  if (kind === "cmdline" || kind === "command") return commandTarget(editor, text);
  if (kind === "expression") return expressionTarget(text, kind);
  if (kind === "file" || kind === "dir" || kind === "file_in_path") return fileTarget(text, kind);
  if (kind === "shellcmd") return { start: lastWordStart(text), kind, forShell: true };
  if (kind === "menu") return { start: text.search(/(?:\\.|[^.\\])*$/s), kind: `menu,${text}` };
  if (kind === "var" && /\$\w*$/.test(text)) return { start: text.lastIndexOf("$") + 1, kind: "environment" };
  return { start: WHOLE_ARGUMENT.test(kind) && !isList ? 0 : lastWordStart(text), kind };
}

function fileTarget(text: Bytes, kind: Bytes): Target {
  const backtick = (text.split("`").length - 1) % 2 === 1 ? text.lastIndexOf("`") + 1 : undefined;
  if (backtick !== undefined) return shellTarget(text, backtick);
  const start = text.endsWith("`") ? text.lastIndexOf("`", text.length - 2) : lastWordStart(text);
  const word = text.slice(start);
  if (/^\$\w*$/.test(word)) return { start: start + 1, kind: "environment" };
  return /^~[^/]+$/.test(word) ? { start: start + 1, kind: "user" } : { start, kind };
}

function shellTarget(text: Bytes, from: number): Target {
  const first = skipBlanks(text, from);
  const target = fileTarget(text.slice(first).replaceAll("`", " "), "file");
  const isCommand = target.start === 0 && "kind" in target && target.kind === "file";
  return { ...target, ...(isCommand ? { kind: "shellcmd" } : {}), start: first + target.start, forShell: true };
}

export function expressionTarget(text: Bytes, kind: string): Target | undefined {
  const code = text.replace(/"(?:\\.|[^"\\])*"|'[^']*'/gs, (literal) => " ".repeat(literal.length));
  if (/["']/.test(code) || /["']$|@\w?$/.test(text)) return undefined;
  const [word, sigil = ""] = /(\$|(?<!&)&(?:[lg]:)?)?(?:<SNR>|<SID>)?(?:(?<![\w#])[gbwtvsla]:)?[\w#*]*$/i.exec(code)!;
  const start = text.length - word.length + sigil.length;
  if (sigil !== "") return { start, kind: sigil === "$" ? "environment" : "option" };
  const isFirst = skipBlanks(code) === start;
  return { start, kind: isFirst || (kind === "var" && !isLetter(code[start - 1])) ? kind : "expression" };
}
