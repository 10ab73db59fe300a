import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { holdsUtf8 } from "../../src/text/byte_arrays.ts";
import { bytesFromArray, bytesToArray, decodeUtf8, encodeUtf8 } from "../../src/text/bytes.ts";
import { repertoireOf } from "../../src/text/repertoire.ts";
import { LONGEST_SCAN, vectorScans } from "../../src/text/vector_scans.ts";

Deno.test("the shape of UTF-8 is known, by words and by vectors", () => {
  const edge = fc.constantFrom(
    0x0a,
    0x0b,
    0x7f,
    0x80,
    0x80,
    0x8a,
    0xbf,
    0xc0,
    0xc2,
    0xcc,
    0xd1,
    0xdf,
    0xe0,
    0xef,
    0xf0,
    0xf7,
    0xf8,
  );
  const padding = fc.array(fc.constant(0x61), { maxLength: 20 });
  const property = fc.property(padding, fc.array(edge, { maxLength: 5 }), padding, (...parts) => {
    const bytes = Uint8Array.from([0xff, ...parts.flat()]).subarray(1);
    const text = bytesFromArray(bytes);
    const isUtf8 = /^([\0-\x7f]|[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf7][\x80-\xbf]{3})*$/.test(
      text,
    );
    const survey = { lineFeeds: text.split("\n").length - 1, isUtf8, repertoire: repertoireOf(text) };
    const long = new Uint8Array(LONGEST_SCAN - 10 + bytes.length);
    long.set(bytes, LONGEST_SCAN - 10);
    assertEquals([holdsUtf8(bytes), vectorScans().survey(bytes), vectorScans().survey(long)], [isUtf8, survey, survey]);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

Deno.test("vector scans find and drop the lines that strings do", () => {
  const unit = fc.constantFrom("a", "a", "a", "b", "\xff");
  const line = fc.string({ unit: fc.oneof(unit, unit, fc.constant("\0")), maxLength: 150, size: "max" });
  const wanted = fc.string({ unit, minLength: 1, maxLength: 16 });
  const property = fc.property(fc.array(fc.oneof(line, wanted)), wanted, (lines, wanted) => {
    const terminated = (each) => bytesToArray(each.map((text) => `${text}\n`).join(""));
    const found = vectorScans().linesHolding(wanted, terminated(lines), 7);
    assertEquals([...found], lines.flatMap((text, index) => text.includes(wanted) ? [7 + index] : []));
    const text = lines.join("\n");
    const places = Array.from(text, (_, index) => index).filter((index) => text.startsWith(wanted, index));
    assertEquals([...vectorScans().placesOf(wanted, terminated(lines))], places);
    const kept = lines.filter((text) => !text.includes(wanted));
    assertEquals(vectorScans().withoutLines(found, terminated(lines), 7), terminated(kept));
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

Deno.test("vector scans splice as strings do", () => {
  const part = fc.string({ unit: fc.constantFrom("a", "b", "\xff"), maxLength: 40, size: "max" });
  const property = fc.property(fc.array(fc.tuple(part, part, part)), part, (steps, rest) => {
    let [old, expected, added] = ["", "", ""];
    const changes = steps.flatMap(([kept, removed, text]) => {
      [old, expected, added] = [old + kept + removed, expected + kept + text, added + text];
      return [old.length - removed.length, old.length, text.length];
    });
    assertEquals(
      bytesFromArray(vectorScans().spliced(bytesToArray(old + rest), Int32Array.from(changes), bytesToArray(added))),
      expected + rest,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

Deno.test("vector scans have room for the most lines that there can be", () => {
  const bytes = new Uint8Array(LONGEST_SCAN).fill(10);
  const all = Int32Array.from(bytes, (_, index) => index + 1);
  assertEquals(vectorScans().withoutLines(all, bytes, 1).length, 0);
  assertEquals(vectorScans().withoutLines(all.subarray(0, 0), bytes, 1), bytes);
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
