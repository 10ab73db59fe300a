import type { Cases } from "../harness/case.ts";

/** Keys typed on a text, after `:set` with the given options. */
const typing = (options: string, given: string, keys: string, ...values: string[]) => ({
  given,
  keys: (options === "" ? "" : `:set ${options}<CR>`) + keys,
  values,
});
const LONG = "the quick brown fox jumps over the lazy dog";

export const cases: Cases = {
  "each entry key puts the text in its place": typing(
    "",
    "  a‸b c",
    "i1<Esc>a2<Esc>I3<Esc>A4<Esc>gI5<Esc>o6<Esc>O7<Esc>ggg`^gi8<Esc>",
  ),
  "a count repeats the insertion": typing("", "‸x", "3ia<CR>b<Esc>2oc<Esc>", "@.", 'getpos("\'[")', 'getpos("\']")'),
  "a dot repeats what followed the last move": typing("", "‸x\ny", "iab<Left>cd<Esc>j."),
  "CTRL-G U keeps the insertion whole": typing("", "‸x\ny", "i()<C-G>U<Left>a<Esc>j0.k0u"),
  "moving starts a new undo block": typing("", "‸x", "iab<Left>cd<C-G>uef<Esc>uu"),
  "CTRL-O returns to the end of the line": typing("", "‸ab\ncd", "A1<C-O>zz2<C-O>03<C-O>$4\x1c<C-O>D5<Esc>"),
  "backspace stops at the start without the option": typing("bs=", "a‸b", "ixy<BS><BS><BS>z<Esc>"),
  "backspace joins lines": typing("bs=2", "ab\n‸cd", "i<BS><BS>x<Del><Esc>"),
  "CTRL-W and CTRL-U stop once at the start": typing(
    "bs=2 ai",
    "  one two‸.",
    "a three..<C-W><C-W><C-W>x<C-U>y<C-U><C-U>z<Esc>",
  ),
  "nostop goes past the start": typing("bs=3", "one tw‸o", "axx<C-W><Esc>"),
  "an unused automatic indent goes again": typing("ai", "\t ‸a", "o<CR>b<CR><Esc>o<Up><Esc>"),
  "a line break drops blanks under autoindent": typing("ai", "  a‸   b", "i<CR><Esc>"),
  "CTRL-T and CTRL-D shift the line": typing("ai sw=4", "  ‸a", "i<C-T><C-T>b<C-D><CR>^<C-D>c<CR>d0<C-D><Esc>"),
  "soft tabs mix tabs and spaces": typing("sts=3 bs=2", "‸", "ia<Tab><Tab><Tab>b<CR><Tab><Tab><Tab><BS>c  <BS>d<Esc>"),
  "smarttab uses shiftwidth in the indent": typing("sta sw=2 et bs=2", "‸", "i<Tab><Tab><BS>a<Tab>b<Esc>"),
  "variable soft tab stops": typing("vsts=2,3,4 bs=2", "‸", "i<Tab>a<Tab>b<Tab><Tab><BS>c<Esc>"),
  "smartindent follows braces and keywords": typing(
    "si sw=2",
    "‸",
    "iif (a)<CR>{<CR>b;<CR>#x<CR>while (c,<CR>  d) {<CR>e;<CR>}<CR>}<Esc>",
  ),
  "a three-piece comment goes on and ends": typing("fo=ro ai", "‸", "i/* a<CR>b<CR>/<CR>c<Esc>kOd<Esc>"),
  "a line comment is repeated": typing("fo=ro", "  // ‸a", "ob<CR>c<Esc>ggOd<Esc>"),
  "a first-line leader becomes blanks": typing("fo=r ai", "‸- a", "A<CR>b<Esc>"),
  "a right-aligned leader": typing("fo=r com=sr:/***,m:**,ex-2:******/", "‸", "i/***<CR>a<CR>/<Esc>"),
  "text wraps at the text width": typing("tw=12 ai", "‸", `i  ${LONG}<Esc>`),
  "comments wrap with their leader": typing("tw=14 fo=c", "‸", `i# ${LONG}<CR>${LONG}<Esc>`),
  "a numbered list wraps under its text": typing("tw=14 fo=tn ai", "‸", `i1. ${LONG}<Esc>`),
  "no break after a one-letter word": typing("tw=8 fo=t1", "‸", "iabcde a bcd e f ghi<Esc>"),
  "a long line stays whole with l": typing("tw=8 fo=tl", "‸abc def ghi", "A jkl mno<Esc>"),
  "only typed blanks break with v": typing("tw=8 fo=tv", "‸abc def ghi", "Ajkl mno<Esc>"),
  "wide characters break anywhere with m": typing("tw=6 fo=tm", "‸", "i一二三。四五六七八<Esc>"),
  "Replace mode restores on backspace": typing("bs=2", "a‸bcd", "Rxé<CR>zzzz<BS><BS><BS><BS><BS><BS>!<Esc>"),
  "Replace mode with a tab of spaces": typing("bs=2 et ts=4", "‸abcdef", "R<Tab>x<BS><BS><Esc>"),
  "Virtual Replace mode keeps columns": typing("bs=2", "‸a\tb\ncd", "gR123456789<BS><BS><CR>x<CR>y<Esc>"),
  "Virtual Replace mode restores lines": typing("bs=2", "a‸bc\ndef", "gRx<CR>yy<BS><BS><BS><Esc>"),
  "gr replaces cells": typing("", "‸\tab", "3grx."),
  "the Insert key switches modes": typing("", "‸abcd", "i1<Insert>2<Insert>3<Esc>"),
  "registers go in typed or literally": typing(
    "bs=2",
    "‸",
    ':let @a="ab\\<lt>C-H>c"<CR>i<C-R>a <C-R><C-R>a <C-R>=1+2<CR><Esc>',
  ),
  "CTRL-A inserts the last insertion": typing("", "‸", "iab0<Esc>o<C-A><C-A><Esc>o<Nul>"),
  "CTRL-V takes numbers and keys": typing("", "‸", "i<C-V>065<C-V>x41<C-V>u20ac<C-V>9z<C-V><Esc><C-V><F2><Esc>."),
  "digraphs by CTRL-K and by backspace": typing("dg bs=2", "‸", "i<C-K>a:<C-K>:o<C-K>xye<BS>'<Esc>"),
  "CTRL-E and CTRL-Y copy characters": typing("", "abc\n‸\nx\tyz", "i<C-Y><C-E><C-E><C-Y><Esc>"),
  "arrows wrap with whichwrap": typing("ww=[,]", "ab\n‸cd ef", "i<Left>1<Right>2<S-Right>3<End>4<Up>5<C-Home>6<Esc>"),
  "revins types backwards": typing("ri bs=2", "‸x", "iabc<BS>d<Esc>"),
  "virtualedit fills with spaces": typing("ve=all", "‸a\tb", "3lix<Esc>20|ay<Esc>"),
  "the events come in order": {
    given: "‸a",
    script: "let log = []\nfor e in ['InsertEnter', 'InsertChange', 'InsertLeavePre', 'InsertLeave']\n" +
      "exe 'au' e '* call add(log, \"' . e . '\" . v:insertmode . mode())'\nendfor\nau InsertCharPre * let v:char = toupper(v:char) . '.'",
    keys: "ib<Insert>c<Esc>",
    values: ["log"],
  },
  "a paste is not indented or mapped": {
    given: "  ‸a",
    script: 'set ai\ninoremap b X\nlet [&t_PS, &t_PE] = ["\\e[200~", "\\e[201~"]',
    keys: "A<Esc>[200~b<CR> b<Esc>[201~b<Esc>",
  },
};
