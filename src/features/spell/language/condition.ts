/** The condition of an affix: characters, dots and sets that a word must begin or end with. */
import { type Bytes, decodeUtf8, isAscii } from "../../../text/bytes.ts";

export type Condition = (word: Bytes) => boolean;

/** Undefined if it is broken. */
export function compileCondition(text: Bytes, side: "start" | "end"): Condition | undefined {
  if (text === "" || text === ".") return () => true;
  if (/\[[^\]]*$/.test(text)) return undefined;
  const source = decodeUtf8(text).replace(
    /\[(\^?)([^\]]+)\]|[^.]/gu,
    (item, not?: string, set?: string) =>
      set === undefined ? item.replace(/[$()*+?[\\\]^{|}]/, "\\$&") : `[${not}${set.replace(/[\\[]/g, "\\$&")}]`,
  );
  try {
    const pattern = new RegExp(side === "start" ? `^${source}` : `${source}$`, "u");
    return (word) => pattern.test(isAscii(word) ? word : decodeUtf8(word));
  } catch {
    return undefined;
  }
}
