import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { type Entry, LineTable } from "../../src/features/text_properties/line_table.ts";

Deno.test("a line table follows random edits as an array does", () => {
  const edit = fc.tuple(fc.nat(30), fc.nat(4), fc.array(fc.option(fc.nat(), { nil: undefined }), { maxLength: 4 }));
  const entriesOf = (values: (number | undefined)[]) =>
    values.flatMap((value, index): Entry<number>[] => value === undefined ? [] : [[index, value]]);
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 30 }), (edits) => {
      const table = new LineTable<number>();
      const lines = new Array<number | undefined>(200).fill(undefined);
      for (const [index, removed, added] of edits) {
        table.replace(index + 1, removed, added.length, entriesOf(added));
        lines.splice(index, removed, ...added);
        assertEquals(table.get(index + 2), lines[index + 1]);
      }
      assertEquals(table.slice(1, lines.length), entriesOf(lines));
    }),
    { seed: 1, numRuns: 100 },
  );
});
