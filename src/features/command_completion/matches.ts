/** Finding the candidates that match what was typed. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { type CompletionKind, completionKinds } from "../../model/input/completion.ts";
import { hasItem } from "../../model/options/values.ts";
import { escapeFileName, homeRelative } from "../../model/paths/mod.ts";
import { absolutePath } from "../../model/paths/resolve.ts";
import { ignoresCase, patternFor } from "../../model/patterns/compile.ts";
import { toText } from "../../script/convert.ts";
import { kindOf, List } from "../../script/value.ts";
import { type Bytes, compareBytes } from "../../text/bytes.ts";
import { fuzzyMatcher } from "../../text/fuzzy.ts";
import { foldText } from "../../text/unicode.ts";
import { characters } from "../../text/utf8.ts";
import type { Target } from "./context.ts";

/** These are names of files or tags, which 'wildoptions' never matches fuzzily. */
const NEVER_FUZZY =
  /^(?:color|compiler|filetype|syntax|help|packadd|runtime|tag|tag_listfiles|file|dir|file_in_path|shellcmd)$/;

const WILDCARDS: Readonly<Record<string, string>> = { "*": ".*", "?": ".", "~": "\\~" };

type Manner = Omit<CompletionKind, "candidates">;

export function findKind(editor: Editor, name: Bytes): CompletionKind | undefined {
  return completionKinds.named(editor, name).at(0);
}

/** Without what follows a comma, as in "custom,Func". */
export function kindName(target: Target): Bytes {
  return "kind" in target ? target.kind.split(",", 1)[0] : "";
}

export function isPathTarget(editor: Editor, target: Target): boolean {
  return findKind(editor, kindName(target))?.paths === true;
}

/** Script-local functions come last. */
function byName(a: Bytes, b: Bytes): number {
  return Number(a.startsWith("<SNR>")) - Number(b.startsWith("<SNR>")) || compareBytes(a, b);
}

function select(editor: Editor, candidates: Iterable<Bytes>, typed: Bytes, manner: Manner): Bytes[] {
  const all = manner.name.startsWith("custom") ? [...candidates] : [...new Set(candidates)];
  if (manner.filtered) return all;
  const localPrefix = manner.name.includes("func") ? "<SNR>\\d\\+_" : "s:";
  if (typed !== "" && hasItem(editor.options.wildoptions, "fuzzy") && !NEVER_FUZZY.test(manner.name)) {
    const match = fuzzyMatcher(typed);
    const scored = all.map((text) => ({ text, score: match(text)?.score })).filter(({ score }) => score !== undefined);
    const isLocal = (text: Bytes) => Number(text.startsWith("<SNR>"));
    return scored.sort((a, b) => isLocal(a.text) - isLocal(b.text) || b.score! - a.score!).map(({ text }) => text);
  }
  // A backslash only hides the next character from the command line, except for a custom function.
  const unescaped = manner.name === "custom" ? typed.replaceAll("\\", "\\\\") : typed.replace(/\\(.)/gs, "$1");
  const regex = "^" + unescaped.replace(/[*?~]/g, (byte) => WILDCARDS[byte]).replace(/^s:/, localPrefix);
  const pattern = patternFor(editor, regex, { ignoreCase: manner.ignoreCase || ignoresCase(editor, typed) });
  const found = all.filter((text) => pattern.test(text) || pattern.test(manner.aliasOf?.(text) ?? text));
  return manner.keepOrder ? found : found.sort(byName);
}

function callCustom(editor: Editor, target: Target & { kind: string }, line: Bytes, cursor: number): Bytes[] {
  const { script } = editor;
  const name = target.kind.slice(target.kind.indexOf(",") + 1);
  const result = script.withContext(
    target.script,
    () => script.call(name, [line.slice(target.start, cursor), line, cursor]),
  );
  if (kindName(target) === "custom") return toText(result).split("\n").filter((item) => item !== "");
  if (!(result instanceof List)) throw vimError("E1303", kindOf(result));
  return result.items.filter((item) => typeof item === "string");
}

/** The candidates for the text from the target's start to the cursor, not yet escaped. */
export function findMatches(editor: Editor, target: Target, line: Bytes, cursor: number = line.length): Bytes[] {
  const typed = line.slice(target.start, cursor);
  if (!("kind" in target)) return select(editor, target.candidates, typed, { ...target, name: "" });
  const name = kindName(target);
  if (name === "custom" || name === "customlist") {
    return select(editor, callCustom(editor, target, line, cursor), typed, {
      name,
      keepOrder: true,
      filtered: name === "customlist",
    });
  }
  const kind = findKind(editor, name);
  const word = target.escapesTwice ? typed.replaceAll("\\\\\\ ", "\\ ") : typed;
  const context = target.kind.includes(",") ? target.kind.slice(name.length + 1) : word;
  if (name.endsWith("buffer") && kind && typed !== "" && hasItem(editor.options.wildoptions, "fuzzy")) {
    const names = kind.candidates(editor, "");
    const full = (each: Bytes) => fuzzyMatcher(typed)(each) ? each : homeRelative(editor, absolutePath(editor, each));
    return select(editor, Array.from(names, full), typed, { name });
  }
  return kind ? select(editor, kind.candidates(editor, context), typed, kind) : [];
}

/** A match as it must stand on the command line. */
export function escapeMatch(editor: Editor, target: Target, match: Bytes, typed: Bytes): Bytes {
  const name = kindName(target);
  if (name.startsWith("tag")) return match.replace(/[\\|"]/g, "\\$&");
  if (!isPathTarget(editor, target) && !name.endsWith("buffer")) return match;
  if (target.forShell) return match.replace(/[ \t\n*?[{`$\\%#'"|!<>();&]/g, "\\$&");
  const escaped = name.endsWith("buffer") ? match.replace(/[ \t\n*?[`$\\%#'"|!<]/g, "\\$&") : escapeFileName(match);
  if ("kind" in target && target.escapesTwice) return escaped.replaceAll("\\ ", "\\\\\\ ");
  return typed.startsWith("\\~") && escaped.startsWith("~") ? "\\" + escaped : escaped;
}

export function commonPrefix(matches: readonly Bytes[], ignoreCase: boolean): Bytes {
  const fold = ignoreCase ? foldText : (text: Bytes) => text;
  const [first, ...others] = matches.map(characters);
  const length = first.findIndex((character, index) =>
    others.some((other) => fold(other[index] ?? "") !== fold(character))
  );
  return first.slice(0, length < 0 ? undefined : length).join("");
}
