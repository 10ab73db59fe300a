/** Finds out what common work needs, by doing some. It decides only how the code is laid out, never what it does. */
import type { Rehearsal, Report } from "./rehearse.ts";

const REHEARSE = ["run", "-A", "--no-config", "--no-code-cache", `${import.meta.dirname}/rehearse.ts`];
/** What `rehearse.ts` writes when it wants a key. */
const READY = "\0";

const BATCH = ["-u", "NONE", "-i", "NONE", "-N", "-n", "-es", "-S", "work.vim", "-c", "qall!"];

const SCREEN = ["--clean", "--not-a-term", "sample.c"];

const SAMPLE =
  '#include <stdio.h>\n\n/* Greets. */\nint main(void)\n{\n    for (int i = 0; i < 3; i++)\n\tputs("h\u00e9"); // twice\n}\n';

const FILES = { "sample.c": SAMPLE, "large.c": SAMPLE.repeat(10_000) };

const SCRIPT = `
function Count(words) abort
  let seen = {}
  for word in a:words
    if word !=# '' && len(word) < 9
      let seen[word] = get(seen, word, 0) + 1
    endif
  endfor
  return empty(seen) ? 0 : len(keys(seen))
endfunction
function Twice(number) abort
  return a:number * 2
endfunction
function Share(total) abort
  return a:total > 0 ? Twice(a:total) % 7 : 0
endfunction
let total = exists('g:total') + has('unix')
for round in range(3000)
  let total += Share(Count(['a', 'b' . round]))
endfor
call writefile(map(add(range(2), [total, printf('%d', line('$'))]), 'string(v:val)'), 'out')`;

const VIM9_SCRIPT = `vim9script
var ending = '\\.c$'
export def Count(words: list<string>, limit = 9): number
  var total = 0
  for word in words
    if exists('g:verbose') || word =~# ending && len(word) < limit
      total += 1
    endif
  endfor
  while total > limit
    setlocal modified
    return limit
  endwhile
  return total
enddef
writefile([string(Count(['a', getline(1)]))], 'out')`;

const EDITING = String.raw`
%substitute/\<int \(\w\+\)/long \1/g
global/twice/delete
write! out`;

function readScript(path: string): string {
  return Deno.readTextFileSync(`${import.meta.dirname}/${path}`);
}

const HIGHLIGHTING = `syntax on
${readScript("syntax_idioms.vim")}
call writefile(map(range(400), 'synIDattr(synID(v:val % 9, col([v:val % 9, "$"]) / 2, 1), "name")'), 'out')`;

const CONFIGURED = `filetype plugin indent on
syntax on
${readScript("../plugins/typical.vim")}
${readScript("plugin_idioms.vim")}`;

interface Work {
  readonly words: readonly string[];
  readonly script?: string;
  readonly keys?: string;
}

const WORK: readonly Work[] = [
  { words: BATCH, script: "set shiftwidth=4" },
  { words: BATCH, script: SCRIPT },
  { words: BATCH, script: VIM9_SCRIPT },
  { words: [...BATCH, "sample.c"], script: `${EDITING}\nedit! large.c${EDITING}` },
  { words: [...BATCH, "sample.c"], script: "set cindent\nnormal! gg=GA;\nundo\nwrite! out" },
  { words: [...BATCH, "sample.c"], script: HIGHLIGHTING },
  { words: SCREEN },
  { words: ["-N", "-u", "work.vim", "--not-a-term", "sample.c"], script: CONFIGURED },
  { words: SCREEN, keys: "jwoint x;\x7f\r\x1bkddu/for\r:write\r" },
];

async function rehearse(program: string, folder: string, { words, script = "", keys = "" }: Work): Promise<Report> {
  await Deno.mkdir(folder);
  for (const [name, text] of Object.entries({ ...FILES, "work.vim": script })) {
    await Deno.writeTextFile(`${folder}/${name}`, text);
  }
  const child = new Deno.Command(Deno.execPath(), {
    args: [...REHEARSE, program, "report.json", String(keys.length), ...words],
    cwd: folder,
    clearEnv: Deno.build.os !== "windows",
    env: { HOME: folder, TERM: "xterm-256color", LANG: "C.UTF-8", DENO_NO_UPDATE_CHECK: "1" },
    stdin: "piped",
    stdout: "null",
    stderr: "piped",
    signal: AbortSignal.timeout(120_000),
  }).spawn();
  const input = child.stdin.getWriter();
  const untyped = [...keys];
  let complaint = "";
  for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
    complaint += text.replaceAll(READY, "");
    const count = text.split(READY).length - 1;
    await input.write(new TextEncoder().encode(untyped.splice(0, count).join(""))).catch(() => {});
  }
  const { success } = await child.status;
  await input.close().catch(() => {});
  if (!success) throw new Error(`the rehearsal failed: denim ${words.join(" ")}\n${complaint}`);
  return JSON.parse(await Deno.readTextFile(`${folder}/report.json`));
}

export async function rehearseAll(rehearsal: Rehearsal): Promise<Report[]> {
  const folder = await Deno.makeTempDir();
  try {
    const program = `${folder}/program.json`;
    await Deno.writeTextFile(program, JSON.stringify(rehearsal));
    return await Promise.all(WORK.map((work, index) => rehearse(program, `${folder}/${index}`, work)));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
