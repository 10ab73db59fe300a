import type { Cases } from "../harness/case.ts";

const vim9 = (...lines: string[]) => ["vim9script", ...lines].join("\n");

/** The first error of each line, at the top level of a script and in a function. */
const errorsOf = (...lines: string[]) => ({
  script: `func First(lines)
  call writefile(['vim9script'] + a:lines, 'probe.vim')
  try
    source probe.vim
  catch
    return matchstr(v:exception, 'E\\d\\+')
  endtry
endfunc
func Both(line)
  return [First([a:line]), First(['def F()', a:line, 'enddef', 'F()'])]
endfunc`,
  values: lines.map((line) => `Both('${line.replaceAll("'", "''")}')`),
});

export const cases: Cases = {
  "each line of a command's block stands alone": {
    script: vim9("command Both {", "  normal! l", "  g:seen = 1", "}", "Both"),
    values: ["g:seen"],
  },
  ":vim9cmd reaches one command": {
    script:
      "func F()\nvim9cmd return 'a' .. true\nendfunc\nif 1 | vim9cmd g:seen = [true] | let g:seen += [F()] | endif",
    values: ["g:seen"],
  },
  "a block that a function executes has variables": {
    script: vim9("def F()", "  execute(['for n in [3]', 'g:seen = n', 'endfor'])", "enddef", "F()"),
    values: ["g:seen"],
  },
  ":normal types legacy script": { script: vim9('exe "normal! :let g:seen = 1\\r"'), values: ["g:seen"] },
  "%% is the alternate file": {
    script: vim9("silent edit one", "silent edit two", "silent edit %%.x"),
    values: ["@%"],
  },
  "a String is not itself, and '' is not null": {
    script: vim9("var text = 'a'", "g:seen = [text is text, getenv('NO_SUCH') == '', null_string == null]"),
    values: ["g:seen"],
  },
  "a Number is taken for a Float argument": {
    script: vim9("def Half(x: float): float", "  return x / 2", "enddef", "g:seen = Half(3)"),
    values: ["g:seen"],
  },
  "an expression must have an effect": errorsOf("'a'", "@a", "&tabstop"),
  "declarations are refused as in Vim": errorsOf(
    "var [a, b]",
    "const &ts = 1",
    "var x = {'a' .. 'b': 1}",
    "var x = [,]",
  ),
  "operands are checked": errorsOf("echo 3 =~ 3", "echo 3 << [1]", "echo [1][{}]"),
  "line numbers are checked": errorsOf("append(-1, 'x')", "getbufline('', '.')", "setbufline('none', 1, 'x')"),
};
