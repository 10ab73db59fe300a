import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { BlockList } from "../../src/text/block_list.ts";
import { type Entry, LineTable } from "../../src/text/line_table.ts";

const SEEDED = { seed: 1, numRuns: 40 };
const SIZE = 3000;
const place = fc.oneof(fc.nat(3), fc.noBias(fc.nat(SIZE)));
const amount = fc.oneof(fc.nat(3), fc.nat(3), fc.nat(1500));
const edits = fc.array(fc.tuple(place, amount, amount), { maxLength: 30, size: "max" });

function entriesOf(values: (number | undefined)[]): Entry<number>[] {
  return values.flatMap((value, index): Entry<number>[] => value === undefined ? [] : [[index, value]]);
}

Deno.test("a line table follows random edits as an array does", () => {
  fc.assert(
    fc.property(edits, (changes) => {
      const table = new LineTable<number>();
      const lines = new Array<number | undefined>(SIZE).fill(undefined);
      for (const [given, removed, count] of [[0, 0, SIZE], ...changes]) {
        const index = Math.min(given, lines.length);
        const added = Array.from({ length: count }, (_, each) => each % 3 === 1 ? undefined : each + given);
        table.replace(index + 1, removed, count, entriesOf(added));
        lines.splice(index, removed, ...added);
        assertEquals(table.get(index + 2), lines[index + 1]);
      }
      assertEquals(table.slice(1, lines.length).join(), entriesOf(lines).join());
      assertEquals([...table.upwardsFrom(Infinity)].length, entriesOf(lines).length);
    }),
    SEEDED,
  );
});

Deno.test("a block list follows splices as an array does", () => {
  fc.assert(
    fc.property(edits, (changes) => {
      const expected = new Array<number>(SIZE).fill(-1);
      const list = new BlockList(SIZE, -1);
      changes.forEach(([index, removed, added], step) => {
        list.splice(index, removed, added, step);
        expected.splice(index, removed, ...new Array(added).fill(step));
        for (let each = Math.min(index, list.length), end = each + 200; each < end; each++) {
          list.set(each, expected[each] = each);
        }
      });
      assertEquals(
        Array.from({ length: list.length + 1 }, (_, index) => list.get(index)).join(),
        expected.join() + ",",
      );
    }),
    SEEDED,
  );
});
