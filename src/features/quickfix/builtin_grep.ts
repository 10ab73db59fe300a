/** The common uses of `grep`, for a machine that has none. Patterns are read as Vim's, which take in grep's basic ones. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { expandWildcards, joinPath } from "../../model/paths/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import type { Bytes } from "../../text/bytes.ts";
import { splitLines } from "./fill.ts";

export function needsBuiltinGrep({ script }: Editor, program: Bytes): boolean {
  return program.startsWith("grep ") && script.call("executable", ["grep"]) === 0;
}

function shellWords(command: Bytes): Bytes[] {
  const unquote = (word: Bytes) =>
    word.replace(/'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/gs, (_, a, b, c) => a ?? b?.replace(/\\(["\\$`])/g, "$1") ?? c);
  return command.match(/(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^ \t])+/gs)?.map(unquote) ?? [];
}

function vimPattern(text: Bytes, flags: string): Bytes {
  const body = flags.includes("F")
    ? `\\V${text.replaceAll("\\", "\\\\")}`
    : flags.includes("E")
    ? `\\v${text.replace(/\\.|[<>=@%&~]/g, (part) => part.length === 1 ? `\\${part}` : part)}`
    : text.replace(/\\.|~/g, (part) => part === "~" ? "\\~" : part);
  return flags.includes("w") ? `\\<\\%(${body}\\m\\)\\>` : body;
}

/** Gives `name:line:text` for each matching line. */
export function builtinGrep(editor: Editor, command: Bytes): Bytes[] {
  const { files } = editor.host;
  const words = shellWords(command).slice(1).filter((word) => word !== "/dev/null");
  const flags = words.filter((word) => /^-./.test(word)).map((word) => word.slice(1)).join("");
  const unknown = /[^nirRwvFEHIse]/.exec(flags);
  if (unknown) throw vimError("E475", `-${unknown[0]}`);
  const [text = "", ...given] = words.filter((word) => !/^-./.test(word));
  const pattern = patternFor(editor, vimPattern(text, flags), { ignoreCase: flags.includes("i"), magic: true });
  const recurses = /r/i.test(flags);
  const globs = (given.length === 0 && recurses ? [""] : given).map((name) =>
    recurses && files.isDirectory(name || ".") ? joinPath(name, "**/*") : name
  );
  return expandWildcards(editor, globs, { directories: false }).flatMap((name) => {
    checkInterrupt(editor);
    const contents = files.readFile(name) ?? "";
    const lines = contents.includes("\0") ? [] : splitLines(contents);
    return lines.flatMap((line, index) =>
      pattern.test(line) !== flags.includes("v") ? [`${name}:${index + 1}:${line}`] : []
    );
  });
}
