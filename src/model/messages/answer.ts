import { Interrupt } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { isMouseKey, KEYS } from "../../text/keys.ts";
import type { Editor } from "../editor.ts";
import { readPlainKey } from "../input/mod.ts";

/** A key for a prompt: not mapped, and CTRL-C is a key like any other. Of the mouse only a press counts. */
export function readAnswer(editor: Editor): Bytes {
  try {
    for (;;) {
      const key = readPlainKey(editor);
      if (!isMouseKey(key) || key === KEYS.leftMouse || key === KEYS.middleMouse || key === KEYS.rightMouse) return key;
    }
  } catch (error) {
    if (error instanceof Interrupt) return "\x03";
    throw error;
  }
}
