import type { Cases } from "../harness/case.ts";

export const cases: Cases = {
  "settings add up": {
    script: "hi One term=bold cterm=italic,bold ctermfg=3\nhi One guifg=#102030 gui=undercurl\nhi One",
  },
  "a default does not replace": {
    script: "hi One ctermfg=1\nhi default One ctermfg=2\nhi default link One Title\nhi One",
  },
  "clearing goes back to the default link": {
    script: "hi def link One Title\nhi! link One Search\nhi One\nhi clear One\nhi One",
  },
  "synIDattr follows no links": {
    script:
      "hi One ctermbg=4 cterm=reverse\nhi link Two One\nlet id = hlID('two')\necho synIDattr(id, 'name') synIDattr(id, 'bg', 'cterm') synIDattr(synIDtrans(id), 'inverse', 'cterm')",
  },
  "synIDattr calls strikethrough strike": {
    script: "hi One cterm=strikethrough",
    values: ["synIDattr(hlID('One'), 'strike', 'cterm')"],
  },
  "hlset and hlget": {
    script:
      "call hlset([#{name: 'One', cterm: #{bold: v:true}, guibg: 'Red'}])\necho sort(items(filter(hlget('One')[0], 'v:key != \"id\"')))",
  },
  "bad settings are refused": {
    script:
      "for text in ['ctermfg', '=1', 'ctermfg=', 'cterm=loud', 'ctermfg=Mauve', 'size=1']\ntry\nexe 'hi One' text\ncatch\necho v:exception\nendtry\nendfor",
  },
  "matches are kept in order of priority": {
    script:
      "call matchadd('Search', 'a', 20)\ncall matchaddpos('Title', [[1, 2, 3], 4])\n2match Visual /b|c/\necho map(getmatches(), 'sort(items(v:val))') matcharg(2)",
  },
  "execute() nests and pads": { script: "echo strtrans(execute(['echo 1', 'echon 2', 'echo execute(\"echo 3\")']))" },
  "widths": { script: 'echo strwidth(\'a日\t\') strdisplaywidth("a\\tb", 3) strtrans("\\x01\\n\\u200b\\x80")' },
};
