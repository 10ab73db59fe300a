/** The examples of the user manual's chapter "Editing programs" that need no compiler. */
import type { Case, Cases } from "../harness/case.ts";

const BUILD_LOG = `cc -o prog main.c sub.c
main.c: In function 'main':
main.c:2: too many arguments
main.c: At top level:
main.c:4: parse error
make: *** [prog] Error 1
`;

/** After `:cfile` has read a failed build. */
function errors(script: string): Case {
  return {
    files: { "main.c": "int main() {\n  run(1);\n}\n}\n", log: BUILD_LOG },
    script: `cfile log\n${script}`,
    values: ["expand('%')", "line('.')"],
  };
}

/** What `:make` runs, as `echo` gives it back. */
function command(makeprg: string): Case {
  return {
    files: { "main.c": "" },
    script: `edit main.c\nset makeprg=echo\\ ${makeprg}\nsilent make!`,
    quiet: true,
    values: ["getqflist()[0].text"],
  };
}

const typing = (set: string, keys: string): Case => ({ given: "‸", set, keys: `i${keys}<Esc>` });
const BLOCK = 'if (flag)\n{\n‸printf("yes");\nflag = 0;\n}';
const RAGGED = "void f()\n{\n if (a) {\n‸b();\n     c();\n}\n      d();\n}";
const INDENTS = "echo &cindent";
const COMMENT = "/*\n * ‸This is a test of the text formatting.\n */";

export const cases: Cases = {
  ":cfile goes to the first error": errors(""),
  ":cnext goes to the next error, and :cc shows it again": errors("cnext\ncc"),
  ":clist shows the errors, and with ! every line": errors("clist\nclist!"),
  ":cprevious goes back": errors("cnext\ncprevious"),
  ":clast, :cfirst and :cc take places in the list": errors("clast\ncfirst\ncc 5"),
  ":colder and :cnewer go between lists": errors("cexpr 'main.c:3: other'\ncolder\ncc 5\ncnewer"),
  "ten lists are kept": errors("for n in range(12) | cgetexpr n . '' | endfor\necho getqflist({'nr': '$'})"),
  "'makeprg' may have arguments": command("nmake\\ -f\\ project.mak"),
  "'makeprg' may name the file": command("make\\ %:S"),
  "'makeprg' may name the file's root": command("make\\ %:r:S.o"),
  ":compiler sets the program": { script: "compiler msvc", values: ["&makeprg"] },

  "'cindent' indents while typing": typing(
    "cindent shiftwidth=4",
    "{<CR>if (flag)<CR>do_the_work();<CR>if (other_flag) {<CR>do_file();<CR>do_some_more();<CR>}",
  ),
  "a missing ) or ; shows as extra indent": typing("cindent shiftwidth=4", "{<CR>f(a;<CR>b);<CR>c = 1<CR>d;"),
  "== indents a line": { given: RAGGED, set: "cindent shiftwidth=4", keys: "==" },
  "= indents a selection": { given: RAGGED, set: "cindent shiftwidth=4", keys: "Vj=" },
  "=a{ indents a block": { given: RAGGED, set: "cindent shiftwidth=4", keys: "=a{" },
  "gg=G indents the file": { given: RAGGED, set: "cindent shiftwidth=4", keys: "gg=G" },
  "'cinoptions' moves the braces": {
    given: "‸{\nif (flag)\n{\ni = 8;\nj = 0;\n}\n}",
    set: "cindent shiftwidth=4 cinoptions+={2",
    keys: "=G",
  },

  "an indent file sets up C, until that is turned off": {
    script:
      `filetype indent on\nsilent edit a.c\n${INDENTS}\nset filetype\nfiletype indent off\nsilent edit b.c\n${INDENTS}`,
  },
  "b:did_indent keeps one type's indent file out": {
    script: `call mkdir('own/indent', 'p')
call writefile(['let b:did_indent = 1'], 'own/indent/c.vim')
set runtimepath^=own
filetype indent on
silent edit a.c\n${INDENTS}\nsilent edit a.cpp\n${INDENTS}`,
  },

  "'smartindent' follows braces, 'cinwords' and #": typing(
    "smartindent shiftwidth=4",
    "f() {<CR>if (a)<CR>b;<CR>#ifdef X<CR>c;<CR>}",
  ),
  "CTRL-T and CTRL-D correct 'autoindent'": typing(
    "autoindent shiftwidth=3",
    'if test -n a; then<CR>echo<C-T> a<CR>echo "-------"<CR>fi<C-D>',
  ),
  ">i{ shifts the inside of a block": { given: BLOCK, set: "shiftwidth=4", keys: ">i{" },
  ">a{ shifts its braces too": { given: BLOCK, set: "shiftwidth=4", keys: ">a{" },

  "a tab reaches the next multiple of eight": { given: "‸1234\t9", values: ["virtcol([1, 6])"] },
  "CTRL-T packs spaces into tabs": typing("shiftwidth=4", "<C-T><CR><C-T><C-T><CR><C-T><C-T><C-T>"),
  "CTRL-D takes a step back": typing("shiftwidth=2", "<C-T><Tab><C-T><CR><C-T><Tab><C-T><C-D>"),
  "'autoindent' packs the indent that it copies": typing("autoindent", " <Tab>hello<CR>x"),
  "'expandtab' inserts spaces, which go one at a time": typing("expandtab", "<Tab><CR><Tab><BS>"),
  ":retab turns tabs into spaces": { given: "‸a\tb\tc", script: "set expandtab\nretab" },
  ":retab! turns spaces into tabs": { given: "‸        a       b", script: "set noexpandtab\nretab!" },
  "a search finds a tab in a string": { given: '‸\t"a"\nx "b\tc"', keys: '/"[^"\\t]*\\t[^"]*"<CR>' },
  "'softtabstop' mixes tabs and spaces": typing(
    "softtabstop=4",
    "<Tab><CR><Tab><Tab>a<CR><Tab><Tab>a<Tab><CR><Tab><Tab>a<Tab><BS>",
  ),
  "'vartabstop' gives each stop its width": {
    given: "‸\t\t\t",
    set: "vartabstop=2,4",
    values: ["map([1, 2, 3], 'virtcol([1, v:val])')"],
  },
  "'varsofttabstop' does so for the key": typing("varsofttabstop=2,4", "<Tab><CR><Tab><Tab><CR><Tab><Tab><Tab>"),
  "only tabs": typing("tabstop=8 shiftwidth=8 noexpandtab softtabstop=0 nosmarttab", "<Tab><C-T>a<Tab>b"),
  "only spaces": typing("shiftwidth=4 softtabstop=-1 expandtab", "<Tab><Tab><Tab><BS>a<Tab>b"),
  "spaces with finer alignment": typing("shiftwidth=4 softtabstop=2 expandtab smarttab", "<Tab>a<Tab>b"),
  "tabs and spaces": typing("shiftwidth=4 softtabstop=-1", "<Tab><Tab><Tab>a"),

  "gq]/ formats a comment": { given: "‸/*\n * This is a test\n * of the text formatting.\n */", keys: "gq]/" },
  "gq formats a selected comment": { given: "‸/*\n * This is a test\n * of the text formatting.\n */", keys: "VGgq" },
  "o and typing continue a comment": {
    given: COMMENT,
    set: "formatoptions=croq textwidth=42",
    keys: "oTyping a lot of text here will make Vim break<Esc>",
  },
  "a one-part comment": { given: "‸// a\n// b", set: "comments=://", keys: "gqG" },
  "nested comments stay apart": {
    given:
      "‸> ! Did you see that site?\n> ! It looks really great.\n> I don't like it.  The\n> colors are terrible.\n" +
      "What is the URL of that\nsite?",
    set: "comments=n:>,n:! textwidth=80",
    keys: "VGgq",
  },
  "a slash ends a three-part comment": typing("comments=s1:/*,mb:*,ex:*/ formatoptions=r", "/*<CR>a<CR>/<CR>*p<CR>b"),
};
