/** Adding and removing mappings and abbreviations. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import {
  abbreviationsOf,
  type Mapping,
  mappingsOf,
  type MappingTable,
  sharesMode,
} from "../../model/input/mappings.ts";
import { MAX_MAPPING_LENGTH } from "../../model/input/resolve.ts";
import { translateKeys } from "../../model/input/translate.ts";
import { isKeywordAt } from "../../model/patterns/characters.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";
import { unescapeKeys } from "../../text/keys.ts";
import { characters } from "../../text/utf8.ts";

/** Which table a command works on, and in which modes. */
export interface Scope {
  readonly modes: string;
  readonly abbreviation: boolean;
  readonly local: boolean;
}

/** A left-hand side, and its simplified spelling where that differs. */
export interface Spellings {
  readonly keys: Bytes;
  readonly simplified: Bytes | undefined;
}

export type Definition = Omit<Mapping, "modes" | "keys" | "twinKeys" | "simplified">;

/** A listing can wait at the more-prompt, where a timer might change what it walks. */
export const listingOf = slot((_: Editor) => ({ depth: 0 }));

export function checkNotListing(editor: Editor): void {
  if (listingOf(editor).depth > 0) throw vimError("E1309");
}

export function tableOf(owner: Editor | Buffer, abbreviation: boolean): MappingTable {
  return abbreviation ? abbreviationsOf(owner) : mappingsOf(owner);
}

export function tableFor(editor: Editor, { abbreviation, local }: Scope): MappingTable {
  return tableOf(local ? editor.buffer : editor, abbreviation);
}

export function spellingsOf(editor: Editor, text: Bytes, special = false): Spellings {
  const keys = translateKeys(editor, text, { leftSide: true, special, simplify: false });
  const simplified = translateKeys(editor, text, { leftSide: true, special });
  return { keys, simplified: simplified === keys ? undefined : simplified };
}

export function replacementOf(editor: Editor, text: Bytes, special = false): Bytes {
  return text.toLowerCase() === "<nop>" ? "" : translateKeys(editor, text, { special });
}

function entriesFor(table: MappingTable, keys: Bytes, modes: string): Mapping[] {
  return table.withKeys(keys).filter((entry) => sharesMode(entry.modes, modes));
}

/** One that ends in a keyword character has only such characters before that, or none of them. */
function isValidAbbreviation(editor: Editor, keys: Bytes): boolean {
  const kinds = characters(unescapeKeys(keys)).map((character) => isKeywordAt(editor.buffer, character, 0));
  return !/[ \t]/.test(keys) && (!kinds.at(-1) || new Set(kinds.slice(0, -1)).size <= 1);
}

export function checkLeftSide(editor: Editor, { abbreviation }: Scope, { keys }: Spellings): void {
  if (keys.length > MAX_MAPPING_LENGTH || (abbreviation && !isValidAbbreviation(editor, keys))) throw vimError("E474");
}

/** For `<unique>`. */
export function checkUnused(editor: Editor, scope: Scope, { keys, simplified }: Spellings): void {
  for (const spelling of simplified === undefined ? [keys] : [keys, simplified]) {
    if (scope.local && entriesFor(tableOf(editor, scope.abbreviation), spelling, scope.modes).length > 0) {
      throw vimError(scope.abbreviation ? "E224" : "E225", spelling);
    }
    if (entriesFor(tableFor(editor, scope), spelling, scope.modes).length > 0) {
      throw vimError(scope.abbreviation ? "E226" : "E227", spelling);
    }
  }
}

export function defineMapping(editor: Editor, scope: Scope, spellings: Spellings, definition: Definition): void {
  checkNotListing(editor);
  const table = tableFor(editor, scope);
  const { modes } = scope;
  const { keys, simplified } = spellings;
  put(table, { ...definition, modes, keys, twinKeys: simplified, simplified: false });
  if (simplified !== undefined) {
    put(table, { ...definition, modes, keys: simplified, twinKeys: keys, simplified: true });
  }
}

/** An entry that the new one covers wholly gives it its place in listings. */
function put(table: MappingTable, mapping: Mapping): void {
  const old = entriesFor(table, mapping.keys, mapping.modes);
  const covered = old.find(({ modes }) => [...modes].every((mode) => mapping.modes.includes(mode)));
  for (const entry of old) if (entry !== covered) table.removeModes(entry, mapping.modes);
  if (covered) table.redefine(covered, mapping);
  else table.add(mapping);
}

/** As in Vim, a mapping can be removed by its right-hand side too. False if there was none. */
export function removeMapping(editor: Editor, scope: Scope, { keys, simplified }: Spellings): boolean {
  checkNotListing(editor);
  const table = tableFor(editor, scope);
  const wanted = scope.abbreviation ? keys.replace(/[ \t]+$/, "") : keys;
  let found = entriesFor(table, wanted, scope.modes);
  if (found.length === 0) {
    const pool = scope.abbreviation ? table.all() : table.startingWith(wanted[0]);
    found = pool.filter(({ replacement, modes }) => replacement === wanted && sharesMode(modes, scope.modes));
  }
  const twins = simplified === undefined ? [] : entriesFor(table, simplified, scope.modes);
  for (const mapping of [...found, ...twins.filter((twin) => twin.simplified)]) table.removeModes(mapping, scope.modes);
  return found.length > 0;
}
