import type { Cases } from "../harness/case.ts";

const files = { "a.c": "one\n\ttwo two\nthree\n", "sub/b.c": "four\ntwo\n" };
const WHERE = "call add(g:seen, [bufname(), line('.'), col('.')])";
const FIELDS = "getqflist()->map({_, e -> [bufname(e.bufnr), e.lnum, e.col, e.vcol, e.type, e.nr, e.valid, e.text]})";
const run = (...lines: string[]) => ({ files, script: ["set shortmess+=F", ...lines].join("\n") });
const visiting = (...lines: string[]) => ({ ...run("let g:seen = []", ...lines), quiet: true, values: ["g:seen"] });
const reading = (format: string, ...lines: string[]) => ({
  ...run(`let &errorformat = '${format}'`, `cgetexpr ${JSON.stringify(lines)}`),
  values: [FIELDS],
});
const LIST = "cgetexpr ['a.c:1:first', 'noise', 'a.c:2:3:second', 'sub/b.c:2:third']";

export const cases: Cases = {
  "what :cdo prints stays on the screen": {
    files: { a: "one\n", b: "two\n" },
    script: "cgetexpr ['a:1:x', 'b:1:y']",
    keys: ":cdo print<CR>",
    screen: { rows: 10, columns: 50 },
  },
  "opening the list's window does not count as a change": { script: "copen", values: ["b:changedtick"] },
  "every field of a format is read": reading("%f(%l) %t%n: %m", "a.c(2) W41: odd", "other"),
  "a message may span lines": reading("%EError %n,%Cline %l,%C  %m,%Z%p^", "Error 7", "line 3", "  why", "   ^"),
  "make's folders are followed": reading("%Din %f,%Xout,%f:%l:%m", "in sub", "b.c:1:x", "out", "a.c:1:y"),
  "a file's name may stand above its messages": reading("%-P[%f],%l: %m,%-Q", "[a.c]", "2: x", "", "3: y"),
  "bad formats are refused": run(
    ...["%f%f", "%y", "%E%*[a", "%D%l"].flatMap((each) => [`set efm=${each}`, "cexpr 'a'"]),
  ),
  "moving skips what names no place": visiting(
    LIST,
    ...["cc", "cn", "cn", "cp", "cfirst", "cnf"].flatMap((each) => [`silent ${each}`, WHERE]),
    "cn",
  ),
  "entries are listed": run(LIST, "clist", "clist! 2,3"),
  "the window shows the list": { ...run(LIST, "copen"), values: ["getline(1, '$')", "&buftype", "winheight(0)"] },
  "Enter in the window goes to the entry": {
    ...run(LIST, "copen"),
    keys: "G<CR>",
    values: ["bufname()", "line('.')", "winnr()"],
  },
  "entries move with their lines": {
    ...run(LIST, "silent cc", "call append(0, ['x', 'y'])"),
    quiet: true,
    values: [FIELDS],
  },
  "older lists are kept": visiting(
    LIST,
    "cgetexpr 'a.c:3:new'",
    "colder",
    "let g:seen = getqflist(#{size: 1}).size",
    "colder",
  ),
  "vimgrep finds every match": {
    ...run("silent vimgrep /two/gj **/*.c", "vimgrep /none/ a.c"),
    quiet: true,
    values: [FIELDS],
  },
  "cdo visits each entry and cfdo each file": visiting(
    LIST,
    `silent cdo ${WHERE}`,
    `silent cfdo ${WHERE}`,
  ),
  "a split gets a copy of the location list": {
    ...run("lgetexpr 'a.c:1:x'", "split", "laddexpr 'a.c:2:y'"),
    values: ["len(getloclist(1))", "len(getloclist(2))"],
  },
  "properties are set and read": {
    ...run("call setqflist([], ' ', #{title: 'T', context: [1], lines: ['a.c:1:x', 'a.c:2:y'], idx: '$'})"),
    values: ["getqflist(#{title: 1, context: 1, idx: 0, size: 1})->items()->sort()"],
  },
};
