import { BlockList } from "../../text/block_list.ts";
import type { LineTable } from "../../text/line_table.ts";
import type { Buffer } from "../buffer.ts";
import type { BufferOptions, WindowOptions } from "../options/values.ts";
import { slot } from "../slot.ts";
import type { Window } from "../window.ts";
import { port } from "../wiring.ts";
import type { Fold } from "./tree.ts";

export const MAX_FOLD_DEPTH = 20;

export type FoldSettings =
  & Pick<WindowOptions, "foldmethod" | "foldexpr" | "foldignore" | "foldmarker" | "foldnestmax">
  & Pick<BufferOptions, "shiftwidth" | "tabstop" | "vartabstop">
  & { readonly buffer: Buffer };

export interface Folds {
  tree: Fold[];
  /** What each line's level was found to be, for the methods that compute folds. See `compute.ts`. */
  records: BlockList<number>;
  /** Where runs of records that are out of date begin. */
  stale: LineTable<true> | "all" | undefined;
  /** The options that the records were computed with. */
  settings: FoldSettings | undefined;
  /** Lines came or went, or records changed, so the tree may differ from the records. */
  reshaped: boolean;
  isComputing: boolean;
  /** The user opened or closed one by hand. */
  touched: boolean;
}

export const foldsOf = slot((_: Window): Folds => ({
  tree: [],
  records: new BlockList(0, 0),
  stale: "all",
  settings: undefined,
  reshaped: false,
  isComputing: false,
  touched: false,
}));

/** How many syntax items with the "fold" flag are open at the start of a line. */
export const syntaxFoldLevel = port<[window: Window, line: number], number>(() => 0);

/** Whether a line is far enough from every difference to be folded away. */
export const isFarFromDifference = port<[window: Window, line: number], boolean>(() => false);

/** For when something other than text or options changes the levels: syntax items, say. */
export function invalidateFolds(window: Window): void {
  foldsOf(window).stale = "all";
}

/** The line of `other` that is beside a line of `window` in diff mode. */
export const correspondingLine = port<[window: Window, other: Window, line: number], number>((
  _,
  _window,
  _other,
  line,
) => line);
