import { type Bytes, encodeUtf8 } from "../text/bytes.ts";
import type { Host } from "./host.ts";
import { createHost } from "./mod.ts";

/**
 * Runs a program as this process. It starts in a later turn of the event loop, because Deno saves its code cache only
 * once the main module has finished evaluating.
 */
export function launch(program: (host: Host, words: Bytes[]) => number): void {
  setTimeout(() => Deno.exit(program(createHost(), Deno.args.map(encodeUtf8))));
}
