/** Shows the editor's buffers to patterns. */
import type { Environment, Lines } from "../../regex/mod.ts";
import type { Place } from "../../regex/tree.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { CharacterClasses } from "../../text/character_set.ts";
import { at, isBefore, MAX_COLUMN, type Position } from "../../text/position.ts";
import type { Rope } from "../../text/rope.ts";
import type { Buffer } from "../buffer.ts";
import { displayWidth, screenColumns } from "../columns/mod.ts";
import type { Editor } from "../editor.ts";
import { checkInterrupt, pollInterrupt } from "../event_loop/mod.ts";
import { getMark, marksOf } from "../marks/mod.ts";
import { slot } from "../slot.ts";
import type { Window } from "../window.ts";
import { characterClasses } from "./characters.ts";

/** Thrown out of a match that ran past its deadline. */
export class PatternTimeout {}

/** How long a match may go on without a look at the terminal, in milliseconds. */
const POLL_INTERVAL = 20;

/** For matches in strings, which go by the options of the current buffer. */
class StringEnvironment implements Environment {
  /** On the clock of `performance.now()`. */
  deadline = Infinity;
  #nextPoll = 0;

  constructor(readonly editor: Editor) {}

  classes(): CharacterClasses {
    return characterClasses(this.editor);
  }

  poll(): void {
    const now = performance.now();
    if (now > this.deadline) throw new PatternTimeout();
    if (now < this.#nextPoll) return checkInterrupt(this.editor);
    this.#nextPoll = now + POLL_INTERVAL;
    pollInterrupt(this.editor);
  }

  isAt({ what, side, value }: Place, { column }: Position, text: Bytes): boolean {
    if (what !== "column" && what !== "screenColumn") return false;
    const before = what === "column" ? column : displayWidth(this.editor, text.slice(0, column));
    return Math.sign(before + 1 - value!) === side;
  }
}

export const stringEnvironmentOf = slot((editor: Editor): Environment => new StringEnvironment(editor));

export class BufferLines extends StringEnvironment implements Lines {
  externals: readonly (Bytes | undefined)[] | undefined = undefined;

  constructor(editor: Editor, readonly buffer: Buffer, readonly window: Window | undefined) {
    super(editor);
  }

  text(): Rope {
    return this.buffer.text;
  }

  override classes(): CharacterClasses {
    return characterClasses(this.editor, this.buffer);
  }

  override isAt(place: Place, position: Position, text: Bytes): boolean {
    const { editor, window } = this;
    switch (place.what) {
      case "line":
        return Math.sign(position.line - place.value!) === place.side;
      case "cursor":
        return window?.cursor.line === position.line && window.cursor.column === position.column;
      case "mark":
        return this.#sideOfMark(place.mark!, position) === place.side;
      case "selection":
        return this.#isSelected(position);
      case "screenColumn":
        if (window?.buffer !== this.buffer) break;
        return Math.sign(screenColumns(editor, window, position).start + 1 - place.value!) === place.side;
    }
    return super.isAt(place, position, text);
  }

  #sideOfMark(name: Bytes, { line, column }: Position): number | undefined {
    const mark = getMark(this.editor, name, this.buffer);
    if (mark?.buffer !== this.buffer) return undefined;
    const { position } = mark;
    const markColumn = position.column >= MAX_COLUMN - 1 ? this.buffer.line(position.line).length : position.column;
    return Math.sign(line - position.line || column - markColumn);
  }

  #isSelected(position: Position): boolean {
    const { editor, buffer } = this;
    const window = this.window ?? editor.window;
    const { selection } = editor;
    const area = selection
      ? { ...selection, cursor: window.cursor, wantedColumn: window.wantedColumn }
      : marksOf(buffer).visual;
    if (area === undefined || buffer !== editor.buffer) return false;
    const [top, bottom] = isBefore(area.anchor, area.cursor) ? [area.anchor, area.cursor] : [area.cursor, area.anchor];
    if (position.line < top.line || position.line > bottom.line) return false;
    const reach = editor.options.selection === "exclusive" ? 0 : 1;
    if (area.shape === "line") return true;
    if (area.shape === "character") {
      return !isBefore(position, at(top.line, top.column)) &&
        isBefore(position, at(bottom.line, bottom.column + reach));
    }
    const corners = [top, bottom].map((corner) => screenColumns(editor, window, corner));
    const { start } = screenColumns(editor, window, position);
    const right = area.wantedColumn === MAX_COLUMN ? MAX_COLUMN : Math.max(corners[0].end, corners[1].end);
    return start >= Math.min(corners[0].start, corners[1].start) && start < right + reach;
  }
}

/** With `milliseconds` above 0, a match that is still going after that long throws {@link PatternTimeout}. */
export function linesOf(editor: Editor, window: Window = editor.window, milliseconds = 0): BufferLines {
  const lines = new BufferLines(editor, window.buffer, window);
  if (milliseconds > 0) lines.deadline = performance.now() + milliseconds;
  return lines;
}
