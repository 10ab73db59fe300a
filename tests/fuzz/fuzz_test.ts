/** A short run. `deno task fuzz` is a long one. */
import { assertThrows } from "@std/assert";
import fc from "fast-check";
import { exCommand } from "../../src/model/ex_command.ts";
import { kinds } from "./kinds.ts";
import { trial } from "./trial.ts";

for (const [name, { input, run }] of Object.entries(kinds())) {
  Deno.test(`random ${name} raise no internal error and do not hang`, () => {
    fc.assert(fc.property(input, run), { seed: 1, numRuns: 10, includeErrorInReport: true });
  });
}

Deno.test("a long message after an error does not leave the windows undrawn", () => {
  kinds().keys.run([":autocmd WinEnter * ++nested undo<CR>", ":help<CR>", "ghapHi(<C-W>f<Esc>"]);
});

Deno.test("a trial notices a bug whose message is hidden", () => {
  const extra = exCommand({ name: "bug", help: "", run: () => JSON.parse("{") });
  assertThrows(() => trial([":silent! bug<CR>"], { extra }), SyntaxError);
});

Deno.test("a trial notices a hang, but interrupts an endless loop of the user's", () => {
  const extra = exCommand({ name: "hang", help: "", run: () => new Array(2 ** 32 - 1).findIndex(Boolean) });
  assertThrows(() => trial([":hang<CR>"], { extra, patience: 200 }), "timed out");
  trial([":while 1 | endwhile<CR>"]);
});
