import { assert, assertEquals, assertMatch } from "@std/assert";
import { VimError } from "../../src/errors/error.ts";
import { parseSpellFile } from "../../src/features/spell/language/spell_file.ts";
import type { Editor } from "../../src/model/editor.ts";
import { FLAGS } from "../harness/case.ts";
import { inFolder, startEditor } from "../harness/editor.ts";

/** With Hunspell's files for the language "xx" in `folder`, and no others. */
function editorIn(folder: string, files: Record<string, string> = {}): Editor {
  for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${folder}/${name}`, text);
  const editor = startEditor(FLAGS, { directory: folder });
  editor.host.environment.set("DICPATH", folder);
  editor.host.environment.set("XDG_CACHE_HOME", `${folder}/cache`);
  return editor;
}

function badWord({ script }: Editor, text: string): unknown {
  return script.evaluate(`spellbadword("${text}")[0]`);
}

const SUFFIX = "SFX S Y 1\nSFX S 0 s .\n";

Deno.test("a Hunspell dictionary stands in for a missing spell file, by region", () =>
  inFolder((folder) => {
    const files = { "xx_US.aff": SUFFIX, "xx_US.dic": "1\ncolor/S\n", "xx_GB.aff": "", "xx_GB.dic": "1\ncolour\n" };
    const editor = editorIn(folder, files);
    editor.script.execute("set spell spelllang=xx_us");
    assertEquals(badWord(editor, "colors colour"), "colour");
    assertEquals(editor.script.evaluate("spellsuggest('colros')[0]"), "colors");
    editor.script.execute("set spelllang=xx");
    assertEquals(badWord(editor, "colors colour"), "");
  }));

Deno.test("Hunspell's aliases, notes and places in compounds are understood", () =>
  inFolder((folder) => {
    const editor = editorIn(folder, {
      "xx.aff": `AF 2\nAF BS\nAF E\nCOMPOUNDBEGIN B\nCOMPOUNDEND E\n${SUFFIX}`,
      "xx.dic": "2\nfoot/1\tpo:noun\npath/2 po:noun\n",
    });
    editor.script.execute("set spell spelllang=xx");
    assertEquals(badWord(editor, "foots footpath pathfoot"), "pathfoot");
  }));

Deno.test("a compiled dictionary is kept until its source changes", () =>
  inFolder((folder) => {
    editorIn(folder, { "xx.aff": "", "xx.dic": "1\none\n" }).script.execute("set spell spelllang=xx");
    assertEquals([...Deno.readDirSync(`${folder}/cache/denim/spell`)].length, 1);
    const editor = editorIn(folder, { "xx.dic": "1\nthree\n" });
    editor.script.execute("set spell spelllang=xx");
    assertEquals(badWord(editor, "three one"), "one");
  }));

Deno.test("with no word list the user is told what to install", () =>
  inFolder((folder) => {
    const output = editorIn(folder).script.evaluate("execute('set spell spelllang=de')");
    assertMatch(String(output), /hunspell-de.*de\.utf-8\.spl/);
  }));

Deno.test("a spell file with any one byte damaged is refused or can be walked", () =>
  inFolder((folder) => {
    const editor = editorIn(folder, { words: "stone\nstones\nbone\nbones/?\niPod\n" });
    editor.script.execute("silent mkspell -ascii words");
    const data = editor.host.files.readFile("words.ascii.spl")!;
    for (let index = 0; index < data.length; index++) {
      for (const byte of ["\0", "\x01", "\x05", "\xff"]) {
        try {
          parseSpellFile(data.slice(0, index) + byte + data.slice(index + 1)).words.forEach(() => {});
        } catch (error) {
          assert(error instanceof VimError, `byte ${index}: ${error}`);
        }
      }
    }
  }));

Deno.test("cleanadd.vim drops the words that were taken out", () =>
  inFolder((folder) => {
    Deno.mkdirSync(`${folder}/spell`);
    const editor = editorIn(folder, { "spell/xx.utf-8.add": "## mine\n#ne\ntwo\n" });
    editor.script.execute("set runtimepath^=. | let spell_clean_limit = -1 | runtime spell/cleanadd.vim");
    assertEquals(Deno.readTextFileSync(`${folder}/spell/xx.utf-8.add`), "## mine\ntwo\n");
  }));
