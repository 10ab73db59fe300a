import type { Bytes } from "../../text/bytes.ts";
import { textWidth, type WidthRules } from "../../text/width.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import type { Window } from "../window.ts";
import { type BreakIndentOptions, parseBreakIndentOptions } from "./break_indent.ts";
import { gutterWidth, reclaimedWidth } from "./gutter.ts";
import { widthRules } from "./rules.ts";
import { parseTabStops, type TabStops } from "./tab_stops.ts";

/** All that decides where a window's characters fall. */
export interface Layout {
  readonly rules: WidthRules;
  readonly tabStops: TabStops;
  /** 'list' without a "tab" in 'listchars' shows `^I`. */
  readonly tabIsEscaped: boolean;
  /** False, too, in a window that has no room for text. */
  readonly wraps: boolean;
  /** The cells for text in the first row of a line, and in the later ones. */
  readonly firstWidth: number;
  readonly laterWidth: number;
  /** 'breakat' while 'linebreak' is in effect, else empty. */
  readonly breakAt: Bytes;
  readonly showBreak: Bytes;
  readonly showBreakWidth: number;
  readonly breakIndent: BreakIndentOptions | undefined;
  /** A printable ASCII character takes one column wherever it stands. */
  readonly isSimple: boolean;
}

/** Options to measure without. */
export interface Ignoring {
  readonly list?: boolean;
  readonly linebreak?: boolean;
}

const cacheOf = slot((_: Window) => ({
  layout: undefined as Layout | undefined,
  tabstop: 0,
  vartabstop: "",
  breakindentopt: undefined as Bytes | undefined,
}));

/** The same object for as long as nothing that it depends on changes. */
export function layoutOf(editor: Editor, window: Window, ignoring?: Ignoring): Layout {
  const { options } = window;
  const { tabstop, vartabstop } = window.buffer.options;
  const rules = widthRules(editor);
  const firstWidth = window.width - gutterWidth(editor, window);
  const laterWidth = firstWidth + reclaimedWidth(editor, window);
  const wraps = options.wrap && firstWidth > 0;
  const tabIsEscaped = options.list && !ignoring?.list &&
    !(options.listchars || editor.options.listchars).includes("tab:");
  const breakAt = wraps && options.linebreak && !ignoring?.linebreak ? editor.options.breakat : "";
  const showBreak = !wraps || options.showbreak === "NONE" ? "" : options.showbreak || editor.options.showbreak;
  const breakindentopt = wraps && options.breakindent ? options.breakindentopt : undefined;

  const cache = cacheOf(window);
  const old = cache.layout;
  if (
    old?.rules === rules && old.firstWidth === firstWidth && old.laterWidth === laterWidth && old.wraps === wraps &&
    old.tabIsEscaped === tabIsEscaped && old.breakAt === breakAt && old.showBreak === showBreak &&
    cache.tabstop === tabstop && cache.vartabstop === vartabstop && cache.breakindentopt === breakindentopt
  ) return old;
  Object.assign(cache, { tabstop, vartabstop, breakindentopt });
  return cache.layout = {
    rules,
    tabStops: parseTabStops(vartabstop, tabstop),
    tabIsEscaped,
    wraps,
    firstWidth,
    laterWidth,
    breakAt,
    showBreak,
    showBreakWidth: textWidth(showBreak, rules),
    breakIndent: breakindentopt === undefined ? undefined : parseBreakIndentOptions(breakindentopt),
    isSimple: breakAt === "" && showBreak === "" && breakindentopt === undefined,
  };
}

/** Which row of a wrapped line, from 0, holds a screen column. */
export function rowOfColumn({ wraps, firstWidth, laterWidth }: Layout, column: number): number {
  return !wraps || column < firstWidth ? 0 : Math.floor((column - firstWidth) / laterWidth) + 1;
}

/** The screen column at which a row of a wrapped line starts. */
export function columnOfRow({ firstWidth, laterWidth }: Layout, row: number): number {
  return row <= 0 ? 0 : firstWidth + (row - 1) * laterWidth;
}
