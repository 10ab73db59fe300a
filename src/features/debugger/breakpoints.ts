/** The arguments of `:breakadd` and `:profile`, which choose functions and scripts by pattern. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import type { ArgumentCompletion } from "../../model/ex_command.ts";
import { expandFileArgument, fullPath, globToPattern } from "../../model/paths/mod.ts";
import { matchesText, patternFor } from "../../model/patterns/compile.ts";
import type { Frame } from "../../script/frames.ts";
import type { Bytes } from "../../text/bytes.ts";

export interface Selector {
  readonly kind: "func" | "file" | "expr";
  /** A file pattern for a name, or an expression. */
  readonly subject: Bytes;
  /** 0 if none was given. */
  readonly line: number;
}

export function parseSelector(editor: Editor, argument: Bytes, allowed: readonly string[]): Selector {
  const [, kind = "", rest = ""] = /^(func|file|here|expr)[ \t]*(.*)$/s.exec(argument) ?? [];
  if (!allowed.includes(kind) || (kind === "here") !== (rest === "")) throw vimError("E475", argument);
  if (kind === "expr") return { kind, subject: rest, line: 0 };
  if (kind === "here") {
    if (editor.buffer.fullPath === undefined) throw vimError("E32");
    return { kind: "file", subject: editor.buffer.fullPath, line: editor.window.cursor.line };
  }
  const [, digits, name] = (allowed.includes("here") ? /^(\d*)[ \t]*(.*)$/s : /^()(.*)$/s).exec(rest)!;
  if (name === "" || (kind === "func" && name.includes("()"))) throw vimError("E475", argument);
  const path = () => name[0] === "*" ? name : fullPath(editor, expandFileArgument(editor, name, "many"));
  const subject = kind === "func" ? name.replace(/^g:/, "") : path();
  patternFor(editor, globToPattern(subject));
  return { kind: kind === "func" ? kind : "file", subject, line: Number(digits) };
}

/** A script-local function may be named without its `<SNR>12_`. */
export function selects(editor: Editor, { kind, subject }: Selector, frame: Pick<Frame, "kind" | "name">): boolean {
  if (frame.kind !== (kind === "func" ? "function" : "script") || kind === "expr") return false;
  const names = kind === "func" ? [frame.name, frame.name.replace(/^<SNR>\d+_/, "")] : [frame.name];
  return names.some((name) => matchesText(editor, globToPattern(subject), name));
}

/** Completes one of `words`, and then what that word takes. */
export function completeSelector(
  words: readonly string[],
): (editor: Editor, argument: Bytes) => ArgumentCompletion | undefined {
  return (_editor, argument) => {
    const match = /^(\w+)[ \t]+(?:\d+[ \t]+)?(?!\d)(?=[^ \t]*$)/.exec(argument);
    if (!match && /^(?:file|func)[ \t]+\d+(?![\d \t])/.test(argument)) return undefined;
    if (!match) return { start: 0, candidates: /[ \t]/.test(argument) ? [] : words };
    const kind = { func: "user_func", file: "file", start: "file", expr: "expression" }[match[1]];
    return kind && words.includes(match[1]) ? { start: match[0].length, kind } : { start: 0, candidates: [] };
  };
}
