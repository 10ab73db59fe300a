/** What typing asks of motions, operators and formatting. */
import type { Editor } from "../../model/editor.ts";
import { port } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Position } from "../../text/position.ts";

export const findMatch = port<[position: Position], Position | undefined>(() => undefined);
export const findUnmatched = port<[before: Position, bracket: "(" | "{"], Position | undefined>(() => undefined);
export const autoFormat = port<[options: { trailingBlank: boolean; previousLine: boolean }]>(() => {});
export const runFormatExpression = port<[line: number, count: number, typed: Bytes], boolean>(() => false);
export const put = port<
  [{ register: Bytes; before: boolean; count: number; cursorAfter: boolean; fixIndent: boolean }]
>();

export function textWidthOf({ buffer: { options }, window }: Editor): number {
  return options.textwidth || (options.wrapmargin > 0 ? Math.max(0, window.width - options.wrapmargin) : 0);
}
