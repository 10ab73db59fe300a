/** Lays out the virtual text that stands around a line: above it, after it, at the right edge and below it. */
import { columnOfRow, type Layout, layoutOf, rowOfColumn } from "../../model/columns/layout.ts";
import { lineWidth, printableWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import type { Span } from "../../model/messages/state.ts";
import type { Window } from "../../model/window.ts";
import type { Bytes } from "../../text/bytes.ts";
import { headThatFits, printableText, textWidth } from "../../text/width.ts";
import { propertiesIn, propertiesOf, type Property, type VirtualText } from "./store.ts";

const ELLIPSIS = "\xe2\x80\xa6";
/** With less room than this, text is not cut short in the row where it starts. */
const LEAST_ROOM = 4;

export interface OuterText {
  readonly above: Span[][];
  readonly after: Span[];
  readonly below: Span[][];
}

/** Fills rows with text. The first row may be partly taken. */
class RowFiller {
  readonly rows: Span[][] = [[]];

  constructor(readonly layout: Layout, readonly width: number, public room: number) {}

  newRow(): void {
    this.rows.push([]);
    this.room = this.width;
  }

  put(text: Bytes, group?: Bytes): void {
    this.rows.at(-1)!.push({ text, group });
    this.room -= textWidth(text, this.layout.rules);
  }

  /** Goes on into later rows. Text that does not wrap ends in the first row that has room to speak of. */
  flow({ text, padding, wraps }: VirtualText, group: Bytes | undefined): void {
    const { rules } = this.layout;
    if (!this.layout.wraps) {
      // However far the window is scrolled, no text is wider than it.
      this.put(" ".repeat(Math.min(padding, this.width)));
      return this.put(headThatFits(text, Math.max(0, this.width - padding), rules), group);
    }
    const rest = Math.max(0, padding - this.room);
    this.put(" ".repeat(padding - rest));
    if (rest > 0) {
      this.newRow();
      this.put(" ".repeat(Math.min(rest, this.width)));
    }
    for (let left = textWidth(text, rules); left > this.room; this.newRow()) {
      const isFresh = this.room === this.width;
      if (!wraps && (this.room >= LEAST_ROOM || isFresh)) {
        return this.put(headThatFits(text, this.room - 1, rules) + ELLIPSIS, group);
      }
      const head = headThatFits(text, this.room, rules);
      if (head === "" && isFresh) return;
      this.put(head, group);
      text = text.slice(head.length);
      left -= textWidth(head, rules);
    }
    this.put(text, group);
  }

  alignRight(virtual: VirtualText, group: Bytes | undefined, followsAnother: boolean): void {
    const width = textWidth(virtual.text, this.layout.rules);
    const room = () => this.room - virtual.padding;
    // Text of several rows ends at the right edge of its last.
    if (virtual.wraps && width > this.width && this.layout.wraps) {
      return this.flow({ ...virtual, padding: ((this.room - width) % this.width + this.width) % this.width }, group);
    }
    const movesDown = this.layout.wraps && width > room() && width <= this.width &&
      (virtual.wraps || room() < LEAST_ROOM);
    if (followsAnother || movesDown) this.newRow();
    if (width > (movesDown ? this.room : room())) return this.flow(virtual, group);
    this.put(" ".repeat(this.room - width));
    this.put(virtual.text, group);
  }
}

/** The cells that are free after a line's text, in its last row. */
function roomAfter(editor: Editor, window: Window, layout: Layout, line: number): number {
  const showsEnd = window.options.list && (window.options.listchars || editor.options.listchars).includes("eol:");
  const used = lineWidth(editor, window, line) + Number(showsEnd);
  if (!layout.wraps) return window.leftColumn + layout.firstWidth - used;
  return columnOfRow(layout, rowOfColumn(layout, used - 1) + 1) - used;
}

/** The virtual texts of a line that are to be shown, in the order in which they were added. */
export function virtualTextsIn(window: Window, line: number): Property[] | undefined {
  if (propertiesOf(window.buffer).table === undefined) return undefined;
  const texts = propertiesIn(window.buffer, line).filter(({ virtual, type }) => virtual && !type.isDeleted);
  return texts.length > 0 ? texts : undefined;
}

/** How much room a line asks for after its own text. What is not simply after it takes the whole window. */
export function outerTextWidth(editor: Editor, window: Window, line: number): number {
  const texts = virtualTextsIn(window, line)?.filter(({ column }) => column === Infinity) ?? [];
  return texts.reduce(
    (sum, { virtual }) =>
      sum + (virtual!.placement === "after" ? virtual!.padding + printableWidth(editor, virtual!.text) : window.width),
    0,
  );
}

export function layOutOuterText(editor: Editor, window: Window, line: number): OuterText | undefined {
  const texts = virtualTextsIn(window, line)?.filter(({ column }) => column === Infinity);
  if (!texts?.length) return undefined;
  const layout = layoutOf(editor, window);
  if (layout.firstWidth <= 0) return undefined;
  const above = new RowFiller(layout, layout.firstWidth, 0);
  const rest = new RowFiller(layout, layout.laterWidth, roomAfter(editor, window, layout, line));
  for (const placement of ["above", "after", "right", "below"]) {
    texts.filter(({ virtual }) => virtual!.placement === placement).forEach(
      ({ virtual: given, type: { group } }, index) => {
        const virtual = { ...given!, text: printableText(given!.text, layout.rules) };
        if (placement === "right") return rest.alignRight(virtual, group, index > 0);
        const filler = placement === "above" ? above : rest;
        if (placement !== "after") filler.newRow();
        filler.flow(virtual, group);
      },
    );
  }
  return { above: above.rows.slice(1), after: rest.rows[0], below: rest.rows.slice(1) };
}
