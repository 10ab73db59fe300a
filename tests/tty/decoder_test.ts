import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { keyNotation } from "../../src/text/keys.ts";
import { decodeSequence } from "../../src/tty/decoder.ts";
import { MouseKeys } from "../../src/tty/mouse_keys.ts";

function describe(text: string): string | undefined {
  const decoded = decodeSequence(`\x1b${text}`, 0);
  if (typeof decoded !== "object") return decoded;
  assertEquals(decoded.length, text.length + 1);
  return decoded.kind === "key" ? keyNotation(decoded.keys) : decoded.kind;
}

Deno.test("special keys are decoded in each of their spellings", () => {
  const keys = {
    "[A": "<Up>",
    "OA": "<Up>",
    "[1;2A": "<S-Up>",
    "[1;5C": "<C-Right>",
    "[3~": "<Del>",
    "[15;3~": "<M-F5>",
    "OP": "<F1>",
    "[[A": "<F1>",
    "[Z": "<S-Tab>",
    "Oq": "<k1>",
    "[27;5;105~": "<C-I>",
    "[105;5u": "<C-I>",
    "[27u": "<Esc>",
    "[27;2;64~": "@",
    "[97;2u": "A",
    "[57414u": "<kEnter>",
    "[200~": "<PasteStart>",
  };
  for (const [text, name] of Object.entries(keys)) assertEquals(describe(text), name, text);
});

Deno.test("replies are never keys", () => {
  for (
    const text of ["[>41;380;0c", "[?62;4c", "[12;40R", "[?12;2$y", "[8;24;80t", "]11;rgb:0/0/0\x07", "P1$r2 q\x1b\\"]
  ) {
    assertEquals(describe(text), "reply", text);
  }
});

Deno.test("commands typed after Esc stay commands", () => {
  for (const text of ["j", "[p", "[P", "]p", "Pj", "Ohello", "[[j", ":w"]) {
    assertEquals(describe(text), undefined, text);
  }
});

Deno.test("a sequence that is cut short asks for more", () => {
  for (const text of ["", "[", "O", "[1;", "[<0;1", "[M !", "]11;rgb"]) {
    assertEquals(describe(text), "incomplete", text);
  }
});

Deno.test("any bytes decode to something within them", () => {
  const bytes = fc.string({ unit: fc.constantFrom(..."\x1b[]OP<>?;:$ 0127~uMmRc\x07\\\xff") });
  fc.assert(
    fc.property(bytes, (rest) => {
      const decoded = decodeSequence(`\x1b${rest}`, 0);
      assert(typeof decoded !== "object" || (decoded.length > 1 && decoded.length <= rest.length + 1));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

Deno.test("a second click in time and place is a double click, and a release names its button", () => {
  const mouse = new MouseKeys();
  const report = (code: number, time: number) =>
    keyNotation(mouse.keysFor({ code, released: false, row: 1, column: 1 }, time, 500));
  assertEquals([report(2, 0), report(3, 1), report(2, 100), report(3, 101), report(2, 900), report(64, 901)], [
    "<RightMouse>",
    "<RightRelease>",
    "<2-RightMouse>",
    "<2-RightRelease>",
    "<RightMouse>",
    "<ScrollWheelUp>",
  ]);
});
