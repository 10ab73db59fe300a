import type { Case, Cases } from "../harness/case.ts";

function logging(events: string, keys: string, detail = "''"): Case {
  const define = (event: string) => `autocmd ${event} * call add(g:log, '${event}' . ${detail})`;
  const script = ["let g:log = []", "call test_override('char_avail', 1)", ...events.split(" ").map(define)];
  return { given: "‸one two", script: script.join("\n"), keys, values: ["g:log"] };
}

export const cases: Cases = {
  "a change goes from Visual straight to Insert mode": logging("ModeChanged", "vcx<Esc>", "expand('<amatch>')"),
  "an opened line is a change in Insert mode": logging("TextChangedI", "o<Esc>"),
  "an unfinished :normal is not told as typing": {
    given: "‸one two",
    script: "let g:log = []\nautocmd CursorMovedI,TextChangedI * call add(g:log, 1)\nnormal cwx",
    values: ["g:log"],
  },
  "setcmdline() is told once": logging("CmdlineChanged", ":<Cmd>call setcmdline('\"x')<CR><CR>", "getcmdline()"),
};
