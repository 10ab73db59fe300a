/** From a typed name to a command's record. */
import type { Editor } from "../model/editor.ts";
import { type ExCommand, exCommands } from "../model/ex_command.ts";
import { slot } from "../model/slot.ts";
import { port } from "../model/wiring.ts";
import { isUpper } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";

export const findUserCommand = port<[name: Bytes], ExCommand | "ambiguous" | undefined>(() => undefined);

export function fullName({ name }: Pick<ExCommand, "name">): string {
  const bracket = name.indexOf("[");
  return bracket < 0 ? name : name.slice(0, bracket) + name.slice(bracket + 1, -1);
}

const foundOf = slot((_: Editor) => new Map<Bytes, ExCommand | undefined>());

/** Commands are named by their shortest form, so a lookup tries one prefix of the typed name after another. */
function lookUp(editor: Editor, name: Bytes): ExCommand | undefined {
  for (let length = Math.min(name.length, 20); length > 0; length--) {
    const command = exCommands.named(editor, name.slice(0, length)).at(-1);
    if (command !== undefined && fullName(command).startsWith(name)) return command;
  }
}

export function findBuiltinCommand(editor: Editor, name: Bytes): ExCommand | undefined {
  const found = foundOf(editor);
  if (!found.has(name)) found.set(name, lookUp(editor, name));
  return found.get(name);
}

/** `name` may be abbreviated. A user command wins over `:Print`, but not over the other built-in ones. */
export function findCommand(editor: Editor, name: Bytes): ExCommand | "ambiguous" | undefined {
  const builtin = findBuiltinCommand(editor, name);
  if (!isUpper(name[0]) || (builtin !== undefined && name[0] !== "P")) return builtin;
  return findUserCommand(editor, name) ?? builtin;
}

/** The full names of the built-in commands. */
export function commandNames(editor: Editor): string[] {
  return exCommands.all(editor).map(fullName).sort();
}
