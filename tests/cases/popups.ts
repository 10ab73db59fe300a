import type { Cases } from "../harness/case.ts";

const given = "‸one two\nthree";
const place = (options: string) => `let id = popup_create(['a line of text', 'b', 'c'], #{${options}})`;
const BOX = "['line', 'col', 'width', 'height', 'scrollbar']->map('popup_getpos(g:id)[v:val]')";
const screen = { rows: 10, columns: 30 };

export const cases: Cases = {
  "a border and a title go around the text": {
    given,
    script: place("line: 2, col: 3, border: [], padding: [0, 1, 0, 1], title: 'T'"),
    screen,
  },
  "a mask leaves holes": { given, script: place("line: 1, col: 1, mask: [[2, 4, 1, 1]]"), screen },
  "long lines wrap at maxwidth": { given, script: place("line: 2, col: 3, maxwidth: 6"), values: [BOX] },
  "lines that do not fit bring a scrollbar": { given, script: place("line: 2, col: 3, maxheight: 2"), values: [BOX] },
  "without room above it goes below": { given, script: place("line: 2, col: 3, pos: 'botleft'"), values: [BOX] },
  "a menu gives the chosen line to its callback": {
    given,
    script:
      `call popup_menu(['a', 'b'], #{callback: {_, line -> extend(g:, #{chosen: line})}})\ncall feedkeys("j\\r", 'xt')`,
    values: ["g:chosen", "popup_list()"],
  },
  "popups scroll up with the output of a command": {
    given,
    script: place("line: 4, col: 3"),
    keys: ':echo "a\\nb"<CR>',
    screen,
  },
  "the message window stands above the command line until Esc": {
    script: "def Say()\n:20echowindow 'hi'\nenddef",
    keys: ":call Say()|redraw|let shown = popup_getpos(popup_findecho())<CR><Esc>",
    values: ["&lines - g:shown.core_line", "popup_getpos(popup_findecho()).visible"],
  },
  "a balloon is not listed as a popup": { script: "call balloon_show(['a'])", values: ["popup_list()"] },
  ":pclose closes a preview popup": {
    files: { "a.txt": "a\n" },
    script: "set previewpopup=height:3\nsilent pedit a.txt\nlet was = len(popup_list())\npclose",
    values: ["g:was", "popup_list()"],
  },
  "of two popups with one zindex the older is on top": {
    given,
    script: `${place("line: 1, col: 1")}\ncall popup_create('newer', #{line: 1, col: 12})`,
    screen,
  },
  "one that does not wrap moves left with its border": {
    given,
    script: place("line: 2, col: 25, wrap: 0, border: []"),
    screen,
  },
  "virtual text makes room for itself": {
    given,
    script: `${place("line: 1, col: 1")}
call prop_type_add('note', {})
call prop_add(1, 0, #{type: 'note', text: ' and more', bufnr: winbufnr(id)})`,
    screen,
  },
  "a filter sees each key of text that is typed fast": {
    given,
    script: `let seen = []\ncall popup_create('x', #{filter: {_, key -> empty(add(g:seen, key))}})`,
    keys: "iabcd<Esc>",
    values: ["join(g:seen[:4], '')"],
  },
  "a structure is split into its members": { given, values: ["balloon_split('s = {a = 1, b = {c = \"x, y\"}}')"] },
};
