import type { Cases } from "../harness/case.ts";
import { steps } from "../harness/steps.ts";

const SIZES = "command S echo winnr() map(getwininfo(), '[v:val.winid - 1000, v:val.height, v:val.width]')";
/** Shows the sizes of all windows after each command. */
const sizes = (...commands: string[]) => steps(SIZES, ...commands.flatMap((command) => [command, "S"]));

export const cases: Cases = {
  "splits share the room equally": sizes(
    "split",
    "split",
    "vsplit",
    "vsplit",
    "botright split",
    "close",
    "wincmd t | close",
  ),
  "without equalalways a split halves the window": sizes(
    "set noea",
    "split",
    "split",
    "vsplit",
    "5split",
    "wincmd =",
    "only",
  ),
  "a count is the new size": sizes("5split", "20vsplit", "wincmd j | 3new", "topleft 10vnew", "botright 2new"),
  "splitbelow and splitright change sides and heirs": sizes(
    "set sb spr noea",
    "sp | sp",
    "vs | vs",
    "wincmd h | close",
    "2close",
  ),
  "fixed windows keep their size": sizes(
    "4split | set wfh",
    "wincmd j | split",
    "split",
    "wincmd =",
    "resize 30",
    "close",
    "1wincmd w | split",
  ),
  "resizing takes from the neighbours": sizes(
    "sp | sp | vs",
    "resize 12",
    "resize -20",
    "wincmd _",
    "vertical resize 70",
    "3resize +4",
    "wincmd |",
  ),
  "winheight and winminheight": sizes(
    "sp | sp",
    "set wh=10",
    "wincmd j",
    "set wmh=0 | wincmd _",
    "wincmd b",
    "set wmh=9",
  ),
  "a split needs room": steps("for i in range(12) | split | endfor", "echo winnr('$')"),
  "windows move to the edges": sizes("sp | vs", "wincmd J", "wincmd L", "wincmd K", "wincmd H", "echo winlayout()"),
  "windows rotate and exchange": sizes(
    "3sp | 5sp",
    "wincmd r",
    "2wincmd R",
    "wincmd x",
    "3wincmd x",
    "vs | wincmd b | wincmd r",
  ),
  "win_splitmove puts a window beside another": sizes(
    "sp | sp",
    "call win_splitmove(1, 3, #{vertical: 1, rightbelow: 1})",
    "call win_splitmove(3, 1, #{size: 3})",
  ),
  "borders can be dragged": sizes(
    "sp | sp | vs",
    "call win_move_statusline(1, 9)",
    "call win_move_statusline(3, -20)",
    "call win_move_separator(1, -7)",
  ),
  "the screen's options change the room": sizes(
    "sp",
    "set ls=0",
    "set ls=2 ch=3",
    "set stal=2",
    "only | set ls=1",
    "tabnew",
    "tabclose",
  ),
  "neighbours are found in line with the cursor": steps(
    "vs | sp | wincmd l | sp | sp",
    "echo winnr('h') winnr('2j') winnr('9j') winnr('k') winnr('#')",
    "echo winnr('x')",
  ),
  "the last window stays": steps("close", "hide", "only", "tabclose", "wincmd P"),
  "changes keep a window open": steps("new | call setline(1, 'x')", "close", "wincmd j | only", "only!", "ls"),
  "tab pages are opened, moved and closed": steps(
    "command T echo tabpagenr() tabpagenr('#') map(gettabinfo(), 'v:val.windows')",
    ...[
      "tabnew",
      "0tabnew",
      "$tab split",
      "tabmove 0",
      "tabmove +2",
      "-tabmove",
      "tabnext $",
      "tabprevious 2",
      "tabclose +",
      "split | wincmd T",
      "tabonly 2",
      "tabnext 5",
    ]
      .flatMap((command) => [command, "T"]),
  ),
  "windo and tabdo visit each": steps(
    "sp | sp | tabnew",
    "tabdo windo echo tabpagenr() winnr()",
    "tabfirst | 2,3windo echo winnr()",
  ),
  "variables and options of other windows": steps(
    "sp | tabnew",
    "call settabwinvar(1, 2, 'a', 5) | call settabwinvar(1, 2, '&nu', 1) | call settabvar(1, 'b', 6)",
    "echo gettabwinvar(1, 2, '') gettabwinvar(1, 2, '&nu') gettabwinvar(1, 1, 'a', 'none') gettabvar(1, 'b') &nu",
    "echo win_execute(1000, 'echo w:a winnr()') winnr()",
  ),
  "the preview window": sizes("pedit one", "pedit two", "wincmd P | echo @% &pvw win_gettype()", "wincmd p | pclose"),
  "bound windows scroll together": steps(
    "call setline(1, range(200)) | setl scb | split | setl scb",
    'exe "normal 30\\<C-E>"',
    "echo line('w0') line('w0', 1000)",
  ),
  "an edge wins over a side, and two edges are refused": sizes(
    "vsplit",
    "topleft belowright split",
    "botright topleft split",
  ),
  "splitkeep counts from below the toolbar": steps(
    "set splitkeep=screen splitbelow | call setline(1, range(1, 99))",
    "nnoremenu WinBar.Run :<CR>",
    "redraw | split | echo line('w0') win_screenpos(0)",
  ),
  "splitkeep leaves the cursor alone for the command-line window": {
    script: "set splitkeep=screen | call setline(1, range(1, 99))",
    keys: "Lq::q<CR>",
    values: ["line('.')", "line('w0')"],
  },
  "scroll is half the height unless set": steps(
    "echo &scr",
    "set scr=50",
    "set scr=3 | set scr=0 | echo &scr",
    "set sj=99",
  ),
  "all keeps the windows that it has made": sizes("args a b c", "all", "vertical all"),
  "a jump to another buffer is refused while text is locked": steps(
    "new one | edit two",
    `call feedkeys(":\\<C-\\>eexecute('normal \\<C-O>')\\<CR>\\<C-C>", 'xt')`,
  ),
  "splits on the screen": {
    given: "‸one\ntwo",
    keys: "<C-W>v<C-W>s:tab split<CR>gt",
    screen: { rows: 10, columns: 50 },
  },
};
