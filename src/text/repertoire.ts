import type { Bytes } from "./bytes.ts";

/** Which characters a text is made of. *Alphabetic* adds to ASCII the two-byte letters of Latin, Greek and Cyrillic. */
export type Repertoire = "ascii" | "alphabetic" | "general";

export const ALPHABETIC_LEADS = "\xc2\xc3\xc4\xc5\xc6\xc7\xc8\xc9\xca\xcb\xce\xcf\xd0\xd1";
const ASCII_RUN = /[\x00-\x7f]*/y;
/** The count bounds the backtracking stack. */
const ALPHABETIC_RUN = /(?:[\xc2-\xcb\xce-\xd1][\x80-\xbf][\x00-\x7f]*){1,4096}/y;

export function repertoireOf(text: Bytes): Repertoire {
  let index = 0;
  if (text.length < 32) {
    while (index < text.length && text.charCodeAt(index) < 0x80) index++;
  } else {
    ASCII_RUN.lastIndex = 0;
    ASCII_RUN.test(text);
    index = ASCII_RUN.lastIndex;
  }
  if (index === text.length) return "ascii";
  ALPHABETIC_RUN.lastIndex = index;
  while (ALPHABETIC_RUN.test(text)) if (ALPHABETIC_RUN.lastIndex === text.length) return "alphabetic";
  return "general";
}
