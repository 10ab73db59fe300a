import { vimError } from "../../errors/error.ts";
import { autoWriteAll } from "../../model/buffers/mod.ts";
import { redirect } from "../../model/messages/redirect.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { exCommand } from "../../model/ex_command.ts";
import { filterLines, readCommandOutput, runShell, writeToCommand } from "../../model/files/ports.ts";
import { slot } from "../../model/slot.ts";
import { type Feature, provide } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { feedLines, filter, readOutput } from "./filter.ts";
import { shellFunctions } from "./functions.ts";
import { checkMayRunPrograms } from "./process.ts";
import { run, runVisibly } from "./run.ts";

const lastCommandOf = slot((_: Editor) => ({ text: undefined as Bytes | undefined }));

/** Puts the last command in place of each `!`, and remembers the result. */
function completed(editor: Editor, typed: Bytes): Bytes {
  checkMayRunPrograms(editor);
  const last = lastCommandOf(editor);
  const command = typed.replace(/\\?!/g, (found) => {
    if (found === "!" && last.text === undefined) throw vimError("E34");
    return found === "!" ? last.text! : "!";
  });
  if (command !== "") last.text = command;
  const { shellquote } = editor.options;
  return shellquote + command + shellquote;
}

export const feature: Feature = [
  shellFunctions,
  provide(runShell, run),
  provide(filterLines, filter),
  provide(readCommandOutput, (editor, after, command) => readOutput(editor, after, completed(editor, command))),
  provide(writeToCommand, (editor, range, command) => feedLines(editor, range, completed(editor, command))),
  exCommand({
    name: "!",
    range: "currentLine",
    accepts: ["bang"],
    argument: "optional",
    files: "many",
    ending: "line",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "shellcmd",
    help:
      "Run a shell command, or with a range filter the lines through it. A ! in it stands for the previous command.",
    run: (editor, { argument, bang, range, addressCount }) => {
      const command = completed(editor, (bang ? "!" : "") + argument);
      // An empty filter does nothing, but is an error while there has been no command.
      if (addressCount > 0 && argument === "" && !bang) return void completed(editor, "!");
      if (addressCount > 0) return filter(editor, range, command);
      autoWriteAll(editor);
      redirect(editor, `\n:!${command}\r\n`);
      run(editor, command);
    },
  }),
  exCommand({
    name: "sh[ell]",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Start a shell, and come back when it exits.",
    run: (editor) => {
      runVisibly(editor, undefined);
      fireEvent(editor, "ShellCmdPost");
    },
  }),
];
