/** A case is an input whose right answer is whatever Vim gives. The same job is run by Vim and by Denim. */

export interface Case {
  /** The buffer's text. `‸` marks the cursor. */
  given?: string;
  /** Arguments for `:set`. */
  set?: string;
  /** Files to make in the current folder first. */
  files?: Record<string, string>;
  /** Legacy Vim script, sourced before the keys. Start it with `vim9script` for Vim9. */
  script?: string;
  /** Leave what the script prints out of the answer. */
  quiet?: true;
  /** Typed keys, in `<>` notation. */
  keys?: string;
  /** Expressions to evaluate at the end. */
  values?: string[];
  /** Answer with the screen as it is after the keys, at this size; `styled` adds its colours. */
  screen?: { rows: number; columns: number; styled?: true };
}

export type Cases = Record<string, Case>;

export const CURSOR = "‸";
export const FLAGS = ["-u", "NONE", "-i", "NONE", "-N", "-n"];

/** Sourced from the case's folder. It reads `case.json`, and its last step writes `answer.json`. */
const DRIVER = String.raw`
let s:case = json_decode(join(readfile('case.json')))
let s:path = getcwd() . '/answer.json'
let s:answer = {}
set nomore belloff=all backspace=2 shortmess+=I
function s:Prepare()
  if has_key(s:case, 'given')
    set undolevels=-1
    call setline(1, split(substitute(s:case.given, '${CURSOR}', '', ''), "\n", 1))
    set undolevels=1000 nomodified
    let before = split(matchstr(s:case.given, '.*\ze${CURSOR}'), "\n", 1)
    call cursor(len(before), len(before[-1]) + 1)
  endif
  if has_key(s:case, 'set')
    execute 'set' s:case.set
  endif
endfunction
function s:Evaluate(expression)
  try
    return string(eval(a:expression))
  catch
    return substitute(v:exception, '^Vim(\a*):', '', '')
  endtry
endfunction
function CaseFinish()
  if has_key(s:case, 'given')
    let lines = getline(1, '$')
    let [line, column] = [line('.') - 1, col('.') - 1]
    let lines[line] = strpart(lines[line], 0, column) . '${CURSOR}' . strpart(lines[line], column)
    let s:answer.text = join(lines, "\n")
  endif
  if v:errmsg != ''
    let s:answer.error = v:errmsg
  endif
  if has_key(s:case, 'values')
    let s:answer.values = map(copy(s:case.values), 's:Evaluate(v:val)')
  endif
  call writefile([json_encode(s:answer)], s:path)
  noautocmd qall!
endfunction
call s:Prepare()
if filereadable('case.vim')
  if has_key(s:case, 'screen')
    source case.vim
  else
    let s:output = execute('source case.vim')
    if s:output != '' && !has_key(s:case, 'quiet')
      let s:answer.output = split(substitute(s:output, '\V\r\|' . escape(getcwd(), '\') . '/', '', 'g'), "\n")
    endif
  endif
endif
let s:keys = eval('"' . substitute(escape(get(s:case, 'keys', ''), '\"'), '<\ze[-0-9A-Za-z]\+\S\=>', '\\<', 'g') . '"')
if has_key(s:case, 'screen')
  call feedkeys(s:keys, 't')
else
  call feedkeys(s:keys, 'tx')
  call CaseFinish()
endif
`;

/** Lays the case out in a new folder, and gives the flags that run it from there. */
export function prepareCase(testCase: Case): { folder: string; flags: string[] } {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "denim" }));
  const { files, script, ...rest } = testCase;
  const all = {
    ...files,
    "case.json": JSON.stringify(rest),
    "driver.vim": DRIVER,
    ...script && { "case.vim": script },
  };
  for (const [name, text] of Object.entries(all)) {
    Deno.mkdirSync(`${folder}/${name}`.replace(/\/[^/]*$/, ""), { recursive: true });
    Deno.writeTextFileSync(`${folder}/${name}`, text);
  }
  return { folder, flags: [...FLAGS, "-S", "driver.vim"] };
}

/** In a fixed order of keys, without the folder's name, and without the driver's part of the call stack. */
export function readAnswer(folder: string): unknown {
  const text = Deno.readTextFileSync(`${folder}/answer.json`).replaceAll(folder, "").replace(
    /driver\.vim\[\d+\]/g,
    "driver.vim",
  );
  return Object.fromEntries(Object.entries(JSON.parse(text)).sort());
}

export async function loadTopics(): Promise<Map<string, Cases>> {
  const names = [...Deno.readDirSync(new URL("../cases", import.meta.url))].map(({ name }) => name.slice(0, -3)).sort();
  return new Map(
    await Promise.all(names.map(async (name) => [name, (await import(`../cases/${name}.ts`)).cases] as const)),
  );
}

export function fixtureOf(topic: string): URL {
  return new URL(`../fixtures/vim/${topic}.json`, import.meta.url);
}
