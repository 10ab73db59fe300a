/** maparg() and the other functions that read and restore mappings. */
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { type Mapping, sharesMode } from "../../model/input/mappings.ts";
import { translateKeys } from "../../model/input/translate.ts";
import type { Declaration } from "../../model/wiring.ts";
import { expectDict, toBoolean, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { keyNotation } from "../../text/keys.ts";
import { defineMapping, replacementOf, spellingsOf, tableOf } from "./define.ts";
import { inListingOrder } from "./listing.ts";
import { modeBits, modeLetters, modesForMapset, modesOfLetter, modesOfLetters } from "./modes.ts";

/** What `scriptversion` is for Vim9 script. */
const VIM9_VERSION = 999999;

interface Found {
  readonly mapping: Mapping;
  readonly local: boolean;
}

/** Those of the current buffer come first. */
function allMappings(editor: Editor, abbreviation: boolean): Found[] {
  return [editor.buffer, editor].flatMap((owner) =>
    inListingOrder(tableOf(owner, abbreviation), abbreviation).map((mapping) => ({ mapping, local: owner !== editor }))
  );
}

function findExactly(editor: Editor, keys: Bytes, modes: string, abbreviation: boolean): Found | undefined {
  for (const owner of [editor.buffer, editor]) {
    const mapping = tableOf(owner, abbreviation).withKeys(keys).find((candidate) => sharesMode(candidate.modes, modes));
    if (mapping) return { mapping, local: owner !== editor };
  }
}

function findOverlapping(editor: Editor, keys: Bytes, modes: string, abbreviation: boolean): Found | undefined {
  return allMappings(editor, abbreviation).find(({ mapping }) =>
    sharesMode(mapping.modes, modes) && (mapping.keys.startsWith(keys) || keys.startsWith(mapping.keys))
  );
}

function lookUp(editor: Editor, [name, mode, abbreviation]: Value[], find: typeof findExactly): Found | undefined {
  const text = toText(name);
  const modes = modesOfLetter(mode === undefined ? "" : toText(mode).slice(0, 1));
  if (text === "") return undefined;
  const { keys, simplified } = spellingsOf(editor, text);
  const inSpelling = (spelling: Bytes) => find(editor, spelling, modes, toBoolean(abbreviation));
  return inSpelling(keys) ?? (simplified === undefined ? undefined : inSpelling(simplified));
}

function shownReplacement(found: Found | undefined): Bytes {
  return found ? keyNotation(found.mapping.replacement) || "<Nop>" : "";
}

function describe({ mapping, local }: Found, abbreviation: boolean): Dict {
  const { context } = mapping;
  return Dict.of({
    lhs: keyNotation(mapping.keys, { spaces: true }),
    lhsraw: mapping.keys,
    lhsrawalt: mapping.simplified ? undefined : mapping.twinKeys,
    rhs: mapping.original,
    noremap: Number(mapping.remap !== "all"),
    script: Number(mapping.remap === "script"),
    expr: Number(mapping.expression),
    silent: Number(mapping.silent),
    sid: context.scriptId,
    scriptversion: context.vim9 ? VIM9_VERSION : context.version,
    lnum: context.line,
    buffer: Number(local),
    nowait: Number(mapping.nowait),
    mode: modeLetters(mapping.modes),
    abbr: Number(abbreviation),
    mode_bits: modeBits(mapping.modes),
  });
}

function restore(editor: Editor, modes: string, abbreviation: boolean, saved: Dict): void {
  const text = (key: string) => saved.has(key) ? toText(saved.get(key)!) : undefined;
  const number = (key: string) => toNumber(saved.get(key) ?? 0);
  const [keys, original] = [text("lhsraw"), text("rhs")];
  if (!saved.has("lhs") || !keys || original === undefined) throw vimError("E460");
  const version = number("scriptversion");
  const vim9 = version === VIM9_VERSION;
  const context = { scriptId: number("sid"), line: number("lnum"), vim9, version: vim9 ? 1 : version || 1 };
  const replacement = editor.script.withContext(context, () => replacementOf(editor, original, true));
  defineMapping(
    editor,
    { modes, abbreviation, local: number("buffer") !== 0 },
    { keys, simplified: text("lhsrawalt") },
    {
      replacement,
      original,
      remap: number("script") ? "script" : number("noremap") ? "none" : "all",
      expression: number("expr") !== 0,
      silent: number("silent") !== 0,
      nowait: number("nowait") !== 0,
      context,
    },
  );
}

function mapset(editor: Editor, [first, second, third]: Value[]): void {
  if (first instanceof Dict) {
    if (!first.has("mode") || !first.has("abbr")) throw vimError("E460");
    const abbreviation = toBoolean(first.get("abbr"));
    return restore(editor, modesForMapset(toText(first.get("mode")!), abbreviation), abbreviation, first);
  }
  if (editor.script.isVim9 && second === undefined) throw vimError("E1212", 2);
  const mode = toText(first);
  const saved = expectDict(third, 3);
  restore(editor, modesForMapset(mode, toBoolean(second)), toBoolean(second), saved);
}

export const mapFunctions: Declaration[] = [
  builtin({
    name: "maparg",
    signature: "(name: string, mode?: string, abbr?: bool, dict?: bool): string | dict<any>",
    help: "The right-hand side of the mapping for {name}, or with {dict} all about it. Empty if there is none.",
    run: (editor, args) => {
      const found = lookUp(editor, args, findExactly);
      if (!toBoolean(args[3])) return shownReplacement(found);
      return found ? describe(found, toBoolean(args[2])) : new Dict();
    },
  }),
  builtin({
    name: "mapcheck",
    signature: "(name: string, mode?: string, abbr?: bool): string",
    help: "The right-hand side of a mapping that starts with {name}, or that {name} starts with.",
    run: (editor, args) => shownReplacement(lookUp(editor, args, findOverlapping)),
  }),
  builtin({
    name: "maplist",
    signature: "(abbr?: bool): list<dict<any>>",
    methodBase: 0,
    help: "Every mapping, or every abbreviation, as maparg() describes it.",
    run: (editor, [kind]) => {
      const abbreviation = toBoolean(kind);
      const listed = allMappings(editor, abbreviation).filter(({ mapping }) => !mapping.simplified);
      return new List(listed.map((found) => describe(found, abbreviation)));
    },
  }),
  builtin({
    name: "mapset",
    signature: "(mode: string | dict<any>, abbr?: bool, dict?: dict<any>): void",
    unsafe: true,
    help: "Define a mapping anew from what maparg() or maplist() gave.",
    run: mapset,
  }),
  builtin({
    name: "hasmapto",
    signature: "(what: string, mode?: string, abbr?: bool): bool",
    help: "Whether the right-hand side of some mapping holds {what}.",
    run: (editor, [what, mode, abbreviation]) => {
      const keys = translateKeys(editor, toText(what));
      const modes = modesOfLetters(mode === undefined ? "nvo" : toText(mode).replace(/[ !]/g, ""));
      const holds = (mapping: Mapping) => mapping.replacement.includes(keys) && sharesMode(mapping.modes, modes);
      return Number([editor.buffer, editor].some((owner) => tableOf(owner, toBoolean(abbreviation)).some(holds)));
    },
  }),
];
