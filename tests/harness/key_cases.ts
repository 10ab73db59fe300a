import type { Cases } from "./case.ts";

export const PROSE = "One two.  Three (four ‸five) six! Seven\neight nine.\n\n  ten \"el even\" 'x'\n\n\nend";

/** One case for each sequence of keys, all on the same text. An option setting may come first, before a colon. */
export function each(
  topic: string,
  given: string,
  sequences: string,
  values: string[] = ['@"', "getregtype()"],
): Cases {
  return Object.fromEntries(
    sequences.trim().split(/\s+/).map((sequence) => {
      const keys = sequence.replace(/^(\w+(?:[-+]?=[^:]*)?):(?=.)/, ":set $1<CR>");
      return [`${topic}: ${sequence}`, { given, keys, values }];
    }),
  );
}
