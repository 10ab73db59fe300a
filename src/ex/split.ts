/** Finding where a command's argument ends and the next command starts. */
import type { Editor } from "../model/editor.ts";
import type { ExCommand } from "../model/ex_command.ts";
import { isBlank, skipBlanks } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";
import type { ParsedCommand } from "./parse.ts";
import { endsCommand } from "./parse_modifiers.ts";

export interface CommandTail {
  /** Without the escapes that only served to hide a separator. */
  readonly argument: Bytes;
  /** The text after the separator, if there is one. */
  readonly next: Bytes | undefined;
  /** Each `++name=value`, without the pluses. */
  readonly fileOptions: readonly Bytes[];
  readonly plusCommand: Bytes | undefined;
  readonly append: boolean;
  readonly filter: boolean;
}

type Ending = Pick<CommandTail, "argument" | "next">;

const CTRL_V = "\x16";
const SPECIAL = /[|"#\n\x16`]/;
/** These take the rest of the line, bars and all, but a line feed still ends them. */
const ENDED_BY_LINE_FEED = new Set(["!", "global", "vglobal", "terminal"]);

function endAtLineFeed(text: Bytes): Ending {
  const end = text.search(/(?<!\\)\n/);
  const argument = (end < 0 ? text : text.slice(0, end)).replaceAll("\\\n", "\n");
  return { argument, next: end < 0 ? undefined : text.slice(end + 1) };
}

function withoutTrailingBlanks(text: Bytes): Bytes {
  let end = text.length;
  while (end > 1 && isBlank(text[end - 1]) && text[end - 2] !== "\\" && text[end - 2] !== CTRL_V) end--;
  return text.slice(0, end);
}

/** The index of the backtick that closes the `` `=expression` `` that starts at `index`. */
function skipBacktickExpression(text: Bytes, index: number): number {
  const expression = /(?:'[^']*'|"(?:\\.|[^"\\])*"|[^`])*/y;
  expression.lastIndex = index + 2;
  expression.test(text);
  return expression.lastIndex;
}

function startsComment({ name, vim9 }: ParsedCommand, text: Bytes, index: number): boolean {
  if (vim9) return text[index] === "#" && index > 0 && isBlank(text[index - 1]);
  if (text[index] !== '"') return false;
  const namesRegister = name === "@" || name === "*" ? index === 0 : name === "redir" && index === 1 && text[0] === "@";
  return !namesRegister;
}

function endAtBar(editor: Editor, parsed: ParsedCommand, command: ExCommand, text: Bytes): Ending {
  const { ending = "bar", files } = command;
  const trim = (argument: Bytes) => ending === "bar" ? withoutTrailingBlanks(argument) : argument;
  if (!SPECIAL.test(text)) return { argument: trim(text), next: undefined };
  const backslashHides = ending !== "keys" || !editor.options.cpoptions.includes("b");
  let argument = "";
  for (let index = 0; index < text.length; index++) {
    const byte = text[index];
    if (byte === CTRL_V) {
      argument += (ending === "keys" || files !== undefined ? byte : "") + (text[++index] ?? "");
    } else if (byte === "`" && text[index + 1] === "=" && files !== undefined) {
      const close = skipBacktickExpression(text, index);
      argument += text.slice(index, close + 1);
      index = close;
    } else if (byte === "|" || byte === "\n" || (ending === "bar" && startsComment(parsed, text, index))) {
      if (!backslashHides || !argument.endsWith("\\")) {
        return { argument: trim(argument), next: textAfter(text, index) };
      }
      argument = argument.slice(0, -1) + byte;
    } else {
      argument += byte;
    }
  }
  return { argument: trim(argument), next: undefined };
}

function textAfter(text: Bytes, index: number): Bytes | undefined {
  return text[index] === "|" || text[index] === "\n" ? text.slice(index + 1) : undefined;
}

function findEnd(editor: Editor, parsed: ParsedCommand, command: ExCommand, text: Bytes, filter: boolean): Ending {
  const { ending } = command;
  if (filter || (ending === "line" && ENDED_BY_LINE_FEED.has(parsed.name))) return endAtLineFeed(text);
  if (ending === "line") return { argument: text, next: undefined };
  if (typeof ending !== "function") {
    const isComment = parsed.vim9 && (ending ?? "bar") === "bar" && text[0] === "#" &&
      isBlank(parsed.text[parsed.argumentStart - 1]);
    return isComment ? { argument: "", next: undefined } : endAtBar(editor, parsed, command, text);
  }
  const end = ending(text, editor);
  return { argument: text.slice(0, end), next: textAfter(text, end) };
}

/** A word in which a backslash hides the next byte, and the index past the blanks after it. */
function readEscapedWord(text: Bytes, start: number): [Bytes, number] {
  const [word] = /^(?:\\.|[^ \t\n\r])*/s.exec(text.slice(start))!;
  return [word.replace(/\\(.)/gs, "$1"), skipBlanks(text, start + word.length)];
}

function withoutCommand({ text, argumentStart, error, vim9 }: ParsedCommand): CommandTail {
  const isComment = error === undefined && endsCommand(text, argumentStart, vim9) && !textAfter(text, argumentStart);
  const lineFeed = isComment ? text.indexOf("\n", argumentStart) : -1;
  const next = error !== undefined ? undefined : textAfter(text, lineFeed < 0 ? argumentStart : lineFeed);
  return { argument: "", next, fileOptions: [], plusCommand: undefined, append: false, filter: false };
}

export function splitCommand(editor: Editor, parsed: ParsedCommand): CommandTail {
  const { text, command, name } = parsed;
  if (command === undefined) return withoutCommand(parsed);
  let index = parsed.argumentStart;
  const fileOptions: Bytes[] = [];
  while (command.accepts?.includes("fileOptions") && text.startsWith("++", index)) {
    const [option, end] = readEscapedWord(text, index + 2);
    fileOptions.push(option);
    index = end;
  }
  const append = (name === "write" || name === "update") && text.startsWith(">>", index);
  if (append) index = skipBlanks(text, index + 2);
  const hasShellBang = !append && (name === "write" || name === "read") && text[index] === "!";
  const filter = hasShellBang || (name === "read" && parsed.bang);
  if (hasShellBang && !(name === "read" && parsed.bang)) index++;
  let plusCommand: Bytes | undefined;
  if (!filter && text[index] === "+" && command.accepts?.includes("plusCommand")) {
    [plusCommand, index] = readEscapedWord(text, index + 1);
    // Vim9 script wants a colon before a range.
    plusCommand = (parsed.vim9 ? ":" : "") + (plusCommand || "$");
  }
  const { argument, next } = findEnd(editor, parsed, command, text.slice(index), filter);
  return { argument, next, fileOptions, plusCommand, append, filter };
}
