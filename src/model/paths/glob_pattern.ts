import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { matchesText } from "../patterns/compile.ts";
import { tailOf } from "./names.ts";
import { absolutePath } from "./resolve.ts";

const TOKEN = /\\\\\\\{|\\[^]?|[^]/g;
const TRANSLATIONS: Readonly<Record<string, Bytes>> = {
  "*": ".*",
  ".": "\\.",
  "~": "\\~",
  "?": ".",
  "\\\\\\{": "\\{",
  "\\": "",
};

/** The Vim pattern for a file pattern as autocommands and 'wildignore' use it. */
export function globToPattern(glob: Bytes): Bytes {
  if (glob === "") return "^$";
  const openStart = glob[0] === "*";
  const rest = glob.replace(/^\*+(?=[^])/, "");
  const openEnd = rest.endsWith("*");
  const core = rest.replace(/(?<=[^])\*+$/, "").replace(/\*{2,}/g, "*");
  let depth = 0;
  const body = core.replace(TOKEN, (token) => {
    if (token === "{") return depth++, "\\(";
    if (token === "}") return depth--, "\\)";
    if (token === ",") return depth === 0 ? "," : "\\|";
    if (token.length === 2 && "?,%# \t\n{}".includes(token[1])) return token[1];
    return TRANSLATIONS[token] ?? token;
  });
  if (depth !== 0) throw vimError(depth < 0 ? "E219" : "E220");
  return (openStart ? "" : "^") + body + (openEnd ? "" : "$");
}

/** Whether a file pattern fits a file. With a `/` in it the pattern is tried on both whole names, otherwise on the tail. */
export function matchesFile(editor: Editor, glob: Bytes, path: Bytes, shortName?: Bytes): boolean {
  return fileMatcher(editor, glob)(path, shortName);
}

export type FileMatcher = (path: Bytes, shortName?: Bytes) => boolean;

/** `filetype.vim` tries a thousand patterns on each file, so the plain ones do without a regular expression. */
export function fileMatcher(editor: Editor, glob: Bytes): FileMatcher {
  if (glob === "*") return () => true;
  const isPlain = /^\*?[\w.+#-]+$/.test(glob);
  const [isSuffix, suffix] = [glob[0] === "*", glob.slice(1)];
  let pattern: Bytes | undefined;
  const fits = (name: Bytes) => {
    const ignoreCase = editor.options.fileignorecase;
    if (isPlain && !ignoreCase) return isSuffix ? name.endsWith(suffix) : name === glob;
    return matchesText(editor, pattern ??= globToPattern(glob), name, { ignoreCase, magic: true });
  };
  if (!glob.includes("/")) return (path) => fits(tailOf(path));
  return (path, shortName) => fits(path) || (shortName !== undefined && fits(shortName));
}

/** Whether a comma-separated list of file patterns, such as 'wildignore', has one that fits. */
export function matchesFileList(editor: Editor, list: Bytes, name: Bytes): boolean {
  if (list === "") return false;
  const path = absolutePath(editor, name);
  const globs = list.split(/(?<!\\), */).filter(Boolean);
  return globs.some((glob) => matchesFile(editor, glob, path, name));
}
