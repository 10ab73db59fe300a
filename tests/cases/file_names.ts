import type { Cases } from "../harness/case.ts";
import { steps } from "../harness/steps.ts";

const TREE =
  "call mkdir('d/e', 'p') | for f in ['a.c', 'a.o', 'b c', '.h', 'd/x.c', 'd/e/x.c'] | call writefile([], f) | endfor";
const each = (items: string[], expression: string) => `echo map(${JSON.stringify(items)}, {_, v -> ${expression}})`;

export const cases: Cases = {
  "a completion for :find stays below the folder of 'path'": {
    script: `call mkdir('top/in/sub', 'p')
call map(['top/a', 'top/in/a', 'top/in/sub/a', 'top/in/ab'], 'writefile([], v:val)')
set path=top/**`,
    values: [
      "getcompletion('a', 'file_in_path')",
      "getcompletion('in/s', 'file_in_path')",
      "getcompletion('**/ab', 'file_in_path')",
    ],
  },
  "only gf looks for ./name beside the file": {
    script:
      "call mkdir('a')\ncall writefile([], 'a/y')\ncall writefile(['./y'], 'a/x')\nsilent edit a/x\nlet found = findfile('./y')\nnormal gf",
    quiet: true,
    values: ["g:found", "expand('%:t')"],
  },
  "two stars in a path must end a part": { values: ["findfile('x', '**x')", "finddir('x', 'a**2/b')"] },
  "an empty 'includeexpr' result names no file": { given: "‸nothing", script: "set includeexpr=''\nnormal gf" },
  "modifiers cut names": steps(
    each([
      ":h",
      ":h:h:h",
      ":t",
      ":r",
      ":r:r:r",
      ":e",
      ":e:e",
      ":e:e:r",
      ":t:r",
      ":s?a?X?:t",
      ":gs?[./]?_?",
      ":S",
      ":p:.",
    ], "fnamemodify('a/b/c.tar.gz', v)"),
  ),
  "modifiers at the edges": steps(
    each(["", "/", ".rc", "a/", "a.b/c"], "map([':h', ':t', ':r', ':e'], {_, m -> fnamemodify(v, m)})"),
  ),
  "wildcards": steps(
    TREE,
    each(["*", ".h*", "?.[co]", "**/x.c", "d/**", "*/", "b\\ c", "no*"], "glob(v, 0, 1)"),
  ),
  "wildignore and suffixes": steps(
    TREE,
    "set wig=*.o su=.c",
    "echo glob('*', 0, 1) glob('a*', 1, 1) globpath('d,d/e', '*.c', 0, 1)",
  ),
  "an edit takes one file": steps(
    TREE,
    "edit a.*",
    "echo @%",
    "edit **/x.c",
    "edit b*",
    "echo @%",
    "edit \\%x",
    "echo @%",
  ),
  "special names": {
    given: "a foo.b‸ar[1] /x/y.c.",
    ...steps(
      "file d/n.txt",
      each(["%", "%<", "%:t:r", "#", "<cword>", "<cWORD>", "<cexpr>", "<afile>"], "expand(v)"),
      "normal! $",
      "echo expand('<cfile>')",
    ),
  },
  "variables": steps(
    "let $A = 'x y'",
    each(["$A/b", "a$A"], "expand(v)"),
    "echo expandcmd('make $A')",
  ),
  "patterns become regular expressions": steps(
    each(["*.c", "a?", "{a,b}*", "", "a\\,b", "*"], "glob2regpat(v)"),
    "echo glob2regpat('{')",
  ),
  "names are escaped": steps(each(["a b", "+x", "-", "a%#|b", ">c"], "fnameescape(v)")),
  "files are found in a path": steps(
    TREE,
    "echo findfile('x.c', '**', -1) findfile('x.c', 'd,d/e', 2) finddir('e', '*')",
    "set path=d/e",
    "find x.c",
    "echo @%",
    "2find x.c",
    "find no",
  ),
  "gf edits the file under the cursor": {
    given: "see ‸x:1",
    ...steps(TREE, "set hidden path=d sua=.c", "normal gf", "echo @%"),
  },
  "directories are global or local": steps(
    TREE,
    "command D echo fnamemodify(getcwd(), ':t') haslocaldir() @%",
    "edit d/x.c | cd d | D",
    "split | lcd e | echo fnamemodify(getcwd(), ':t') haslocaldir()",
    "wincmd w | D",
    "tcd e | cd - | cd nowhere",
  ),
};
