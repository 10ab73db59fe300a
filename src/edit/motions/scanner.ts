import type { Buffer } from "../../model/buffer.ts";
import { keywordClasses } from "../../model/patterns/characters.ts";
import { isBlank } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { CharacterClasses } from "../../text/character_set.ts";
import { at, type Position } from "../../text/position.ts";
import { characterLength, codePointAt, previousCharacter } from "../../text/utf8.ts";

/** Where a step led: to another character, just past a line's last one, over a line break, or nowhere. */
export type Step = "within" | "lineEnd" | "newLine" | "stuck";

/** A movable place in a buffer. Besides each character it visits the end of each line. */
export class Scanner {
  line = 0;
  column = 0;
  text: Bytes = "";
  #classes: CharacterClasses | undefined;

  constructor(readonly buffer: Buffer, position: Position) {
    this.moveTo(position);
  }

  get position(): Position {
    return at(this.line, this.column);
  }

  /** Empty at the end of a line. */
  get byte(): string {
    return this.text.charAt(this.column);
  }

  get atLineEnd(): boolean {
    return this.column >= this.text.length;
  }

  get onBlank(): boolean {
    return isBlank(this.text[this.column]);
  }

  /** 0 for a blank or a line's end. For WORDs all else is 1. */
  wordClass(big: boolean): number {
    if (this.atLineEnd) return 0;
    const kind = (this.#classes ??= keywordClasses(this.buffer)).wordClass(codePointAt(this.text, this.column));
    return big && kind !== 0 ? 1 : kind;
  }

  moveTo({ line, column }: Position): this {
    this.text = this.buffer.line(this.line = line);
    this.column = Math.min(column, this.text.length);
    return this;
  }

  forward(): Step {
    if (!this.atLineEnd) {
      this.column += characterLength(this.text, this.column);
      return this.atLineEnd ? "lineEnd" : "within";
    }
    if (this.line >= this.buffer.lineCount) return "stuck";
    this.text = this.buffer.line(++this.line);
    this.column = 0;
    return "newLine";
  }

  backward(): Step {
    if (this.column > 0) {
      this.column = previousCharacter(this.text, this.column);
      return "within";
    }
    if (this.line <= 1) return "stuck";
    this.text = this.buffer.line(--this.line);
    this.column = this.text.length;
    return "newLine";
  }

  /** Like {@link forward}, but stops at a line's end only if the line is empty or the last one. */
  nextCharacter(): Step {
    const step = this.forward();
    return step === "lineEnd" ? this.forward() : step;
  }

  previousCharacter(): Step {
    const step = this.backward();
    if (step === "newLine" && this.column > 0) this.backward();
    return step;
  }
}
