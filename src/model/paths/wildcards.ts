/** Wildcard expansion. Only backticks need a shell: braces, classes, `*` and `**` are done here. */
import type { DirectoryEntry, FileKind } from "../../host/host.ts";
import { toText } from "../../script/convert.ts";
import { List } from "../../script/value.ts";
import { asciiLower } from "../../text/ascii.ts";
import { type Bytes, compareBytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { checkInterrupt } from "../event_loop/mod.ts";
import { runShell } from "../files/ports.ts";
import { matchesText } from "../patterns/compile.ts";
import { globToPattern, matchesFileList } from "./glob_pattern.ts";
import { removeBackslashes, tailOf, withSlash } from "./names.ts";
import { expandVariables } from "./resolve.ts";
import { unlessRefused } from "../buffers/carry_on.ts";

export interface WildcardOptions {
  /** Which kinds to give. Both default to true. */
  readonly directories?: boolean;
  readonly files?: boolean;
  readonly executablesOnly?: boolean;
  /** A pattern that matches nothing stands for itself. */
  readonly keepUnmatched?: boolean;
  /** End the names of directories in a slash. */
  readonly addSlash?: boolean;
  /** Apply neither 'wildignore' nor 'suffixes'. */
  readonly ignoreWildignore?: boolean;
  readonly ignoreCase?: boolean;
  /** Give links that point nowhere too. */
  readonly allLinks?: boolean;
}

const COMMAND_NOT_FOUND = 127;
const DEEPEST = 100;
const MOST_ALTERNATIVES = 10_000;

/** Whether expansion could make something else of it. */
export function hasWildcards(text: Bytes): boolean {
  return /[*?[{`'$]|~[^]/.test(text.replace(/\\[^]/g, "x"));
}

function hasPatternCharacters(text: Bytes): boolean {
  return /[*?[]/.test(text.replace(/\\[^]/g, ""));
}

/** Sorts with `/` before every other byte, so that a directory's files stay together. */
export function sortPaths(paths: readonly Bytes[], ignoreCase = false): Bytes[] {
  const keyed = paths.map((path) => ({ path, key: (ignoreCase ? asciiLower(path) : path).replaceAll("/", "\x01") }));
  return keyed.sort((a, b) => compareBytes(a.key, b.key)).map(({ path }) => path);
}

/** The first `{a,b}` group: where it starts and ends, and its parts. */
function findAlternatives(pattern: Bytes): { start: number; end: number; parts: Bytes[] } | undefined {
  const open: number[][] = [];
  for (let index = 0; index < pattern.length; index++) {
    const byte = pattern[index];
    if (byte === "\\") index++;
    else if (byte === "{") open.push([index]);
    else if (byte === ",") open.at(-1)?.push(index);
    else if (byte === "}") {
      const marks = open.pop();
      if (!marks || marks.length < 2) continue;
      const parts = marks.map((mark, which) => pattern.slice(mark + 1, marks[which + 1] ?? index));
      return { start: marks[0], end: index + 1, parts };
    }
  }
}

function expandBraces(pattern: Bytes, results: Set<Bytes> = new Set()): Set<Bytes> {
  const group = findAlternatives(pattern);
  if (!group) return results.add(pattern);
  for (const part of group.parts) {
    if (results.size < MOST_ALTERNATIVES) {
      expandBraces(pattern.slice(0, group.start) + part + pattern.slice(group.end), results);
    }
  }
  return results;
}

class Walk {
  /** Each with its kind, if a listing told that. */
  readonly found = new Map<Bytes, FileKind | undefined>();

  constructor(readonly editor: Editor, readonly ignoreCase: boolean) {}

  /** `base` is a real name that is empty or ends in a slash; `parts` are the patterns for what lies below it. */
  descend(base: Bytes, parts: readonly Bytes[], depth = 0): void {
    const [part, ...rest] = parts;
    const literal = !hasPatternCharacters(part) && !(this.ignoreCase && /[A-Za-z]/.test(part));
    if (literal) return this.#goOn(base + removeBackslashes(part), rest, depth);
    checkInterrupt(this.editor);
    const deep = part.indexOf("**");
    if (part === "**" && rest.length > 0) this.descend(base, rest, depth);
    for (const { name, kind } of this.#matches(base, part)) {
      const mayBeDirectory = kind === "directory" || kind === "link";
      if (deep >= 0 && mayBeDirectory && depth < DEEPEST) this.descend(`${base}${name}/`, ["**", ...rest], depth + 1);
      if (rest.length === 0 || (mayBeDirectory && part !== "**")) this.#goOn(base + name, rest, depth, kind);
    }
  }

  #goOn(path: Bytes, rest: readonly Bytes[], depth: number, kind?: FileKind): void {
    if (rest.length === 0) this.found.set(path, kind === "link" ? undefined : kind);
    else this.descend(`${path}/`, rest, depth);
  }

  #matches(base: Bytes, part: Bytes): DirectoryEntry[] {
    const entries = this.editor.host.files.list(base || ".");
    if (!entries) return [];
    const withDots = part[0] === ".";
    if (withDots) entries.push({ name: ".", kind: "directory" }, { name: "..", kind: "directory" });
    const pattern = globToPattern(
      part.replace(/\\[^]|[{}]/g, (token) => token.length > 1 ? token : `\\${token}`).replaceAll("[!", "[^"),
    );
    const flags = { ignoreCase: this.ignoreCase, magic: true };
    const takesAll = /^\*+$/.test(part);
    return entries.filter(({ name }) =>
      (withDots || name[0] !== ".") && (takesAll || matchesText(this.editor, pattern, name, flags))
    );
  }
}

function expandBackticks(editor: Editor, pattern: Bytes): Bytes[] {
  const expression = /^`=([^]*)`$/.exec(pattern)?.[1];
  if (expression !== undefined) {
    const value = editor.script.evaluate(expression);
    return lines(value instanceof List ? value.items.map((item) => toText(item)).join("\n") : toText(value));
  }
  const output = (command: Bytes) => {
    const result = runShell(editor, command, { capture: true });
    return result.status === COMMAND_NOT_FOUND ? "" : result.output;
  };
  if (/^`[^`]*`$/.test(pattern)) return lines(output(pattern.slice(1, -1)));
  return lines(
    pattern.replace(
      /\\[^]|`([^`]*)`/g,
      (whole, command?: Bytes) => command === undefined ? whole[1] : output(command).trimEnd(),
    ),
  );
}

function lines(text: Bytes): Bytes[] {
  return text.split(/[\r\n]/).map((line) => line.replace(/^[ \t]+/, "")).filter(Boolean);
}

/** The name as it is to be given, or undefined if it is not of a kind that was asked for. */
function admit(
  editor: Editor,
  name: Bytes,
  options: WildcardOptions,
  mustExist: boolean,
  kind: FileKind | undefined,
): Bytes | undefined {
  const { files } = editor.host;
  kind ??= (files.status(name) ?? (options.allLinks ? files.linkStatus(name) : undefined))?.kind;
  if (kind === undefined && mustExist) return undefined;
  if (kind === "directory") {
    return options.directories === false ? undefined : options.addSlash ? withSlash(name) : name;
  }
  return options.files === false || (options.executablesOnly && !files.canAccess(name, "execute")) ? undefined : name;
}

function expandOne(editor: Editor, pattern: Bytes, options: WildcardOptions): Bytes[] {
  const admitted = (names: Bytes[], mustExist: boolean, kinds?: Walk["found"]) =>
    names.flatMap((name) => admit(editor, name, options, mustExist, kinds?.get(name)) ?? []);
  if (/^(?:\\[^]|[^\\`])*`[^`]*`/.test(pattern)) {
    return admitted(expandBackticks(editor, pattern), !options.keepUnmatched);
  }
  const ignoreCase = (options.ignoreCase ?? false) || editor.options.fileignorecase;
  // A search of 'runtimepath' mostly asks for plain names, or for files in folders that do not exist.
  const special = ignoreCase ? 0 : pattern.search(/[*?[{$~\\]/);
  if (special < 0) return admitted([pattern], !options.keepUnmatched);
  const folder = pattern.slice(0, pattern.lastIndexOf("/", special) + 1);
  if (special > 0 && folder !== "" && !options.keepUnmatched && !editor.host.files.isDirectory(folder)) return [];
  return [...expandBraces(expandVariables(editor, pattern, { escape: true, single: true }))].flatMap((alternative) => {
    const walk = new Walk(editor, ignoreCase);
    // What is no valid pattern matches nothing.
    unlessRefused(() => walk.descend("", alternative.split("/")));
    const names = admitted([...walk.found.keys()], true, walk.found);
    if (names.length > 0 || !options.keepUnmatched) return sortPaths(names, editor.options.fileignorecase);
    return admitted([removeBackslashes(alternative)], false);
  });
}

/** Whether 'suffixes' ranks the name low. An empty item stands for names without a dot. */
export function hasLowPriority(editor: Editor, name: Bytes): boolean {
  const { suffixes } = editor.options;
  return suffixes !== "" &&
    suffixes.split(",").some((suffix) => suffix ? name.endsWith(suffix) : !tailOf(name).includes("."));
}

/** The files that one or more patterns stand for. */
export function expandWildcards(
  editor: Editor,
  patterns: Bytes | readonly Bytes[],
  options: WildcardOptions = {},
): Bytes[] {
  const all = [patterns].flat().flatMap((pattern) => expandOne(editor, pattern, options));
  if (options.ignoreWildignore) return all;
  const names = all.filter((name) => !matchesFileList(editor, editor.options.wildignore, name));
  const isLow = (name: Bytes) => hasLowPriority(editor, name);
  return [...names.filter((name) => !isLow(name)), ...names.filter(isLow)];
}
