/** Reading a character that takes several keys: after CTRL-V, a digraph, with combining marks, or pasted text. */
import type { Bytes } from "../../text/bytes.ts";
import { encodeKey, isSpecialKey, KEYS, unescapeKeys } from "../../text/keys.ts";
import { codePointAt, encodeCodePoint, isCombining } from "../../text/utf8.ts";
import type { Editor } from "../editor.ts";
import { terminalOf } from "../terminal/state.ts";
import { composeDigraph } from "./ports.ts";
import { peekKey, readKey, readPlainKey } from "./read.ts";
import { consumeTypeahead } from "./recording.ts";
import { inputOf } from "./state.ts";
import { hasStuffedKeys, keyModifiers, stuffKeys, unreadKey } from "./typeahead.ts";

const NUMBER_FORMS: Readonly<Record<string, { radix: number; digits: number }>> = {
  x: { radix: 16, digits: 2 },
  X: { radix: 16, digits: 2 },
  o: { radix: 8, digits: 3 },
  O: { radix: 8, digits: 3 },
  u: { radix: 16, digits: 4 },
  U: { radix: 16, digits: 8 },
};

/**
 * What follows CTRL-V: any key, or a character's number. A NUL comes as a line feed. With `raw` a modified key comes as
 * the terminal sent it.
 */
export function readLiteralKey(editor: Editor, raw = false): Bytes {
  const next = () => readPlainKey(editor, { mappings: "none", raw });
  let form = { radix: 10, digits: 3 };
  let digits = "";
  let key = next();
  const spelling = raw ? terminalOf(editor).spellings.get(encodeKey(key, keyModifiers(editor))) : undefined;
  if (spelling && keyModifiers(editor) !== 0) return stuffKeys(editor, spelling.slice(1)), spelling[0];
  for (; keyModifiers(editor) === 0; key = next()) {
    if (digits === "" && Object.hasOwn(NUMBER_FORMS, key)) form = NUMBER_FORMS[key];
    else if (key.length !== 1 || Number.isNaN(parseInt(key, form.radix))) break;
    else if ((digits += key).length === form.digits) break;
  }
  if (digits === "") return key === KEYS.nul ? "\n" : key;
  if (digits.length < form.digits) unreadKey(editor, key);
  const code = Math.min(parseInt(digits, form.radix), form.digits > 3 ? 0x7fffffff : 255);
  return code === 0 ? "\n" : encodeCodePoint(code);
}

/** What follows CTRL-K. A special key comes back as it is. Undefined after `<Esc>`. */
export function readDigraph(editor: Editor, showFirst?: (key: Bytes) => void): Bytes | undefined {
  const first = readPlainKey(editor);
  if (first === KEYS.escape) return undefined;
  if (isSpecialKey(first) || keyModifiers(editor) !== 0) return first;
  showFirst?.(first);
  const second = readPlainKey(editor);
  return second === KEYS.escape ? undefined : composeDigraph(editor, first, second, true);
}

/** The character that `f`, `t` and `r` take: language mappings and digraphs apply, and combining marks come along. */
export function readCharacterArgument(editor: Editor, { digraphs = true } = {}): Bytes {
  let key = readPlainKey(editor, { mappings: editor.buffer.options.iminsert === 1 ? "language" : "none" });
  if (key === "\x0b" && digraphs && !editor.options.cpoptions.includes("D")) key = readDigraph(editor) ?? KEYS.escape;
  if (isSpecialKey(key) || key < " ") return key;
  for (;;) {
    const next = peekKey(editor, { mappings: "none" });
    if (next === undefined || isSpecialKey(next) || !isCombining(codePointAt(next, 0))) return key;
    key += readKey(editor, { mappings: "none" });
  }
}

/** The text up to the end of a bracketed paste, whose start has been read. It is taken in bulk, and never mapped. */
export function readPastedText(editor: Editor): Bytes {
  const input = inputOf(editor);
  let text = "";
  for (;;) {
    if (!hasStuffedKeys(editor) && input.typeahead.unread.length === 0) {
      const plain = /^(?:[^\x80\x1b]+|\x80\xfeX)*/.exec(input.typeahead.queue.peek(1 << 14))![0];
      consumeTypeahead(editor, plain.length);
      text += unescapeKeys(plain);
      if (plain !== "") continue;
    }
    const key = readKey(editor, { mappings: "none" });
    if (key === KEYS.pasteEnd || input.ranOut) return text;
    text += key === KEYS.nul ? "\0" : isSpecialKey(key) ? "" : key;
  }
}
