/** Finding the tags for a name, best first. */
import { errorText, vimError } from "../../errors/error.ts";
import { unlessRefused } from "../../model/buffers/carry_on.ts";
import type { Editor } from "../../model/editor.ts";
import { reportError, showVerbose } from "../../model/messages/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import {
  expandVariables,
  expandWildcards,
  headOf,
  isAbsolute,
  isSameFile,
  joinPath,
  searchPath,
  simplifyPath,
  tailOf,
} from "../../model/paths/mod.ts";
import { ignoresCase, patternFor } from "../../model/patterns/compile.ts";
import { optionCallback } from "../../model/script/expression_option.ts";
import { findRuntimeFiles } from "../../model/script/source.ts";
import { slot } from "../../model/slot.ts";
import { port } from "../../model/wiring.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { lowerCase } from "../../text/unicode.ts";
import { readTags, type Tag, type TagFilter } from "./tag_file.ts";

export interface TagMatch extends Tag {
  /** The file's name, fit to be opened. */
  readonly path: Bytes;
  /** "FSC": a full match, static, in the current file; a space for each that it is not. */
  readonly rank: string;
}

export interface TagQuery {
  /** A name, or a pattern after a slash. */
  readonly name: Bytes;
  /** The file whose own tags come first. */
  readonly file?: Bytes;
  readonly help?: boolean;
  /** For 'tagfunc': "c" at the cursor, "i" for completion. Undefined keeps it from being asked. */
  readonly flags?: string;
  readonly userData?: Bytes;
}

/** Help tags files beyond those in 'runtimepath'. */
export const furtherHelpTags = port<[], Bytes[]>(() => []);

const RANKS = ["FSC", "F C", "F  ", "FS ", " SC", "  C", "   ", " S "];
const asking = slot((_: Editor) => ({ isRunning: false }));

/** 'tagfunc' must leave the tag stack alone. */
export function checkNotAsking(editor: Editor): void {
  if (asking(editor).isRunning) throw vimError("E986");
}

function helpTagFiles(editor: Editor): Bytes[] {
  const found = findRuntimeFiles(editor, "doc/tags doc/tags-??", { all: true });
  const besideMain = joinPath(headOf(editor.options.helpfile), "tags");
  const main = editor.host.files.status(besideMain) ? [besideMain] : [];
  return [...new Set([...found, ...main, ...furtherHelpTags(editor)])];
}

export function tagFiles(editor: Editor, help: boolean = editor.buffer.options.buftype === "help"): Bytes[] {
  if (help) return helpTagFiles(editor);
  const entries = optionIn(editor, "tags").match(/(?:\\.|[^ ,])+/gs) ?? [];
  return [
    ...new Set(entries.flatMap((entry) => {
      const [place, stop] = entry.split(/(?=;)(.*)/s);
      const path = (place.includes("/") ? headOf(place) : "") + (stop ?? "");
      return [...searchPath(editor, tailOf(place), { path: path || ",", kind: "file" })];
    })),
  ];
}

function ignoresTagCase(editor: Editor, name: Bytes): boolean {
  const choice = optionIn(editor, "tagcase");
  if (choice === "followscs") return ignoresCase(editor, name);
  if (choice === "smart") return lowerCase(name) === name;
  return choice === "followic" ? editor.options.ignorecase : choice === "ignore";
}

function filterFor(editor: Editor, name: Bytes, ignoreCase: boolean): TagFilter {
  if (name[0] === "/") {
    const pattern = patternFor(editor, name.slice(1), { ignoreCase });
    const prefix = /^\/(?:\^|\\<)(\w*)(?![*\\])/.exec(name)?.[1] ?? "";
    return {
      prefix: name.includes("\\|") ? "" : prefix,
      ignoreCase: ignoreCase || name.includes("\\c"),
      accepts: (each) => pattern.test(each),
    };
  }
  const key = (text: Bytes) => (ignoreCase ? lowerCase(text) : text).slice(0, editor.options.taglength || undefined);
  const wanted = key(name);
  return { prefix: name.slice(0, wanted.length), ignoreCase, accepts: (each) => key(each) === wanted };
}

function askTagFunction(editor: Editor, { name, file, flags, userData }: TagQuery): Tag[] | undefined {
  const state = asking(editor);
  const callback = flags === undefined || state.isRunning ? undefined : optionCallback(editor, "tagfunc");
  if (callback === undefined) return undefined;
  const { window, window: { cursor } } = editor;
  const isPattern = name[0] === "/";
  let result: Value;
  state.isRunning = true;
  try {
    const info = Dict.of({ user_data: userData, buf_ffname: file });
    result = editor.script.call(callback, [isPattern ? name.slice(1) : name, flags + (isPattern ? "r" : ""), info]);
  } finally {
    state.isRunning = false;
    window.cursor = cursor;
  }
  if (result !== null && !(result instanceof List)) throw vimError("E987");
  if (!window.valid && !flags!.includes("i")) throw vimError("E1299");
  if (result === null) return undefined;
  return result.items.map(tagFromValue);
}

function tagFromValue(item: Value): Tag {
  const texts = new Map(
    [...item instanceof Dict ? item.entries : []].filter((entry): entry is [Bytes, Bytes] =>
      typeof entry[1] === "string"
    ),
  );
  const [name, file, address, kind = ""] = ["name", "filename", "cmd", "kind"].map((key) => texts.get(key));
  if (name === undefined || file === undefined || address === undefined) throw vimError("E987");
  return {
    name,
    file,
    address,
    kind,
    fields: [...texts].filter(([key]) => !/^(name|filename|cmd|kind)$/.test(key)),
    source: "",
  };
}

function pathOf(editor: Editor, { file, source }: Tag, help: boolean): Bytes {
  const name = /[$~]/.test(file) ? expandVariables(editor, file) : file;
  const isRelative = (editor.options.tagrelative || help) && !isAbsolute(name) && source.includes("/");
  const path = isRelative ? simplifyPath(joinPath(headOf(source), name)) : name;
  // Backticks would run a command from a file that nobody has vouched for.
  return /[*?]/.test(path) && !path.includes("`") ? expandWildcards(editor, path)[0] ?? path : path;
}

export function isStatic({ fields }: Tag): boolean {
  return fields.some(([key]) => key === "file");
}

function searchFile(editor: Editor, path: Bytes, filter: TagFilter): Tag[] {
  if (editor.options.verbose >= 5) showVerbose(editor, `Searching tags file ${path}`);
  return readTags(editor, path, filter);
}

/** Undefined if there is no tags file at all. */
export function findTags(editor: Editor, query: TagQuery): TagMatch[] | undefined {
  const { name, file, help = editor.buffer.options.buftype === "help" } = query;
  const given = askTagFunction(editor, query);
  // A broken pattern finds nothing, whether there are tags files or not.
  if (name[0] === "/" && !unlessRefused(() => patternFor(editor, name.slice(1)))) return [];
  const files = given ? [] : tagFiles(editor, help);
  if (given === undefined && files.length === 0) return undefined;
  const filter = filterFor(editor, name, ignoresTagCase(editor, name));
  const exact = filterFor(editor, name, false);
  const matches = (given ?? files.flatMap((path) => searchFile(editor, path, filter))).map((tag) => {
    const path = pathOf(editor, tag, help);
    const isHere = file !== undefined && tailOf(path) === tailOf(file) && isSameFile(editor, path, file);
    const rank = given
      ? "F  "
      : (exact.accepts(tag.name) ? "F" : " ") + (isStatic(tag) ? "S" : " ") + (isHere ? "C" : " ");
    return { ...tag, path, rank };
  });
  const distinct = new Map(
    matches.map((match) => [`${match.name}\t${match.path}\t${match.address}\t${match.fields}`, match]),
  );
  return [...distinct.values()].sort((a, b) => RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank));
}

export function requireTags(editor: Editor, query: TagQuery): TagMatch[] {
  const matches = findTags(editor, query);
  if (matches === undefined) reportError(editor, errorText("E433"));
  if (!matches?.length) throw vimError("E426", query.name.replace(/^\//, ""));
  return matches;
}
