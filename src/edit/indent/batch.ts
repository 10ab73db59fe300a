/** Gives many lines new indents in one edit. */
import type { Buffer } from "../../model/buffer.ts";
import { applyEdit } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { marksOf } from "../../model/marks/mod.ts";
import { attachedTo } from "../../model/undo/attached.ts";
import { hook } from "../../model/wiring.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { rewriteRope } from "../../text/rewrite.ts";
import { indentOfLine, makeIndent, setIndent } from "./mod.ts";

/** Fewer lines than this are cheaper to edit one by one. */
const FEWEST_LINES = 32;

/** A line of the current buffer, which still has its old text, is to get an indent of another width. */
export const didHoldIndent = hook<[line: number, old: Bytes, width: number]>();

interface Indent {
  readonly text: Bytes;
  readonly width: number;
}

export class IndentBatch {
  /** The first line that got another indent, or 0. */
  firstChanged = 0;
  readonly #buffer: Buffer;
  /** From `firstChanged` on; undefined where a line keeps its own. */
  readonly #pending: (Indent | undefined)[] = [];
  readonly #byWidth = new Map<number, Indent>();

  constructor(private readonly editor: Editor, private readonly holdsBack: boolean) {
    this.#buffer = editor.buffer;
  }

  /** Lines must be given from the top down. The cursor may move within its line. */
  set(line: number, width: number): void {
    if (this.holdsBack ? this.#hold(line, width) : setIndent(this.editor, line, width)) this.firstChanged ||= line;
  }

  /** The width of a line's indent as it will be. */
  widthOf(line: number): number {
    return this.#pendingFor(line)?.width ?? indentOfLine(this.#buffer, line);
  }

  /** A line's text as it will be. */
  line(line: number): Bytes {
    const text = this.#buffer.line(line);
    const indent = this.#pendingFor(line);
    return indent === undefined ? text : indent.text + text.slice(skipBlanks(text));
  }

  #pendingFor(line: number): Indent | undefined {
    const index = line - this.firstChanged;
    return index >= 0 && index < this.#pending.length ? this.#pending[index] : undefined;
  }

  #hold(line: number, width: number): boolean {
    const text = this.#buffer.line(line);
    const indent = this.#indentFor(text, width);
    const length = skipBlanks(text);
    if (length === indent.text.length && (length === 0 || text.startsWith(indent.text))) return false;
    while (this.#pending.length < line - (this.firstChanged || line)) this.#pending.push(undefined);
    this.#pending.push(indent);
    didHoldIndent(this.editor, line, text, width);
    return true;
  }

  #indentFor(text: Bytes, width: number): Indent {
    const buffer = this.#buffer;
    if (buffer.options.preserveindent) return { text: makeIndent(buffer, width, text), width };
    let indent = this.#byWidth.get(width);
    if (indent === undefined) this.#byWidth.set(width, indent = { text: makeIndent(buffer, width), width });
    return indent;
  }

  commit(): void {
    if (this.#pending.length === 0) return;
    const { editor, firstChanged } = this;
    const old = this.#buffer.text.slice(firstChanged, firstChanged + this.#pending.length - 1);
    const lines = rewriteRope(old, firstChanged, editor.host.system.allocate, ({ text, firstLine }, patch) => {
      for (let line = firstLine, start = 0; start < text.length; line++, start = text.indexOf("\n", start) + 1) {
        const indent = this.#pendingFor(line);
        if (indent !== undefined) patch.replace(start, skipBlanks(text, start), indent.text);
      }
    });
    applyEdit(editor, this.#buffer, { line: firstChanged, count: lines.lineCount, lines });
  }
}

/**
 * `action` indents up to `count` lines of the current buffer, and may read their text only through the batch. What it
 * has done is kept even if it is interrupted.
 */
export function indentingLines(editor: Editor, count: number, action: (batch: IndentBatch) => void): IndentBatch {
  const { buffer } = editor;
  const followsColumns = attachedTo(editor, buffer, 1, 0) !== undefined || marksOf(buffer).followed !== undefined;
  const batch = new IndentBatch(editor, count >= FEWEST_LINES && !followsColumns);
  try {
    action(batch);
  } finally {
    batch.commit();
  }
  return batch;
}
