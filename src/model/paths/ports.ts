import type { Bytes } from "../../text/bytes.ts";
import { port } from "../wiring.ts";

/** What `<sfile>` and its like stand for; undefined where no script or function is running. */
export const scriptSpecial = port<
  [kind: "sfile" | "stack" | "script" | "slnum" | "sflnum"],
  Bytes | number | undefined
>(() => undefined);

/** `<client>`: the id of the editor whose request came last. */
export const lastClient = port<[], Bytes>(() => "0x0");
