/** Finding a file in the directories of an option such as 'path' or 'tags'. */
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { checkInterrupt } from "../event_loop/mod.ts";
import { headOf, isAbsolute, isUrl, joinPath, removeBackslashes, simplifyPath } from "./names.ts";
import { absolutePath, currentDirectory, expandVariables, fileIdentity, shortPath } from "./resolve.ts";
import { expandWildcards, sortPaths } from "./wildcards.ts";
import { vimError } from "../../errors/error.ts";

export interface SearchOptions {
  /** Comma-separated. "." is the folder of the current file, `**N` goes down, and `;stop` goes up. */
  readonly path: Bytes;
  readonly kind?: "file" | "directory" | "any";
  /** Comma-separated endings to try after the name itself. */
  readonly suffixes?: Bytes;
  /** A name that starts with `./` or `../` is not tried beside the current file first. */
  readonly ignoresFile?: boolean;
}

const DEFAULT_DEPTH = 30;
const LONGEST_PATH = 4090;

/** The directory and those below it, depth first; `seen` guards against loops of links. */
function* subtree(editor: Editor, directory: Bytes, depth: number, seen = new Set<string>()): Generator<Bytes> {
  const identity = fileIdentity(editor, directory || ".") ?? directory;
  if (seen.has(identity)) return;
  seen.add(identity);
  checkInterrupt(editor);
  yield directory;
  const { files } = editor.host;
  const entries = depth > 0 ? files.list(directory || ".") ?? [] : [];
  const names = entries.filter(({ name, kind }) => name[0] !== "." && kind !== "file").map(({ name }) =>
    joinPath(directory, name)
  );
  for (const path of sortPaths(names)) {
    if (files.isDirectory(path)) yield* subtree(editor, path, depth - 1, seen);
  }
}

function* downward(editor: Editor, base: Bytes, parts: readonly Bytes[]): Generator<Bytes> {
  const [part, ...rest] = parts;
  if (part === undefined) return yield base;
  const deep = /^\*\*(\d*)$/.exec(part);
  if (!deep && part.includes("**") && !/\*\*\d*$/.test(part)) throw vimError("E343", "/");
  const pattern = joinPath(base.replace(/[*?[{`$\\]/g, "\\$&"), part);
  const below = deep
    ? subtree(editor, base, deep[1] ? Math.min(Number(deep[1]), 255) : DEFAULT_DEPTH)
    : part.includes("*")
    ? expandWildcards(editor, pattern, { files: false, ignoreWildignore: true })
    : [joinPath(base, part)];
  for (const directory of below) yield* downward(editor, directory, rest);
}

function* directoriesOfItem(editor: Editor, item: Bytes): Generator<Bytes> {
  const [pattern, ...stops] = item.split(/(?<!\\);/).map((part) => removeBackslashes(expandVariables(editor, part)));
  if (pattern.length > LONGEST_PATH) throw vimError("E854");
  const ofFile = /^\.(?:\/|$)/.test(pattern) && !editor.options.cpoptions.includes("d");
  const parts = pattern.split("/").filter((part, index) => part !== "" && !(ofFile && index === 0));
  const fixed = parts.findIndex((part) => part.includes("*"));
  const lead = pattern[0] === "/" ? parts.splice(0, fixed < 0 ? parts.length : fixed) : undefined;
  let start = lead
    ? `/${lead.join("/")}`
    : ofFile && editor.buffer.fullPath
    ? headOf(editor.buffer.fullPath)
    : currentDirectory(editor);
  const isStop = (directory: Bytes) =>
    stops.some((stop) => stop !== "" && joinPath(absolutePath(editor, stop), "").startsWith(joinPath(directory, "")));
  for (;; start = headOf(start)) {
    yield* downward(editor, start, parts);
    if (stops.length === 0 || isStop(start) || headOf(start) === start) return;
  }
}

/** Each match once, lazily, since the first one is often all that is wanted. */
export function* searchPath(
  editor: Editor,
  given: Bytes,
  { path, kind = "any", suffixes = "", ignoresFile }: SearchOptions,
): Generator<Bytes> {
  const name = expandVariables(editor, given, { single: true });
  if (isUrl(name)) return yield name;
  const endings = ["", ...suffixes.split(",").filter(Boolean)];
  const seen = new Set<string>();
  const isWanted = (candidate: Bytes) => {
    const status = editor.host.files.status(candidate);
    if (!status || (kind !== "any" && (status.kind === "directory") !== (kind === "directory"))) return false;
    const identity = status.inode ? `${status.device}:${status.inode}` : candidate;
    return !seen.has(identity) && Boolean(seen.add(identity));
  };
  const matchesIn = (directory: Bytes) => endings.map((ending) => joinPath(directory, name) + ending).filter(isWanted);
  if (isAbsolute(name)) return yield* matchesIn("").slice(0, 1);
  const starts = ignoresFile ? [""] : [headOf(editor.buffer.name ?? ""), ""];
  if (/^\.\.?(?:\/|$)/.test(name)) return yield* starts.flatMap(matchesIn).slice(0, 1);
  for (const item of path.split(/(?<!\\)(?:, *| +)/)) {
    for (const directory of directoriesOfItem(editor, item)) {
      for (const match of matchesIn(directory)) yield shortPath(editor, simplifyPath(match));
    }
  }
}
