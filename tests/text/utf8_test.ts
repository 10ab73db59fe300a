import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { bytesFromArray, bytesToArray, encodeUtf8, longAsciiFromArray } from "../../src/text/bytes.ts";
import { characters, characterStart, codePointAt, encodeCodePoint } from "../../src/text/utf8.ts";

Deno.test("any bytes survive being text", () => {
  const property = fc.property(fc.uint8Array(), (array) => {
    assertEquals([...bytesToArray(bytesFromArray(array))], [...array]);
  });
  fc.assert(property, { seed: 1 });
});

Deno.test("every code up to 31 bits is encoded and read back", () => {
  fc.assert(fc.property(fc.nat(), (code) => assertEquals(codePointAt(encodeCodePoint(code), 0), code)), { seed: 1 });
});

Deno.test("walking backwards finds the same characters as walking forwards", () => {
  const piece = fc.constantFrom("a", "\xff", "\x80", "\xc3", ...["é", "\u0301", "本", "😀"].map(encodeUtf8));
  const property = fc.property(fc.string({ unit: piece }), (text) => {
    let start = 0;
    for (const character of characters(text)) {
      assertEquals(characterStart(text, start + character.length - 1), start);
      start += character.length;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

Deno.test("a long text passes for ASCII only if every byte is", () => {
  const ascii = "a\0\r\n\x7f".repeat(10_000);
  assertEquals(longAsciiFromArray(bytesToArray(ascii)), ascii);
  for (const other of ["\x80", "\xff", "\xc3", "\xc3\xa9", "\xef\xbb\xbf", "\xef\xbf\xbd", "\xf0\x9f\x98\x80"]) {
    for (const text of [other + ascii, ascii + other]) assertEquals(longAsciiFromArray(bytesToArray(text)), undefined);
  }
});
