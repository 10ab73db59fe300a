import type { Cases } from "../harness/case.ts";

const given = "one\ntwo\n‸three\nfour\nfive";
const script = (...lines: string[]) => ({ given, script: lines.join("\n") });
const SHOW = "command -range -bang -nargs=* R echo <line1> <line2> <range> '<bang>' [<f-args>]";

export const cases: Cases = {
  "addresses take offsets": script(SHOW, "R", ".-1,$-1R", "+,+2R", "1;+2R", ",$R", "%R", "2 1R", "1,2,3R"),
  "patterns and marks are addresses": script(SHOW, "2mark a", "'a,/fi/R", "?o?R", "/o//o/R", "0;/one/R", "\\/R"),
  "a bad range is refused": script("9d", "4,2d", "'zd", "/nine/d", "-9d", "2set"),
  "a range alone moves the cursor": { given, keys: ":4<CR>:99<CR>:-3<CR>" },
  "a count starts at the end of the range": script("1,2d a 2", "echo @a"),
  "a bar and a comment end a command": script('1d | $d " | 1d'),
  "unknown commands and stray text are refused": script("frob", "1d x y z", "t", "yank!"),
  "modifiers stack and abbreviate": script("command M echo <q-mods>", "sil! M", "vert bo keepj M", "2verb tab M"),
  "user commands quote their arguments": script(
    SHOW,
    String.raw`R! a\ b c\\ "d"`,
    "command -nargs=1 Q echo <q-args>",
    'Q a "b',
  ),
  "user commands take counts and registers": script(
    "command -count=4 -register C echo <count> '<reg>'",
    "C",
    "C a 7",
    "2C",
  ),
  "user commands may be abbreviated": script("command Foo echo 1", "command Fob echo 2", "Fo", "delcommand Fob", "Fo"),
  "user commands are listed": script(SHOW, "command -buffer -bar -count=3 -nargs=? -complete=file B b", "command"),
  "bad definitions are refused": script(
    "command a b",
    "command -x A b",
    "command -nargs=2 A b",
    "command A b",
    "command A c",
  ),
};
