/** `:map`, `:abbreviate` and their families. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { type ArgumentCompletion, type ExCall, exCommand } from "../../model/ex_command.ts";
import { sharesMode } from "../../model/input/mappings.ts";
import type { Declaration } from "../../model/wiring.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { keyNotation } from "../../text/keys.ts";
import {
  checkLeftSide,
  checkNotListing,
  checkUnused,
  defineMapping,
  removeMapping,
  replacementOf,
  type Scope,
  spellingsOf,
  tableFor,
} from "./define.ts";
import { listMappings } from "./listing.ts";
import { modesOfLetter } from "./modes.ts";

const FLAGS = ["<buffer>", "<expr>", "<nowait>", "<script>", "<silent>", "<special>", "<unique>"];

/** The commands of one mode: to define, to define without remapping, to remove, and to clear. */
type Family = readonly [letter: string, map: string, noremap: string, unmap: string, clear: string];

const MAP_FAMILIES: readonly Family[] = [
  [" ", "map", "no[remap]", "unm[ap]", "mapc[lear]"],
  ["n", "nm[ap]", "nn[oremap]", "nun[map]", "nmapc[lear]"],
  ["v", "vm[ap]", "vn[oremap]", "vu[nmap]", "vmapc[lear]"],
  ["x", "xm[ap]", "xn[oremap]", "xu[nmap]", "xmapc[lear]"],
  ["s", "smap", "snor[emap]", "sunm[ap]", "smapc[lear]"],
  ["o", "om[ap]", "ono[remap]", "ou[nmap]", "omapc[lear]"],
  ["i", "im[ap]", "ino[remap]", "iu[nmap]", "imapc[lear]"],
  ["l", "lm[ap]", "ln[oremap]", "lu[nmap]", "lmapc[lear]"],
  ["c", "cm[ap]", "cno[remap]", "cu[nmap]", "cmapc[lear]"],
  ["t", "tma[p]", "tno[remap]", "tunma[p]", "tmapc[lear]"],
];

const ABBREVIATION_FAMILIES: readonly Family[] = [
  ["!", "ab[breviate]", "norea[bbrev]", "una[bbreviate]", "abc[lear]"],
  ["i", "ia[bbrev]", "inorea[bbrev]", "iuna[bbrev]", "iabc[lear]"],
  ["c", "ca[bbrev]", "cnorea[bbrev]", "cuna[bbrev]", "cabc[lear]"],
];

const MODE_NAMES: Readonly<Record<string, string>> = {
  " ": "Normal, Visual, Select and Operator-pending mode, or with ! for Insert and Command-line mode",
  "!": "Insert and Command-line mode",
  n: "Normal mode",
  v: "Visual and Select mode",
  x: "Visual mode",
  s: "Select mode",
  o: "Operator-pending mode",
  i: "Insert mode",
  l: "typing in another language",
  c: "Command-line mode",
  t: "a terminal window",
};

function splitFlags(argument: Bytes): { flags: Set<string>; start: number } {
  const flags = new Set<string>();
  for (let start = 0;;) {
    const flag = FLAGS.find((candidate) => argument.startsWith(candidate, start));
    if (!flag) return { flags, start };
    flags.add(flag);
    start = skipBlanks(argument, start + flag.length);
  }
}

function leftSideEnd(editor: Editor, text: Bytes): number {
  const pattern = editor.options.cpoptions.includes("B") ? /^(?:\x16.|[^ \t])*/s : /^(?:[\x16\\].|[^ \t])*/s;
  return pattern.exec(text)![0].length;
}

function runMap(editor: Editor, base: Scope, argument: Bytes, remaps: boolean): void {
  const { flags, start } = splitFlags(argument);
  const scope = { ...base, local: flags.has("<buffer>") };
  const special = flags.has("<special>");
  const end = start + leftSideEnd(editor, argument.slice(start));
  const spellings = spellingsOf(editor, argument.slice(start, end), special);
  const original = argument.slice(skipBlanks(argument, end));
  if (original === "") return listMappings(editor, scope, spellings.keys);
  checkLeftSide(editor, scope, spellings);
  if (flags.has("<unique>")) checkUnused(editor, scope, spellings);
  defineMapping(editor, scope, spellings, {
    replacement: replacementOf(editor, original, special),
    original,
    remap: flags.has("<script>") ? "script" : remaps ? "all" : "none",
    expression: flags.has("<expr>"),
    silent: flags.has("<silent>"),
    nowait: flags.has("<nowait>"),
    context: editor.script.context,
  });
}

function runUnmap(editor: Editor, base: Scope, argument: Bytes): void {
  const { flags, start } = splitFlags(argument);
  if (start === argument.length) throw vimError("E474");
  const spellings = spellingsOf(editor, argument.slice(start), flags.has("<special>"));
  if (!removeMapping(editor, { ...base, local: flags.has("<buffer>") }, spellings)) {
    throw vimError(base.abbreviation ? "E24" : "E31");
  }
}

function runClear(editor: Editor, base: Scope, argument: Bytes): void {
  if (argument !== "" && argument !== "<buffer>") throw vimError("E474");
  checkNotListing(editor);
  tableFor(editor, { ...base, local: argument !== "" }).clear(base.modes);
}

/** The flags and the left-hand sides that a map command could go on with. */
export function mappingCandidates(editor: Editor, context: Bytes): Bytes[] {
  const [, modes = "nxso", local, abbreviation] = /^([a-z]+),(local)?,(abbreviation)?$/.exec(context) ?? [];
  const scope = { modes, local: local !== undefined, abbreviation: abbreviation !== undefined };
  const { cpoptions } = editor.options;
  const quote = cpoptions.includes("B") ? "\x16" : "\\";
  const special = new RegExp(`[ |${cpoptions.includes("<") ? "" : "<"}${quote === "\\" ? "\\\\" : ""}]`, "g");
  const notation = (keys: Bytes) =>
    keyNotation(keys.replace(special, (byte) => quote + byte)).replaceAll("<C-V>", quote === "\x16" ? quote : "<C-V>");
  const defined = tableFor(editor, scope).all()
    .filter(({ modes, simplified }) => !simplified && sharesMode(modes, scope.modes))
    .map(({ keys }) => notation(keys));
  return [...FLAGS.filter((flag) => flag !== "<buffer>" || !scope.local), ...defined];
}

/** The kind carries the scope, as in "mapping,ic,local,abbreviation". */
function completeMapping({ modes, abbreviation }: Scope, argument: Bytes): ArgumentCompletion | undefined {
  const { flags, start } = splitFlags(argument);
  const kind = ["mapping", modes, flags.has("<buffer>") ? "local" : "", abbreviation ? "abbreviation" : ""].join();
  return /(?<!\x16)[ \t]/.test(argument.slice(start)) ? undefined : { start, kind };
}

function declareFamily([letter, map, noremap, unmap, clear]: Family, abbreviation: boolean): Declaration[] {
  const scopeOf = ({ bang }: Pick<ExCall, "bang">): Scope => {
    return { modes: modesOfLetter(bang ? "!" : letter), abbreviation, local: false };
  };
  const thing = abbreviation ? "abbreviation" : "mapping";
  const modes = MODE_NAMES[letter];
  const shared = {
    accepts: letter === " " ? ["bang"] as const : [],
    argument: "optional",
    ending: "keys",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: (_: Editor, argument: Bytes, bang = false) => completeMapping(scopeOf({ bang }), argument),
  } as const;
  return [
    exCommand({
      ...shared,
      name: map,
      help: `Define or list ${thing}s for ${modes}.`,
      run: (editor, call) => runMap(editor, scopeOf(call), call.argument, true),
    }),
    exCommand({
      ...shared,
      name: noremap,
      help: `Define ${thing}s whose result is not mapped again, for ${modes}.`,
      run: (editor, call) => runMap(editor, scopeOf(call), call.argument, false),
    }),
    exCommand({
      ...shared,
      name: unmap,
      help: `Remove one ${thing} for ${modes}.`,
      run: (editor, call) => runUnmap(editor, scopeOf(call), call.argument),
    }),
    exCommand({
      ...shared,
      name: clear,
      ending: "bar",
      complete: "mapclear",
      help: `Remove all ${thing}s for ${modes}. With <buffer>, those of the current buffer.`,
      run: (editor, call) => runClear(editor, scopeOf(call), call.argument),
    }),
  ];
}

export const mapCommands: Declaration[][] = [
  ...MAP_FAMILIES.map((family) => declareFamily(family, false)),
  ...ABBREVIATION_FAMILIES.map((family) => declareFamily(family, true)),
];
