import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { byteRanks, PackedLines, sortedOrder } from "../../src/features/sort/radix.ts";
import { Rope } from "../../src/text/rope.ts";

const lines = fc.string({ unit: fc.constantFrom("a", "b", "A", " ", "\xc3\xa9"), maxLength: 6 });

Deno.test("the radix sort is a stable sort by bytes", () => {
  const property = fc.property(fc.array(lines, { minLength: 1, maxLength: 300, size: "max" }), (rows) => {
    const expected = rows.map((_, index) => index).sort((a, b) => rows[a] < rows[b] ? -1 : Number(rows[a] > rows[b]));
    const packed = new PackedLines(Rope.fromLines(rows), (size) => new Uint8Array(size));
    assertEquals([...sortedOrder(packed, byteRanks(false))], expected);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
