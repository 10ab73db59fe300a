import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { countOf, exCommand } from "../../model/ex_command.ts";
import { onOptionChange, type OptionChange } from "../../model/options/hooks.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { sourceRuntime } from "../../model/script/runtime_path.ts";
import { windowsShowing } from "../../model/windows/find.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { motion, normalKey } from "../../modes/normal/key.ts";
import { decorateLine } from "../../view/decorations.ts";
import { badWordBeforeCursor, wordSource } from "../insert_completion/state.ts";
import { makeSpellCommand } from "./compile/make.ts";
import { completionsOf, correctWord, mistakeBeforeCursor, repeatCorrection } from "./correct.ts";
import { drawMistakes } from "./drawing.ts";
import { spellFunctions } from "./functions.ts";
import { loadChecker } from "./languages.ts";
import { forgetAllLanguages } from "./library.ts";
import { dumpWords, showSpellInfo, wordsStartingWith } from "./listing.ts";
import { goToMistakes } from "./motion.ts";
import { type Marking, markWord, wordToMark } from "./own_words.ts";

const MARKING_HELP: Readonly<Record<Marking, string>> = {
  good: "Add a good word to",
  wrong: "Add a wrong word to",
  rare: "Add a rare word to",
  undo: "Take a word out of",
};

function markingCommand(name: string, marking: Marking): Feature {
  return exCommand({
    name,
    range: "currentLine",
    address: "other",
    accepts: ["bang"],
    argument: "required",
    help: `${MARKING_HELP[marking]} the entry of 'spellfile' that the count names; with ! the internal word list.`,
    run: (editor, call) => markWord(editor, call.argument, marking, call.bang ? 0 : countOf(call)),
  });
}

function markingKey(keys: string[], marking: Marking): Feature {
  return normalKey({
    keys,
    help: `${MARKING_HELP[marking]} 'spellfile', or with a capital the internal word list: the one under the cursor.`,
    run: (editor, { keys: typed, times }) => {
      const word = wordToMark(editor);
      if (word !== undefined) markWord(editor, word, marking, /[GW]/.test(typed) ? 0 : times);
      return word !== undefined;
    },
  });
}

function reloadLanguages(editor: Editor, { name, window: { buffer }, target, value, previous }: OptionChange): void {
  if (target === "global") return;
  const isOn = name === "spell" ? value : windowsShowing(editor, buffer).some(({ options }) => options.spell);
  if (isOn) loadChecker(editor, buffer, true);
  const language = name === "spelllang" && value !== previous && /^(?:cjk,)?([a-zA-Z\d-]*)/.exec(String(value))![1];
  if (language) sourceRuntime(editor, [`spell/${language}.vim`], { all: true });
}

function checkMethods(_: Editor, { value }: OptionChange): void {
  if (String(value).split(",").filter((item) => /^(?:best|fast|double)$/.test(item)).length > 1) throw vimError("E474");
}

/** Three sizes, of which the step may not exceed the start. */
function checkMemoryLimits(_: Editor, { value }: OptionChange): void {
  const [start, step, added] = String(value).split(",").map(Number);
  if (start < 16 || step < 2 || added === 0 || step > start) throw vimError("E474");
}

export const feature: Feature = [
  spellFunctions,
  markingCommand("spe[llgood]", "good"),
  markingCommand("spellw[rong]", "wrong"),
  markingCommand("spellra[re]", "rare"),
  markingCommand("spellu[ndo]", "undo"),
  markingKey(["zg", "zG"], "good"),
  markingKey(["zw", "zW"], "wrong"),
  markingKey(["zug", "zuw", "zuG", "zuW"], "undo"),
  motion({
    keys: ["]s", "[s", "]S", "[S"],
    kind: "exclusive",
    jump: true,
    opensFold: "search",
    help: "Go to the next or previous misspelt word; with S not to one that is only rare or from another region.",
    run: (editor, { keys, times }) => goToMistakes(editor, keys[0] === "]", keys[1] === "S", times),
  }),
  normalKey({
    keys: "z=",
    help: "Choose from suggestions for the word under the cursor; a count chooses at once.",
    run: (editor, { count }) => correctWord(editor, count),
  }),
  exCommand({
    name: "spellr[epall]",
    modifies: true,
    help: "Repeat the last correction of `z=` throughout the buffer.",
    run: repeatCorrection,
  }),
  exCommand({
    name: "spelld[ump]",
    accepts: ["bang"],
    help: "Open a window with all good words; with ! also how often each was seen.",
    run: (editor, { bang }) => dumpWords(editor, bang),
  }),
  exCommand({ name: "spelli[nfo]", help: "Show which spell files are in use.", run: showSpellInfo }),
  exCommand({
    name: "mksp[ell]",
    accepts: ["bang"],
    argument: "required",
    files: "many",
    complete: "file",
    help: "Make a spell file from word lists, or from Hunspell's `.aff` and `.dic` files.",
    run: makeSpellCommand,
  }),
  wordSource({ name: "spelling", find: wordsStartingWith }),
  wordSource({ name: "suggestions", find: completionsOf }),
  provide(badWordBeforeCursor, mistakeBeforeCursor),
  listen(decorateLine, drawMistakes),
  onOptionChange(["spell", "spelllang", "spellfile"], reloadLanguages),
  onOptionChange("spellcapcheck", (editor, { value }) => void patternFor(editor, String(value))),
  onOptionChange("spellsuggest", checkMethods),
  onOptionChange("mkspellmem", checkMemoryLimits),
  onOptionChange("encoding", forgetAllLanguages),
];
