/** Finding files in 'runtimepath' and in the packages under 'packpath'. */
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { showVerbose } from "../messages/mod.ts";
import { expandWildcards } from "../paths/mod.ts";
import { sourceFile } from "./source.ts";

export interface RuntimeSearch {
  /** Every match, not only the first. */
  readonly all?: boolean;
  /**
   * "start" also looks in the packages' `start` folders, and "everywhere" in their `opt` folders too. The last
   * three leave 'runtimepath' out.
   */
  readonly where?: "runtimepath" | "start" | "everywhere" | "startOnly" | "optOnly" | "packages";
  /** Find folders instead of files. */
  readonly directories?: boolean;
  /** Only the `after` folders, or only the others. */
  readonly after?: boolean;
}

/** The folders of a comma-separated option, in which a backslash hides a comma. */
export function pathEntries(value: Bytes): Bytes[] {
  return value.split(/(?<!\\), */).filter((entry) => entry !== "").map((entry) => entry.replaceAll("\\,", ","));
}

export function isAfterFolder(path: Bytes): boolean {
  return /(?:^|\/)after\/?$/.test(path);
}

function searchedFolders({ options }: Editor, { where = "runtimepath", after }: RuntimeSearch): Bytes[] {
  const packages = (kind: string) => pathEntries(options.packpath).map((folder) => `${folder}/pack/*/${kind}/*`);
  const own = pathEntries(options.runtimepath).filter((folder) =>
    after === undefined || isAfterFolder(folder) === after
  );
  if (where === "packages") return [...packages("start"), ...packages("opt")];
  if (where === "startOnly" || where === "optOnly") return packages(where === "optOnly" ? "opt" : "start");
  return [
    ...own,
    ...where === "runtimepath" ? [] : packages("start"),
    ...where === "everywhere" ? packages("opt") : [],
  ];
}

function* matches(editor: Editor, patterns: Bytes | readonly Bytes[], search: RuntimeSearch): Generator<Bytes> {
  const list = typeof patterns === "string" ? patterns.split(/[ \t]+/) : patterns;
  const kinds = { directories: search.directories ?? false, files: !search.directories, ignoreWildignore: true };
  for (const folder of searchedFolders(editor, search)) {
    for (const pattern of list) {
      const path = `${folder.replace(/\/$/, "")}/${pattern}`;
      if (editor.options.verbose > 10) showVerbose(editor, `Searching for "${path}"`);
      for (const match of expandWildcards(editor, path, kinds)) {
        yield match;
        if (!search.all) return;
      }
    }
  }
}

/** Patterns are relative to each folder, and in one string are separated by blanks. It finds all unless told not to. */
export function findRuntimeFiles(
  editor: Editor,
  patterns: Bytes | readonly Bytes[],
  search: RuntimeSearch = {},
): Bytes[] {
  return [...matches(editor, patterns, { all: true, ...search })];
}

/** Whether any file was found. */
export function sourceRuntime(editor: Editor, patterns: Bytes | readonly Bytes[], search: RuntimeSearch = {}): boolean {
  let found = false;
  for (const path of matches(editor, patterns, search)) {
    found = true;
    sourceFile(editor, path);
  }
  if (!found && editor.options.verbose > 0) showVerbose(editor, `not found in 'runtimepath': "${patterns}"`);
  return found;
}
