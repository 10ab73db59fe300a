import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { cached } from "../../text/remember.ts";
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

/** What is known of a file pattern without compiling it. */
interface Outline {
  /** It is a whole name, or `*` and the end of one. */
  readonly isPlain: boolean;
  /** Text that a name must hold. */
  readonly required: Bytes;
  source: Bytes | undefined;
}

const MOST_OUTLINES = 5000;
const outlines = new Map<Bytes, Outline>();

function outlineOf(glob: Bytes): Outline {
  if (PLAIN.test(glob)) return { isPlain: true, required: glob[0] === "*" ? glob.slice(1) : glob, source: undefined };
  const found = glob.includes("\\") ? null : REQUIRED.exec(glob);
  return { isPlain: false, required: found?.[1] ?? found?.[2] ?? "", source: undefined };
}

/** `filetype.vim` tries a thousand patterns on each file, so most must be settled without compiling them. */
function fitsName(editor: Editor, glob: Bytes, name: Bytes): boolean {
  const ignoreCase = editor.options.fileignorecase;
  const outline = cached(outlines, MOST_OUTLINES, glob, outlineOf);
  if (!ignoreCase && outline.isPlain) return glob[0] === "*" ? name.endsWith(outline.required) : name === glob;
  if (!ignoreCase && !name.includes(outline.required)) return false;
  return matchesText(editor, outline.source ??= globToPattern(glob), name, { ignoreCase, magic: true });
}

/** Whether a comma-separated list of file patterns, such as 'wildignore', has one that fits. */
export function matchesFileList(editor: Editor, list: Bytes, name: Bytes): boolean {
  if (list === "") return false;
  const path = absolutePath(editor, name);
  const globs = list.split(/(?<!\\), */).filter(Boolean);
  return globs.some((glob) => matchesFile(editor, glob, path, name));
}
