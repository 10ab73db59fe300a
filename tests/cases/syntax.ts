import type { Cases } from "../harness/case.ts";

const NAMES = `map(range(1, line('$')), {_, l -> join(map(range(1, len(getline(l))), ` +
  `{_, c -> (synIDattr(synID(l, c, 1), 'name') . '.')[0]}), '')})`;

/** The answer has the first letter of the group of each byte. */
function highlighting(given: string, ...commands: string[]): Cases[string] {
  return { given, script: commands.join("\n"), values: [NAMES] };
}

export const cases: Cases = {
  "a keyword beats a match, and a later match an earlier": highlighting(
    "‸if iffy IF el",
    "syn keyword K if el[se]",
    "syn match A /if\\w*/",
    "syn match B /iff/",
  ),
  "a region skips and spans lines": highlighting('‸a "b\\"\nc" d', 'syn region S start=/"/ skip=/\\\\"/ end=/"/'),
  "a oneline region needs its end": highlighting("‸(a) (b", "syn region P start=/(/ end=/)/ oneline"),
  "matchgroup colours the delimiters": highlighting(
    "‸<a<b>c>",
    "syn region R matchgroup=D start=/</ end=/>/ contains=R",
  ),
  "offsets move the ends": highlighting(
    "‸xabcx 'q'",
    "syn match A /xabcx/ms=s+1,he=e-2",
    "syn region Q start=/'/hs=e+1 end=/'/he=s-1",
  ),
  "keepend cuts a contained item, unless it extends": highlighting(
    "‸{a #b} c\n{a [b} c] d} e",
    "syn region B start=/{/ end=/}/ keepend contains=C,E",
    "syn match C /#.*/ contained",
    "syn region E start=/\\[/ end=/]/ contained extend",
  ),
  "nextgroup skips white space and line ends": highlighting(
    "‸let x y let\n z",
    "syn keyword K let nextgroup=N skipwhite skipnl",
    "syn match N /\\w/ contained",
  ),
  "clusters, containedin and transparency": highlighting(
    "‸(a [c b] c)",
    "syn cluster Inner contains=A",
    "syn region P start=/(/ end=/)/ contains=@Inner,T",
    "syn region T start=/\\[/ end=/]/ transparent contained",
    "syn keyword A a b contained",
    "syn keyword C c contained containedin=P",
  ),
  "an end can repeat text of the start": highlighting(
    "‸<<E\nF\nE\nx",
    "syn region H start=/<<\\z(\\w\\)/ end=/^\\z1$/",
  ),
  "an edit above changes the lines below": highlighting(
    "‸a\nb\nc */\nd",
    "syn region C start=+/\\*+ end=+\\*/+",
    "syn sync fromstart",
    `call ${NAMES}`,
    "call setline(1, '/* a')",
    `call ${NAMES}`,
    "call append(1, '*/')",
  ),
  "syncing finds the comment above": {
    given: "‸/*\na\nb\n*/",
    script: "syn region C start=+/\\*+ end=+\\*/+\nsyn sync ccomment C",
    values: ["synIDattr(synID(3, 1, 1), 'name')"],
  },
  "a sync match names the open region": {
    given: "‸x\nbegin\na\nb",
    script: "syn region R start=/begin/ end=/end/\nsyn sync match S grouphere R /begin/",
    values: ["synIDattr(synID(4, 1, 1), 'name')"],
  },
  "regions fold": {
    given: "‸{\n{\n}\n}\nx",
    script: "syn region F start=/{/ end=/}/ fold contains=F\nset foldmethod=syntax",
    values: ["map(range(1, 5), 'foldlevel(v:val)')", "len(synstack(2, 1))"],
  },
  "concealed text is replaced on the screen": {
    given: "‸x\na lambda *b*",
    keys:
      ":syn keyword L lambda conceal cchar=L|syn region B matchgroup=D start=/\\*/ end=/\\*/ concealends<CR>:set cole=2<CR>",
    screen: { rows: 5, columns: 100 },
  },
  "items are listed": {
    script: [
      "syn keyword K one contained nextgroup=M skipwhite",
      "syn match M /a/ms=s+1 display contains=K,@C",
      "syn region R matchgroup=K start=+/+ skip=/b/ end=/c/ end=/d/ keepend",
      "syn cluster C contains=M",
      "hi link R Search",
      "syn sync minlines=5",
      "syn list",
      "syn sync",
    ].join("\n"),
  },
  "bad definitions give Vim's errors": {
    script: [
      "syn frob",
      "syn match A /a",
      "syn region A start=/a/",
      "syn keyword A a[b",
      "syn match A /a/ contains=B,ALL",
    ].join("\n"),
  },
};
