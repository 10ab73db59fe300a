/** Going through a buffer and the files that it includes, in the order in which a compiler would meet their lines. */
import { VimError } from "../../errors/error.ts";
import { findBufferByName } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import { fullPath, headOf, joinPath, shortPath } from "../../model/paths/mod.ts";
import { isFileNameCharacter } from "../../model/patterns/characters.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import type { Pattern } from "../../regex/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { LineRange } from "../../text/position.ts";
import { locateFile } from "../file_names/go_to_file.ts";

export interface SourceLine {
  /** Undefined in the buffer itself. */
  readonly file: Bytes | undefined;
  readonly line: number;
  readonly text: Bytes;
  readonly depth: number;
  readonly include?: Include;
}

export interface Include {
  /** With its quotes or angle brackets. */
  readonly written: Bytes;
  /** Undefined if it was not found. */
  readonly path: Bytes | undefined;
  readonly wasSeen: boolean;
}

function includedName(editor: Editor, pattern: Pattern, text: Bytes): { name: Bytes; written: Bytes } | undefined {
  const match = pattern.exec(text);
  if (match === undefined) return undefined;
  let [start, end] = [match.start, match.end];
  if (!pattern.source.includes("\\zs")) {
    const isNamePart = (index: number) => isFileNameCharacter(editor, text.charCodeAt(index));
    for (start = match.end; start < text.length && !isNamePart(start);) start++;
    for (end = start; end < text.length && isNamePart(end);) end++;
  }
  const isQuoted = /["<]/.test(text[start - 1] ?? "") && /[">]/.test(text[end] ?? "");
  return { name: text.slice(start, end), written: isQuoted ? text.slice(start - 1, end + 1) : text.slice(start, end) };
}

/** A "." in 'path' stands for the folder of the file that has the include line. */
function locate(editor: Editor, name: Bytes, includer: Bytes | undefined): Bytes | undefined {
  const beside = includer !== undefined && /(^|,)\.(,|$)/.test(optionIn(editor, "path"))
    ? joinPath(headOf(includer), name)
    : undefined;
  if (beside !== undefined && editor.host.files.status(beside)?.kind === "file") return beside;
  try {
    return name === "" ? undefined : shortPath(editor, locateFile(editor, name));
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  }
}

function linesOf(editor: Editor, path: Bytes): readonly Bytes[] {
  const buffer = findBufferByName(editor, path);
  return buffer?.loaded
    ? buffer.text.lines()
    : editor.host.files.readFile(path)?.replace(/\r?\n$/, "").split(/\r?\n/) ?? [];
}

/** Each file is gone through once. With `skipsOwn`, the buffer gives only the lines that include something. */
export function* walkIncludes(editor: Editor, range: LineRange, skipsOwn = false): Generator<SourceLine> {
  const source = optionIn(editor, "include");
  const pattern = source === "" ? undefined : patternFor(editor, source);
  const seen = new Set([editor.buffer.fullPath]);
  function* walk(
    file: Bytes | undefined,
    lines: readonly Bytes[],
    first: number,
    depth: number,
  ): Generator<SourceLine> {
    for (let index = 0; index < lines.length; index++) {
      checkInterrupt(editor);
      const text = lines[index];
      const named = pattern && includedName(editor, pattern, text);
      if (!named && skipsOwn && depth === 0) continue;
      const path = named && locate(editor, named.name, file);
      const wasSeen = path !== undefined && seen.has(fullPath(editor, path));
      yield { file, line: first + index, text, depth, include: named && { written: named.written, path, wasSeen } };
      if (path === undefined || wasSeen) continue;
      seen.add(fullPath(editor, path));
      yield* walk(path, linesOf(editor, path), 1, depth + 1);
    }
  }
  yield* walk(undefined, editor.buffer.text.lines(range.first, range.last), range.first, 0);
}
