import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { Rope, RopeBuilder } from "../../src/text/rope.ts";
import { Leaf } from "../../src/text/rope_tree.ts";

const line = fc.oneof(
  { weight: 20, arbitrary: fc.string({ unit: fc.constantFrom("a", " ", "\0", "\xff"), maxLength: 6 }) },
  { weight: 1, arbitrary: fc.nat(9000).map((length) => "x".repeat(length)) },
);
const lines = fc.oneof(fc.array(line, { maxLength: 3 }), fc.array(line, { maxLength: 600, size: "max" }));
const edit = fc.record({ at: fc.nat(), count: fc.oneof(fc.nat(3), fc.nat(700)), lines, asRope: fc.boolean() });
const terminated = (each) => each.map((text) => `${text}\n`).join("");

function assertBalanced(node) {
  if (node instanceof Leaf) return;
  assert(Math.abs(node.left.height - node.right.height) <= 1);
  assert(node.left.lineCount > 0 && node.right.lineCount > 0);
  assertBalanced(node.left);
  assertBalanced(node.right);
}

Deno.test("a rope under random edits equals a plain string, and its old versions stay", () => {
  const property = fc.property(lines, fc.array(edit, { maxLength: 12 }), (initial, edits) => {
    const first = Rope.fromText(terminated(initial));
    let [rope, model] = [first, initial];
    for (const { at, count, lines, asRope } of edits) {
      const from = at % (model.length + 1);
      const removed = Math.min(count, model.length - from);
      rope = rope.replace(from + 1, removed, asRope ? Rope.fromLines(lines) : lines);
      model = model.toSpliced(from, removed, ...lines);
      assertBalanced(rope.root);
      assertEquals(rope.byteCount, terminated(model).length);
      assertEquals(rope.byteOffset(from + 1), terminated(model.slice(0, from)).length);
      assertEquals(rope.line(from + 1), model[from] ?? "");
      if (from < model.length) assertEquals(rope.lineAtByte(rope.byteOffset(from + 2) + from, 1), from + 1);
      const chunks = [...rope.chunks(from + 1, from + count)];
      assert(chunks.map(({ text }) => text).join("") === terminated(model.slice(from, from + count)));
    }
    assert(terminated(rope.lines()) === terminated(model));
    assert(terminated(first.lines()) === terminated(initial));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

Deno.test("many small edits near one another leave every version right", () => {
  const step = fc.record({
    move: fc.oneof({ weight: 9, arbitrary: fc.integer({ min: -3, max: 4 }) }, { weight: 1, arbitrary: fc.nat(500) }),
    count: fc.nat(2),
    lines: fc.array(fc.string({ unit: fc.constantFrom("a", "b"), maxLength: 5 }), { maxLength: 2 }),
  });
  const property = fc.property(lines, fc.array(step, { maxLength: 1500, size: "max" }), (initial, steps) => {
    const versions = [[Rope.fromText(terminated(initial)), initial]];
    let from = 0;
    for (const { move, count, lines } of steps) {
      const [rope, model] = versions.at(-1);
      from = Math.abs(from + move) % (model.length + 1);
      const removed = Math.min(count, model.length - from);
      versions.push([rope.replace(from + 1, removed, lines), model.toSpliced(from, removed, ...lines)]);
    }
    for (const [rope, model] of versions.filter((_, index) => index % 37 === 0)) {
      assert(["", ...model, ""].every((text, line) => rope.line(line) === text));
      assertEquals([rope.lineCount, rope.byteCount], [model.length, terminated(model).length]);
      assert([...rope.parts()].join("") === terminated(model));
      assertBalanced(rope.root);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

Deno.test("a builder takes lines, text and ropes in any order", () => {
  const rope = new RopeBuilder().addLine("a").addText("b\n\nc").addRope(Rope.fromLines(["d"])).addLine("").finish();
  assertEquals(rope.lines(), ["a", "b", "", "c", "d", ""]);
});
