import type { Cases } from "../harness/case.ts";

const TEXT = "‸one two\nthree two\nfour one";
const MANY = 'call setline(1, map(range(3000), \'"é" . v:val . (v:val % 7 ? " ab ab" : " 日 ab")\'))\n';
const DIGEST = ["sha256(join(getline(1, '$')))", "getpos('.')", "line('$')"];

export const cases: Cases = {
  "n wraps around the end": { given: TEXT, keys: "/two<CR>nn" },
  "N goes the other way": { given: TEXT, keys: "?two<CR>N", values: ["v:searchforward"] },
  "an end offset makes the motion inclusive": { given: TEXT, keys: "d/tw/e<CR>" },
  "a line offset makes it linewise": { given: TEXT, keys: "d/two/+1<CR>" },
  "n does not stick at a negative offset": { given: TEXT, keys: "/two/s-2<CR>n" },
  "a semicolon searches on from the match": { given: TEXT, keys: "/three/;/one<CR>" },
  "a match may span lines": { given: TEXT, keys: "/two\\nfour/e<CR>" },
  "a missing pattern is an error": { given: TEXT, quiet: true, script: 'set nowrapscan\nexecute "normal ?x\\r"' },
  "star searches for the whole word": { given: "a‸b abc ab", keys: "*", values: ["@/"] },
  "smartcase yields to a capital": { given: "‸x one One", keys: ":set ic scs<CR>/One<CR>" },
  "a pattern can name the Visual area": { given: "a ‸a a a", keys: "vll<Esc>:s/\\%Va/b/g<CR>" },
  "gn changes the next match, again and again": { given: TEXT, keys: "/two<CR>ggcgnX<Esc>." },
  "gN selects backward": { given: "one two ‸x", keys: ":let @/ = 'two'<CR>gNd" },
  "the count of matches is shown": { given: TEXT, keys: ":set shm-=S<CR>/two<CR>n", screen: { rows: 6, columns: 50 } },
  "search() and its kin take flags": {
    given: "if a\n  if ‸b\n  endif\nelse\nendif",
    script: "let @/ = 'if'",
    values: [
      "searchpos('\\(x\\)\\|\\(end\\)', 'np')",
      "searchpos('if', 'bne')",
      "search('if', 'n', 0, 0, 'line(\".\") == 3')",
      "searchpair('\\<if\\>', '\\<else\\>', '\\<endif\\>', 'nr')",
      "searchpairpos('\\<if\\>', '', '\\<endif\\>', 'bnW')",
      "sort(items(searchcount()))",
    ],
  },
  "substitute skips an empty match after a match": { given: "‸abc", script: "s/b*/-/g" },
  "substitute breaks and joins lines": { given: "‸a,b\nc\nd\ne", script: "s/,/\\r/\n2,3s/\\n/+/" },
  "substitute removes empty lines": { given: "‸a\n\n\nb\n", script: "%s/^\\n//" },
  "the tilde and & repeat": { given: "‸a a\nb a", script: "s/a/x/\n2s/b/~y/\n%&\n%s/a/~/g" },
  "an expression sees the match": { given: "‸1 2\n3", script: "%s/\\d/\\=[submatch(0) * 2, col('.')]/g" },
  "the n flag only counts": { given: TEXT, script: "%s/o//gn" },
  "the c flag asks at each match": { given: "‸a a a\na a", keys: ":%s/a/bb/gc<CR>ynyl" },
  "undo takes back a substitution": { given: "x\n‸y\n  b a", keys: ":%s/a/c/<CR>u" },
  "substitute over many lines": { script: MANY + "5,$-5s/\\<a\\(b\\)/\\1&/g\n%s/b*$/!/", values: DIGEST },
  "global follows its lines as they move": { given: "‸a1\nb\na2\na3", script: "g/a/m0" },
  "global skips lines that were deleted": { given: "‸a1\na2\na3\nb", script: "g/a/j" },
  "global nests, and vglobal inverts": { given: "‸ab\na\nb", script: "g/a/v/b/s/$/!/" },
  "global deletes many lines": { script: MANY + "2500mark a\ng/ab ab/d", values: [...DIGEST, 'line("\'a")', "@9"] },
  "sort goes by bytes, or ignores case": { given: "‸b\nB\na\n\nA\nb", script: "sort iu" },
  "sort goes by numbers": { given: "‸x10\nx-2\nnone\nx9", script: "sort! n" },
  "sort goes by a pattern": { given: "‸a 3\nb 1\nc\nd 2", script: "sort /\\d/ r" },
  "sort many lines": { script: MANY + "sort", values: DIGEST },
};
