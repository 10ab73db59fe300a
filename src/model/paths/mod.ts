export { expandFileArgument, expandSpecials } from "./file_argument.ts";
export { globToPattern, matchesFile, matchesFileList } from "./glob_pattern.ts";
export { modifyFileName } from "./modifiers.ts";
export * from "./names.ts";
export * from "./resolve.ts";
export { expandSpecialAt } from "./specials.ts";
export { expandWildcards, hasLowPriority, hasWildcards, type WildcardOptions } from "./wildcards.ts";
export * from "./under_cursor.ts";
export { searchPath } from "./search.ts";
