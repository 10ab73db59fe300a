import { isAscii, isUtf8 } from "node:buffer";
import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { holdsAscii, holdsUtf8 } from "../../src/text/byte_arrays.ts";
import { bytesFromArray, bytesToArray, decodeUtf8, encodeUtf8 } from "../../src/text/bytes.ts";

Deno.test("arrays are judged as the runtime judges them", () => {
  const edge = fc.constantFrom(0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xf5);
  const padding = fc.array(fc.constant(0x61), { maxLength: 20 });
  const property = fc.property(padding, fc.array(edge, { maxLength: 4 }), padding, (...parts) => {
    const bytes = Uint8Array.from([0xff, ...parts.flat()]).subarray(1);
    assertEquals([holdsAscii(bytes), holdsUtf8(bytes)], [isAscii(bytes), isUtf8(bytes)]);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

Deno.test("every byte survives, at every size", () => {
  for (const length of [0, 256, 5000, 600_000]) {
    for (const limit of [128, 256]) {
      const array = Uint8Array.from({ length }, (_, index) => index % limit);
      assertEquals(bytesToArray(bytesFromArray(array)).toBase64(), array.toBase64());
    }
  }
});

Deno.test("a byte order mark is text like any other", () => {
  assertEquals(decodeUtf8(encodeUtf8("\ufeffé")), "\ufeffé");
});
