/** Moving by words and WORDs. Each function gives false if the text ran out, with the scanner as far as it got. */
import type { Editor } from "../../model/editor.ts";
import { closedFoldAt } from "../../model/folds/mod.ts";
import { at, MAX_COLUMN, type Position } from "../../text/position.ts";
import { Scanner } from "./scanner.ts";

export class WordScanner extends Scanner {
  constructor(readonly editor: Editor, readonly big: boolean, position: Position = editor.window.cursor) {
    super(editor.buffer, position);
  }

  get kind(): number {
    return this.wordClass(this.big);
  }

  /** A closed fold counts as one word. */
  #leaveFold(forward: boolean): void {
    const fold = closedFoldAt(this.editor, this.editor.window, this.line);
    if (fold === undefined) return;
    this.moveTo(forward ? at(fold.last, MAX_COLUMN) : at(fold.first));
    if (forward && this.column > 0) this.backward();
  }

  /** Moves for as long as the class is `kind`. With `stopsOnEmpty` an empty line ends the run. */
  #skip(kind: number, forward: boolean, stopsOnEmpty = false): boolean {
    while (this.kind === kind && !(stopsOnEmpty && this.text === "")) {
      if ((forward ? this.forward() : this.backward()) === "stuck") return false;
    }
    return true;
  }

  /** `w`. With `staysInLine`, as under an operator, the last word ends at the end of its line. */
  toNextStart(count: number, staysInLine = false): boolean {
    for (; count > 0; count--) {
      this.#leaveFold(true);
      const stopsAtBreak = staysInLine && count === 1;
      const wasInLastLine = this.line === this.buffer.lineCount;
      let kind = this.kind;
      let step = this.forward();
      if (step !== "within" && wasInLastLine) return false;
      for (; step === "within" || !stopsAtBreak; step = this.forward()) {
        if (step === "stuck") return true;
        if (this.kind === 0) kind = 0;
        if (this.kind !== kind || this.text === "") break;
      }
    }
    return true;
  }

  /** `b`. With `mayStay`, being at the start of a word already counts. */
  toPreviousStart(count: number, mayStay = false): boolean {
    for (; count > 0; count--, mayStay = false) {
      this.#leaveFold(false);
      const kind = this.kind;
      if (this.backward() === "stuck") return false;
      if (!mayStay || kind === this.kind || kind === 0) {
        if (!this.#skip(0, false, true)) return true;
        if (this.text === "") continue;
        if (!this.#skip(this.kind, false)) return true;
      }
      this.forward();
    }
    return true;
  }

  /** `e`. With `mayStay`, being at the end of a word already counts. */
  toNextEnd(count: number, mayStay = false, stopsOnEmpty = false): boolean {
    for (; count > 0; count--, mayStay = false) {
      this.#leaveFold(true);
      const kind = this.kind;
      if (this.forward() === "stuck") return false;
      if (kind !== 0 && kind === this.kind) {
        if (!this.#skip(kind, true)) return false;
      } else if (!mayStay || kind === 0) {
        if (!this.#skip(0, true, stopsOnEmpty)) return false;
        if (this.text === "") continue;
        if (!this.#skip(this.kind, true)) return false;
      }
      this.backward();
    }
    return true;
  }

  /** `ge`. With `stopsAtBreak` it goes no further than the end of the line before. */
  toPreviousEnd(count: number, stopsAtBreak = false): boolean {
    for (; count > 0; count--) {
      let kind = this.kind;
      let step = this.backward();
      if (step === "stuck") return false;
      for (;; step = this.backward()) {
        if (step === "stuck" || (stopsAtBreak && step === "newLine")) return true;
        if (this.kind === 0) kind = 0;
        if (this.kind !== kind || this.text === "") break;
      }
    }
    return true;
  }

  /** To the start of the word or the run of blanks, within the line. */
  toRunStart(): void {
    const kind = this.kind;
    while (this.column > 0) {
      this.backward();
      if (this.kind !== kind) return void this.forward();
    }
  }
}
