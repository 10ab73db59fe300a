/**
 * A buffer read as C. Each line is summarised once, from the summary of the line above, until it or one above changes.
 */
import type { IndentBatch } from "../../../edit/indent/batch.ts";
import { indentOfLine } from "../../../edit/indent/mod.ts";
import type { Buffer } from "../../../model/buffer.ts";
import { displayWidth } from "../../../model/columns/mod.ts";
import type { Change } from "../../../model/edit.ts";
import type { Editor } from "../../../model/editor.ts";
import { slot } from "../../../model/slot.ts";
import { skipBlanks, trimBlanksEnd, trimBlanksStart } from "../../../text/ascii.ts";
import type { Bytes } from "../../../text/bytes.ts";
import { type Heritage, heritageAfter, heritageInPassage } from "./base_lists.ts";
import { type Masked, maskLine, type Passage } from "./masking.ts";
import { type Bracket, innermost, type Nesting, NOTHING_OPEN, pairBrackets, type Pairing } from "./nesting.ts";
import { type Style, styleOf } from "./style.ts";

export interface Line extends Masked, Pairing {
  readonly number: number;
  /** The text without its indent. Columns count from here, so that a new indent leaves the summary true. */
  readonly body: Bytes;
  /** The code without blanks and comments at either end, and the column at which that starts. */
  readonly core: Bytes;
  readonly coreColumn: number;
  /** What the line starts inside of. */
  readonly inside: Passage | undefined;
  readonly before: Nesting;
  /** The first line of the preprocessor directive that it is part of. */
  readonly directive: number | undefined;
  /** The nearest line above that holds code other than a directive; 0 if there is none. */
  readonly previousCode: number;
  /** If the last code up to here is a bare `case` label: the first of those that directly follow each other. */
  readonly firstCase: number | undefined;
  readonly heritage: Heritage;
  /** For an `else`, the `if` that was found for it, so that a long chain is not searched again by each link. */
  partner: Line | undefined;
}

export function isCode({ core, inside, directive }: Line): boolean {
  return core !== "" && inside === undefined && directive === undefined;
}

export function endsInBackslash(line: Line | undefined): boolean {
  return line !== undefined && line.body.endsWith("\\");
}

function firstCaseAfter(above: Line | undefined, number: number, core: Bytes): number | undefined {
  if (core === "") return above?.firstCase;
  return core.endsWith(":") && /^case[ \t][^:{}]*:$/.test(core) ? above?.firstCase ?? number : undefined;
}

function summarise(text: Bytes, number: number, above: Line | undefined, style: Style): Line {
  const body = text.slice(skipBlanks(text));
  let inside = above?.unclosed;
  if (inside !== undefined && number - inside.line > style.commentReach) inside = undefined;
  const { code, unclosed, lineComment } = maskLine(body, number, inside, style.hashComment !== 0);
  const bracketCode = style.hashComment === 0 ? code : maskLine(body, number, inside, false).code;
  const before = above?.after ?? NOTHING_OPEN;
  const { after, closed } = pairBrackets(before, number, body, bracketCode, body.length === text.length);
  const coreColumn = skipBlanks(code);
  const core = trimBlanksEnd(code.slice(coreColumn));
  return {
    number,
    body,
    code,
    core,
    coreColumn,
    inside,
    unclosed,
    lineComment,
    before,
    after,
    closed,
    directive: body[0] === "#" ? number : endsInBackslash(above) ? above!.directive : undefined,
    previousCode: above === undefined ? 0 : isCode(above) ? above.number : above.previousCode,
    firstCase: firstCaseAfter(above, number, inside === undefined && body[0] !== "#" ? core : ""),
    partner: undefined,
    heritage: inside === undefined ? heritageAfter(above, body, core, coreColumn) : heritageInPassage(above!, body),
  };
}

/**
 * Of the summaries further than this above the last one, only one in {@link SPACING} is kept, so that most die young.
 * The others are made again when they are asked for, and then stay.
 */
const NEARBY = 128;
const SPACING = 32;

const cacheOf = slot((_: Buffer) => ({ style: undefined as Style | undefined, lines: [] as (Line | undefined)[] }));

export function forgetLinesFrom(buffer: Buffer, line: number): void {
  const { lines } = cacheOf(buffer);
  if (lines.length >= line) lines.length = Math.max(0, line - 1);
}

/** A new indent makes no difference, unless it takes a brace into or out of the first column. */
export function noteIndent(buffer: Buffer, line: number, old: Bytes, isAtMargin: boolean): void {
  if (line > cacheOf(buffer).lines.length) return;
  const start = skipBlanks(old);
  if ((start === 0) !== isAtMargin && (old[start] === "{" || old[start] === "}")) forgetLinesFrom(buffer, line);
}

export function noteChange({ buffer, line, removed, added, before }: Change): void {
  if (line > cacheOf(buffer).lines.length) return;
  const [old, text] = [before.line(line), buffer.line(line)];
  const keepsBody = removed === 1 && added === 1 && trimBlanksStart(old) === trimBlanksStart(text);
  if (keepsBody) noteIndent(buffer, line, old, skipBlanks(text) === 0);
  else forgetLinesFrom(buffer, line);
}

/** Good for one question, the indent of line `asked`: it does not notice changes of options. */
export class Source {
  readonly buffer: Buffer;
  readonly style: Style;
  readonly #lines: (Line | undefined)[];

  constructor(readonly editor: Editor, readonly asked: number, private readonly batch?: IndentBatch) {
    this.buffer = editor.buffer;
    this.style = styleOf(this.buffer);
    const cache = cacheOf(this.buffer);
    if (cache.style !== this.style) Object.assign(cache, { style: this.style, lines: [] });
    this.#lines = cache.lines;
  }

  text(number: number): Bytes {
    return this.batch === undefined ? this.buffer.line(number) : this.batch.line(number);
  }

  line(number: number): Line {
    return (number <= this.#lines.length ? this.#lines[number - 1] : undefined) ?? this.#summariseUpTo(number);
  }

  #summariseUpTo(last: number): Line {
    const lines = this.#lines;
    let known = Math.min(last - 1, lines.length);
    while (known > 0 && lines[known - 1] === undefined) known--;
    let line = known > 0 ? lines[known - 1] : undefined;
    for (let number = known + 1; number <= last; number++) {
      if (number > lines.length && number > NEARBY && (number - NEARBY) % SPACING !== 0) {
        lines[number - NEARBY - 1] = undefined;
      }
      line = lines[number - 1] = summarise(this.text(number), number, line, this.style);
    }
    return line!;
  }

  /** What line `number` would be with another text. */
  rewritten(number: number, text: Bytes): Line {
    return summarise(text, number, this.above(this.line(number)), this.style);
  }

  above({ number }: Line): Line | undefined {
    return number > 1 ? this.line(number - 1) : undefined;
  }

  /** The nearest line of code above `line` and below line `floor`. */
  codeAbove({ previousCode }: Line, floor = 0): Line | undefined {
    return previousCode > floor ? this.line(previousCode) : undefined;
  }

  indent({ number }: Line): number {
    return this.batch === undefined ? indentOfLine(this.buffer, number) : this.batch.widthOf(number);
  }

  /** The screen column of a byte of the line. */
  width(line: Line, column: number): number {
    const indent = this.indent(line);
    return column === 0 ? indent : indent + displayWidth(this.editor, line.body.slice(0, column), indent);
  }

  /** The open bracket of a stack, unless it is too far above `line` for the `)` item of 'cinoptions'. */
  within(stack: Bracket | undefined, line: Line): Bracket | undefined {
    const bracket = innermost(stack);
    const reach = this.style.parenthesisReach;
    return bracket !== undefined && (reach <= 0 || line.number - bracket.line <= reach) ? bracket : undefined;
  }

  /** As {@link within}, but for lines near the one asked about the distance counts from that one. */
  nearby(stack: Bracket | undefined, line: Line): Bracket | undefined {
    const isNear = this.asked - line.number < this.style.parenthesisReach >> 1;
    return this.within(stack, isNear ? this.line(this.asked) : line);
  }

  /** The line that opens the parentheses which `line` closes; else `line` itself. */
  parenthesesStart(line: Line): Line {
    const bracket = this.within(line.closed.round, line);
    return bracket === undefined ? line : this.line(bracket.line);
  }

  /** The first of the lines that backslashes join to `line`. */
  joinedStart(line: Line): Line {
    while (endsInBackslash(this.above(line))) line = this.above(line)!;
    return line;
  }
}
