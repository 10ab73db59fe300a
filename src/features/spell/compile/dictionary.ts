/** Reads a `.dic` file, and makes of each stem all the words that its affixes give. */
import { vimError } from "../../../errors/error.ts";
import { type Bytes, isAscii } from "../../../text/bytes.ts";
import { WORD } from "../language/entry.ts";
import { type Dialect, readAffixFile } from "./affix_file.ts";
import type { Affix, Affixes, AffixRule, Flag, Role } from "./affixes.ts";
import type { Collector } from "./collector.ts";
import type { Source } from "./source.ts";

const ROLE_FLAGS: readonly (readonly [Role, number])[] = [
  ["KEEPCASE", WORD.mixedCase | WORD.fixedCase],
  ["RARE", WORD.rare],
  ["BAD", WORD.banned],
  ["NEEDCOMPOUND", WORD.onlyInCompound],
  ["COMPOUNDROOT", WORD.countsAsTwo],
  ["NOSUGGEST", WORD.neverSuggested],
];

/** A stem, or a stem with affixes. */
interface Form {
  readonly text: Bytes;
  readonly flags: number;
  readonly prefixIds: readonly number[];
  readonly compoundIds: readonly number[];
  /** It has one half of a circumfix, and is no word without the other. */
  readonly isHalf: boolean;
}

const NO_FORM: Form = { text: "", flags: 0, prefixIds: [], compoundIds: [], isHalf: false };

class Inflector {
  constructor(readonly collector: Collector, readonly affixes: Affixes) {}

  addStem(text: Bytes, flags: readonly Flag[]): void {
    const stem = this.#marked({ ...NO_FORM, text }, flags);
    this.#store(stem, flags);
    this.#addSuffixes(stem, flags, flags, true);
    this.#addPrefixes(stem, flags, false);
  }

  /** With what the flags mean other than affixes. */
  #marked(form: Form, flags: readonly Flag[]): Form {
    if (flags.length === 0) return form;
    const { affixes } = this;
    return {
      ...form,
      flags: ROLE_FLAGS.reduce((bits, [role, bit]) => affixes.has(flags, role) ? bits | bit : bits, form.flags),
      prefixIds: [...form.prefixIds, ...flags.flatMap((flag) => affixes.prefixes.get(flag)?.postponedId ?? [])],
      compoundIds: [...form.compoundIds, ...flags.flatMap((flag) => affixes.compoundIds.get(flag) ?? [])],
    };
  }

  #store({ text, flags, prefixIds, compoundIds, isHalf }: Form, lastFlags: readonly Flag[]): void {
    const needsAffix = isHalf || this.affixes.has(lastFlags, "NEEDAFFIX");
    this.collector.add(text, flags, [...needsAffix ? [] : [0], ...prefixIds, ...compoundIds]);
  }

  #apply(base: Form, { side, combines }: Affix, { strip, add, flags, condition }: AffixRule): Form | undefined {
    const { affixes } = this;
    const isCircumfix = affixes.has(flags, "CIRCUMFIX");
    if (base.text.length <= strip.length || !condition(base.text) || (base.isHalf && !isCircumfix)) return undefined;
    const text = side === "end"
      ? base.text.slice(0, base.text.length - strip.length) + add
      : add + base.text.slice(strip.length);
    const form = this.#marked(base, flags);
    const closesSide = affixes.compoundIds.size > 0 && !affixes.has(flags, "COMPOUNDPERMITFLAG");
    const closed = side === "end" ? WORD.nothingAfter : WORD.nothingBefore;
    return {
      text,
      flags: form.flags | (closesSide ? closed : 0) | (this.collector.prefixes.size > 0 ? WORD.hasAffix : 0),
      prefixIds: combines ? form.prefixIds : [],
      compoundIds: affixes.has(flags, "COMPOUNDFORBIDFLAG") ? [] : form.compoundIds,
      isHalf: isCircumfix && !base.isHalf,
    };
  }

  /** A suffix may name a second one, and prefixes that go with it as well as those in `inherited`. */
  #addSuffixes(base: Form, flags: readonly Flag[], inherited: readonly Flag[], isFirst: boolean): void {
    for (const flag of flags) {
      const suffix = this.affixes.suffixes.get(flag);
      for (const rule of suffix?.rules ?? []) {
        const form = this.#apply(base, suffix!, rule);
        if (form === undefined) continue;
        const prefixFlags = suffix!.combines ? [...inherited, ...rule.flags] : [];
        this.#store(form, rule.flags);
        if (isFirst) this.#addSuffixes(form, rule.flags, prefixFlags, false);
        this.#addPrefixes(form, prefixFlags, true);
      }
    }
  }

  #addPrefixes(base: Form, flags: readonly Flag[], hasSuffix: boolean): void {
    for (const flag of flags) {
      const prefix = this.affixes.prefixes.get(flag);
      for (const rule of prefix && (prefix.combines || !hasSuffix) ? prefix.rules : []) {
        const form = this.#apply(base, prefix!, rule);
        if (form === undefined) continue;
        this.#store(form, rule.flags);
        if (!hasSuffix) this.#addSuffixesOfPrefix(form, rule.flags);
      }
    }
  }

  #addSuffixesOfPrefix(base: Form, flags: readonly Flag[]): void {
    for (const suffix of flags.flatMap((flag) => this.affixes.suffixes.get(flag) ?? [])) {
      for (const rule of suffix.rules) {
        const form = this.#apply(base, suffix, rule);
        if (form) this.#store(form, rule.flags);
      }
    }
  }
}

/** `listsDuplicates` names each stem that comes twice, and not only the first. */
export function readDictionary(
  collector: Collector,
  affixFile: Source,
  stemFile: () => Source,
  { dialect, listsDuplicates = false }: { dialect: Dialect; listsDuplicates?: boolean },
): void {
  const affixes = readAffixFile(collector, affixFile, dialect);
  const [inflector, source, seen] = [new Inflector(collector, affixes), stemFile(), new Set<Bytes>()];
  source.encoding = affixFile.encoding;
  let [duplicates, ignored] = [0, 0];
  for (const whole of source.lines()) {
    if (source.lineNumber === 1 && !/^\s*\d/.test(whole)) throw vimError("E760", source.name);
    const line = dialect === "hunspell" ? whole.replace(/(?:\t| +\w\w:).*/s, "") : whole;
    if (source.lineNumber === 1 || line === "" || line[0] === "#" || line[0] === "/") continue;
    const [, written, flags] = /^((?:\\[\\/]|[^/])*)\/?(.*)/s.exec(line)!;
    const stem = written.replace(/\\([\\/])/g, "$1");
    if (collector.isAsciiOnly && !isAscii(stem)) {
      ignored++;
      continue;
    }
    if (seen.has(stem) && (duplicates++ === 0 || listsDuplicates)) {
      source.complain(listsDuplicates ? "Duplicate word" : "First duplicate word", stem);
    }
    seen.add(stem);
    inflector.addStem(stem, affixes.flagsIn(flags));
  }
  if (duplicates > 0) collector.warn(`${duplicates} duplicate word(s) in ${source.name}`);
  if (ignored > 0) collector.warn(`Ignored ${ignored} word(s) with non-ASCII characters in ${source.name}`);
}
