import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { Emulator } from "../../src/features/terminal/emulator.ts";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { ATTRIBUTES, Grid, PLAIN_STYLE, RGB, WIDE_TAIL } from "../../src/tty/grid.ts";
import { Renderer } from "../../src/tty/renderer.ts";
import { outputCodesOf } from "../../src/tty/terminal_codes.ts";

const [ROWS, COLUMNS] = [8, 12];
const CHARACTERS = [["a", 1], ["b", 1], [" ", 1], ["é", 1], ["e\u0301", 1], ["│", 1], ["漢", 2]] as const;
/** Each style, with the attributes that the emulator reports for it. */
const STYLES = [
  [PLAIN_STYLE, 0],
  [{ ...PLAIN_STYLE, attributes: ATTRIBUTES.bold, foreground: 1 }, 2],
  [{ ...PLAIN_STYLE, attributes: ATTRIBUTES.reverse, background: 12 }, 1],
  [{ ...PLAIN_STYLE, attributes: ATTRIBUTES.underline, foreground: 200, background: RGB + 0x123456 }, 8],
] as const;

const change = fc.oneof(
  fc.record({
    row: fc.nat(ROWS - 1),
    column: fc.nat(COLUMNS - 1),
    text: fc.array(fc.constantFrom(...CHARACTERS)),
    style: fc.nat(3),
  }),
  fc.record({ scroll: fc.integer({ min: -3, max: 3 }) }),
  fc.record({ row: fc.nat(ROWS - 1), clearFrom: fc.nat(COLUMNS - 1) }),
);
const frame = fc.record({
  changes: fc.array(change),
  cursor: fc.record({ row: fc.nat(ROWS - 1), column: fc.nat(COLUMNS - 1) }),
});

function emulator(): Emulator {
  const ignore = () => {};
  const widthOf = (code: number) => code === 0x6f22 ? 2 : 1;
  return new Emulator({ rows: ROWS, columns: COLUMNS }, {
    widthOf,
    reply: ignore,
    scrolledOff: ignore,
    command: ignore,
    ring: ignore,
  });
}

function cellsOf(grid: Grid, row: number): unknown[] {
  const columns = [...Array(COLUMNS).keys()].filter((column) => grid.glyphs[row * COLUMNS + column] !== WIDE_TAIL);
  return columns.map((column) => {
    const [{ foreground, background }, attributes] = STYLES[grid.styles[row * COLUMNS + column]];
    return [grid.textAt(row, column), { attributes, foreground, background }];
  });
}

function apply(grid: Grid, step: typeof change extends fc.Arbitrary<infer Step> ? Step : never): void {
  if ("scroll" in step) return grid.scroll(step.scroll);
  if ("clearFrom" in step) return grid.fill(step.row, step.clearFrom, COLUMNS);
  let { column } = step;
  for (const [character, width] of step.text) {
    grid.put(step.row, column, grid.glyphTable.intern(encodeUtf8(character)), step.style, width);
    column += width;
  }
}

const UNSANITIZED = { sanitizeOps: false, sanitizeResources: false };

Deno.test("a terminal that is sent the frames shows the grid", UNSANITIZED, () => {
  const property = fc.property(fc.array(frame, { maxLength: 8 }), (frames) => {
    const grid = new Grid(ROWS, COLUMNS);
    for (const [style] of STYLES) grid.styleTable.intern(style);
    const renderer = new Renderer(outputCodesOf("xterm-256color"));
    const terminal = emulator();
    for (const { changes, cursor } of frames) {
      for (const step of changes) apply(grid, step);
      terminal.write(renderer.render(grid, cursor));
      for (let row = 0; row < ROWS; row++) {
        assertEquals(terminal.cells(row).map(({ text, pen }) => [text || " ", pen]), cellsOf(grid, row));
      }
      assertEquals(terminal.cursor, { ...cursor });
    }
    terminal.dispose();
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

function numberedGrid(first: number, like = new Grid(ROWS, COLUMNS)): Grid {
  const grid = like.blank();
  for (let row = 0; row < ROWS; row++) grid.fill(row, 0, COLUMNS, 65 + first + row);
  return grid;
}

Deno.test("an unchanged frame costs nothing, and a scrolled one only its new row", () => {
  const renderer = new Renderer(outputCodesOf("xterm"));
  const grid = numberedGrid(0);
  const cursor = { row: 0, column: 0 };
  renderer.render(grid, cursor);
  assertEquals(renderer.render(grid, cursor), "");
  const output = renderer.render(numberedGrid(1, grid), cursor);
  assert(output.includes("IIII") && !output.includes("CCCC"));
});

Deno.test("a control character in the grid never reaches the terminal", () => {
  const grid = new Grid(1, 4);
  [0x07, 0x9b].forEach((code, column) => grid.put(0, column, code, 0));
  assert(new Renderer(outputCodesOf("xterm")).render(grid, undefined).includes("??"));
});
