import type { Cases } from "../harness/case.ts";

const mapped = (script: string[], given: string, keys: string, ...values: string[]) => ({
  script: script.join("\n"),
  given,
  keys,
  values,
});
const script = (...lines: string[]) => ({ script: lines.join("\n") });

export const cases: Cases = {
  "CTRL-SHIFT-V inserts a key as the terminal spells it": {
    given: "‸",
    script: String.raw`call feedkeys("i\e[86;6u\e[89;5u\e[86;5u\e[89;5u\e[27u", 'Lx!')`,
  },
  "the longest mapping wins": mapped(["imap ab 1", "imap abc 2", "imap <buffer> a 3"], "‸", "iabcabax<Esc>"),
  "a mapping is mapped again unless it is noremap": mapped(
    ["imap a b", "inoremap b c", "imap c d", "imap x xa"],
    "‸",
    "iabcx<Esc>",
  ),
  "an endless mapping is an error": script("nmap a b", "nmap b a", "normal a"),
  "Plug is mapped even in a noremap": mapped(["inoremap <Plug>(x) done", "inoremap a <Plug>(x)"], "‸", "ia<Esc>"),
  "an expression gives the keys": mapped(["inoremap <expr> a col('.') . \"\\<Left>\""], "‸", "ixy<End>a-<Esc>"),
  "the leader is put in when the mapping is made": mapped(
    ["let mapleader = ','", "nmap <Leader>d x", "let mapleader = '_'"],
    "‸abc",
    ",d",
  ),
  "Cmd stays in the mode": mapped(
    ["noremap! <F2> <Cmd>let m = mode(1)<CR>", "xnoremap <F2> <Cmd>let v = mode()<CR>"],
    "‸ab",
    "R<F2><Esc>V<F2><Esc>",
    "m",
    "v",
  ),
  "an operator repeats its Ex motion": mapped(["onoremap q :<C-U>normal! 2l<CR>"], "‸abcdefg", "dq."),
  "a Visual mapping works from Select mode": mapped(["vnoremap <F2> l"], "‸abcd", "gh<F2>x<Esc>"),
  "a failed command drops the rest of a mapping": mapped(["nmap q kx"], "‸ab", "qx"),
  "langmap translates commands": mapped(["set langmap=éx,ab;lh"], "‸12345", "aaébé"),
  "a recording holds the keys that were typed": mapped(["nmap , xx"], "‸abcdef", "qa,<Right>q@a", "keytrans(@a)"),
  "the three kinds of abbreviation": mapped(
    ["iab foo bar", "iab #i inc", "iab d/ def"],
    "‸",
    "ifoo xfoo #i d/<CR>foo<C-V> foo<C-]>.foo<Esc>",
  ),
  "an abbreviation on the command line": mapped(["cab ee let x = 5"], "‸", ":ee<CR>", "x"),
  "mappings are listed": script(
    "map ,a b",
    "nnoremap <buffer> <C-X> <Space>x ",
    "map! <F2> <Nop>",
    "ounmap ,a",
    "map",
    "map!",
    "iab a b",
    "ab",
    "tmap",
  ),
  "maparg describes and mapset restores": script(
    "nnoremap <silent> <C-A>x <lt><Bar>",
    "let m = maparg('<C-A>x', 'n', 0, 1)",
    "echo m.lhs m.rhs m.mode m.noremap m.silent keytrans(m.lhsrawalt)",
    "nunmap <C-A>x",
    "echo mapcheck('<C-A>') hasmapto('<')",
    "call mapset(m)",
    "echo maparg('<C-A>x') mapcheck('<C-A>') hasmapto('<')",
  ),
  "bad map commands": script("map a b", "map <unique> a c", "unmap zz", "abbr a-b c", "mapclear x"),
  "key names": script(
    'echo keytrans("\\<C-S-Up>\\<S-Tab>\\<M-Left>\\<C-Space>\\<2-LeftMouse>\\<kEnter>\\<*C-i>\\<S-F11>\\<Char-65>< ")',
  ),
  "digraphs can be defined": script(
    "digraph xx 228",
    "call digraph_set('yy', '€')",
    "echo digraph_get('xx') digraph_get('*a') digraph_getlist()",
  ),
  "menus are listed and run": script(
    "amenu 20.5 &File.&Open<Tab>:e :let x = 1<CR>",
    "nnoremenu <silent> 10 Edit.A\\.b <Nop>",
    "menu",
    "emenu File.Open",
    "echo x sort(items(menu_info('File.Open', 'i'))) getcompletion('F', 'menu')",
    "aunmenu File.Open",
    "echo menu_info('File')",
  ),
  "local mappings go with their buffer": script("nmap <buffer> a b", "bwipeout", "echo maparg('a') == ''"),
};
