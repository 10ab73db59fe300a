import type { Dict } from "../../script/value.ts";
import type { Buffer } from "../buffer.ts";

/** `b:`, with `changedtick` brought up to date. */
export function bufferVariables({ variables, changedTick }: Buffer): Dict {
  if (!variables.has("changedtick")) variables.lockItem("changedtick", "readOnly");
  variables.set("changedtick", changedTick);
  return variables;
}
