/** `:mkspell` */
import { vimError } from "../../../errors/error.ts";
import type { Editor } from "../../../model/editor.ts";
import { checkInterrupt } from "../../../model/event_loop/mod.ts";
import type { ExCall } from "../../../model/ex_command.ts";
import { showMessage } from "../../../model/messages/mod.ts";
import { expandWildcards, splitFileNames, tailOf } from "../../../model/paths/mod.ts";
import { asciiLower } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { numberBytes } from "../language/binary.ts";
import { soundFileBytes, wordsBySound } from "../language/sound_file.ts";
import { soundFolder } from "../language/sounds.ts";
import { MOST_REGIONS, parseSpellFile, spellFileBytes } from "../language/spell_file.ts";
import { forgetLanguage, readWhole, soundFileFor, writeWhole } from "../library.ts";
import { Collector } from "./collector.ts";
import { readDictionary } from "./dictionary.ts";
import { Source } from "./source.ts";
import { readWordList } from "./word_list.ts";

interface Order {
  readonly output: Bytes;
  /** One for each region. */
  readonly inputs: readonly Bytes[];
  readonly isAsciiOnly?: boolean;
  /** Tell only of faults. */
  readonly isQuiet?: boolean;
}

/** A byte and a link. */
const NODE_SIZE = 5;

function regionOf(input: Bytes): Bytes {
  if (tailOf(input).length < 5 || input.at(-3) !== "_") throw vimError("E755", input);
  return asciiLower(input.slice(-2));
}

function collect(editor: Editor, { inputs, isAsciiOnly }: Order, tell: (text: Bytes) => void): Collector {
  const collector = new Collector((message) => showMessage(editor, message), isAsciiOnly);
  const open = (kind: string, name: Bytes) => {
    const text = readWhole(editor, name);
    tell(`Reading ${kind} file ${name}...`);
    return new Source(name, text, collector.warn, () => checkInterrupt(editor));
  };
  if (inputs.length > 1) collector.contents.regions = inputs.map(regionOf);
  inputs.forEach((input, index) => {
    collector.region = 1 << index;
    if (!editor.host.files.status(`${input}.aff`)) return readWordList(collector, open("word", input));
    const options = { dialect: "vim", listsDuplicates: editor.options.verbose > 0 } as const;
    readDictionary(collector, open("affix", `${input}.aff`), () => open("dictionary", `${input}.dic`), options);
  });
  return collector;
}

export function makeSpellFile(editor: Editor, order: Order): void {
  const { output, isAsciiOnly, isQuiet } = order;
  const tell = (text: Bytes) => isQuiet && editor.options.verbose <= 2 ? undefined : showMessage(editor, text);
  const collector = collect(editor, order, tell);
  const { contents } = collector;
  if (contents.noBreak && contents.compounds.rules !== "") {
    collector.warn("Warning: both compounding and NOBREAK specified");
  }
  tell("Compressing word tree...");
  const trees = collector.finish().filter(([, tree]) => !tree.isEmpty);
  for (const [name, { bytes: { length }, unsharedSize }] of trees) {
    const share = Math.floor(100 * length / unsharedSize);
    tell(`Compressed ${name}: ${unsharedSize - length} of ${unsharedSize} nodes; ${length} (${share}%) remaining`);
  }
  const foldSound = collector.wantsSounds ? soundFolder(contents) : undefined;
  contents.hasCharacterTable = !isAsciiOnly && !tailOf(output).includes(".add.");
  if (foldSound) contents.soundStamp = numberBytes(Math.floor(Date.now() / 1000), 8);
  tell(`Writing spell file ${output}...`);
  const data = spellFileBytes(contents);
  writeWhole(editor, output, data);
  forgetLanguage(editor, output);
  tell("Done!");
  tell(
    `Estimated runtime memory use: ${NODE_SIZE * trees.reduce((sum, [, { bytes }]) => sum + bytes.length, 0)} bytes`,
  );
  if (!foldSound) return;
  tell("Reading back spell file...");
  const written = parseSpellFile(data);
  tell("Performing soundfolding...");
  const sounds = wordsBySound(written.words, foldSound);
  tell(`Total number of words: ${[...sounds.values()].flat().length}`);
  tell(`Number of words after soundfolding: ${sounds.size}`);
  tell(`Writing suggestion file ${soundFileFor(output)}...`);
  writeWhole(editor, soundFileFor(output), soundFileBytes(written.soundStamp, sounds));
}

export function makeSpellCommand(editor: Editor, { argument, bang }: ExCall): void {
  const isAsciiOnly = argument.startsWith("-ascii");
  const [first, ...others] = splitFileNames(argument.replace(/^-ascii[ \t]*/, "")).flatMap((name) =>
    expandWildcards(editor, name, { keepUnmatched: true })
  );
  if (first === undefined) return;
  const output = others.length === 0 && first.endsWith(".add")
    ? `${first}.spl`
    : others.length > 0 && first.endsWith(".spl")
    ? first
    : `${first}.${isAsciiOnly ? "ascii" : "utf-8"}.spl`;
  if (tailOf(output).includes("_")) throw vimError("E751");
  if (others.length > MOST_REGIONS) throw vimError("E754", MOST_REGIONS);
  if (!bang && editor.host.files.status(output)) throw vimError("E13");
  if (editor.host.files.isDirectory(output)) throw vimError("E17", output);
  const inputs = others.length > 0 ? others : [first];
  makeSpellFile(editor, { output, inputs, isAsciiOnly: isAsciiOnly || tailOf(output).includes(".ascii.") });
}
