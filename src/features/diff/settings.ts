/** 'diffopt', parsed. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { DiffAlgorithm } from "../../text/diff.ts";
import { lowerCase } from "../../text/unicode.ts";

// deno-fmt-ignore
const FLAGS = [
  "filler", "iblank", "icase", "iwhite", "iwhiteall", "iwhiteeol", "horizontal", "vertical", "closeoff", "hiddenoff",
  "followwrap", "internal", "indent-heuristic",
] as const;

export interface DiffSettings {
  readonly text: Bytes;
  readonly flags: ReadonlySet<(typeof FLAGS)[number]>;
  readonly context: number;
  readonly foldcolumn: number;
  readonly algorithm: DiffAlgorithm;
}

export function parseSettings(text: Bytes): DiffSettings {
  const settings = {
    text,
    flags: new Set<(typeof FLAGS)[number]>(),
    context: 6,
    foldcolumn: 2,
    algorithm: "myers" as DiffAlgorithm,
  };
  for (const item of text === "" ? [] : text.replace(/,$/, "").split(",")) {
    const flag = FLAGS.find((name) => name === item);
    const [, name, number] = /^(context|foldcolumn):(\d+)$/.exec(item) ?? [];
    const [, algorithm] = /^algorithm:(myers|minimal|patience|histogram)$/.exec(item) ?? [];
    if (flag) settings.flags.add(flag);
    else if (name) settings[name as "context" | "foldcolumn"] = Number(number);
    else if (algorithm) settings.algorithm = algorithm as DiffAlgorithm;
    else throw vimError("E474");
  }
  if (settings.flags.has("horizontal") && settings.flags.has("vertical")) throw vimError("E474");
  return { ...settings, context: Math.max(1, settings.context) };
}

const cache = slot((_: Editor): { settings?: DiffSettings } => ({}));

export function diffSettings(editor: Editor): DiffSettings {
  const kept = cache(editor);
  if (kept.settings?.text !== editor.options.diffopt) kept.settings = parseSettings(editor.options.diffopt);
  return kept.settings!;
}

/** The form in which lines are compared. */
export function normalizeLine({ flags }: DiffSettings, line: Bytes): Bytes {
  const text = flags.has("icase") ? lowerCase(line) : line;
  if (flags.has("iwhiteall")) return text.replace(/[ \t\r]+/g, "");
  if (flags.has("iwhite")) return text.replace(/[ \t\r]+/g, " ").replace(/ $/, "");
  return flags.has("iwhiteeol") ? text.replace(/(?<![ \t\r])[ \t\r]+$/, "") : text;
}
