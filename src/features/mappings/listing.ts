/** Showing mappings, and writing them as commands. */
import type { Buffer } from "../../model/buffer.ts";
import { printableWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { writeKeys } from "../../model/input/display.ts";
import { type Mapping, type MappingTable, sharesMode } from "../../model/input/mappings.ts";
import { clearRest, isFilteredOut, showMessage, silenceOf, startMessage, writeText } from "../../model/messages/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { isSpecialKey, keyAt, keyName, keyNotation } from "../../text/keys.ts";
import { listingOf, type Scope, tableOf } from "./define.ts";
import { modeLetters } from "./modes.ts";

/** Vim's order: abbreviations newest first, mappings by a hash of their first byte and mode. */
export function inListingOrder(table: MappingTable, abbreviation: boolean): readonly Mapping[] {
  const rank = ({ keys, modes }: Mapping) => keys.charCodeAt(0) ^ (/[nxsot]/.test(modes) ? 0 : 0x80);
  return abbreviation ? table.all() : table.all().toSorted((a, b) => rank(a) - rank(b));
}

/** Lists those that start with `prefix`, or that it starts with. */
export function listMappings(editor: Editor, { modes, abbreviation, local }: Scope, prefix: Bytes): void {
  const found = (local ? [editor.buffer] : [editor.buffer, editor]).flatMap((owner) =>
    inListingOrder(tableOf(owner, abbreviation), abbreviation)
      .filter((mapping) => !mapping.simplified && sharesMode(mapping.modes, modes))
      .filter(({ keys }) => keys.startsWith(prefix) || prefix.startsWith(keys))
      .map((mapping) => ({ mapping, local: owner !== editor }))
  );
  const shown = found.filter(({ mapping }) =>
    !isFilteredOut(editor, mapping.keys) || !isFilteredOut(editor, mapping.replacement)
  );
  startMessage(editor);
  clearRest(editor);
  if (found.length === 0) return showMessage(editor, abbreviation ? "No abbreviation found" : "No mapping found");
  listingOf(editor).depth++;
  try {
    shown.forEach(({ mapping, local }, index) => {
      if (index > 0 || silenceOf(editor).messages > 0) writeText(editor, "\n");
      showMapping(editor, mapping, local);
    });
  } finally {
    listingOf(editor).depth--;
  }
}

function showMapping(editor: Editor, mapping: Mapping, local: boolean): void {
  writeText(editor, modeLetters(mapping.modes).padEnd(3));
  writeKeys(editor, mapping.keys, { spaces: true });
  const width = printableWidth(editor, keyNotation(mapping.keys, { spaces: true }));
  writeText(editor, " ".repeat(Math.max(1, 12 - width)));
  if (mapping.remap === "all") writeText(editor, " ");
  else writeText(editor, mapping.remap === "script" ? "&" : "*", "SpecialKey");
  writeText(editor, local ? "@" : " ");
  if (mapping.replacement === "") writeText(editor, "<Nop>", "SpecialKey");
  else writeKeys(editor, mapping.replacement);
  const origin = editor.options.verbose > 0 ? editor.script.describeOrigin(mapping.context) : undefined;
  if (origin) writeText(editor, "\n\tLast set from " + origin);
}

/** Keys as the argument of a map command in a file that is sourced with Vim's 'cpoptions'. */
function quoteKeys(keys: Bytes, side: "left" | "right"): Bytes {
  let text = "";
  for (let index = 0; index < keys.length;) {
    const { key, modifiers, end } = keyAt(keys, index);
    if (modifiers !== 0 || isSpecialKey(key) || key === "\n") text += keyName(key, modifiers);
    else if (key === "|") text += "\\|";
    else if (key < " " || key === "\x7f" || key === "<" || (key === " " && (side === "left" || index === 0))) {
      text += "\x16" + key;
    } else text += key;
    index = end;
  }
  return text || "<Nop>";
}

/** The prefixes of the fewest map commands that cover the modes. */
function commandPrefixes(modes: string): string[] {
  const letters = modeLetters(modes);
  return letters === " " || letters === "!" ? [letters] : [...letters];
}

/** The commands that define a buffer's or the editor's mappings and abbreviations anew, for `:mkexrc` and its like. */
export function mappingCommands(editor: Editor, owner: Editor | Buffer = editor): Bytes[] {
  return [false, true].flatMap((abbreviation) =>
    inListingOrder(tableOf(owner, abbreviation), abbreviation)
      .filter(({ simplified, remap, replacement }) =>
        !simplified && remap !== "script" && !replacement.includes("\x80\xfdR")
      )
      .flatMap((mapping) =>
        commandPrefixes(mapping.modes).map((prefix) =>
          [
            prefix.replace(/[ !]/, "") + (mapping.remap === "all" ? "" : "nore") +
            (abbreviation ? "abbr" : prefix === "!" ? "map!" : "map"),
            ...(owner === editor ? [] : ["<buffer>"]),
            ...(["nowait", "silent"] as const).filter((flag) => mapping[flag]).map((flag) => `<${flag}>`),
            ...(mapping.expression ? ["<expr>"] : []),
            quoteKeys(mapping.keys, "left"),
            quoteKeys(mapping.replacement, "right"),
          ].join(" ")
        )
      )
  );
}
