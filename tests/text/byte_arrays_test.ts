import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { ANY_LEADS, Survey } from "../../src/text/byte_arrays.ts";
import { bytesFromArray, bytesToArray, decodeUtf8, encodeUtf8 } from "../../src/text/bytes.ts";

Deno.test("a survey counts line feeds and knows the shape of UTF-8", () => {
  const edge = fc.constantFrom(0x0a, 0x0b, 0x7f, 0x80, 0x80, 0x8a, 0xbf, 0xc0, 0xdf, 0xe0, 0xef, 0xf0, 0xf7, 0xf8);
  const padding = fc.array(fc.constant(0x61), { maxLength: 20 });
  const property = fc.property(padding, fc.array(edge, { maxLength: 5 }), padding, (...parts) => {
    const bytes = Uint8Array.from([0xff, ...parts.flat()]).subarray(1);
    const text = bytesFromArray(bytes);
    const isUtf8 = /^([\0-\x7f]|[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf7][\x80-\xbf]{3})*$/.test(
      text,
    );
    const survey = new Survey(bytes);
    assertEquals([survey.advanceTo(bytes.length), survey.isUtf8], [text.split("\n").length - 1, isUtf8]);
    const leads = bytes.reduce((bits, byte) => byte >= 0xc0 ? bits | 1 << byte - 0xc0 : bits, 0);
    assertEquals(survey.leads, isUtf8 && bytes.every((byte) => byte < 0xe0) ? leads : ANY_LEADS);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

Deno.test("every byte survives, at every size", () => {
  for (const length of [0, 256, 5000, 600_000, 5_000_000]) {
    for (const limit of [128, 256]) {
      const array = Uint8Array.from({ length }, (_, index) => index % limit);
      assertEquals(bytesToArray(bytesFromArray(array)).toBase64(), array.toBase64());
    }
  }
});

Deno.test("a byte order mark is text like any other", () => {
  assertEquals(decodeUtf8(encodeUtf8("\ufeffé")), "\ufeffé");
});
