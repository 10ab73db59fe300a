/** `:make`, `:grep` and `:compiler`: lists from the output of other programs. */
import { vimError } from "../../errors/error.ts";
import { attempt } from "../../host/host.ts";
import { autoWriteAll } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { runShell } from "../../model/files/ports.ts";
import { temporaryName } from "../../model/files/temporary.ts";
import { completionKind } from "../../model/input/completion.ts";
import { writeLine } from "../../model/messages/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import { expandFileArgument, tailOf } from "../../model/paths/mod.ts";
import { findRuntimeFiles, sourceRuntime } from "../../model/script/source.ts";
import type { Feature } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { builtinGrep, needsBuiltinGrep } from "./builtin_grep.ts";
import { announceCommand, type ListCommand, listCommand } from "./declare.ts";
import { fillList, finishFilling, readErrorFile, stackToFill } from "./fill.ts";
import { readErrors } from "./read_errors.ts";
import { vimgrep } from "./vimgrep.ts";

function outputFile(editor: Editor): Bytes {
  const { makeef } = editor.options;
  const name = makeef === ""
    ? temporaryName(editor)
    : makeef.replace("##", `${editor.host.system.processId}${Math.floor(editor.host.now())}`);
  if (name === undefined) throw vimError("E483");
  return name;
}

function outputOf(editor: Editor, command: Bytes): Bytes[] {
  const { shellpipe, shellquote } = editor.options;
  const path = outputFile(editor);
  const quoted = /^[\w.\/+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
  const redirection = shellpipe.includes("%s")
    ? shellpipe.replace("%s", () => quoted)
    : shellpipe && `${shellpipe} ${quoted}`;
  const line = `${shellquote}${command}${shellquote} ${redirection}`;
  const removeFile = () => attempt(() => editor.host.files.remove(path));
  removeFile();
  try {
    writeLine(editor, `:!${line}`);
    runShell(editor, line);
    return readErrorFile(editor, path);
  } finally {
    removeFile();
  }
}

function runProgram(editor: Editor, call: ExCall, isLocal: boolean): void {
  const isGrep = call.name.includes("grep");
  const program = optionIn(editor, isGrep ? "grepprg" : "makeprg");
  if (isGrep && program === "internal") return vimgrep(editor, call, isLocal);
  const template = program.includes("$*")
    ? program.replaceAll("$*", () => call.argument)
    : `${program} ${call.argument}`;
  const command = expandFileArgument(editor, template, "shell");
  if (!announceCommand(editor, "QuickFixCmdPre", call.name)) return;
  autoWriteAll(editor);
  const stack = stackToFill(editor, isLocal);
  const lines = isGrep && needsBuiltinGrep(editor, program) ? builtinGrep(editor, command) : outputOf(editor, command);
  const errorFormat = optionIn(editor, isGrep ? "grepformat" : "errorformat");
  const list = fillList(
    editor,
    stack,
    `:${command}`,
    call.name.endsWith("add"),
    (each) => readErrors(editor, each, lines, errorFormat),
  );
  finishFilling(editor, { name: call.name, bang: false }, stack, list, !call.bang);
}

function program(names: ListCommand["names"], help: string): Feature {
  const isGrep = names[0].startsWith("gr");
  return listCommand({
    names,
    ...isGrep && { range: "currentLine", address: "other" },
    accepts: ["bang"],
    argument: isGrep ? "required" : "optional",
    ending: "barOnly",
    complete: "file",
    help: `${help} Without ! go to the first entry.`,
    run: runProgram,
  });
}

function compilerFiles(editor: Editor): Bytes[] {
  return findRuntimeFiles(editor, "compiler/*.vim", { all: true });
}

function chooseCompiler(editor: Editor, { argument, bang }: ExCall): void {
  const { script } = editor;
  if (argument === "") return compilerFiles(editor).forEach((path) => writeLine(editor, path));
  const global = script.getVariable("g:current_compiler");
  script.execute(`command! -nargs=* -keepscript CompilerSet ${bang ? "set" : "setlocal"} <args>`);
  for (const scope of ["g", "b"]) script.setVariable(`${scope}:current_compiler`, undefined);
  try {
    if (!sourceRuntime(editor, `compiler/${argument}.vim`, { all: true })) throw vimError("E666", argument);
  } finally {
    script.execute("delcommand CompilerSet");
    script.setVariable("b:current_compiler", script.getVariable("g:current_compiler"));
    if (!bang) script.setVariable("g:current_compiler", global);
  }
}

export const programCommands: Feature = [
  program(["mak[e]", "lmak[e]"], "Run 'makeprg', and make a list from its output."),
  program(["gr[ep]", "lgr[ep]"], "Run 'grepprg', and make a list from its output."),
  program(["grepa[dd]", "lgrepa[dd]"], "Run 'grepprg', and add its output to the list."),
  exCommand({
    name: "comp[iler]",
    accepts: ["bang"],
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "compiler",
    help: "Set 'makeprg' and 'errorformat' for a compiler: in this buffer, or with ! everywhere.",
    run: chooseCompiler,
  }),
  completionKind({
    name: "compiler",
    candidates: (editor) => compilerFiles(editor).map((path) => tailOf(path).slice(0, -4)),
  }),
];
