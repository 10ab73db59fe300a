import type { Case } from "./case.ts";

/** A case that runs each command by itself, and answers with what they print and how they fail. File messages are left out. */
export function steps(...commands: string[]): Case {
  const script = String.raw`
let s:lines = []
for s:command in ${JSON.stringify(commands)}
  try
    let s:lines += split(execute(s:command), "\n")
  catch
    let s:lines += [matchstr(v:exception, 'E\d\+:.*')]
  endtry
endfor
echo s:lines->map('trim(v:val)')->filter('v:val !~ ''^"\|^$''')->join("\n")`;
  return { script };
}
