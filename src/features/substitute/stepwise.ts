/**
 * Substitutes match by match: the way that serves questions, expressions and matches across lines.
 *
 * All matches in a line are found in the text that it had at first, while its new text grows in a `Draft`. A match that
 * runs into later lines joins them at once, and the search goes on in the joined line. Where nothing could tell the
 * difference, it goes on in the old lines, and they are joined in one edit: that keeps `:%s/\n/,/` linear.
 */
import { applyEdit, beginChange, deleteLines, type Splice } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { noteChangeAt, pushJump } from "../../model/marks/mod.ts";
import { BufferLines } from "../../model/patterns/lines.ts";
import { attachedTo } from "../../model/undo/attached.ts";
import { holdingUndoBlock } from "../../model/undo/mod.ts";
import { type LineMatch, matchingLines } from "../../regex/mod.ts";
import { contains, type Node } from "../../regex/tree.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type LineRange, type Position } from "../../text/position.ts";
import type { Rope } from "../../text/rope.ts";
import { characterLength } from "../../text/utf8.ts";
import { askToReplace } from "./confirm.ts";
import type { Job, Tally } from "./job.ts";

/** The buffer as it was when it was last frozen. */
class FrozenLines extends BufferLines {
  frozen: Rope = this.buffer.text;

  override text(): Rope {
    return this.frozen;
  }
}

/** A line that is being rewritten. */
class Draft {
  /** The new text for all before column `copied` of the old. */
  head: Bytes = "";
  copied = 0;
  /** How many lines it takes up in the buffer now. */
  height = 1;
  /** How many of those its matches have run into since it was last written. */
  joined = 0;
  isDirty = false;
  /** Some replacement held a line break. */
  breaksLine = false;
  /** The replacements since it was last written, with columns in what the buffer holds. */
  splices: Splice[] = [];
  /** By how many bytes the written replacements moved the rest. */
  shift = 0;

  /** The frozen line that `text` is. */
  source: number;

  constructor(readonly line: number, public text: Bytes) {
    this.source = line;
  }

  join(line: number): void {
    this.height += line - this.source;
    this.joined += line - this.source;
  }

  /** Where a position of the old text, not before `copied`, is once the draft is written. */
  locate({ line, column }: Position): Position {
    const shift = this.head.length - this.head.lastIndexOf("\n") - 1 - this.copied;
    return at(line + this.height - 1, line === this.line ? column + shift : column);
  }
}

/** Whether a match may depend on the text before it, or on where it stands. */
function looksBack(node: Node): boolean {
  if (node.kind === "anchor") return node.anchor !== "lineEnd" && node.anchor !== "textEnd";
  return node.kind === "look" ? node.behind : node.kind === "place" || node.kind === "matchStart";
}

function mayJoinLater(editor: Editor, job: Job): boolean {
  return job.pattern.isMultiline && !job.isComputed && !job.flags.confirm &&
    !contains(job.pattern.tree.root, looksBack) &&
    attachedTo(editor, editor.buffer, 1, 0) === undefined;
}

export function substituteStepwise(editor: Editor, job: Job, range: LineRange, tally: Tally): number {
  const run = () => new Stepper(editor, job, range.last, tally).run(range.first);
  // Each typed answer ends an undo block, as any typed key does, except with `u` in 'cpoptions'.
  return job.flags.confirm && editor.options.cpoptions.includes("u") ? holdingUndoBlock(editor, run) : run();
}

class Stepper {
  readonly #lines: FrozenLines;
  readonly #mayJoinLater: boolean;
  #asks: boolean;
  #stopped = false;
  #isLineCounted = false;

  constructor(readonly editor: Editor, readonly job: Job, public last: number, readonly tally: Tally) {
    this.#lines = new FrozenLines(editor, editor.buffer, editor.window);
    this.#mayJoinLater = mayJoinLater(editor, job);
    this.#asks = job.flags.confirm;
  }

  /** Gives the line at which the range now ends. */
  run(first: number): number {
    const { pattern } = this.job;
    if (first === this.last) first = this.#substituteIn(first) + 1;
    const { buffer, window } = this.editor;
    const scanned = new FrozenLines(this.editor, buffer, window);
    let ahead: Iterator<number> | undefined;
    for (let line = first; line <= this.last && !this.#stopped;) {
      // One scan of the first text serves for all, unless the edits so far can matter to it.
      if (pattern.isMultiline || (pattern.dependsOnPlace && scanned.frozen.lineCount !== buffer.lineCount)) {
        ahead = undefined;
      }
      if (ahead === undefined) scanned.frozen = buffer.text;
      const next = (ahead ??= matchingLines(pattern, scanned, line, this.last)).next();
      if (next.done) break;
      this.#isLineCounted = false;
      line = this.#substituteIn(next.value + buffer.lineCount - scanned.frozen.lineCount) + 1;
    }
    return this.last;
  }

  #open(line: number): Draft {
    this.#lines.frozen = this.editor.buffer.text;
    return new Draft(line, this.editor.buffer.line(line));
  }

  /** Gives the last line that it dealt with. */
  #substituteIn(line: number): number {
    const { pattern, flags } = this.job;
    let draft = this.#open(line);
    // By how many lines `\zs` moved the latest match. The lines between are still to be searched.
    let linesDown = 0;
    for (let column = 0, previousEnd = -1, goesOn = true; goesOn && !this.#stopped;) {
      let found = pattern.matchAt(this.#lines, draft.source, column);
      linesDown = 0;
      if (found === undefined) break;
      if (found.start.line > this.#lines.frozen.lineCount) {
        this.tally.found = true;
        break;
      }
      linesDown = found.start.line - draft.source;
      if (linesDown > 0) {
        this.#write(draft);
        found = shifted(found, draft.height - 1);
        draft = this.#open(found.start.line);
        previousEnd = -1;
      }
      const spansLines = found.end.line > draft.source;
      if (!spansLines && column === previousEnd && found.end.column === column) {
        column += characterLength(draft.text, column) || 1;
        goesOn = flags.everyMatch;
      } else if (!this.#handle(draft, found) || !spansLines) {
        column = previousEnd = found.end.column;
        goesOn = flags.everyMatch && !spansLines;
      } else if (this.#mayJoinLater && found.end.line <= this.last && !draft.breaksLine) {
        draft.join(found.end.line);
        draft.text = this.#lines.frozen.line(draft.source = found.end.line);
        column = previousEnd = draft.copied;
      } else {
        goesOn = found.end.line <= this.last;
        draft = this.#join(draft, found.end);
        column = previousEnd = draft.copied;
        draft.copied = 0;
      }
      goesOn &&= draft.line <= this.last && (column < draft.text.length || pattern.isMultiline);
    }
    this.#write(draft);
    return draft.line + draft.height - 1 - linesDown;
  }

  /** Whether the match was replaced in the draft. */
  #handle(draft: Draft, found: LineMatch): boolean {
    const { editor, job, tally } = this;
    if (!tally.found) pushJump(editor);
    tally.found = true;
    if (this.#asks && !this.#ask(draft, found)) return false;
    editor.window.cursor = found.start;
    const text = job.flags.countOnly ? "" : this.#replacement(found);
    if (job.flags.countOnly && job.isComputed) editor.script.inSandbox(() => this.#replacement(found));
    tally.matches++;
    if (!this.#isLineCounted) tally.lines++;
    this.#isLineCounted = true;
    if (job.flags.countOnly) return false;
    draft.splices.push({ column: found.start.column + draft.shift, removed: this.#size(found), added: text.length });
    draft.head += draft.text.slice(draft.copied, found.start.column) + text;
    draft.breaksLine ||= text.includes("\n");
    draft.copied = Math.max(found.end.column, found.end.line > draft.source ? 0 : draft.copied);
    return draft.isDirty = true;
  }

  /** A line break counts as a byte. */
  #size({ start, end }: LineMatch): number {
    let size = end.column - start.column;
    for (let line = start.line; line < end.line; line++) size += this.#lines.frozen.line(line).length + 1;
    return size;
  }

  #replacement({ match }: LineMatch): Bytes {
    this.editor.textLock++;
    try {
      return this.job.replacer(match);
    } finally {
      this.editor.textLock--;
    }
  }

  #ask(draft: Draft, { start, end }: LineMatch): boolean {
    this.#write(draft);
    const ask = () => askToReplace(this.editor, draft.locate(start), draft.locate(end), this.job.replacement);
    // The changes in one line are undone together.
    const answer = this.#isLineCounted ? holdingUndoBlock(this.editor, ask) : ask();
    this.tally.endedAsking = answer === "all" || answer === "last";
    this.#asks = answer !== "all";
    this.#stopped = answer === "quit" || answer === "last";
    return answer !== "no" && answer !== "quit";
  }

  /**
   * Writes the draft with the rest of the line in which its match ends. The new draft's `copied` is where that starts.
   */
  #join(draft: Draft, end: Position): Draft {
    const { frozen } = this.#lines;
    const rest = frozen.line(end.line).slice(end.column);
    this.#stopped ||= end.line > frozen.lineCount;
    draft.join(Math.min(end.line, frozen.lineCount));
    draft.text = frozen.line(end.line);
    this.#write(draft);
    const joined = this.#open(draft.line + draft.height - 1);
    joined.copied = joined.text.length - rest.length;
    return joined;
  }

  #write(draft: Draft): void {
    if (!draft.isDirty) return;
    const { editor, tally } = this;
    const text = draft.head + draft.text.slice(draft.copied);
    const lines = text.includes("\n") ? text.split("\n") : [text];
    if (!this.job.flags.confirm) editor.window.cursor = at(draft.line);
    // Joined lines lose their marks, even where a replacement breaks the line again.
    const gone = lines.length > 1 && attachedTo(editor, editor.buffer, 1, 0) === undefined ? draft.joined : 0;
    const count = draft.height - gone;
    if (gone > 0) beginChange(editor, editor.buffer, draft.line, draft.line + draft.height - 1);
    if (gone > 0) deleteLines(editor, editor.buffer, draft.line + count, draft.line + draft.height - 1);
    applyEdit(editor, editor.buffer, { line: draft.line, count, lines, splices: draft.splices });
    draft.joined = 0;
    draft.splices = [];
    draft.shift = draft.head.length - draft.copied;
    this.last += lines.length - draft.height;
    draft.height = lines.length;
    draft.isDirty = false;
    tally.firstLine ||= draft.line;
    tally.lastLine = draft.line + draft.height - 1;
    noteChangeAt(editor, editor.buffer, at(tally.firstLine));
  }
}

function shifted({ start, end, match }: LineMatch, lines: number): LineMatch {
  return { start: at(start.line + lines, start.column), end: at(end.line + lines, end.column), match };
}
