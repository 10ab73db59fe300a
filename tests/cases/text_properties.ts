import type { Cases } from "../harness/case.ts";

const TYPES = `call prop_type_add('a', {})
call prop_type_add('grows', #{start_incl: 1, end_incl: 1})
`;
const ALL = "prop_list(1, #{end_lnum: -1})->map({_, p -> [p.lnum, p.col, p.length, p.start, p.end, p.id]})";
const GIVEN = "‸one two three\n  four five\nsix";
const PLACED = `${TYPES}call prop_add(1, 5, #{type: 'a', length: 3, id: 1})
call prop_add(1, 9, #{type: 'a', id: 2})
call prop_add(2, 3, #{type: 'grows', length: 4, id: 3})
call prop_add(2, 8, #{type: 'a', end_lnum: 3, end_col: 3, id: 4})
set backspace=2
let &undolevels = &undolevels`;

/** Vim muddles "start" and "end" when it joins lines that a property leaves. */
const WITHIN_LINES = ALL.replace("p.start, p.end, ", "");

function after(keys: string, value = ALL): Cases[string] {
  return { given: GIVEN, script: PLACED, keys, values: [value] };
}

function showing(texts: string[], keys = "", options = "ruler"): Cases[string] {
  const added = texts.map((fields) => `call prop_add(1, ${fields}, type: 'a'})`).join("\n");
  return { given: GIVEN, script: `set ${options}\n${TYPES}${added}`, keys, screen: { rows: 9, columns: 30 } };
}

const LONG = "text: 'a text that is far too long for this window'";

export const cases: Cases = {
  "a property that takes in what is typed at one end outlives its text": {
    given: "one ‸two",
    script: "call prop_type_add('open', #{end_incl: 1})\ncall prop_add(1, 5, #{type: 'open', length: 3})",
    keys: "cwXY<Esc>",
    values: ["prop_list(1)[0].length"],
  },
  "virtcol() counts the rows of text above": {
    given: "a‸b",
    script: "call prop_type_add('up', {})\ncall prop_add(1, 0, #{type: 'up', text: 'x', text_align: 'above'})",
    values: ["virtcol('.') - winwidth(0)"],
  },
  "typing before a property moves it": after("ixx<Esc>"),
  "typing inside a property widens it": after("wlixx<Esc>"),
  "typing at the edges stays outside": after("wix<Esc>eay<Esc>"),
  "start_incl and end_incl take typing in": after("j^ix<Esc>eay<Esc>"),
  "deleting its text removes a property": after("wd$"),
  "a line break splits a property": after("wli<CR><Esc>"),
  "a join carries properties along": after("J", WITHIN_LINES),
  "a join without spaces carries them too": after("gJ", WITHIN_LINES),
  "deleting across lines keeps the rest": after("wlvjd", WITHIN_LINES),
  "a line opened inside a property is part of it": after("jonew<Esc>"),
  "deleting its first line starts a property later": after("jdd"),
  "deleting its last line ends a property sooner": after("Gdd"),
  "a put inside a property widens it": after("ylwp"),
  "a change to the end of the line removes them": after("lc$x<Esc>"),
  "changing a whole line removes them": after("ccx<Esc>"),
  "a block insert moves them in each line": after("<C-V>jIzz<Esc>"),
  "a block delete moves them in each line": after("<C-V>jx"),
  "shifting left moves properties": after("j<<"),
  "changing case leaves them in place": after("gUU"),
  "a wider character widens a property": after("wrø"),
  "backspace joins properties to the line above": after("ji<BS><Esc>", WITHIN_LINES),
  "a substitution can split a line": after(":s/w/\\r/<CR>"),
  "a moved line leaves its properties behind": after(":m$<CR>"),
  "shifting moves properties": after(">>"),
  "replacing characters leaves them in place": after("wRxxxxx<Esc>"),
  "a substitution moves them": after(":s/one/1/<CR>"),
  "each match of a substitution counts": after(":%s/o/OO/g<CR>"),
  "setline() drops them": after(":call setline(1, 'one two')<CR>"),
  "undo brings them back": after("dGu"),
  "undo of a split brings them back": after("wli<CR><Esc>u"),
  "redo moves them again": after("Ju<C-R>", WITHIN_LINES),
  "U brings them back": after("j^dwU"),
  "prop_find() goes both ways": {
    given: GIVEN,
    script: PLACED,
    values: [
      "prop_find(#{type: 'a', lnum: 1, col: 6}).id",
      "prop_find(#{type: 'a', lnum: 1, col: 6, skipstart: 1}).id",
      "prop_find(#{type: 'a', lnum: 3}).lnum",
      "prop_find(#{type: 'a', lnum: 3, skipstart: 1}, 'b').id",
      "prop_find(#{type: 'a', id: 3, both: 1})",
    ],
  },
  "prop_remove() takes one in each line unless all": {
    given: GIVEN,
    script: `${PLACED}\necho prop_remove(#{type: 'a'})\necho prop_remove(#{types: ['a', 'grows'], all: 1}, 1, 2)`,
    values: [ALL],
  },
  "bad places and types are refused": {
    given: GIVEN,
    script: `${TYPES}call prop_add(9, 1, #{type: 'a'})
call prop_add(1, 99, #{type: 'a'})
call prop_add(1, 1, #{type: 'b'})
call prop_add(1, 0, #{type: 'a', text: 'x', text_align: 'left'})
call prop_add(1, 1, #{type: 'a', text: 'x', text_padding_left: 1})
call prop_type_add('a', {})`,
  },
  "a pattern assigned in a function outlasts it": {
    script: "func F()\nlet @/ = 'inner'\nendfunc\nlet @/ = 'outer'\ncall F()",
    values: ["@/"],
  },
  "inline text pushes the line aside": showing(["5, #{text: '<x>'"], "w"),
  "inline text wraps with the line": showing([`5, #{${LONG}`], "$"),
  "text after a line is cut short": showing([`0, #{${LONG}`]),
  "text after a line may wrap": showing([`0, #{${LONG}, text_wrap: 'wrap'`], "j"),
  "text after a line scrolls with it": showing([`0, #{${LONG}`], "5zl", "nowrap"),
  "a second text at the right gets its own row": showing(
    ["0, #{text: 'r1', text_align: 'right'", "0, #{text: 'r2', text_align: 'right'"],
    "j",
  ),
  "text above and below has no line number": showing(
    ["0, #{text: 'up', text_align: 'above'", "0, #{text: 'down', text_align: 'below', text_padding_left: 2"],
    "l",
    "number ruler",
  ),
  "text below follows the end of a split line": showing(["0, #{text: 'down', text_align: 'below'"], "wi<CR><Esc>l"),
};
