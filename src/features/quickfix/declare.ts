import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { type ExCall, type ExCommand, exCommand } from "../../model/ex_command.ts";
import type { Feature } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";

export interface ListCommand extends Omit<ExCommand, "name" | "run"> {
  readonly names: readonly [quickfix: string, location: string];
  readonly run: (editor: Editor, call: ExCall, isLocal: boolean) => void;
}

/** Declares a command for the quickfix list, and its twin for the window's location list. */
export function listCommand({ names, run, help, ...record }: ListCommand): Feature {
  return names.map((name, index) =>
    exCommand({
      ...record,
      name,
      help: index === 0 ? help : `${help} Uses the location list.`,
      run: (editor, call) => run(editor, call, index === 1),
    })
  );
}

/** Gives false if an autocommand threw, and the command must stop. */
export function announceCommand(editor: Editor, event: "QuickFixCmdPre" | "QuickFixCmdPost", name: string): boolean {
  fireEvent(editor, event, { match: name, force: true });
  return !editor.script.aborting;
}

/** The command as it was typed, without the commands that follow it. */
export function titleOf({ text, argument }: ExCall): Bytes {
  const end = argument === "" ? -1 : text.indexOf(argument);
  const own = end < 0 ? text.replace(/[ \t]*\|.*/s, "") : text.slice(0, end + argument.length);
  return `:${own.replace(/^:+/, "")}`;
}
