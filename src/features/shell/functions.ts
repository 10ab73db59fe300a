import { vimError } from "../../errors/error.ts";
import { findBuffer } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { tailOf } from "../../model/paths/mod.ts";
import { isSwitchedOn, toText } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import { type Bytes, lineToString, stringToLine } from "../../text/bytes.ts";
import { run } from "./run.ts";

const SPECIAL_ITEM = /[%#]|<(?:cword|cWORD|cexpr|cfile|sfile|slnum|stack|script|afile|abuf|amatch|sflnum|SID|client)>/g;

function inputOf(editor: Editor, value: Value | undefined): Bytes | undefined {
  if (value instanceof List) return value.items.map((item) => stringToLine(toText(item))).join("\n");
  if (typeof value !== "number") return value === undefined ? undefined : toText(value);
  const buffer = findBuffer(editor, value);
  if (!buffer) throw vimError("E86", value);
  return Array.from(buffer.text.chunks(), ({ text }) => text).join("");
}

function outputOf(editor: Editor, [command, input]: Value[]): Bytes {
  return run(editor, toText(command), { capture: true, input: inputOf(editor, input) }).output;
}

/** Quotes text as one word for 'shell'. With `forEx`, also so that `:!` expands nothing in it. */
function escapeForShell(editor: Editor, text: Bytes, forEx = false): Bytes {
  const shell = tailOf(editor.options.shell);
  const guard = (shell.includes("csh") ? "\\" : "") + (forEx ? "\\" : "");
  const plain = shell.includes("fish") ? text.replaceAll("\\", "\\\\") : text;
  const quoted = plain.replaceAll("'", shell.includes("pwsh") ? "''" : "'\\''").replace(/[!\n]/g, `${guard}$&`);
  return `'${forEx ? quoted.replace(SPECIAL_ITEM, "\\$&") : quoted}'`;
}

export const shellFunctions = [
  builtin({
    name: "system",
    signature: "(expr: string, input?: string | number | list<any>): string",
    unsafe: true,
    help: "Run a shell command and give its output. {input} is a text, a list of lines or a buffer's number.",
    run: (editor, args) => outputOf(editor, args).replaceAll("\0", "\x01"),
  }),
  builtin({
    name: "systemlist",
    signature: "(expr: string, input?: string | number | list<any>): list<string>",
    unsafe: true,
    help: "Like system(), but gives the lines of the output.",
    run: (editor, args) => {
      const lines = outputOf(editor, args).split("\n");
      if (lines.at(-1) === "") lines.pop();
      return new List(lines.map(lineToString));
    },
  }),
  builtin({
    name: "shellescape",
    signature: "(string: string, special?: bool): string",
    help: "Quote a text as one argument of a shell command. With {special}, for use after :!.",
    run: (editor, [text, special]) => escapeForShell(editor, toText(text), isSwitchedOn(special)),
  }),
];
