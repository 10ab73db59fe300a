import type { Case, Cases } from "../harness/case.ts";

const WORDS = `/regions=usgb
a
and
is
it
line
one
stone
stones
fish
the
this
two
color/1
colour/2
thee/?
the the/!
et al.
London
NASA
iPod
keep/=
café
3D
`;

/** With a small language of its own, so that it needs none to be installed. */
function spelling({ script = "", files, ...rest }: Case): Case {
  const setUp = "call mkdir('spell')\ncall execute('mkspell spell/my words')\nset runtimepath=. spelllang=my_us spell";
  return { ...rest, files: { words: WORDS, ...files }, script: `${setUp}\n${script}` };
}

const verdicts = (...texts: string[]) => texts.map((text) => `spellbadword(${JSON.stringify(text)})`);
const suggestions = (...words: string[]) => words.map((word) => `spellsuggest('${word}', 3)`);

export const cases: Cases = {
  "a word is bad, rare, local or lacks its capital": spelling({
    values: verdicts("one twoo", "thee", "colour", "color", "one. two", "one the the", "one  two"),
  }),
  "case must fit the entry": spelling({
    values: verdicts("Stone", "STONE", "sTone", "london", "LONDON", "Nasa", "iPod", "IPOD", "ipod", "Keep", "CAFÉ"),
  }),
  "numbers are no words": spelling({ values: verdicts("12 0x1fg", "3D", "4D", "0b101", "one2") }),
  "an entry may hold spaces and dots": spelling({ values: verdicts("et   al.", "et", "et al") }),
  "camel splits at capitals": spelling({ script: "set spelloptions=camel", values: verdicts("oneTwo", "oneTwoo") }),
  "cjk leaves East Asian text alone": spelling({
    script: "echo spellbadword('日本')\nset spelllang+=cjk\necho spellbadword('日本')",
  }),
  "a region that the file lacks is warned of": spelling({ script: "set spelllang=my_xx" }),
  "a missing language fires an event": {
    script: "au SpellFileMissing * echo expand('<amatch>')\nset spelllang=xx_yy spell",
  },
  "the event must leave the buffer alone": { script: "new\nau SpellFileMissing * bwipe\nset spelllang=xx spell" },
  "mistakes are marked, also across lines": spelling({
    given: "‸One xx thee. two the\nthe colour et\nal. one",
    script: `redraw
let styles = []
func Style(row, column)
  let style = screenattr(a:row, a:column)
  return index(add(g:styles, style), style)
endfunc
let rows = map(range(1, 3), {_, row -> join(map(range(1, 20), {_, column -> Style(row, column)}))})`,
    values: ["g:rows"],
  }),
  "z= does nothing for a selection of several lines": spelling({ given: "‸xx\nyy", keys: "vjz=d" }),
  "]s needs 'spell'": { script: "normal ]s" },
  "]s takes a count": spelling({ given: "‸One xx thee\nyy zz", keys: "3]s" }),
  "]S passes rare words": spelling({ given: "‸One thee colour xx", keys: "]S" }),
  "[s wraps around": spelling({ given: "One ‸two\nxx yy", keys: "[s" }),
  "]s fails without 'wrapscan'": spelling({ given: "Xx ‸two", set: "nowrapscan", keys: "]sx" }),
  "]s finds a missing capital in the next line": spelling({ given: "‸One two.\n  one", keys: "]s" }),
  "a word goes on in the next line": spelling({ given: "‸One et\n * al. xx", keys: "]s" }),
  "]s ends a change": spelling({ given: "‸One two xx", keys: "d]s" }),
  "only @Spell is checked": spelling({
    given: "‸One xx (yy <zz> ww)",
    script: "syn region A start=/(/ end=/)/ contains=@Spell,B\nsyn match B /<..>/ contained contains=@NoSpell",
    keys: "2]s",
  }),
  "spellbadword() moves to the word": spelling({ given: "‸One xx", values: ["spellbadword()", "col('.')"] }),
  "zg and zw write to 'spellfile'": spelling({
    given: "‸xx one yy",
    script: "set spellfile=a.add,b.add",
    keys: "zgwzww2zg0zug",
    values: ["readfile('a.add')", "readfile('b.add')", ...verdicts("xx", "one", "yy")],
  }),
  "zG takes a selection": spelling({ given: "‸xx yy", keys: "v$hzG", values: verdicts("xx yy", "xx") }),
  "setting 'encoding' empties the internal list": spelling({
    script: "call execute('spellgood! xx|spellrare! yy')\necho spellbadword('xx yy')\nset encoding=utf-8",
    values: verdicts("xx"),
  }),
  "the first zg chooses a file": spelling({
    script: "call mkdir('own')\nset runtimepath^=own\nspellgood xx",
    values: ["&spellfile", ...verdicts("xx")],
  }),
  "a bad word or count is refused": spelling({ script: "set spellfile=a.add\nspellgood a/\n2spellgood a" }),
  "a list that is being edited is reloaded": spelling({
    script:
      "set spellfile=a.add\nsilent spellgood xx\nsilent edit a.add\nsilent spellwrong xx\n%print\nnormal x\nspellgood y",
  }),
  "suggestions follow the case of the word": spelling({
    values: suggestions("stoen", "Stoen", "STOEN", "london", "ipod", "stONE", "stone"),
  }),
  "suggestions split and join words": spelling({ values: suggestions("stonefish", "sto ne fish", "on.", "caf") }),
  "z= lists its scores": spelling({ given: "One ‸stoen", script: "set spellsuggest=fast,4\nsilent verbose normal z=" }),
  "z= takes the number that is typed": spelling({ given: "One sto‸en two", keys: "z=2<CR>" }),
  "z= repeats": spelling({ given: "One ‸stoen xx", keys: "1z=w." }),
  "z= takes a selection": spelling({ given: "One ‸fishstoen", keys: "4lv$h1z=" }),
  ":spellrepall corrects the rest": spelling({ given: "One ‸stoen\nstoen stoens stoen", keys: "1z=:spellrepall<CR>" }),
  ":spellrepall needs a correction": { script: "spellrepall" },
  "suggestions come from a file or an expression": spelling({
    files: { pairs: "xx/fish\nxx/yy\n" },
    script:
      "set spellsuggest=file:pairs,expr:Both()\nfunc Both()\nreturn [['two', 40], [v:val, 1], ['one', 9]]\nendfunc",
    values: suggestions("xx", "Xx"),
  }),
  "CTRL-X s cycles through suggestions": spelling({ given: "One stoen‸ ", keys: "i<C-X>s<C-N><Esc>" }),
  "CTRL-X s after a good word works on that": spelling({ given: "One stone‸ ", keys: "a<C-X>s<Esc>" }),
  "zg needs a keyword": spelling({ given: "‸...", script: "normal zg" }),
  "CTRL-X CTRL-K completes good words": spelling({ given: "‸", keys: "iSto<C-X><C-K><C-N> ca<C-X><C-K><Esc>" }),
  ":spelldump gives a word list": spelling({ script: "spelldump", values: ["getline(1, '$')"] }),
  "the options are checked": {
    script: "set spellsuggest=best,fast\nset mkspellmem=1,1,1\nset spelllang=a/b\nset spellfile=a*.add",
  },
};
