/** Vim's patterns. With an editor at hand, get them from `model/patterns/compile.ts`, which caches them. */
export type { Match } from "./matcher.ts";
export { compilePattern, type LineMatch, type Pattern, type PatternOptions } from "./pattern.ts";
export { compileReplacement, expandTilde, replaceInString, type Replacer } from "./replacement.ts";
export { everyMatchingLine, matchingLines } from "./scan.ts";
export { readPattern, skipPattern } from "./scanner.ts";
export type { Environment, Lines } from "./subject.ts";
