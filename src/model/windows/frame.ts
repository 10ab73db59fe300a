/**
 * A tab page's layout is a tree of frames. Frames own the sizes, borders included; a window's position, size, status
 * line and separator are derived from them by `arrange.ts`. A row never holds a row, nor a column a column.
 */
import type { Window } from "../window.ts";

/** One direction of the layout. Heights and widths follow the same rules, so those are written once. */
export interface Axis {
  readonly size: "height" | "width";
  /** The kind of frame that shares out this size among its children. */
  readonly divider: "column" | "row";
  readonly border: "statusHeight" | "separatorWidth";
  readonly fixed: "winfixheight" | "winfixwidth";
  readonly minimum: "winminheight" | "winminwidth";
  readonly preferred: "winheight" | "winwidth";
  readonly splitAfter: "splitbelow" | "splitright";
  /** Its name in 'eadirection'. */
  readonly direction: "ver" | "hor";
}

export const HEIGHT: Axis = {
  size: "height",
  divider: "column",
  border: "statusHeight",
  fixed: "winfixheight",
  minimum: "winminheight",
  preferred: "winheight",
  splitAfter: "splitbelow",
  direction: "ver",
};

export const WIDTH: Axis = {
  size: "width",
  divider: "row",
  border: "separatorWidth",
  fixed: "winfixwidth",
  minimum: "winminwidth",
  preferred: "winwidth",
  splitAfter: "splitright",
  direction: "hor",
};

export class Frame {
  parent: Frame | undefined;
  children: Frame[] = [];
  /** Of a leaf. */
  window: Window | undefined;

  constructor(readonly kind: "leaf" | "row" | "column", public height: number, public width: number) {}

  static around(window: Window): Frame {
    const frame = new Frame("leaf", window.height + window.statusHeight, window.width + window.separatorWidth);
    frame.hold(window);
    return frame;
  }

  hold(window: Window): void {
    this.window = window;
    window.frame = this;
  }

  /** The axis along which it is divided. */
  get axis(): Axis {
    return this.kind === "row" ? WIDTH : HEIGHT;
  }

  get index(): number {
    return this.parent?.children.indexOf(this) ?? 0;
  }

  get next(): Frame | undefined {
    return this.parent?.children[this.index + 1];
  }

  get previous(): Frame | undefined {
    return this.parent?.children[this.index - 1];
  }

  get siblings(): Frame[] {
    return this.parent?.children.filter((child) => child !== this) ?? [];
  }

  get root(): Frame {
    return this.parent?.root ?? this;
  }

  get firstWindow(): Window {
    return this.window ?? this.children[0].firstWindow;
  }

  get windows(): Window[] {
    return this.window ? [this.window] : this.children.flatMap((child) => child.windows);
  }

  contains(window: Window): boolean {
    let frame = window.frame;
    while (frame && frame !== this) frame = frame.parent;
    return frame !== undefined;
  }

  /** Whether 'winfixheight' or 'winfixwidth' keeps its size. */
  isFixed(axis: Axis): boolean {
    if (this.window) return this.window.options[axis.fixed];
    const fixed = (child: Frame) => child.isFixed(axis);
    return this.kind === axis.divider ? this.children.every(fixed) : this.children.some(fixed);
  }

  /** Whether it touches the bottom, or the right edge, of the layout. */
  isAtEnd(axis: Axis): boolean {
    const { parent } = this;
    if (!parent) return true;
    return (parent.kind !== axis.divider || parent.children.at(-1) === this) && parent.isAtEnd(axis);
  }

  splice(index: number, count: number, ...added: Frame[]): void {
    this.children.splice(index, count, ...added);
    for (const child of added) child.parent = this;
  }
}
