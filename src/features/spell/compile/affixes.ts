/** What an `.aff` file says about the flags of its `.dic` file. */
import type { Bytes } from "../../../text/bytes.ts";
import type { Condition } from "../language/condition.ts";

export type Flag = Bytes;

const CHARACTER = "(?:[\\xc0-\\xff][\\x80-\\xbf]*|[^])";
const FLAG_FORMS = {
  character: CHARACTER,
  long: `${CHARACTER}{2}`,
  caplong: `[A-Z]${CHARACTER}|(?![A-Z])${CHARACTER}`,
  num: "\\d+",
} as const;

export type FlagForm = keyof typeof FLAG_FORMS;

/** The items that give a flag a meaning other than an affix. */
export type Role =
  | "RARE"
  | "KEEPCASE"
  | "BAD"
  | "NEEDAFFIX"
  | "CIRCUMFIX"
  | "NOSUGGEST"
  | "NEEDCOMPOUND"
  | "COMPOUNDROOT"
  | "COMPOUNDFORBIDFLAG"
  | "COMPOUNDPERMITFLAG";

export interface AffixRule {
  readonly strip: Bytes;
  readonly add: Bytes;
  /** They apply to the word with this affix. */
  readonly flags: readonly Flag[];
  readonly condition: Condition;
}

export interface Affix {
  readonly side: "start" | "end";
  /** A word may have it together with an affix of the other side. */
  readonly combines: boolean;
  readonly rules: AffixRule[];
  /** Another block of rules for the same flag was announced. */
  isContinued: boolean;
  /** Its id, if it is a prefix of which some rules are left for the checker to apply. */
  postponedId?: number;
}

export class Affixes {
  readonly prefixes = new Map<Flag, Affix>();
  readonly suffixes = new Map<Flag, Affix>();
  readonly roles: Partial<Record<Role, Flag>> = {};
  readonly compoundIds = new Map<Flag, number>();
  /** Hunspell's `AF` lines. With them, a list of flags is written as the number of its line. */
  readonly aliases: Bytes[] = [];
  #form: FlagForm = "character";
  #pattern = new RegExp(FLAG_FORMS.character, "g");

  get form(): FlagForm {
    return this.#form;
  }

  set form(form: FlagForm) {
    this.#form = form;
    this.#pattern = new RegExp(FLAG_FORMS[form], "g");
  }

  split(text: Bytes): Flag[] {
    const flags = text.match(this.#pattern) ?? [];
    return this.#form === "num" ? flags.map((digits) => String(Number(digits))) : flags;
  }

  /** The flags after the slash of a word or an affix. */
  flagsIn(text: Bytes): Flag[] {
    return this.split(this.aliases.length > 0 ? this.aliases[Number(text)] ?? "" : text);
  }

  has(flags: readonly Flag[], role: Role): boolean {
    const flag = this.roles[role];
    return flag !== undefined && flags.includes(flag);
  }
}
