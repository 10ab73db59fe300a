import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import type { Window } from "../window.ts";
import { port } from "../wiring.ts";
import type { Layout } from "./layout.ts";
import { distanceToTabStop } from "./tab_stops.ts";

/** 'breakindentopt' */
export interface BreakIndentOptions {
  min: number;
  shift: number;
  /** 'showbreak' goes before the indent. */
  sbr: boolean;
  list: number;
  column: number;
}

/** Undefined if the value is invalid. */
export function parseBreakIndentOptions(value: Bytes): BreakIndentOptions | undefined {
  const options = { min: 20, shift: 0, sbr: false, list: 0, column: 0 };
  for (const item of value === "" ? [] : value.replace(/,$/, "").split(",")) {
    const [name, amount] = item.split(":");
    if (item === "sbr") options.sbr = true;
    else if (/^(shift:-?\d+|min:\d+|(list|column):-?\d*)$/.test(item)) options[name as "min"] = Number(amount) || 0;
    else return undefined;
  }
  return options;
}

/** The length of what 'formatlistpat' matches in a line, if it matches. */
export const listMarkerLength = port<[window: Window, text: Bytes], number | undefined>(() => undefined);

function indentOf(text: Bytes, { tabStops, tabIsEscaped }: Layout): number {
  let width = 0;
  for (let index = 0, end = skipBlanks(text); index < end; index++) {
    width += text[index] === " " ? 1 : tabIsEscaped ? 2 : distanceToTabStop(tabStops, width);
  }
  return width;
}

/** How far the later rows of a wrapped line are indented. */
export function breakIndentOf(editor: Editor, window: Window, layout: Layout, text: Bytes): number {
  const options = layout.breakIndent;
  if (options === undefined) return 0;
  let indent = options.column || indentOf(text, layout) + options.shift;
  const marker = options.list !== 0 && options.column === 0 ? listMarkerLength(editor, window, text) : undefined;
  if (marker !== undefined) indent = options.list > 0 ? indent + options.list : marker + options.shift;
  indent += layout.laterWidth - layout.firstWidth - (options.sbr ? layout.showBreakWidth : 0);
  return Math.max(0, Math.min(indent, layout.laterWidth - options.min));
}
