import { Interrupt } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { readPlainKey } from "../input/mod.ts";

/** A key for a prompt: not mapped, and CTRL-C is a key like any other. */
export function readAnswer(editor: Editor): Bytes {
  try {
    return readPlainKey(editor);
  } catch (error) {
    if (error instanceof Interrupt) return "\x03";
    throw error;
  }
}
