import { assert, assertEquals, assertNotEquals } from "@std/assert";
import fc from "fast-check";
import { screenColumns, seekInLine, walkText } from "../../src/model/columns/mod.ts";
import { appendLines, deleteLines, resetText, setLine } from "../../src/model/edit.ts";
import type { Editor } from "../../src/model/editor.ts";
import { currentFolds } from "../../src/model/folds/compute.ts";
import { invalidateFolds } from "../../src/model/folds/mod.ts";
import { forEachFold } from "../../src/model/folds/tree.ts";
import { cursorCell, redraw, screenOf, styleOf } from "../../src/model/viewport/mod.ts";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { at } from "../../src/text/position.ts";
import { Rope } from "../../src/text/rope.ts";
import { characterAt, characterStart } from "../../src/text/utf8.ts";
import { Grid } from "../../src/tty/grid.ts";
import { startEditor } from "../harness/editor.ts";

const SEEDED = { seed: 1, numRuns: 60 };

function showing(lines: string[], commands = ""): Editor {
  const editor = startEditor();
  resetText(editor, editor.buffer, Rope.fromLines(lines.map(encodeUtf8)));
  editor.script.execute(commands);
  return editor;
}

/** One letter for each of the first cells of a row: that of the group whose style it has, or a dot. */
function looks(editor: Editor, row: number, count: number, groups: Record<string, string>): string {
  redraw(editor);
  const { styles, columns } = screenOf(editor).grid;
  const letterOf = (style: number) => Object.keys(groups).find((key) => styleOf(editor, groups[key]) === style) ?? ".";
  return Array.from(styles.subarray(row * columns, row * columns + count), letterOf).join("");
}

Deno.test("overwriting half of a wide character blanks the other half", () => {
  const grid = new Grid(1, 4);
  grid.put(0, 0, 0x65e5, 0, 2);
  grid.put(0, 2, 0x672c, 0, 2);
  grid.fill(0, 1, 3, 120);
  assertEquals(grid.rowText(0), " xx ");
});

Deno.test("the selection leaves out the cursor's cell and takes in the line break", () => {
  const editor = showing(["abcd", "efgh"]);
  editor.selection = { shape: "character", anchor: at(1, 1), select: false };
  editor.window.cursor = at(2, 2);
  assertEquals([0, 1].map((row) => looks(editor, row, 6, { v: "Visual" })), [".vvvv.", "vv...."]);
});

Deno.test("a match of higher priority covers 'hlsearch'", () => {
  const editor = showing(["", "one two"], "set hlsearch | let @/ = 'ne t' | call matchadd('Title', ' tw')");
  assertEquals(looks(editor, 1, 8, { s: "Search", t: "Title" }), ".ssttt..");
});

Deno.test("'colorcolumn' and 'cursorcolumn' go on past the end of a line", () => {
  const editor = showing(["abcdef", "a"], "hi CursorColumn ctermbg=2 | set cc=5 cuc | call cursor(1, 3)");
  assertEquals(looks(editor, 1, 6, { c: "ColorColumn", u: "CursorColumn" }), "..u.c.");
});

Deno.test("a change to a linked group shows in the next frame", () => {
  const editor = showing(["a"], "set number | hi! link LineNr Title");
  const before = styleOf(editor, "LineNr");
  editor.script.execute("hi Title ctermfg=2");
  assertNotEquals(styleOf(editor, "LineNr"), before);
  assertEquals(looks(editor, 0, 5, { t: "Title" }), "tttt.");
});

const text = (size: number) =>
  fc.array(fc.constantFrom("a", "word", " ", "\t", "日", "e\u0301", "-"), { minLength: size, maxLength: size * 2 })
    .map((parts) => encodeUtf8(parts.join("")));
const wrapping = fc.subarray(["lbr", "bri", "sbr=>>", "nu", "cpo+=n", "nowrap", "sms", "so=3"]);
const UNWRAPPED = "set nolbr nobri sbr= nonu cpo-=n wrap nosms so=0";

Deno.test("the cursor is drawn on its character, however the line is laid out", () => {
  const editor = showing([""], "vsplit | vertical resize 23 | split | resize 7");
  fc.assert(
    fc.property(text(60), wrapping, fc.nat(), (line, options, place) => {
      editor.script.execute(`${UNWRAPPED} ${options.join(" ")}`);
      resetText(editor, editor.buffer, Rope.fromLines(["", line]));
      const index = characterStart(line, place % line.length);
      editor.window.cursor = at(2, index);
      redraw(editor);
      const { row, column } = cursorCell(editor, editor.window);
      const shown = screenOf(editor).grid.textAt(row, column);
      const isUnderMarker = editor.window.skipColumn > 0 && row === 0 && column <= 3;
      assert(isUnderMarker || shown === characterAt(line, index).replace("\t", " "), `${shown} at ${row},${column}`);
    }),
    SEEDED,
  );
});

Deno.test("checkpoints in a long line give the columns of a plain walk, also after edits", () => {
  const editor = showing([""]);
  fc.assert(
    fc.property(text(50), wrapping, fc.nat(), (piece, options, place) => {
      editor.script.execute(`${UNWRAPPED} ${options.join(" ")}`);
      const line = piece.repeat(150);
      const index = characterStart(line, place % line.length);
      for (const version of [line, `${line.slice(0, index)}\t${line.slice(index)}`]) {
        setLine(editor, editor.buffer, 1, version);
        const walker = walkText(editor, editor.window, version);
        while (!walker.atEnd) walker.next();
        assertEquals(screenColumns(editor, editor.window, at(1, version.length)).start, walker.column);
        assertEquals(seekInLine(editor, editor.window, 1, index, Infinity).index, index);
      }
    }),
    { ...SEEDED, numRuns: 10 },
  );
});

Deno.test("folds that follow edits equal folds computed afresh", () => {
  const editor = showing([""], "set sw=1");
  const line = fc.constantFrom("", "a", " b", "  c", " {{{", "}}}", "{{{2", "   d");
  const edit = fc.tuple(
    fc.constantFrom("set", "add", "delete"),
    fc.nat(),
    fc.array(line, { minLength: 1, maxLength: 3 }),
  );
  const shape = () => {
    const ranges: number[][] = [];
    forEachFold(
      currentFolds(editor, editor.window).tree,
      ({ first, last }, depth) => ranges.push([first, last, depth]),
    );
    return ranges;
  };
  fc.assert(
    fc.property(
      fc.constantFrom("indent", "marker"),
      fc.array(line, { minLength: 9 }),
      fc.array(edit),
      (method, lines, edits) => {
        const { buffer } = editor;
        resetText(editor, buffer, Rope.fromLines(lines));
        editor.script.execute(`set foldmethod=${method}`);
        for (const [kind, place, added] of edits) {
          if (place % 2 === 0) shape();
          const target = place % buffer.lineCount + 1;
          if (kind === "set") setLine(editor, buffer, target, added[0]);
          else if (kind === "add") appendLines(editor, buffer, target, added);
          else deleteLines(editor, buffer, target, Math.min(buffer.lineCount, target + added.length - 1));
        }
        const followed = shape();
        invalidateFolds(editor.window);
        assertEquals(followed, shape());
      },
    ),
    { ...SEEDED, numRuns: 300 },
  );
});
