import type { Bytes } from "../../text/bytes.ts";
import type { Buffer } from "../buffer.ts";

/** The distances between tab stops. The last one repeats for ever. */
export type TabStops = readonly number[];

export function parseTabStops(variable: Bytes, fixed: number): TabStops {
  return variable === "" || variable === "0" ? [fixed > 0 ? fixed : 8] : variable.split(",").map(Number);
}

export function distanceToTabStop(stops: TabStops, column: number): number {
  const last = stops.length - 1;
  for (let index = 0; index < last; column -= stops[index++]) {
    if (column < stops[index]) return stops[index] - column;
  }
  return stops[last] - column % stops[last];
}

/** The cells that a tab takes when it starts at a screen column, by 'tabstop' and 'vartabstop'. */
export function tabWidthAt({ options }: Buffer, column: number): number {
  if (options.vartabstop === "" && options.tabstop > 0) return options.tabstop - column % options.tabstop;
  return distanceToTabStop(parseTabStops(options.vartabstop, options.tabstop), column);
}
