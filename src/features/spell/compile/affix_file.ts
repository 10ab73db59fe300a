/** Reads an `.aff` file: flags and affixes for its `.dic` file, and settings for the whole language. */
import { type Bytes, isAscii } from "../../../text/bytes.ts";
import { characters } from "../../../text/utf8.ts";
import { compileCondition } from "../language/condition.ts";
import { type Contents, SOUND_SWITCHES } from "../language/contents.ts";
import { type Pair, PREFIX, prefixEntry } from "../language/entry.ts";
import { foldWord } from "../language/letters.ts";
import { type Affix, Affixes, type Flag, type FlagForm, type Role } from "./affixes.ts";
import type { Collector } from "./collector.ts";
import type { Source } from "./source.ts";

/** "hunspell" also takes the items that Hunspell has and Vim rejects. */
export type Dialect = "vim" | "hunspell";

const ROLES: Readonly<Record<string, Role | undefined>> = {
  RARE: "RARE",
  RAR: "RARE",
  KEEPCASE: "KEEPCASE",
  KEP: "KEEPCASE",
  BAD: "BAD",
  FORBIDDENWORD: "BAD",
  NEEDAFFIX: "NEEDAFFIX",
  CIRCUMFIX: "CIRCUMFIX",
  NOSUGGEST: "NOSUGGEST",
  NEEDCOMPOUND: "NEEDCOMPOUND",
  ONLYINCOMPOUND: "NEEDCOMPOUND",
  COMPOUNDROOT: "COMPOUNDROOT",
  COMPOUNDFORBIDFLAG: "COMPOUNDFORBIDFLAG",
  COMPOUNDPERMITFLAG: "COMPOUNDPERMITFLAG",
};
const LIMITS = { COMPOUNDWORDMAX: "mostWords", COMPOUNDMIN: "shortestWord", COMPOUNDSYLMAX: "mostSyllables" } as const;
const SWITCHES = { NOBREAK: "noBreak", NOSPLITSUGS: "avoidsSplits", NOCOMPOUNDSUGS: "avoidsCompounds" } as const;
/** In the order of their bits. */
const CHECKS = ["CHECKCOMPOUNDDUP", "CHECKCOMPOUNDREP", "CHECKCOMPOUNDCASE", "CHECKCOMPOUNDTRIPLE"];
/** Items with one argument, which is looked at when the file has been read. */
const DEFERRED = ["MIDWORD", "SYLLABLE", "SOFOFROM", "SOFOTO", "FOL", "LOW", "UPP", "SET"];
const HUNSPELL_PLACES = ["COMPOUNDBEGIN", "COMPOUNDMIDDLE", "COMPOUNDEND", "COMPOUNDLAST"];

function isKeyOf<Table extends object>(table: Table, name: string): name is string & keyof Table {
  return Object.hasOwn(table, name);
}

class AffixReader {
  readonly affixes = new Affixes();
  /** Items that were seen, with their argument if they have one. */
  readonly given = new Map<string, Bytes>();
  /** Each flag stands for itself, between the marks that rules have. */
  readonly #compoundRules: Bytes[][] = [];
  /** Of several regions, the first that has a table gives it. */
  readonly #earlier: Pick<Contents, "replacements" | "soundReplacements" | "soundRules" | "similar">;
  #block: { name: string; flag: Bytes; affix: Affix; remaining: number } | undefined;

  constructor(readonly collector: Collector, readonly source: Source, readonly dialect: Dialect) {
    this.#earlier = { ...collector.contents };
  }

  readLine(line: Bytes): void {
    const [name, ...fields] = line.split(/[\0- ]+/).filter((field) => field !== "");
    if (name === undefined || name[0] === "#") return;
    const { contents } = this.collector;
    const comment = fields.findIndex((field, index) => field[0] === "#" && index > 0);
    const count = fields[0]?.[0] === "#" && !isKeyOf(ROLES, name) ? 0 : comment < 0 ? fields.length : comment;
    if (/^(?:NAME|HOME|VERSION|AUTHOR|EMAIL|COPYRIGHT)$/.test(name) && fields.length > 0) {
      contents.info += `${contents.info && "\n"}${name} ${line.replace(/^\s*\S+\s+/, "")}`;
    } else if (name === "COMMON") contents.commonWords = [...new Set([...contents.commonWords, ...fields])];
    else if (
      !this.#readAffix(name, fields) && !this.#readPair(name, fields) &&
      !(count === 1 && this.#readSetting(name, fields[0])) && !(count === 0 && this.#readSwitch(name))
    ) this.source.complain("Unrecognized or duplicate item", name);
  }

  #flag(text: Bytes): Flag {
    const { affixes, source } = this;
    const [flag] = affixes.split(text);
    if (affixes.form === "num" && !/^\d/.test(text)) source.complain("Flag is not a number", text);
    else if (flag === undefined) source.complain("Illegal flag", text);
    else if (affixes.form === "num" ? /\D/.test(text) : flag !== text) source.complain("Affix name too long", text);
    else return flag;
    return "";
  }

  #readSwitch(name: string): boolean {
    const { contents } = this.collector;
    if (isKeyOf(SWITCHES, name)) contents[SWITCHES[name]] = true;
    else if (CHECKS.includes(name)) contents.compounds.checks |= 1 << CHECKS.indexOf(name);
    else if (name === "NOSUGFILE") this.collector.wantsSounds = false;
    else if (name === "PFXPOSTPONE" || name === "IGNOREEXTRA") this.given.set(name, "");
    else return false;
    return true;
  }

  #readSetting(name: string, value: Bytes): boolean {
    const { affixes, source, given } = this;
    const role = isKeyOf(ROLES, name) ? ROLES[name] : undefined;
    const isHunspell = this.dialect === "hunspell";
    if (role) return this.#readRole(role, value);
    if (name === "FLAG") return this.#readFlagForm(value);
    if (DEFERRED.includes(name) || (isHunspell && HUNSPELL_PLACES.includes(name))) {
      if (given.has(name)) return false;
      given.set(name, value);
      if (name === "SET") source.setEncoding(value);
    } else if (name === "MAP") this.#readSimilar(value);
    else if (name === "REP" || name === "REPSAL") {
      if (!/^\d/.test(value)) source.complain("Expected REP(SAL) count");
    } else if (name === "AF" && isHunspell) affixes.aliases.push(value);
    else return name === "TRY" || this.#readCompoundSetting(name, value);
    return true;
  }

  #readRole(role: Role, value: Bytes): boolean {
    const { roles, prefixes } = this.affixes;
    if (roles[role]) return false;
    roles[role] = this.#flag(value);
    if (role.endsWith("FLAG") && prefixes.size > 0) {
      this.source.complain(`Defining ${role} after PFX item may give wrong results`);
    }
    return true;
  }

  #readFlagForm(value: Bytes): boolean {
    const { affixes, source } = this;
    if (affixes.form !== "character") return false;
    if (["long", "num", "caplong"].includes(value)) affixes.form = value as FlagForm;
    else source.complain("Invalid value for FLAG", value);
    const used = Object.keys(affixes.roles).length + affixes.prefixes.size + affixes.suffixes.size;
    if (used + this.#compoundRules.length > 0) source.complain("FLAG after using flags", value);
    return true;
  }

  #readSimilar(value: Bytes): void {
    const { contents } = this.collector;
    if (!this.given.has("MAP")) {
      this.given.set("MAP", value);
      if (!/^\d/.test(value)) this.source.complain("Expected MAP count");
    } else if (this.#earlier.similar === "" && !(this.dialect === "hunspell" && value.includes("("))) {
      const known = new Set(characters(contents.similar));
      const fresh = characters(value).filter((character) => {
        if (known.has(character)) this.source.complain("Duplicate character in MAP");
        return !known.has(character) && known.add(character);
      });
      contents.similar += `${fresh.join("")}/`;
    }
  }

  #readCompoundSetting(name: string, value: Bytes): boolean {
    const { compounds } = this.collector.contents;
    const number = parseInt(value) || 0;
    if (name === "COMPOUNDFLAG") this.#compoundRules.push([this.#flag(value), "+"]);
    else if (name === "COMPOUNDRULE") {
      const isCount = this.#compoundRules.length === 0 && /^\d+$/.test(value);
      const pieces = value.split(this.dialect === "hunspell" ? /([*+?[\]])|[()]/ : /([*+?[\]])/);
      const items = pieces.flatMap((piece = "") => /^[*+?[\]]$/.test(piece) ? [piece] : this.affixes.split(piece));
      if (!isCount) this.#compoundRules.push(items);
    } else if (isKeyOf(LIMITS, name) || name === "COMPOUNDRULES" || name === "CHECKCOMPOUNDPATTERN") {
      if (number === 0) this.source.complain(`Wrong ${name} value`, value);
      else if (isKeyOf(LIMITS, name)) {
        const differs = compounds[LIMITS[name]] > 0 && compounds[LIMITS[name]] !== number;
        if (differs) this.#warnOfConflict(name);
        compounds[LIMITS[name]] = Math.min(number, 255);
      }
    } else return false;
    return true;
  }

  #warnOfConflict(name: string): void {
    this.collector.warn(`${name} value differs from what is used in another .aff file`);
  }

  #readPair(name: string, [from, to, extra]: readonly Bytes[]): boolean {
    const { contents } = this.collector;
    if (to === undefined || (to[0] === "#" && name !== "SAL")) return false;
    const pair: Pair = [foldWord(from), foldWord(to)];
    if (name === "REP" || name === "REPSAL") {
      const field = name === "REP" ? "replacements" : "soundReplacements";
      if (extra !== undefined && extra[0] !== "#") this.source.complain("Trailing text", extra);
      const [spacedFrom, spacedTo] = pair.map((text) => text.replaceAll("_", " "));
      if (this.#earlier[field].length === 0) contents[field] = [...contents[field], [spacedFrom, spacedTo]];
    } else if (name === "SAL") {
      if (this.#earlier.soundRules.length > 0) return true;
      if (!isKeyOf(SOUND_SWITCHES, from)) {
        contents.soundRules = [...contents.soundRules, to === "_" ? [pair[0], ""] : pair];
      } else if (to === "1" || to === "true") contents.soundSwitches |= SOUND_SWITCHES[from];
    } else if (name === "CHECKCOMPOUNDPATTERN") {
      const { forbiddenJoints } = contents.compounds;
      if (!forbiddenJoints.some((joint) => joint.join() === pair.join())) forbiddenJoints.push(pair);
    } else return false;
    return true;
  }

  #readAffix(name: string, fields: readonly Bytes[]): boolean {
    const block = this.#block;
    if (name !== "PFX" && name !== "SFX") return false;
    if (!block?.remaining) return fields.length >= 3 && this.#startBlock(name, fields);
    if (block.flag !== fields[0] || fields.length < (this.dialect === "hunspell" ? 3 : 4)) return false;
    block.remaining--;
    const [, strip, addition, pattern = ".", extra] = fields;
    const isNoted = extra === undefined || extra[0] === "#" || (extra === "-" && fields.length === 5);
    if (!isNoted && !this.given.has("IGNOREEXTRA")) this.source.complain("Trailing text", extra);
    const [add, flags = ""] = addition.split("/");
    const condition = compileCondition(pattern, block.affix.side);
    const rule = { strip: strip === "0" ? "" : strip, add: add === "0" ? "" : add, flags: this.affixes.flagsIn(flags) };
    if (!condition) this.source.complain("Broken condition", pattern);
    if (!condition || (this.collector.isAsciiOnly && !isAscii(strip + add))) return true;
    const mayWait = name === "PFX" && this.given.has("PFXPOSTPONE") && rule.strip === "" && rule.flags.length === 0;
    if (!mayWait || !this.#postpone(block.affix, rule.add, pattern)) block.affix.rules.push({ ...rule, condition });
    return true;
  }

  #startBlock(name: string, [text, combines, count, ...rest]: readonly Bytes[]): true {
    const { affixes, source } = this;
    const [table, flag] = [name === "PFX" ? affixes.prefixes : affixes.suffixes, this.#flag(text)];
    const known = table.get(flag);
    if (known && known.combines !== (combines === "Y")) {
      source.complain("Different combining flag in continued affix block", text);
    }
    if (known && !known.isContinued) source.complain("Duplicate affix", text);
    if (!known && flag !== "" && Object.values(affixes.roles).includes(flag)) {
      source.complain("Affix also used for BAD/RARE/KEEPCASE/NEEDAFFIX/NEEDCOMPOUND/NOSUGGEST", text);
    }
    const isContinued = rest[0] === "S";
    const extra = rest[Number(isContinued)];
    if (extra !== undefined && extra[0] !== "#" && !this.given.has("IGNOREEXTRA")) {
      source.complain("Trailing text", extra);
    }
    if (combines !== "Y" && combines !== "N") source.complain("Expected Y or N", combines);
    const affix: Affix = known ??
      { side: name === "PFX" ? "start" : "end", combines: combines === "Y", rules: [], isContinued };
    affix.isContinued = isContinued;
    table.set(flag, affix);
    this.#block = { name, flag: text, affix, remaining: parseInt(count) || 0 };
    return true;
  }

  /** False if there is no id left, so that the prefix must be applied now. */
  #postpone(affix: Affix, prefix: Bytes, pattern: Bytes): boolean {
    const { contents: { prefixConditions }, prefixes } = this.collector;
    affix.postponedId ??= this.collector.newId();
    if (affix.postponedId === undefined) return false;
    const condition = pattern === "." ? "" : pattern;
    if (!prefixConditions.includes(condition)) prefixConditions.push(condition);
    const flags = affix.combines ? 0 : PREFIX.excludesSuffix;
    const entry = prefixEntry(flags, prefixConditions.indexOf(condition), affix.postponedId);
    prefixes.set(foldWord(prefix), [...prefixes.get(foldWord(prefix)) ?? [], entry]);
    return true;
  }

  #finishCompounds(): void {
    const { affixes: { compoundIds }, collector, given } = this;
    const { compounds } = collector.contents;
    const [begin, middle, ...ends] = HUNSPELL_PLACES.map((name) => given.get(name));
    const end = ends[0] ?? ends[1];
    if (begin && end) this.#compoundRules.push([begin, ...middle ? [middle, "*"] : [], end]);
    const idFor = (flag: Flag) => {
      const id = compoundIds.get(flag) ?? collector.newId();
      if (id === undefined) collector.warn("Too many postponed prefixes and/or compound flags");
      else compoundIds.set(flag, id);
      return String.fromCharCode(id ?? 0);
    };
    const rules = this.#compoundRules.map((items) => items.map((item) => /^[*+?[\]]$/.test(item) ? item : idFor(item)));
    compounds.rules = [compounds.rules, ...rules.map((items) => items.join(""))].filter((rule) => rule !== "").join(
      "/",
    );
    if (compounds.mostSyllables > 0 && !given.has("SYLLABLE")) collector.warn("COMPOUNDSYLMAX used without SYLLABLE");
  }

  finish(): void {
    const { collector: { contents, warn }, given, source } = this;
    this.#finishCompounds();
    for (const [name, field] of [["MIDWORD", "midword"], ["SYLLABLE", "syllables"]] as const) {
      const value = given.get(name);
      if (value && contents[field] && contents[field] !== value) this.#warnOfConflict(name);
      contents[field] = value ?? contents[field];
    }
    const [from, to] = [given.get("SOFOFROM"), given.get("SOFOTO")];
    if (!from !== !to) warn(`Missing SOFO${from ? "TO" : "FROM"} line in ${source.name}`);
    else if (from && contents.soundRules.length > 0) warn(`Both SAL and SOFO lines in ${source.name}`);
    else if (from && to) contents.soundTable = [from, to];
  }
}

export function readAffixFile(collector: Collector, source: Source, dialect: Dialect): Affixes {
  const reader = new AffixReader(collector, source, dialect);
  for (const line of source.lines()) reader.readLine(line);
  reader.finish();
  return reader.affixes;
}
