/** The reference pages, written from the records that declare each command, function, option and key. */
import { fullName } from "../../ex/lookup.ts";
import { MODIFIERS } from "../../ex/parse_modifiers.ts";
import { allBuiltins } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCommand, exCommands } from "../../model/ex_command.ts";
import { allOptions, type Option } from "../../model/options/find.ts";
import { keyBindings } from "../../modes/normal/key.ts";
import type { Bytes } from "../../text/bytes.ts";

interface Topic {
  readonly tags: readonly string[];
  readonly heading: string;
  readonly help: string;
}

const WIDTH = 78;

function wrap(text: string): string {
  return text.replace(new RegExp(`(.{1,${WIDTH - 8}})(?: |$)`, "g"), "\t$1\n");
}

function page(name: string, title: string, topics: readonly Topic[]): Bytes {
  const seen = new Set<string>();
  const entry = ({ tags, heading, help }: Topic) => {
    const fresh = tags.filter((tag) => !seen.has(tag) && seen.add(tag));
    return `${fresh.map((tag) => `*${tag}*`).join(" ").padStart(WIDTH)}\n${heading}\n${wrap(help)}`;
  };
  return [`*${name}*\t${title}\n`, ...topics.map(entry), " vim:tw=78:ts=8:ft=help:norl:\n"].join("\n");
}

function spellOut(text: string): string {
  return text.replaceAll("*", "star").replaceAll("|", "bar").replaceAll('"', "quote");
}

function commandTopic(record: Pick<ExCommand, "name" | "help"> & Partial<ExCommand>): Topic {
  const { name, range, accepts = [], argument, help } = record;
  const operands = [
    accepts.includes("register") && "[x]",
    accepts.includes("count") && "[count]",
    argument && (argument === "required" ? "{argument}" : "[argument]"),
  ];
  const heading = [
    `:${range ? "[range]" : ""}${name}${accepts.includes("bang") ? "[!]" : ""}`,
    ...operands.filter(Boolean),
  ];
  return {
    tags: [name.split("[")[0], fullName(record)].map((each) => `:${spellOut(each)}`),
    heading: heading.join(" "),
    help,
  };
}

function optionTopic({ name, short, type, scope, default: value, words, help }: Option): Topic {
  const place = {
    global: "global",
    buffer: "local to buffer",
    window: "local to window",
    globalBuffer: "global or local to buffer",
    globalWindow: "global or local to window",
  }[scope];
  const tags = [name, short, type === "boolean" && `no${name}`].filter(Boolean).map((each) => `'${each}'`);
  const shown = type === "boolean" ? (value ? "on" : "off") : JSON.stringify(value).replace(/^(.{30}).{4,}/, '$1..."');
  return {
    tags,
    heading: `'${name}'\t${type}, ${place}, default ${shown}`,
    help: words ? `${help} Values: ${words.replaceAll(" ", ", ")}.` : help,
  };
}

function keyTopics(editor: Editor): Topic[] {
  return keyBindings.all(editor).map(({ role, record }) => {
    const keys = [record.keys].flat();
    const prefix = role === "object" || record.modes?.includes("normal") === false ? "v_" : "";
    const tag = (key: string) =>
      prefix + spellOut(key.replace(/<C-(.)>/g, "_CTRL-$1_").replace(/^_(?=CTRL)|(?<=CTRL-.)_(?=_|$)/g, ""));
    return {
      tags: keys.map(tag),
      heading: `${keys.join("  ")}\t(${prefix ? "Visual " : ""}${role})`,
      help: record.help,
    };
  });
}

const byHeading = (topics: Topic[]): Topic[] => topics.sort((a, b) => a.tags.at(-1)! < b.tags.at(-1)! ? -1 : 1);

export const REFERENCE_PAGES: Readonly<Record<string, (editor: Editor) => Bytes>> = {
  "commands.txt": (editor) =>
    page("commands.txt", "Ex commands", byHeading([...exCommands.all(editor), ...MODIFIERS].map(commandTopic))),
  "functions.txt": (editor) => {
    const records = allBuiltins(editor);
    const topics = records.map(({ name, signature, help }) => ({
      tags: [`${name}()`],
      heading: name + signature,
      help,
    }));
    return page("functions.txt", "Builtin functions", byHeading(topics));
  },
  "options.txt": () => page("options.txt", "Options", allOptions().map(optionTopic)),
  "keys.txt": (editor) => page("keys.txt", "Keys of Normal and Visual mode", keyTopics(editor)),
};
