/**
 * Reads the arguments of `:syntax`. Nothing is looked up or defined here, so that the end of a command that is not
 * being run can be found too.
 */
import { vimError } from "../../errors/error.ts";
import { skipPattern } from "../../regex/mod.ts";
import type { Flag, Offset, OffsetName } from "../../syntax/items.ts";
import { isBlank, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterAt } from "../../text/utf8.ts";

export type ListName = "contains" | "containedin" | "nextgroup";

/** The arguments that items share, with groups still by name. */
export interface TraitsText {
  readonly flags: Set<Flag>;
  readonly lists: Partial<Record<ListName, Bytes[]>>;
  cchar?: Bytes;
  syncPoint?: { readonly kind: "grouphere" | "groupthere"; readonly region: Bytes };
}

export interface RuleText {
  readonly source: Bytes;
  readonly offsets: Record<OffsetName, Offset | undefined>;
  readonly leadingContext: number;
  readonly matchGroup: Bytes | undefined;
  /** `excludenl` came before it. */
  readonly excludesLineEnd: boolean;
}

const TRAIT =
  /(?:contained|oneline|keepend|extend|excludenl|transparent|skipnl|skipwhite|skipempty|display|fold|conceal|concealends|grouphere|groupthere)(?=$|[ \t|"#\n])|(?:contains|containedin|nextgroup|cchar)(?=[ \t=])/iy;
const OFFSET = /(?:(ms|me|hs|he|rs|re)=([sbe])(?:([-+])(\d*))?|lc=(\d*))/y;
const NO_OFFSETS = { ms: undefined, me: undefined, hs: undefined, he: undefined, rs: undefined, re: undefined };
const WORD = /([^ \t]*)[ \t]*/y;
const LIST_ITEM = /([^ \t,]*)([ \t]*,[ \t]*)?/y;
/** After `:syntax keyword` these are ordinary words. */
const NOT_FOR_KEYWORDS = ["display", "fold", "extend"];

/** The words that can head a list of groups. */
export const LIST_BASES = ["ALL", "ALLBUT", "TOP", "CONTAINED"];

export class Reader {
  index = 0;

  constructor(readonly text: Bytes, readonly isVim9: boolean) {}

  get rest(): Bytes {
    return this.text.slice(this.index);
  }

  /** At the end of the text, a bar or a comment. */
  get isDone(): boolean {
    const byte = this.text[this.index];
    if (byte === undefined || byte === "|" || byte === "\n") return true;
    return this.isVim9
      ? byte === "#" && this.text[this.index + 1] !== "{" && isBlank(this.text[this.index - 1])
      : byte === '"';
  }

  skipBlanks(): void {
    this.index = skipBlanks(this.text, this.index);
  }

  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.index;
    const found = expression.exec(this.text);
    if (found) this.index = expression.lastIndex;
    return found;
  }

  word(): Bytes {
    return this.take(WORD)![1];
  }

  words(): Bytes[] {
    const words: Bytes[] = [];
    while (!this.isDone) words.push(this.word());
    return words;
  }

  /** Reads `=a,b` after a name that starts at `start`. */
  list(start: number): Bytes[] {
    if (!this.take(/[ \t]*=[ \t]*/y)) throw vimError("E405", this.text.slice(start));
    if (this.isDone) throw vimError("E406", this.text.slice(start));
    const names: Bytes[] = [];
    for (let found; !found || (found[2] !== undefined && !this.isDone);) names.push((found = this.take(LIST_ITEM)!)[1]);
    const misplaced = names.find((name, index) => index > 0 && LIST_BASES.includes(name));
    if (misplaced !== undefined) throw vimError("E408", misplaced);
    this.skipBlanks();
    return names;
  }

  /** Reads shared arguments for as long as there are any. */
  traits(traits: TraitsText, kind: "keyword" | "item" | "syncMatch"): void {
    for (;; this.skipBlanks()) {
      const start = this.index;
      const name = this.take(TRAIT)?.[0].toLowerCase() ?? "";
      if (name === "" || (kind === "keyword" && NOT_FOR_KEYWORDS.includes(name))) return void (this.index = start);
      if (name === "contains" && kind === "keyword") throw vimError("E395");
      if (name === "contains" || name === "containedin" || name === "nextgroup") traits.lists[name] = this.list(start);
      else if (name === "cchar") traits.cchar = this.#concealCharacter() ?? traits.cchar;
      else if (name !== "grouphere" && name !== "groupthere") traits.flags.add(name as Flag);
      else if (kind !== "syncMatch") throw vimError("E393");
      else traits.syncPoint = { kind: name, region: (this.skipBlanks(), this.word()) };
    }
  }

  #concealCharacter(): Bytes | undefined {
    if (this.text[this.index] !== "=") return undefined;
    const character = characterAt(this.text, this.index + 1);
    if (character < " " || character === "\x7f") throw vimError("E844");
    this.index += 1 + character.length;
    return character;
  }

  /** Reads a delimited pattern and its offsets. Undefined if there is too little text for one. */
  rule(traits: TraitsText, matchGroup?: Bytes): RuleText | undefined {
    const { text, index: start } = this;
    if (text.length - start < 3) return undefined;
    const end = skipPattern(text, start + 1, text[start]);
    if (end === text.length) throw vimError("E401", this.rest);
    this.index = end + 1;
    const offsets: RuleText["offsets"] = { ...NO_OFFSETS };
    let leadingContext = 0;
    for (let found = this.take(OFFSET); found; found = this.take(/,/y) && this.take(OFFSET)) {
      const [, name, from, sign, digits, context] = found;
      if (name) {
        offsets[name as OffsetName] = {
          from: from === "e" ? "e" : "s",
          amount: Number(`${sign ?? ""}0${digits ?? ""}`),
        };
      } else leadingContext = Number(context);
      if (!name) offsets.ms ??= { from: "s", amount: leadingContext };
    }
    if (!this.isDone && !isBlank(text[this.index])) throw vimError("E402", text.slice(start));
    this.skipBlanks();
    const excludesLineEnd = traits.flags.has("excludenl");
    return { source: text.slice(start + 1, end), offsets, leadingContext, matchGroup, excludesLineEnd };
  }
}
