import { VimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { completionKind } from "../../model/input/completion.ts";
import { optionIn } from "../../model/options/values.ts";
import {
  absolutePath,
  expandSpecials,
  expandWildcards,
  headOf,
  homeDirectory,
  isAbsolute,
  joinPath,
  shortPath,
  simplifyPath,
  type WildcardOptions,
  withSlash,
} from "../../model/paths/mod.ts";
import type { Bytes } from "../../text/bytes.ts";

/** A trailing `*` is implied, except after an expansion that is whole as it stands. */
function prefixPattern(typed: Bytes): Bytes {
  if (/[^\\]\$$/.test(typed)) return typed.slice(0, -1);
  const isWhole = /^~[^/]*$|\$[^/]*$|`/.test(typed) || /(?<!\\)\*$/.test(typed);
  return isWhole ? typed : `${typed}*`;
}

function completeFiles(editor: Editor, typed: Bytes, options: WildcardOptions = {}): Bytes[] {
  const pattern = prefixPattern(typed);
  const names = expandWildcards(editor, pattern, {
    addSlash: true,
    ignoreCase: editor.options.wildignorecase,
    ...options,
  });
  const home = homeDirectory(editor);
  return typed.startsWith("~/") && home
    ? names.map((name) => name.startsWith(`${home}/`) ? `~${name.slice(home.length)}` : name)
    : names;
}

/** Each match by the shortest name with which `:find` reaches it. */
function completeInPath(editor: Editor, typed: Bytes): Bytes[] {
  if (isAbsolute(typed) || /^\.\.?\//.test(typed)) return completeFiles(editor, typed);
  const ofFile = headOf(editor.buffer.fullPath ?? "");
  const directories = optionIn(editor, "path").split(/(?<!\\)[, ]/).map((item) =>
    item.replace(/^\.(?=\/|$)/, ofFile || ".").replace(/;.*/, "")
  );
  const absolute = (path: Bytes) => {
    const full = simplifyPath(absolutePath(editor, path || "."));
    return path.endsWith("/") ? withSlash(full) : full;
  };
  const found = new Set(
    directories.flatMap((directory) => completeFiles(editor, joinPath(directory, typed))).map(absolute),
  );
  const roots = directories.map((directory) => withSlash(absolute(directory.replace(/[^/]*\*.*/, ""))));
  const least = typed.split("/").length;
  const ending = (path: Bytes, parts: number) => path.split("/").slice(-parts - (path.endsWith("/") ? 1 : 0)).join("/");
  const counts = new Map<Bytes, number>();
  const endingsOf = (path: Bytes) => [...new Set(path.split("/").map((_, extra) => ending(path, least + extra)))];
  for (const name of [...found].flatMap(endingsOf)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...found].map((path) => {
    const rootLength = Math.max(0, ...roots.filter((root) => path.startsWith(root)).map(({ length }) => length));
    if (typed.includes("**")) return path.slice(rootLength);
    const short = shortPath(editor, path);
    if (least === 1 && counts.get(short)! > 1 && short === ending(path, 1)) return `./${short}`;
    return endingsOf(path).find((name) => counts.get(name) === 1 && name.length <= path.length - rootLength) ??
      (isAbsolute(short) ? short : `./${short}`);
  }).sort();
}

/** Undefined if a `%`, `#` or `<cword>` at its start stands for nothing. */
function withoutSpecials(editor: Editor, typed: Bytes): Bytes | undefined {
  try {
    return /^[%#<]/.test(typed) ? expandSpecials(editor, typed) : typed;
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  }
}

export const fileCompletion = ([
  ["file", completeFiles],
  ["dir", (editor: Editor, typed: Bytes) => completeFiles(editor, typed, { files: false })],
  ["file_in_path", completeInPath],
] as const).map(([name, complete]) =>
  completionKind({
    name,
    filtered: true,
    keepOrder: true,
    paths: true,
    candidates: (editor, typed) => {
      const expanded = withoutSpecials(editor, typed);
      return expanded === undefined ? [] : complete(editor, expanded);
    },
  })
);
