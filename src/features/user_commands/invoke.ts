/** A user's definition as a command record, so that it is parsed, checked and completed like any other. */
import type { Editor } from "../../model/editor.ts";
import type { Acceptance, ExCall, ExCommand } from "../../model/ex_command.ts";
import { tabNumber } from "../../model/windows/find.ts";
import { expandReplacement } from "./expand.ts";
import type { UserCommand } from "./store.ts";

const records = new WeakMap<UserCommand, ExCommand>();

function run(editor: Editor, command: UserCommand, call: ExCall): void {
  const { script } = editor;
  const text = expandReplacement(command, call, editor.modifiers, tabNumber(editor));
  const context = command.keepscript ? undefined : { ...command.context, line: script.origin.line };
  const { locals } = script;
  // A block is Vim9 script of its own, whatever function uses the command.
  if (text.startsWith("{\n")) script.locals = undefined;
  try {
    script.withContext(context, () => script.execute(text, call.readLine));
  } finally {
    script.locals = locals;
  }
}

function describe(command: UserCommand): ExCommand {
  const { name, nargs, range, address, complete } = command;
  const accepted: (Acceptance | false | undefined)[] = [
    command.bang && "bang",
    command.register && "register",
    command.countAfterName && "count",
    (range === "count" || (range !== undefined && address !== "lines")) && "zeroLine",
  ];
  const isSingle = nargs === "1" || nargs === "?";
  return {
    name,
    range: range === undefined ? undefined : range === "%" ? "wholeFile" : "currentLine",
    address,
    accepts: accepted.filter((each) => typeof each === "string"),
    argument: nargs === "0" ? undefined : nargs === "1" || nargs === "+" ? "required" : "optional",
    files: complete === "file" || complete === "dir" ? (isSingle ? "one" : "many") : undefined,
    ending: command.bar ? "bar" : "line",
    complete,
    completeContext: command.context,
    help: "A user command.",
    run: (editor, call) => run(editor, command, call),
  };
}

export function recordOf(command: UserCommand): ExCommand {
  if (!records.has(command)) records.set(command, describe(command));
  return records.get(command)!;
}
