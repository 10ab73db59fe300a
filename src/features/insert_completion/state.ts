/** The state of completion in Insert mode, and how other features supply words. */
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import { type Declaration, port, Registry } from "../../model/wiring.ts";
import { Dict, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { foldText } from "../../text/unicode.ts";

/** As `complete_info()` names them. */
export type CompletionMode =
  | "keyword"
  | "whole_line"
  | "files"
  | "tags"
  | "path_defines"
  | "path_patterns"
  | "dictionary"
  | "thesaurus"
  | "cmdline"
  | "function"
  | "omni"
  | "spell"
  | "eval";

export interface Item {
  readonly word: Bytes;
  readonly abbr?: Bytes;
  readonly menu?: Bytes;
  readonly kind?: Bytes;
  readonly info?: Bytes;
  readonly userData?: Value;
  /** Where it was found, if not in the current buffer. */
  readonly file?: Bytes;
  readonly ignoreCase?: boolean;
  /** It stays in the menu whatever is typed. */
  readonly matchesAll?: boolean;
  /** Its last word was taken from the line below the match. */
  readonly crossesLine?: boolean;
}

export function describeItem(item: Item): Dict {
  const { word, abbr = "", menu = "", kind = "", info = "", userData = "" } = item;
  return Dict.of({ word, abbr, menu, kind, info, user_data: userData });
}

/** What is being completed. */
export interface Subject {
  readonly mode: CompletionMode;
  readonly line: number;
  /** The column at which the matches go in. */
  readonly start: number;
  /** The text that they are to start with. */
  readonly base: Bytes;
  /** CTRL-X CTRL-N: only the current buffer is searched. */
  readonly local?: boolean;
  /** It goes on from the last completion, with what follows that text elsewhere; "lineStart" where it begins a line. */
  readonly adding?: "anywhere" | "lineStart";
}

export class Session {
  items: Item[] = [];
  /** -1 for the text as it was typed. */
  selected = -1;
  /** What stands in the text when no match is selected. */
  original: Bytes;
  /** What was typed or found in common since the search. Only matches that start with it are offered. */
  leader: Bytes | undefined;
  /** The text is the selected match, so that typing goes on after it instead of narrowing the menu. */
  isInserted = false;
  enterSelects = false;
  /** The function wants to be asked again whenever the text changes. */
  refreshes = false;
  /** The search went backwards, so the last match is the first that was found. */
  foundBackward = false;
  /** The text from `start` on as the redo record has it. */
  recorded: Bytes;
  readonly #words = new Set<Bytes>();

  constructor(public subject: Subject, typed: Bytes) {
    this.original = this.recorded = typed;
  }

  get item(): Item | undefined {
    return this.items[this.selected];
  }

  /** False for a word that is there already. */
  add(item: Item, allowsDuplicate = false): boolean {
    if (!allowsDuplicate && this.#words.has(item.word)) return false;
    this.#words.add(item.word);
    this.items.push(item);
    return true;
  }

  clear(): void {
    this.items = [];
    this.selected = -1;
    this.#words.clear();
  }

  isOffered({ word, ignoreCase, matchesAll }: Item): boolean {
    if (this.leader === undefined || matchesAll) return true;
    return ignoreCase ? foldText(word).startsWith(foldText(this.leader)) : word.startsWith(this.leader);
  }
}

export const completionOf = slot((_: Editor) => ({
  /** CTRL-X was typed, and perhaps a key that scrolls. */
  prefix: undefined as "ctrl_x" | "scroll" | undefined,
  session: undefined as Session | undefined,
  /** The last session, for as long as only completion keys have followed it. */
  previous: undefined as Session | undefined,
  /** How often CTRL-X was typed since. Once goes on from that session; more often starts afresh. */
  prefixCount: 0,
  /** A completion function is running. */
  isBusy: false,
}));

/** Words that come from tags files or the spelling checker. */
export interface WordSource {
  /** "spelling" is the list of good words; "suggestions" are those for a bad one. */
  readonly name: "tags" | "spelling" | "suggestions";
  readonly find: (editor: Editor, base: Bytes, ignoreCase: boolean) => Iterable<Item>;
}

export const wordSources = new Registry<WordSource>();

export function wordSource(source: WordSource): Declaration {
  return wordSources.declare(source);
}

/** A line of the buffer or of a file that it includes. */
export interface IncludedLine {
  /** Undefined in the buffer itself. */
  readonly file: Bytes | undefined;
  readonly text: Bytes;
  readonly below: Bytes | undefined;
  /** Where the name of its macro begins, if macros were asked for. */
  readonly column: number | undefined;
}

/** With `skipsOwn`, none of the buffer itself. */
export const includedLines = port<[onlyMacros: boolean, skipsOwn: boolean], IncludedLine[]>(() => []);
/** The columns of the badly spelled word at or before the cursor, in its line. */
export const badWordBeforeCursor = port<[], { start: number; end: number } | undefined>(() => undefined);
/** Shows an item's "info" in a popup window, or with no item closes that. False if there are no popup windows. */
export const showInfoPopup = port<[item: Item | undefined], boolean>(() => false);
