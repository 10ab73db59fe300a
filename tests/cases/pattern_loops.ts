import type { Cases } from "../harness/case.ts";

const matching = (text: string, ...patterns: string[]) => ({
  values: patterns.map((pattern) => `matchstrpos('${text}', '${pattern}')`),
});

export const cases: Cases = {
  "an empty round ends a loop of one or more": matching(
    "The cat",
    String.raw`\([^ ]\{-}\)\+`,
    String.raw`\S\%(\w\{-}\)\+`,
  ),
  "a look ahead keeps its groups from an empty round": { values: [String.raw`matchlist('ab', '\(\(a.*\)\@=\)*')`] },
  "a repeated letter leaves its marks to what follows": matching(
    "a\u0308 done",
    String.raw`a\{-1,}.\=`,
    String.raw`a\+`,
    "a",
  ),
};
