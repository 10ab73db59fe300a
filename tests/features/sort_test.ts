import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { byteRanks, PackedLines, sortedOrder } from "../../src/text/radix_sort.ts";
import { Rope } from "../../src/text/rope.ts";

const lines = fc.string({ unit: fc.constantFrom("a", "b", "A", " ", "\xc3\xa9"), maxLength: 6 })
  .map((line) => line.replaceAll("b", "bbb"));

Deno.test("the radix sort is a stable sort by bytes", () => {
  const property = fc.property(fc.array(lines, { minLength: 1, maxLength: 300, size: "max" }), (rows) => {
    const expected = rows.map((_, index) => index).sort((a, b) => rows[a] < rows[b] ? -1 : Number(rows[a] > rows[b]));
    const packed = new PackedLines(Rope.fromLines(rows), (size) => new Uint8Array(size));
    assertEquals([...sortedOrder(packed, byteRanks(false))], expected);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

Deno.test("lines come out in the order given, without those that it leaves out, however long they are", () => {
  const rows = ["", "short", "x".repeat(300_000), "left out", "last one"];
  const packed = new PackedLines(Rope.fromLines(rows), (size) => new Uint8Array(size));
  assertEquals(packed.inOrder(Int32Array.of(4, 2, 0, 1)).lines(1, 4), [rows[4], rows[2], rows[0], rows[1]]);
});
