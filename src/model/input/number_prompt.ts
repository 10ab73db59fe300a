import { KEYS } from "../../text/keys.ts";
import type { Editor } from "../editor.ts";
import { acceptMessages, messageAreaOf, silenceOf, writeText } from "../messages/mod.ts";
import { mousePosition } from "../terminal/mod.ts";
import { readPlainKey } from "./read.ts";
import { stuffKeys } from "./typeahead.ts";

/** Asks for the number of one of the choices that were just listed; 0 for none. A click picks among the last `rows`. */
export function askForNumber(editor: Editor, rows = 0): number {
  const { mode } = editor;
  const prompt = `Type number and <Enter>${rows > 0 ? " or click with the mouse" : ""} (q or empty cancels): `;
  writeText(editor, prompt);
  if (silenceOf(editor).messages > 0) return 0;
  editor.mode = "commandLine";
  try {
    for (let digits = "";;) {
      const key = readPlainKey(editor);
      if (key === KEYS.enter || key === KEYS.lineFeed) return Math.min(Number(digits), 0x7fffffff);
      if (key === KEYS.leftMouse && rows > 0) return mousePosition(editor).row - (messageAreaOf(editor).row - rows);
      if (key === ":" && digits === "") return stuffKeys(editor, key), 0;
      if (key === "q" || key === KEYS.escape || key === KEYS.interrupt) return 0;
      if (/^\d$/.test(key)) {
        digits += key;
        writeText(editor, key);
      } else if ([KEYS.backspace, "\b", KEYS.delete].includes(key)) {
        digits = digits.slice(0, -1);
        writeText(editor, `\r${prompt}${digits} \r${prompt}${digits}`);
      }
    }
  } finally {
    editor.mode = mode;
    acceptMessages(editor);
  }
}
