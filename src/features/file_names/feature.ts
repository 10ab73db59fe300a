/** The functions that work on the names of files. */
import { unlessRefused } from "../../model/buffers/carry_on.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import {
  escapeFileName,
  expandSpecialAt,
  expandSpecials,
  expandVariables,
  expandWildcards,
  globToPattern,
  joinPath,
  modifyFileName,
  removeBackslashes,
  searchPath,
  splitFileNames,
  type WildcardOptions,
} from "../../model/paths/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import type { Feature } from "../../model/wiring.ts";
import { toBoolean, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { fileCompletion } from "./completion.ts";
import { goToFileKeys } from "./go_to_file.ts";
import { vimError } from "../../errors/error.ts";

function flag(editor: Editor, value: Value | undefined): boolean {
  return toBoolean(value, editor.script.isVim9);
}

function wildcardOptions(editor: Editor, keepAll: Value | undefined, allLinks?: Value): WildcardOptions {
  return {
    ignoreWildignore: flag(editor, keepAll),
    allLinks: flag(editor, allLinks),
    ignoreCase: editor.options.wildignorecase,
  };
}

function asResult(editor: Editor, names: Bytes[], asList: Value | undefined): Value {
  return flag(editor, asList) ? new List(names) : names.join("\n");
}

/** The result of `action`, or `fallback` if it fails and nobody wants to hear of that. */
function quietly<T>(loud: boolean, action: () => T, fallback: T): T {
  return loud ? action() : unlessRefused(action) ?? fallback;
}

function expand(editor: Editor, [given, keepAll, asList]: Value[]): Value {
  const text = toText(given);
  if (!/^[%#<]/.test(text)) {
    const options = { ...wildcardOptions(editor, keepAll), keepUnmatched: true };
    return asResult(editor, text === "" ? [] : expandWildcards(editor, text, options), asList);
  }
  const loud = editor.options.verbose > 0 || editor.script.isVim9 && text.startsWith("<sfile>");
  const special = quietly(loud, () => expandSpecialAt(editor, text, 0, true), undefined);
  return asResult(editor, special ? [special.text] : [], asList);
}

function expandCommand(editor: Editor, [given, options]: Value[]): Bytes {
  const text = toText(given);
  const loud = options instanceof Dict && toBoolean(options.get("errmsg"));
  return quietly(loud, () => {
    const expanded = expandVariables(
      editor,
      expandSpecials(editor, text, { escape: (name) => name.replace(/\\/g, "\\\\") }),
      { escape: true },
    );
    if (!/[*?[{`]/.test(expanded)) return removeBackslashes(expanded);
    return splitFileNames(expanded).map((word) => expandWildcards(editor, word, { keepUnmatched: true }).join(" "))
      .join(" ");
  }, text);
}

function findInPath(editor: Editor, [name, given = "", wanted = 1]: Value[], kind: "file" | "directory"): Value {
  if (name === "" && editor.script.isVim9) throw vimError("E1175", 1);
  const path = toText(given) || optionIn(editor, "path");
  const count = toNumber(wanted);
  const suffixes = kind === "file" ? editor.buffer.options.suffixesadd : "";
  const matches = toText(name) === ""
    ? [].values()
    : searchPath(editor, toText(name), { path, kind, suffixes, ignoresFile: true });
  return count < 0 ? new List(matches.toArray()) : matches.drop(Math.max(0, count - 1)).next().value ?? "";
}

export const feature: Feature = [
  fileCompletion,
  goToFileKeys,
  builtin({
    name: "expand",
    signature: "(string: string, nosuf?: bool, list?: bool): string | list<string>",
    help: "Expand `%`, `#`, `<cword>` and their like with modifiers, or else variables and wildcards.",
    run: expand,
  }),
  builtin({
    name: "expandcmd",
    signature: "(string: string, options?: dict<any>): string",
    help: "Expand the special names, variables and wildcards in a command, as `:edit` would.",
    run: expandCommand,
  }),
  builtin({
    name: "glob",
    signature: "(expr: string, nosuf?: bool, list?: bool, alllinks?: bool): string | list<string>",
    help: "The files that a pattern stands for.",
    run: (editor, [pattern, keepAll, asList, allLinks]) =>
      asResult(editor, expandWildcards(editor, toText(pattern), wildcardOptions(editor, keepAll, allLinks)), asList),
  }),
  builtin({
    name: "globpath",
    signature: "(path: string, expr: string, nosuf?: bool, list?: bool, alllinks?: bool): string | list<string>",
    methodBase: 2,
    help: "Like `glob()`, in each of the comma-separated directories of {path}.",
    run: (editor, [path, pattern, keepAll, asList, allLinks]) => {
      const directories = toText(path).replace(/,$/, "").split(/(?<!\\), */).filter(() => path !== "");
      const options = wildcardOptions(editor, keepAll, allLinks);
      return asResult(
        editor,
        directories.flatMap((directory) => expandWildcards(editor, joinPath(directory, toText(pattern)), options)),
        asList,
      );
    },
  }),
  builtin({
    name: "glob2regpat",
    signature: "(string: string): string",
    help: "The search pattern that matches the same names as a file pattern.",
    run: (_editor, [glob]) => globToPattern(toText(glob)),
  }),
  builtin({
    name: "fnamemodify",
    signature: "(fname: string, mods: string): string",
    help: "A file name after modifiers such as `:p` and `:h`.",
    run: (editor, [name, modifiers]) => modifyFileName(editor, toText(name), toText(modifiers)),
  }),
  builtin({
    name: "fnameescape",
    signature: "(string: string): string",
    help: "A file name with backslashes, fit to be the argument of a command.",
    run: (_editor, [name]) => escapeFileName(toText(name)),
  }),
  ([["findfile", "file"], ["finddir", "directory"]] as const).map(([name, kind]) =>
    builtin({
      name,
      signature: "(name: string, path?: string, count?: number): string | list<string>",
      help: `Find a ${kind} in {path} or 'path'. {count} picks a later match, and -1 gives all.`,
      run: (editor, args) => findInPath(editor, args, kind),
    })
  ),
];
