import type { Input } from "./inputs.ts";

/** Timed from the start of the process to its end. It leaves its result in the file `out`. */
export interface BatchWorkload {
  readonly input: Input;
  readonly script: string;
}

/**
 * Timed on a terminal: the first frame, or after `keys` the echo of a character, or `command` in `:terminal`, or the Ex
 * commands of `ex`, or after `keys` a bracketed paste of the first `pastedLines` of the input.
 */
export interface ScreenWorkload {
  readonly input: Input;
  readonly keys?: string;
  readonly command?: string;
  readonly ex?: string;
  readonly pastedLines?: number;
}

export type Workload = BatchWorkload | ScreenWorkload;

function editing(input: Input, ...lines: string[]): BatchWorkload {
  return { input, script: [...lines, "write! out"].join("\n") };
}

function computing(input: Input, definition: string, expression: string): BatchWorkload {
  return { input, script: `${definition}\ncall writefile([string(${expression})], 'out')` };
}

const LOOP = `function Steps(limit)
  let [steps, number] = [0, 1]
  while steps < a:limit
    let number = number == 1 ? steps + 2 : number % 2 ? 3 * number + 1 : number / 2
    let steps += 1
  endwhile
  return number
endfunction`;

const VIM9_LOOP = `def Steps(limit: number): number
  var number = 1
  for step in range(limit)
    number = number == 1 ? step + 2 : number % 2 == 1 ? 3 * number + 1 : number / 2
  endfor
  return number
enddef`;

const CALLS = `function Paths(across, down)
  return a:across == 0 || a:down == 0 ? 1 : Paths(a:across - 1, a:down) + Paths(a:across, a:down - 1)
endfunction`;

const PAGING = "set foldmethod=syntax foldlevel=1 | while line('w$') < line('$') | " +
  String.raw`execute "normal! \<C-F>" | redraw | endwhile`;

const TALLY = `function Tally()
  let counts = {}
  for line in getline(2, line('$') / 4)
    for name in split(matchstr(line, ';\\zs.*\\ze;'))
      let counts[name] = get(counts, name) + 1
    endfor
  endfor
  return sort(items(counts))
endfunction`;

export const WORKLOADS: Readonly<Record<string, Workload>> = {
  "load-save": editing("huge.csv", "2delete"),
  "search": computing("huge.csv", "", String.raw`trim(execute('%s/\<\(bolt\|nail\) \a\+;//gn'))`),
  "substitute": editing("large.csv", String.raw`%s/\(\d\+\)\.50$/EUR \1/`),
  "symbols": editing("large.csv", "%s/;/—語/", String.raw`%s/\<\(\d\+\)\.50$/EUR \1/`),
  "global": editing("large.csv", "vglobal/hinge/delete _"),
  "reverse": editing("large.csv", "1,$-250000global/^/move 0"),
  "sort": editing("large.csv", "sort"),
  "normal": editing("large.csv", "2,$-250000normal f;lcwpart"),
  "undo": editing("large.csv", "%>", "undo", "redo"),
  "indent": editing("long.c", "set cindent", "%left", "normal! gg=G"),
  "syntax": computing(
    "long.c",
    "syntax on\nsyntax sync fromstart",
    "range(1, line('$'))->filter('synID(v:val, 3, 1) >= 0')->len()",
  ),
  "script-loop": computing("empty.txt", LOOP, "Steps(2000000)"),
  "script-calls": computing("empty.txt", CALLS, "Paths(11, 11)"),
  "script-text": computing("large.csv", TALLY, "Tally()"),
  "script-split": computing("large.csv", "", String.raw`getline(1, '$')->join("\n")->split('\n')->sort()[9]`),
  "vim9-loop": computing("empty.txt", VIM9_LOOP, "Steps(20000000)"),
  "first-frame": { input: "short.c" },
  "open-huge": { input: "huge.csv" },
  "typing": { input: "long.c", keys: "50%o" },
  "long-line": { input: "one_line.txt", keys: "$i" },
  "scrolling": { input: "long.c", ex: PAGING },
  "paste": { input: "large.csv", keys: "o", pastedLines: 10_000 },
  "terminal": { input: "large.csv", command: "head -n 200000 large.csv" },
};
