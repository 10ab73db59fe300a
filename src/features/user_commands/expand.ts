/** Filling `<args>`, `<line1>` and their like into a command's replacement. */
import type { ExCall } from "../../model/ex_command.ts";
import type { Modifiers } from "../../model/modifiers.ts";
import { asciiLower, isBlank, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { UserCommand } from "./store.ts";

const PLACEHOLDER = /<(?:([qf])-)?(args|bang|line1|line2|range|count|reg|register|mods|lt)>/gi;

const PLAIN_MODIFIERS = [
  "browse",
  "confirm",
  "hide",
  "keepalt",
  "keepjumps",
  "keepmarks",
  "keeppatterns",
  "lockmarks",
  "noswapfile",
  "unsilent",
  "noautocmd",
  "sandbox",
  "legacy",
] as const;

function modifiersText(modifiers: Modifiers, currentTab: number): Bytes {
  const { silent, silentErrors, verbose, split, tab, vertical, horizontal } = modifiers;
  const words = [
    ...PLAIN_MODIFIERS.filter((name) => modifiers[name]),
    silent && (silentErrors ? "silent!" : "silent"),
    verbose !== undefined && `${verbose === 1 ? "" : verbose}verbose`,
    split !== "topleft" && split,
    tab !== undefined && `${tab === currentTab ? "" : tab}tab`,
    split === "topleft" && split,
    vertical && "vertical",
    horizontal && "horizontal",
  ];
  return words.filter(Boolean).join(" ");
}

function quoted(text: Bytes): Bytes {
  return `"${text.replace(/[\\"]/g, "\\$&")}"`;
}

/** Blanks separate the words; a backslash hides a blank or another backslash. */
function splitWords(text: Bytes): Bytes[] {
  const words = [""];
  for (let index = 0; index < text.length; index++) {
    if (isBlank(text[index])) {
      index = skipBlanks(text, index) - 1;
      if (index + 1 < text.length) words.push("");
    } else {
      if (text[index] === "\\" && (text[index + 1] === "\\" || isBlank(text[index + 1]))) index++;
      words[words.length - 1] += text[index];
    }
  }
  return words;
}

function argumentsText(command: UserCommand, argument: Bytes, form: string | undefined): Bytes {
  if (form === undefined) return argument;
  if (argument === "") return form === "q" ? "''" : "";
  const isOne = form === "q" || command.nargs === "1" || command.nargs === "?";
  return isOne ? quoted(argument) : splitWords(argument).map(quoted).join(", ");
}

export function expandReplacement(command: UserCommand, call: ExCall, modifiers: Modifiers, currentTab: number): Bytes {
  const { range, addressCount } = call;
  return command.replacement.replace(PLACEHOLDER, (_, prefix: string | undefined, typed: string) => {
    const [form, name] = [prefix && asciiLower(prefix), asciiLower(typed)];
    if (name === "lt") return "<";
    if (name === "args") return argumentsText(command, call.argument, form);
    if (name.startsWith("reg")) return form ? `'${call.register ?? ""}'` : call.register ?? "";
    const count = addressCount > 0 ? range.last : command.defaultCount ?? -1;
    const numbers: Record<string, number> = { line1: range.first, line2: range.last, range: addressCount, count };
    const text = name === "mods"
      ? modifiersText(modifiers, currentTab)
      : name === "bang"
      ? (call.bang ? "!" : "")
      : String(numbers[name]);
    return form ? `"${text}"` : text;
  });
}
