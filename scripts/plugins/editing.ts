/** Plugins that work on the text. */
import { PROJECT } from "./project.ts";
import type { Scenario } from "./scenario.ts";

export const EDITING_PLUGINS: Record<string, Scenario> = {
  tabular: {
    plugins: ["vim-tabular"],
    files: { "table.txt": "a = 1\nlonger = 22\né字 += 3 // why\n\n|x|yy|\n|three|4|\n\nk: v, w\nkey: value, more\n" },
    command: "edit table.txt",
    steps: [
      ":Tabularize /=\r",
      "u:Tabularize assignment\r",
      "5G:Tabularize /|/c1\r",
      "GVk:Tabularize /:\\zs/l0r1\r",
      ":Tabularize /,/r0\r",
      ":AddTabularPattern first /^[^ ]*\\zs /l0\r:%Tabularize fi\t\r",
      ":%GTabularize /=\r",
      ":w\r",
    ],
  },
  snipmate: {
    plugins: ["vim-snipmate", "vim-tlib", "vim-addon-mw-utils"],
    vimrc: "let g:snipMate = {'snippet_version': 1}\nset shiftwidth=4 expandtab",
    files: {
      ...PROJECT,
      "../.vim/snippets/c.snippets": `snippet for
\tfor (int \${1:i} = 0; $1 < \${2:count}; $1++) {
\t\t\${0:\${VISUAL}}
\t}
snippet file
\t/* \`expand('%')\`: \${1:what \${2:for}} */
snippet fun one
\tvoid \${1:name}(void);
snippet fun two
\tint \${1:name}(int \${2:x});
`,
    },
    command: "edit main.c",
    varying: /#\d+ +\d+ seconds? ago/g,
    steps: [
      "7Gofor\t",
      "row",
      "\t",
      "10\x1b[Z",
      "\t\twork();\x1b",
      "ggOfile\t",
      "\tever\x1b",
      "ofun\t",
      "2\r",
      "twice\tn",
      "\x1b",
      "/return\rV\tfor\t",
      "\x1bof\x12\t",
      "\x0e\x1b",
      "uu",
      ":w\r",
    ],
  },
  vader: {
    plugins: ["vim-vader"],
    files: {
      "all.vader": `Given c (a function):
  int f() {
  return 1;
  }

Do (indent it):
  =G

Expect c (a tab):
  int f() {
  \treturn 1;
  }

Do (a macro):
  qaA;\\<Esc>jq@a

Expect (to fail):
  nothing

Execute (assertions):
  Save &shiftwidth
  AssertEqual 'cType', SyntaxAt(1, 1)
  AssertThrows call Missing()
  Log g:vader_exception
  Log {'a': [1, 2.0]}
  Restore

Execute (a failure):
  AssertEqual [1], [2]

Execute (an error):
  echo missing
`,
    },
    command: "edit all.vader",
    varying: /Elapsed time.*|.*<SNR>.*|.*\.\.script.*|\/tmp\/(?!denim)\S+/g,
    steps: ["G", ":Vader\r", "\r", "\x17k\x17_gg", "G"],
  },
  matchit: {
    vimrc: "packadd! matchit",
    files: {
      "a.vim": 'if a\n  " endif\n  while b\n    break\n  endwhile\nelseif c\n  echo (1)\nelse\nendif\n',
      "a.html": "<div>\n  <ul>\n    <li>a</li>\n    <li><div>b</div></li>\n  </ul>\n</div>\n",
      "a.sh": "case $1 in\n  a) if x; then\n    y\n  fi ;;\nesac\n",
    },
    command: "edit a.vim",
    steps: [
      "%",
      "%%",
      "g%",
      "4G[%",
      "]%",
      "4Gva%",
      "d:w|edit a.html\rl%",
      "2Gwl%",
      "4G0fdd%",
      ":w|edit a.sh\r%",
      "2Gfi%",
    ],
  },
  omni: {
    vimrc: "set completeopt=menuone",
    files: {
      ...PROJECT,
      "point.c": "struct point { int across; int down; };\nint f(void)\n{\n    struct point p;\n}\n",
      "a.html": "<!DOCTYPE html>\n<html>\n<body>\n",
      "a.css": "p {\n",
    },
    prepare: "ctags -R .",
    command: "edit point.c",
    steps: [
      "4Gop.\x18\x0f",
      "\x0e;\x1b:w|edit a.html\r",
      "Go",
      "<ta\x18\x0f",
      " cl\x18\x0f",
      '"></\x18\x0f',
      "\x1b:w|edit a.css\r",
      "otext-al\x18\x0f",
      " \x18\x0f",
      "\x1b:w|edit tools/report.py|setlocal omnifunc=syntaxcomplete#Complete\r",
      "Goisi\x18\x0f",
      "\x1b[[",
      "]m:w\r",
    ],
  },
  extras: {
    files: { ...PROJECT, "text.txt": "Some words that fill a line\nand a few more words here\nend.\n" },
    command: "edit text.txt",
    steps: [
      ":packadd justify|%Justify 40\r",
      ":w\r:vimgrep /area/j **/*.c\r:packadd cfilter|Cfilter! total\r:copen\r",
      ':cclose|edit main.c|LogiPat "total"&!"int"\r',
      "n",
      ":edit notes.txt|runtime macros/less.vim\r",
      "/nine\r",
      "h",
    ],
  },
  "2html": {
    vimrc: "let g:html_no_progress = 1\nset report=999",
    files: PROJECT,
    command: "edit main.c",
    steps: [
      ":TOhtml\r",
      ":wq\r:set number|8,11fold|let g:html_dynamic_folds = 1|TOhtml\r",
      ":wq folds.html\r:let g:html_use_css = 0|2,7TOhtml\r",
      ":wq plain.html\r:unlet g:html_use_css|vertical diffsplit lib/shapes.c|TOhtml\r",
      ":wq diff.html\r",
    ],
  },
};
