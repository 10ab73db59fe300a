import { exCommand } from "../../model/ex_command.ts";
import { stuffKeys } from "../../model/input/mod.ts";
import type { Declaration, Feature } from "../../model/wiring.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { isMagic, substitute, type SubstituteForm } from "./command.ts";
import { substituteFunctions } from "./expression.ts";
import { substituteEnd } from "./parse.ts";

function substituteCommand(name: string, form: SubstituteForm, help: string): Declaration {
  return exCommand({
    name,
    range: "currentLine",
    argument: "optional",
    ending: (argument, editor) => substituteEnd(argument, form.hasPattern, isMagic(editor, form)),
    allowedIn: ["commandWindow", "lockedBuffer"],
    help,
    run: (editor, call) => substitute(editor, call, form),
  });
}

export const feature: Feature = [
  substituteCommand("s[ubstitute]", { hasPattern: true }, "Replace matches of a pattern in the lines of the range."),
  substituteCommand("sm[agic]", { hasPattern: true, magic: true }, "Substitute as if 'magic' were on."),
  substituteCommand("sno[magic]", { hasPattern: true, magic: false }, "Substitute as if 'magic' were off."),
  substituteCommand("&", { hasPattern: false }, "Repeat the last substitution; with a second &, with its flags."),
  substituteCommand("~", { hasPattern: false }, "Repeat the last substitution with the pattern that was used last."),
  normalKey({
    keys: "&",
    modes: ["normal"],
    help: "Repeat the last substitution in this line, without its flags.",
    run: (editor, { times }) => stuffKeys(editor, `:${times > 1 ? `.,.+${times - 1}` : ""}s\n`),
  }),
  normalKey({
    keys: "g&",
    modes: ["normal"],
    help: "Repeat the last substitution in all lines, with its flags and the pattern that was used last.",
    run: (editor) => void editor.script.execute("%s//~/&"),
  }),
  substituteFunctions,
];
