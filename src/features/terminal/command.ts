import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseKeys } from "../../text/keys.ts";
import type { JobOptions } from "../jobs/options.ts";
import { commandWords } from "../jobs/start.ts";
import { shellWords } from "../shell/process.ts";
import { startTerminalJob } from "./lifecycle.ts";

const FLAGS = ["close", "noclose", "open", "curwin", "hidden", "norestore", "shell"];
const SETTINGS = ["kill=", "rows=", "cols=", "eof=", "type=", "api="];

function optionFor(word: Bytes): JobOptions {
  const [name, value] = word.split(/=(.*)/s);
  if (value === undefined) {
    if (name === "close" || name === "open") return { term_finish: name };
    if (name === "noclose") return { term_finish: undefined };
    if (name === "curwin" || name === "hidden" || name === "norestore") return { [name]: true };
    if (name === "shell") return {};
    if (name === "api") return { term_api: "" };
  } else {
    if ((name === "rows" || name === "cols") && /^\d/.test(value)) {
      return { [`term_${name}`]: Math.min(parseInt(value), 1000) };
    }
    if (name === "kill" || name === "api") return { [`term_${name}`]: value };
    if (name === "eof") return { eof_chars: `${parseKeys(value)}\r` };
    if (name === "type" && /^(win|con)pty$/.test(value)) return {};
  }
  throw vimError("E181", name);
}

function run(editor: Editor, { argument, addressCount, range, bang }: ExCall): void {
  const [prefix] = /^(?:\+\+[^ \t]*[ \t]*)*/.exec(argument)!;
  const words = prefix.split(/[ \t]+/).filter(Boolean).map((word) => word.slice(2));
  const command = argument.slice(prefix.length);
  const options: JobOptions = Object.assign(command === "" ? { term_finish: "close" } : {}, ...words.map(optionFor));
  if (addressCount > 0) {
    Object.assign(options, { in_io: "buffer", in_buf: editor.buffer, in_top: range.first, in_bot: range.last });
  }
  const text = command || editor.options.shell;
  const program = command !== "" && words.includes("shell")
    ? shellWords(editor, command)
    : text === "NONE"
    ? []
    : commandWords(text);
  const terminal = startTerminalJob(editor, { words: program, label: text, text, options, force: bang });
  if (command === "" && !options.norestore) terminal.restoreCommand = "";
}

export const terminalCommand = exCommand({
  name: "ter[minal]",
  range: "currentLine",
  accepts: ["bang"],
  argument: "optional",
  files: "many",
  ending: "line",
  allowedIn: ["commandWindow"],
  complete: (_, argument) => {
    const start = argument.search(/\S*$/);
    if (argument.startsWith("++", start)) return { start: start + 2, candidates: [...FLAGS, ...SETTINGS] };
    return { start, kind: /^(\+\+\S*\s+)*\S*$/.test(argument) ? "shellcmd" : "file" };
  },
  help: "Run a program, by default 'shell', in a terminal window. With a range, those lines are its input.",
  run,
});
