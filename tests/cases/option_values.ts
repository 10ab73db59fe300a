import type { Cases } from "../harness/case.ts";

const script = (...lines: string[]) => ({ script: lines.join("\n") });
const tried = (name: string, ...values: string[]) =>
  script(...values.flatMap((value) => [`set ${name}=${value}`, `echo &${name}`]));

export const cases: Cases = {
  "'window' stays below 'lines'": tried("window", "0", "99", "5"),
  "'window' follows 'lines' until it is set": script(
    "set lines=30 | echo &window",
    "set window=9 lines=20 | echo &window",
  ),
  "CTRL-F turns a whole page of a tall screen": {
    script: "call setline(1, range(1, 99))",
    keys: "<C-F>",
    screen: { rows: 30, columns: 20 },
  },
  "'scroll' is at most the window's height": tried("scroll", "99", "3", "0", "-1"),
  "'scrolljump' is at most the screen's height": tried("scrolljump", "99", "-101", "-50"),
  "'maxcombine' is put right silently": tried("maxcombine", "9", "-1"),
  "'foldlevel' is put right silently": tried("foldlevel", "-1"),
  "'cedit' is a key": tried("cedit", "a", "^F", "<Esc>"),
  "'termwinkey' is a known key": tried("termwinkey", "<xx>", "<C-L>"),
  "'comments' names its first mistake": tried("comments", "b", "b$", "$x:y", "b:x,,b:y", ":x,\\ :y", "b:"),
  "'wildmode' has no empty stage": tried("wildmode", ",full", "full,,list", "full:", "list:,full"),
  "'highlight' gives each occasion a mode": tried("highlight", "a", "an", "8u,,8b", "a:Search,"),
  "'printoptions' has named items": tried("printoptions", "left", "x:1", "left:x", "left:1in"),
  "the names of encodings are made canonical": tried("termencoding", "Latin-1", ""),
  "the cursor leaves virtual space with 'virtualedit'": {
    given: "‸ab",
    ...script("set ve=all", "normal! 9|", "set ve=", "echo col('.') virtcol('.')"),
  },
  "'arabic' sets what Arabic needs": script(
    "set arabic",
    "echo &rl &deco &kmp &imi",
    "set noarabic",
    "echo &rl &deco &kmp &imi",
  ),
  "Arabic letters join": { script: "set arabic | normal ilvpfh f;", screen: { rows: 4, columns: 20 } },
  "'compatible' resets some options and leaves others": script(
    "set gd nosol udf ve=all cedit=^A vi='3",
    "set cp",
    "echo &gd &sol &udf &ve &cedit &vi",
  ),
};
