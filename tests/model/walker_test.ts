import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { walkText } from "../../src/model/columns/mod.ts";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { startEditor } from "../harness/editor.ts";

const texts = fc.string({
  unit: fc.constantFrom("a", "word", "long".repeat(6), " ", " ", "  ", "-", "\t", "é", "語", "\u0301"),
  maxLength: 40,
  size: "max",
}).map(encodeUtf8);

for (const options of ["nolinebreak", "linebreak", "showbreak=>>", "linebreak breakindent showbreak=> number"]) {
  Deno.test(`advancing ends where single steps do, with ${options}`, () => {
    const editor = startEditor();
    editor.script.execute(`set columns=30 ${options}`);
    fc.assert(
      fc.property(texts, fc.nat(200), fc.nat(300), (text, index, column) => {
        const [quick, slow] = [0, 1].map(() => walkText(editor, editor.window, text));
        quick.advance(index, column);
        while (!slow.atEnd && slow.index + slow.length <= index && slow.column + slow.size <= column) slow.next();
        assertEquals([quick.index, quick.column, quick.size], [slow.index, slow.column, slow.size]);
      }),
      { seed: 1, numRuns: 1500 },
    );
  });
}
