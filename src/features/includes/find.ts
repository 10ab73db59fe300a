/** Showing, listing and going to the places where a word is used or a macro is defined. */
import { vimError } from "../../errors/error.ts";
import { addBuffer, jumpToBuffer } from "../../model/buffers/mod.ts";
import { unbindWindow } from "../../model/buffers/switch.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { clearCommandLine, writeLine, writeText } from "../../model/messages/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import { homeRelative } from "../../model/paths/mod.ts";
import { isKeywordAt } from "../../model/patterns/characters.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { enterPreviewWindow, enterWindow, splitWindow } from "../../model/windows/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type LineRange } from "../../text/position.ts";
import { type SourceLine, walkIncludes } from "./walk.ts";

export interface Query {
  readonly pattern: Bytes;
  readonly kind: "word" | "macro";
  readonly range: LineRange;
  readonly skipsComments: boolean;
}

export type Action = "show" | "list" | "jump" | "split" | "preview";

interface Occurrence extends SourceLine {
  readonly column: number;
}

/** A rough guess, by the line alone. */
function isInComment(text: Bytes, column: number): boolean {
  const before = text.slice(0, column).replace(/\/\*.*?\*\//g, "");
  return /^[ \t]*(\*[ \t\/]|\*$)/.test(text) ? !text.slice(0, column).includes("*/") : /\/[*\/]/.test(before);
}

/** Undefined if the line does not match 'define'. */
export function macroNameStart(editor: Editor, text: Bytes): number | undefined {
  let start = patternFor(editor, optionIn(editor, "define"), { ignoreCase: false, magic: true }).exec(text)?.end;
  while (start !== undefined && start < text.length && !isKeywordAt(editor.buffer, text, start)) start++;
  return start;
}

function* occurrences(editor: Editor, { pattern, kind, range, skipsComments }: Query): Generator<Occurrence> {
  const wanted = patternFor(editor, pattern, { ignoreCase: editor.options.ignorecase });
  for (const source of walkIncludes(editor, range)) {
    const { text } = source;
    const start = kind === "macro" ? macroNameStart(editor, text) : 0;
    const column = start === undefined ? undefined : wanted.exec(text, start)?.start;
    if (column === undefined || (kind === "macro" ? column !== start : skipsComments && isInComment(text, column))) {
      continue;
    }
    yield { ...source, column };
  }
}

/** The line, and those that a macro's backslashes join to it. */
function linesOf({ buffer }: Editor, { file, line, text }: Occurrence, kind: Query["kind"]): Bytes[] {
  const lines = [text];
  const continues = () => kind === "macro" && file === undefined && lines.at(-1)!.endsWith("\\");
  while (continues() && line + lines.length <= buffer.lineCount) lines.push(buffer.line(line + lines.length));
  return lines;
}

function list(editor: Editor, found: readonly Occurrence[], kind: Query["kind"]): void {
  found.forEach((occurrence, index) => {
    const { file, line } = occurrence;
    if (index === 0 || file !== found[index - 1].file) {
      writeLine(editor, homeRelative(editor, file ?? editor.buffer.name ?? ""), "Directory");
    }
    linesOf(editor, occurrence, kind).forEach((text, offset) => {
      writeLine(editor, `${String(index + 1).padStart(3)}: `);
      writeText(editor, String(line + offset).padStart(4), "LineNr");
      writeText(editor, ` ${text}`);
    });
  });
}

function goTo(editor: Editor, { file, line, column }: Occurrence, action: Action): void {
  const origin = editor.window;
  const buffer = file === undefined ? editor.buffer : addBuffer(editor, file, { listed: true });
  if (action === "split") unbindWindow(splitWindow(editor));
  if (action === "preview") enterPreviewWindow(editor);
  if (buffer === editor.buffer) pushJump(editor);
  else if (!jumpToBuffer(editor, buffer, { line, jump: true })) return;
  Object.assign(editor.window, { cursor: at(line, column), wantedColumn: undefined });
  clampCursor(editor);
  if (action === "preview" && origin.valid) enterWindow(editor, origin);
}

export function actOnOccurrence(editor: Editor, query: Query, action: Action, count: number): void {
  const all = occurrences(editor, query);
  const found = (action === "list" ? all : all.drop(count - 1).take(1)).toArray();
  if (found.length === 0) throw vimError(query.kind === "macro" ? "E388" : "E389");
  if (action === "list") return list(editor, found, query.kind);
  const [{ file, line, text }] = found;
  if (file === undefined && line === editor.window.cursor.line && action !== "preview") throw vimError("E387");
  if (action !== "show") return goTo(editor, found[0], action);
  clearCommandLine(editor);
  writeText(editor, text);
  for (const further of linesOf(editor, found[0], query.kind).slice(1)) writeLine(editor, further);
}
