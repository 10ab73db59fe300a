/** How features take part in drawing. Those that change where text falls use `model/columns/ports.ts` as well. */
import type { Span } from "../model/messages/state.ts";
import type { Window } from "../model/window.ts";
import { hook, port } from "../model/wiring.ts";
import type { Bytes } from "../text/bytes.ts";
import type { Grid, StyleId, StyleTable } from "../tty/grid.ts";

/**
 * From the bottom up: "syntax" (which text properties and spelling add to), the line's own style, "diff", "match"
 * ('hlsearch' and `matchadd()`), the selection, then "override".
 */
export type Layer = "syntax" | "diff" | "match" | "override";

export interface Concealment {
  /** Neighbouring bytes with the same object are replaced as one. */
  readonly replacement: Bytes | undefined;
  /** It comes from a match, and so yields to a match of higher priority. */
  readonly isMatch?: boolean;
}

/** The looks of the part of a line that is in sight: bytes `from` up to `to`, where the line's end counts as a byte. */
export class LineDecorations {
  readonly layers: Record<Layer, Uint32Array | undefined> = {
    syntax: undefined,
    diff: undefined,
    match: undefined,
    override: undefined,
  };
  concealed: (Concealment | undefined)[] | undefined;
  /** For the whole width of the window, as a sign's "linehl" or a diff's added line. */
  lineStyle: StyleId = 0;
  /** `lineStyle` lies over 'cursorline', not under it. */
  coversCursorLine = false;
  /** Two cells for the sign column. */
  sign: Span | undefined;
  /** A sign's "numhl". */
  numberGroup: Bytes | undefined;
  /** Virtual text after the end of the line, and for the rows that `virtualRowsOf` asked for. */
  after: readonly Span[] = [];
  above: readonly Span[][] = [];
  below: readonly Span[][] = [];

  constructor(
    readonly window: Window,
    readonly line: number,
    readonly text: Bytes,
    readonly from: number,
    readonly to: number,
    readonly styles: StyleTable,
  ) {}

  /** `lineStyle` together with that of 'cursorline'. */
  withCursorLine(style: StyleId): StyleId {
    const { styles, lineStyle } = this;
    return this.coversCursorLine ? styles.combine(style, lineStyle) : styles.combine(lineStyle, style);
  }

  /** Replaces what the layer had for the bytes from `start` up to `end`. */
  paint(layer: Layer, start: number, end: number, style: StyleId): void {
    if (end <= this.from || start >= this.to) return;
    (this.layers[layer] ??= new Uint32Array(this.to - this.from)).fill(
      style,
      Math.max(0, start - this.from),
      end - this.from,
    );
  }

  /** Lays a style over what the layer has. */
  blend(layer: Layer, start: number, end: number, style: StyleId): void {
    const cells = this.layers[layer] ??= new Uint32Array(this.to - this.from);
    for (let index = Math.max(start, this.from); index < Math.min(end, this.to); index++) {
      cells[index - this.from] = this.styles.combine(cells[index - this.from], style);
    }
  }

  /** Takes back what matches have concealed. */
  reveal(start: number, end: number): void {
    const { concealed, from } = this;
    if (concealed === undefined) return;
    for (let index = Math.max(start, from); index < Math.min(end, this.to); index++) {
      if (concealed[index - from]?.isMatch) concealed[index - from] = undefined;
    }
  }

  /** 'conceallevel' and 'concealcursor' decide what comes of it. */
  conceal(start: number, end: number, concealment: Concealment): void {
    if (end <= this.from || start >= this.to || this.window.options.conceallevel === 0) return;
    (this.concealed ??= new Array(this.to - this.from)).fill(
      concealment,
      Math.max(0, start - this.from),
      end - this.from,
    );
  }
}

/** Runs first, for each line in sight, from the top of a window down. */
export const highlightSyntax = port<[line: LineDecorations]>(() => {});
/** Then everything else: signs, diff, text properties, spelling. Closed folds ask too, with no bytes in sight. */
export const decorateLine = hook<[line: LineDecorations]>();

/** Draws on top of the finished screen, as popup windows do. The grid is a copy, so nothing needs to be taken back. */
export const drawOverlay = hook<[grid: Grid]>();
/** Likewise, for what covers the completion menu too. */
export const drawAboveMenu = hook<[grid: Grid]>();
/** The rows that `toolbarHeight` asked for. */
export const drawToolbar = port<[window: Window, grid: Grid]>(() => {});
