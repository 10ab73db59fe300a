/** All the words of the languages in use, for `:spelldump` and for completion; and `:spellinfo`. */
import { resetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { startMessage, writeText } from "../../model/messages/mod.ts";
import { setOption } from "../../model/options/set.ts";
import type { Bytes } from "../../text/bytes.ts";
import { Rope } from "../../text/rope.ts";
import { countCharacters } from "../../text/utf8.ts";
import type { Item } from "../insert_completion/state.ts";
import { ALL_REGIONS, PREFIX, regionsOf, WORD } from "./language/entry.ts";
import type { Language, LanguageInUse } from "./language/language.ts";
import { caseOf, foldWord, withCase } from "./language/letters.ts";
import { NO_NODE } from "./language/word_tree.ts";
import { checkerOf, requireChecker } from "./languages.ts";

type Visitor = (word: Bytes, entry: number) => void;

/** Each as it is written, with and without postponed prefixes. `start`, which is folded, spares part of the work. */
function forEachWord({ language, regions }: LanguageInUse, visit: Visitor, start: Bytes = ""): void {
  const { words, exactWords, prefixes } = language.contents;
  const prefixNodes: [Bytes, number][] = [];
  prefixes.forEach((prefix, node) => prefixNodes.push([prefix, node]));
  for (const tree of [words, exactWords]) {
    const written = (word: Bytes, entry: number) => visit(tree === words ? withCase(word, entry) : word, entry);
    const lead = tree === words && prefixes.isEmpty ? start : "";
    const root = tree.descend(tree.root, lead);
    if (root === NO_NODE) continue;
    tree.forEach(
      (word, node) => {
        for (const entry of tree.entries(node)) {
          if (entry & WORD.onlyInCompound || (tree === words && entry & WORD.mixedCase)) continue;
          if (!(regionsOf(entry) & regions)) continue;
          if (!(entry & WORD.takesPrefix)) written(word, entry);
          for (const [text, prefixNode] of entry & WORD.takesPrefix ? prefixNodes : []) {
            const prefix = language.prefixFor(prefixNode, word, entry);
            if (prefix !== undefined) written(text + word, prefix & PREFIX.rare ? entry | WORD.rare : entry);
          }
        }
      },
      root,
      lead,
    );
  }
}

/** In the form of a word list. */
function dumpLine(language: Language, word: Bytes, entry: number, showsRegions: boolean, showsCount: boolean): Bytes {
  const regions = showsRegions && entry & WORD.regional ? regionsOf(entry) : 0;
  const flags = (entry & WORD.fixedCase ? "=" : "") + (entry & WORD.banned ? "!" : "") +
    (entry & WORD.rare ? "?" : "") +
    [..."12345678"].filter((_, bit) => regions & 1 << bit).join("");
  const count = showsCount ? language.counts.get(foldWord(word)) : undefined;
  return `${word}${flags && "/"}${flags}${count ? `\t${count}` : ""}`;
}

export function dumpWords(editor: Editor, showsCounts: boolean): void {
  const { uses } = requireChecker(editor);
  const { spelllang } = editor.buffer.options;
  const names = new Set(uses.map(({ language }) => language.contents.regions.join("")).filter((text) => text !== ""));
  const showsRegions = names.size === 1;
  const lines = showsRegions ? [`/regions=${[...names][0]}`] : [];
  for (const { language, regions } of uses) {
    lines.push(`# file: ${language.path}`);
    forEachWord(
      { language, regions: showsRegions ? ALL_REGIONS : regions },
      (word, entry) => lines.push(dumpLine(language, word, entry, showsRegions, showsCounts)),
    );
  }
  if (!editor.script.execute("new")) return;
  setOption(editor, "spelllang", spelllang, "local");
  setOption(editor, "spell", true, "local");
  if (editor.buffer.isEmpty && lines.length > 0) resetText(editor, editor.buffer, Rope.fromLines(lines));
}

/** A capital in `base` carries over to words that have none of their own. */
export function wordsStartingWith(editor: Editor, base: Bytes, ignoreCase: boolean): Item[] {
  const items: Item[] = [];
  const [folded, baseCase] = [foldWord(base), caseOf(base)];
  const wanted = ignoreCase
    ? 0
    : baseCase === WORD.allCapitals && countCharacters(base) === 1
    ? WORD.capitalised
    : baseCase;
  for (const use of checkerOf(editor).uses) {
    forEachWord(use, (written, entry) => {
      const word = entry & WORD.fixedCase || caseOf(written) === WORD.mixedCase ? written : withCase(written, wanted);
      if (!(entry & WORD.banned) && (ignoreCase ? foldWord(word).startsWith(folded) : word.startsWith(base))) {
        items.push({ word });
      }
    }, folded);
  }
  return items;
}

export function showSpellInfo(editor: Editor): void {
  const { uses } = requireChecker(editor);
  startMessage(editor);
  for (const { language: { path, contents: { info } } } of uses) {
    writeText(editor, `file: ${path}\n${info && `${info}\n`}`);
  }
}
