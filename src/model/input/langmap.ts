/** 'langmap': characters of another keyboard layout that stand for commands. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { codePointLength } from "../../text/utf8.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import type { KeySource } from "./queue.ts";
import { inputOf, STUFFED } from "./state.ts";

const cacheOf = slot((_: Editor) => ({ value: "", pairs: new Map<Bytes, Bytes>() }));

/** Each part of the value as its characters, with the place of its semicolon. */
function splitParts(value: Bytes): { characters: Bytes[]; semicolon?: number }[] {
  const parts: ReturnType<typeof splitParts> = [{ characters: [] }];
  for (let index = 0; index < value.length;) {
    const part = parts[parts.length - 1];
    if (value[index] === ",") {
      parts.push({ characters: [] });
      index++;
    } else if (value[index] === ";" && part.semicolon === undefined) {
      part.semicolon = part.characters.length;
      index++;
    } else {
      if (value[index] === "\\" && index + 1 < value.length) index++;
      part.characters.push(value.slice(index, index += codePointLength(value, index)));
    }
  }
  return parts;
}

/** Throws for a value whose characters do not pair up. */
export function parseLangmap(value: Bytes): Map<Bytes, Bytes> {
  const pairs = new Map<Bytes, Bytes>();
  for (const { characters, semicolon } of splitParts(value)) {
    const from = semicolon === undefined
      ? characters.filter((_, index) => index % 2 === 0)
      : characters.slice(0, semicolon);
    const to = semicolon === undefined ? characters.filter((_, index) => index % 2 === 1) : characters.slice(semicolon);
    if (from.length > to.length) throw vimError("E357", from[to.length]);
    if (from.length < to.length) throw vimError("E358", to.slice(from.length).join(""));
    from.forEach((character, index) => pairs.set(character, to[index]));
  }
  return pairs;
}

/** The pairs that apply to a key from this source. */
export function langmapFor(editor: Editor, source: KeySource): ReadonlyMap<Bytes, Bytes> | undefined {
  const { langmap, langremap } = editor.options;
  if (langmap === "" || source === STUFFED || !(langremap || source.typed)) return undefined;
  const cache = cacheOf(editor);
  if (cache.value !== langmap) Object.assign(cache, { value: langmap, pairs: parseLangmap(langmap) });
  return cache.pairs;
}

/** Translates the key that was just read as a command, a register's name or a mark's. */
export function applyLangmap(editor: Editor, key: Bytes): Bytes {
  return langmapFor(editor, inputOf(editor).last.source)?.get(key) ?? key;
}
