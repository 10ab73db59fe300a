/** Completing the argument of `:set`. */
import type { Editor } from "../../model/editor.ts";
import type { ArgumentCompletion } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/completion.ts";
import type { OptionTarget } from "../../model/options/hooks.ts";
import { hasTrait } from "../../model/options/record.ts";
import { allOptions, findOption, type Option } from "../../model/options/set.ts";
import { codedKeys, terminalCode } from "../../model/terminal/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { keyNotation } from "../../text/keys.ts";
import { OUTPUT_CODE_NAMES } from "../../tty/terminal_codes.ts";
import { valueText } from "./show.ts";

/** An option is offered for its short name too. */
function namesFor(typed: Bytes, options: readonly Option[]): Bytes[] {
  const plain = /^\w*/.exec(typed)![0];
  return options.filter(({ name, short }) => name.startsWith(plain) || short?.startsWith(plain)).map(({ name }) =>
    name
  );
}

function terminalNames(editor: Editor): Bytes[] {
  const keys = codedKeys(editor);
  return [
    ...OUTPUT_CODE_NAMES.split(" ").map((name) => `t_${name}`),
    ...keys.filter((key) => /^\x80[!-~]{2}$/.test(key)).map((key) => `t_${key.slice(1)}`),
    ...keys.map((key) => keyNotation(key)),
  ];
}

export const optionCompletions: Feature = [
  completionKind({
    name: "option",
    keepOrder: true,
    candidates: (editor) => ["all", "termcap", ...allOptions().map(({ name }) => name), ...terminalNames(editor)],
    aliasOf: (name) => findOption(name)?.short,
  }),
];

export function completeSetting(editor: Editor, argument: Bytes, target: OptionTarget): ArgumentCompletion | undefined {
  const start = argument.search(/(?:\\.|[^ \\])*\\?$/s);
  const [, prefix = "", name, assignment, value] = /^(no(?!vice)|inv)?(<?\w*)([-+^]?=|:)?(.*)/s.exec(
    argument.slice(start),
  )!;
  if (assignment === undefined) {
    if (/^[?!&]/.test(value)) return { start, candidates: [] };
    if (
      prefix === "" && (!/^\w+$/.test(name) || name.startsWith("t_") || editor.options.wildoptions.includes("fuzzy"))
    ) {
      return { start, kind: "option" };
    }
    const options = allOptions().filter(({ type }) => prefix === "" || type === "boolean");
    const words = prefix === "" ? ["all", "termcap"].filter((word) => word.startsWith(name)) : [];
    return { start: start + prefix.length, candidates: [...words, ...namesFor(name, options)], filtered: true };
  }
  if (name.startsWith("t_") && value === "") {
    return { start: argument.length, candidates: [terminalCode(editor, name.slice(2)) ?? ""], filtered: true };
  }
  const option = findOption(name);
  if (option === undefined || option.type === "boolean" || hasTrait(option, "hidden")) return undefined;
  if (value === "") {
    const current = prefix === "" ? valueText(editor, option, target).replace(/[\\ \t|"]/g, "\\$&") : "";
    return { start: argument.length, candidates: [current] };
  }
  const kind = option.complete ?? (hasTrait(option, "expands") ? "file" : undefined);
  const itemStart = option.list === "commas" ? value.lastIndexOf(",") + 1 : 0;
  const escapesTwice = /^(?:path|cdpath|tags)$/.test(option.name);
  return kind && { start: argument.length - value.length + itemStart, kind, escapesTwice };
}
