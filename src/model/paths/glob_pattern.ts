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

/**
 * Whether a file pattern fits a file. With a `/` in it the pattern is tried on both whole names, otherwise on the tail.
 */
export function matchesFile(editor: Editor, glob: Bytes, path: Bytes, shortName?: Bytes): boolean {
  if (glob === "*") return true;
  if (!glob.includes("/")) return fitsName(editor, glob, tailOf(path));
  return fitsName(editor, glob, path) || (shortName !== undefined && fitsName(editor, glob, shortName));
}

const PLAIN = /^\*?[\w.+#-]+$/;
/** Finds a run of plain characters that comes before any bracket or brace, or after all of them. */
const REQUIRED = /^(?:[^[{]*[*?/])?([\w.+#-]{2,})|[\]}](?:[^[\]{}]*[*?/])?([\w.+#-]{2,})[^\]}]*$/;

/** `filetype.vim` tries a thousand patterns on each file, so most must be settled without compiling them. */
function fitsName(editor: Editor, glob: Bytes, name: Bytes): boolean {
  const ignoreCase = editor.options.fileignorecase;
  if (!ignoreCase && PLAIN.test(glob)) return glob[0] === "*" ? name.endsWith(glob.slice(1)) : name === glob;
  const required = ignoreCase || glob.includes("\\") ? null : REQUIRED.exec(glob);
  if (required !== null && !name.includes(required[1] ?? required[2])) return false;
  return matchesText(editor, globToPattern(glob), name, { ignoreCase, magic: true });
}

/** Whether a comma-separated list of file patterns, such as 'wildignore', has one that fits. */
export function matchesFileList(editor: Editor, list: Bytes, name: Bytes): boolean {
  if (list === "") return false;
  const path = absolutePath(editor, name);
  const globs = list.split(/(?<!\\), */).filter(Boolean);
  return globs.some((glob) => matchesFile(editor, glob, path, name));
}
