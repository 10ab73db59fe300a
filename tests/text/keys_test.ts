import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { keyNames } from "../../src/text/key_codes.ts";
import {
  encodeKey,
  escapeText,
  keyAt,
  keyNotation,
  KEYS,
  MODIFIER,
  parseKeys,
  unescapeKeys,
} from "../../src/text/keys.ts";

Deno.test("keys have the codes that Vim's scripts see", () => {
  assertEquals(parseKeys("<C-W>v<lt><cr>"), "\x17v<\r");
  assertEquals(parseKeys("<S-Up><C-Up><F11>"), "\x80\xfd\x04\x80\xfc\x04\x80ku\x80F1");
  assertEquals(parseKeys("<M-a>"), encodeUtf8("á"));
  assertEquals(parseKeys("<nothing> <C-"), "<nothing> <C-");
});

Deno.test("an unsimplified key keeps its modifier", () => {
  assertEquals(parseKeys("<C-i>", { simplify: false }), encodeKey("i", MODIFIER.control));
  assertEquals(keyAt(parseKeys("<*C-i>"), 0), { key: "I", modifiers: MODIFIER.control, end: 4 });
  assertEquals(encodeKey(KEYS.left, MODIFIER.shift), KEYS.shiftLeft);
});

Deno.test("every named key survives being written and read again", () => {
  for (const name of keyNames()) {
    for (const modifier of ["", "S-", "C-S-"]) {
      const keys = parseKeys(`<${modifier}${name}>`, { simplify: false });
      assertEquals(parseKeys(keyNotation(keys, { lessThan: true }), { simplify: false }), keys, modifier + name);
    }
  }
});

Deno.test("any text comes back from a sequence of keys as it went in", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (string) => {
      const text = encodeUtf8(string.replaceAll("\0", ""));
      const keys = escapeText(text);
      let read = "";
      for (let index = 0; index < keys.length; index = keyAt(keys, index).end) read += keyAt(keys, index).key;
      assertEquals([read, unescapeKeys(keys)], [text, text]);
    }),
    { seed: 1 },
  );
});
