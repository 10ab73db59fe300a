import type { Case, Cases } from "../harness/case.ts";

/** The words of `text` that the language made of these two files takes for good, and what it says on making it. */
function language(affixes: string, stems: string, text: string, ...values: string[]): Case {
  return {
    files: {
      "my.aff": `SET UTF-8\n${affixes.replaceAll("; ", "\n")}\n`,
      "my.dic": `1\n${stems.replaceAll(" ", "\n")}\n`,
    },
    script: `let said = split(execute('mkspell my my'), "\\n")
call filter(said, {_, line -> line =~ ' in my\\|^Warning'})
set spelllang=my.utf-8.spl spell`,
    values: ["g:said", `filter(split("${text}"), {_, word -> spellbadword(word)[0] == ''})`, ...values],
  };
}

const damaged = (change: string): Case => ({
  files: { words: "one\ntwo\n" },
  script: `call execute('mkspell words')
let data = readblob('words.utf-8.spl')
${change}
call writefile(data, 'bad.spl')
try | set spelllang=bad.spl spell | catch | echo v:exception | endtry`,
});

export const cases: Cases = {
  "affixes follow their conditions, and combine if both may": language(
    "PFX U Y 1; PFX U 0 un .; PFX R N 1; PFX R 0 re .; SFX S Y 2; SFX S y ies [^aeiou]y; SFX S 0 s [aeiou]y",
    "try/URS play/S",
    "try tries trys plays untry untries retry retries unplay",
  ),
  "a suffix may take a second one": language(
    "SFX S Y 1; SFX S 0 s .; SFX A Y 1; SFX A 0 able/S .",
    "drink/A",
    "drink drinks drinkable drinkables",
  ),
  "postponed prefixes are applied when checking": language(
    "PFXPOSTPONE; PFX U Y 1; PFX U 0 un [^f]; PFX R N 1; PFX R 0 re .; SFX S Y 1; SFX S 0 s .",
    "do/URS fold/U",
    "undo undos redo redos unfold refold",
    "spellsuggest('unndo', 1)",
  ),
  "flags may be long": language("FLAG long; NEEDAFFIX !!; SFX a1 Y 1; SFX a1 0 é .", "caf/a1!!", "caf café CAFÉ"),
  "flags may be numbers": language("FLAG num; BAD 7; SFX 61 Y 1; SFX 61 0 s .", "cat/61 dog/61,7", "cats dog dogs"),
  "a circumfix needs both halves": language(
    "CIRCUMFIX X; PFX G Y 1; PFX G 0 ge/X .; SFX T Y 1; SFX T 0 t/GX .",
    "mach/T",
    "mach macht gemach gemacht",
  ),
  "compounds follow their rules": language(
    "COMPOUNDRULE sm*e; NEEDCOMPOUND n; COMPOUNDWORDMAX 3; CHECKCOMPOUNDPATTERN d d",
    "start/s mid/mn end/e door/e",
    "mid startend startmidend startmidmidend endstart startdoor startmiddoor Startend startEnd",
    "spellsuggest('startmdend', 2)",
  ),
  "an affix stays outside a compound unless permitted": language(
    "COMPOUNDFLAG c; COMPOUNDPERMITFLAG p; COMPOUNDFORBIDFLAG f; SFX S Y 3; SFX S 0 s .; SFX S 0 en/p .; SFX S 0 y/f .",
    "ox/cS cart/c",
    "oxcart oxscart oxencart cartoxs cartoxy oxy",
  ),
  "syllables excuse a long compound": language(
    "COMPOUNDFLAG c; COMPOUNDWORDMAX 2; SYLLABLE aeiou; COMPOUNDSYLMAX 3",
    "to/c tomato/c",
    "tototo totototo tomatoto tomatotomato",
  ),
  "NOBREAK needs no spaces": language("NOBREAK", "one two", "onetwoone", "spellbadword('onexxtwo')"),
  "MIDWORD joins words": language("MIDWORD '", "they are they're", "they're they'are they'"),
  "REP and MAP make suggestions cheaper": language(
    "REP 1; REP f ph; MAP 1; MAP eé; NOSUGGEST n",
    "phone bone cafa café fane/n",
    "fane",
    "spellsuggest('fone', 2)",
    "spellsuggest('cafe', 2)",
  ),
  "SAL rules fold sounds, and find words by them": language(
    "SAL followup 1; SAL PH F; SAL F F; SAL KN^ N; SAL GH _; SAL C(EI)- S; SAL C K; SAL A^ *; SAL I^ *; SAL N N; SAL T T",
    "knight phaff cat",
    "knight",
    "map(['knight', 'Phaff', 'acit', 'cat an'], 'soundfold(v:val)')",
    "spellsuggest('niiiit', 1)",
  ),
  "SOFO folds sounds by a table": language("SOFOFROM abcdeé; SOFOTO ebkdee", "bad", "bad", "soundfold('aébx  cab')"),
  "faults in the files are reported": language(
    "FROB x; RARE ab; SFX a X 1; SFX a 0 b . c; MAP 1; MAP aa; COMPOUNDMIN x; SOFOTO a",
    "one two one",
    "one",
  ),
  "an 8-bit file is converted": {
    script: `call writefile(['SET ISO8859-1'], 'my.aff')
call writefile(['1', "caf\\xe9"], 'my.dic')
call execute('mkspell my my')
set spelllang=my.utf-8.spl`,
    values: ["spellbadword('café cafe')"],
  },
  "several files become regions": {
    files: { my_US: "color\nboth\n", my_GB: "colour\nboth\n" },
    script: "call mkdir('spell')\nmkspell spell/my my_US my_GB\nset runtimepath=. spelllang=my_gb",
    quiet: true,
    values: ["spellbadword('both colour color')"],
  },
  "additions in 'runtimepath' have regions too": {
    files: { words: "/regions=usgb\nboth\n", more: "/regions=usgb\ngray/1\ngrey/2\n" },
    script: `call mkdir('spell')
mkspell spell/my words
mkspell spell/my.utf-8.add.spl more
set runtimepath=. spelllang=my_gb spell`,
    quiet: true,
    values: ["spellbadword('both grey gray')", "execute('spellinfo')"],
  },
  ":mkspell checks its names": {
    files: { a: "a\n", "a.utf-8.spl": "" },
    script: "mkspell a\nmkspell x_us a\nmkspell x a a\nmkspell x missing",
  },
  "another kind of file is refused": damaged("let data[0] = 0"),
  "an old file is refused": damaged("let data[8] = 1"),
  "a file that is cut short is refused": damaged("let data = data[: -16]"),
  "a required section must be known": damaged("let data[9] = 99"),
};
