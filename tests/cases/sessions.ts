import type { Cases } from "../harness/case.ts";
import { steps } from "../harness/steps.ts";

const script = (...lines: string[]) =>
  steps("call writefile(range(50), 'a') | call writefile(range(9), 'b')", ...lines);

export const cases: Cases = {
  "a session brings back tab pages, sizes and cursors": script(
    "set ssop-=options",
    "silent edit a | 30 | silent 25vsplit b | 4split | 7 | silent tabedit a | tabfirst",
    "mksession | tabonly | only | silent %bwipeout",
    "silent source Session.vim",
    "echo map(getwininfo(), '[v:val.tabnr, bufname(v:val.bufnr), v:val.height, v:val.width, line(\".\", v:val.winid)]')",
    "mksession",
  ),
  "a session keeps local arguments beside a local directory, and the left column": script(
    "set ssop-=options nowrap | call mkdir('d') | call writefile([repeat('x', 200)], 'c')",
    "silent arglocal c | lcd d | normal! 150|",
    "mksession ../s.vim | silent %bwipeout",
    "silent source ../s.vim",
    "echo fnamemodify(argv(0), ':p:h:t') == 'd' winsaveview().leftcol",
  ),
  "a view brings back folds, options and mappings": script(
    "set viewdir=views",
    "silent edit a | 5,9fold | 20,30fold | call cursor(22, 1) | normal! zol",
    "setlocal sw=5 | nnoremap <buffer> <C-A> a<Bar>b",
    "mkview | silent bwipeout | silent edit a | loadview",
    "echo getcurpos()[1:2] foldclosed(6) foldclosed(25) foldlevel(25) &sw maparg('<C-A>')",
  ),
  "a vimrc brings back options and mappings": script(
    "set path=a\\ b ts=3",
    "inoremap <silent> <Space>x <lt>y<Left>",
    "mkvimrc rc | set path& ts& | imapclear",
    "source rc",
    "echo &path &ts maparg(' x', 'i')",
  ),
};
