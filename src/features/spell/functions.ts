import { builtin } from "../../model/builtin.ts";
import { setCursorColumn } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import type { Feature } from "../../model/wiring.ts";
import { toBoolean, toNumber, toText } from "../../script/convert.ts";
import { List } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { checkerOf, requireChecker } from "./languages.ts";
import { mistakesInText, sentenceEndOf } from "./mistakes.ts";
import { mistakeAtCursor } from "./motion.ts";
import { findSuggestions, wholeWord } from "./suggest/suggest.ts";

const DEFAULT_COUNT = 25;

function badWord(editor: Editor, sentence: Bytes | undefined): [word: Bytes, kind: string] {
  const checker = requireChecker(editor, "always");
  const [mistake] = sentence === undefined
    ? [mistakeAtCursor(editor, checker)]
    : mistakesInText(checker, sentence, { sentenceEnd: sentenceEndOf(editor, editor.buffer) });
  if (mistake === undefined) return ["", ""];
  if (sentence === undefined) setCursorColumn(editor.window, mistake.start);
  return [(sentence ?? editor.window.cursorLine).slice(mistake.start, mistake.end), mistake.kind];
}

export const spellFunctions: Feature = [
  builtin({
    name: "spellbadword",
    signature: "(sentence?: string): list<string>",
    help: 'The first misspelt word of a text, or from the cursor on, and its kind: "bad", "rare", "local" or "caps".',
    run: (editor, [sentence]) => new List(badWord(editor, sentence === undefined ? undefined : toText(sentence))),
  }),
  builtin({
    name: "spellsuggest",
    signature: "(word: string, max?: number, capital?: bool): list<string>",
    help: "Words that may have been meant, the likeliest first.",
    run: (editor, [word, count = DEFAULT_COUNT, capital = 0]) => {
      const checker = requireChecker(editor, "always");
      const query = { text: toText(word), count: toNumber(count), needsCapital: toBoolean(capital) };
      return new List(findSuggestions(editor, checker, query).suggestions.map((each) => wholeWord(each, query.text)));
    },
  }),
  builtin({
    name: "soundfold",
    signature: "(word: string): string",
    help: "The code for how a word sounds, in the first language of 'spelllang' that has one.",
    run: (editor, [word]) => {
      const uses = editor.window.options.spell ? checkerOf(editor).uses : [];
      return uses.find(({ language }) => language.foldSound)?.language.foldSound?.(toText(word)) ?? toText(word);
    },
  }),
];
