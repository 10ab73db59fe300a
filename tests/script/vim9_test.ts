import { assert, assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import type { Editor } from "../../src/model/editor.ts";
import { withSilence } from "../../src/model/messages/mod.ts";
import { allBuiltins } from "../../src/model/builtin.ts";
import { exponentNotation, fixedNotation } from "../../src/script/float_text.ts";
import { decodeJson } from "../../src/script/builtins/json_decode.ts";
import { encodeJson } from "../../src/script/builtins/json_encode.ts";
import { literalOf } from "../../src/script/format.ts";
import { signatureOf } from "../../src/script/signature.ts";
import { parseType } from "../../src/script/vim9/syntax/types.ts";
import { fit, typeName } from "../../src/script/vim9/type.ts";
import { decodeUtf8, encodeUtf8 } from "../../src/text/bytes.ts";
import { fuzzyMatcher } from "../../src/text/fuzzy.ts";
import { startEditor } from "../harness/editor.ts";

const SEEDED = { seed: 9, numRuns: 200 };

/** What a `:def` with this body returns, or the first error. */
function compiledResult(editor: Editor, ...body: string[]): string {
  const { script } = editor;
  const [error] = script.errors.record(() =>
    withSilence(
      editor,
      "errors",
      () => script.executeLines(["def! Probe(): any", ...body, "enddef", "let g:result = Probe()"]),
    )
  );
  return error?.text ?? literalOf(script.getVariable("g:result")!);
}

Deno.test("a signature gives the number of arguments and the error for each", () => {
  const { minimum, maximum, parameters } = signatureOf({
    name: "f",
    signature: "(text: string, line: line, options?: dict<list<number>> | list<any>): bool",
  });
  assertEquals([minimum, maximum], [2, 3]);
  assertEquals(parameters.map(({ error }) => error), ["E1174", "E1220", "E1227"]);
});

Deno.test("every builtin's signature names its parameters and its result", () => {
  for (const record of allBuiltins(startEditor())) {
    assertMatch(record.signature, /^\(.*\)(?:$|: \w)/, record.name);
    for (const { name } of signatureOf(record).parameters) assertMatch(name, /^\w*$/, record.name);
  }
});

Deno.test("a type's name reads back as the same type, which fits itself", () => {
  const { type } = fc.letrec<{ type: string }>((tie) => ({
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("number", "string", "bool", "any"),
      tie("type").map((member) => `list<${member}>`),
      fc.tuple(tie("type"), tie("type")).map(([first, result]) => `func(${first}, ?blob): dict<${result}>`),
    ),
  }));
  fc.assert(
    fc.property(type, (text) => {
      assertEquals(typeName(parseType(text)), text);
      assertEquals(fit(parseType(text), parseType(text)), "yes");
    }),
    SEEDED,
  );
});

Deno.test("compiled arithmetic agrees with the interpreter, also beyond 53 bits", () => {
  const editor = startEditor();
  const number = fc.oneof(fc.bigInt(1n, 100n), fc.bigInt(1n, 2n ** 53n), fc.bigInt(1n, 2n ** 63n - 1n));
  const operator = fc.constantFrom("+", "-", "*", "/", "%");
  fc.assert(
    fc.property(number, operator, number, operator, number, (a, first, b, second, c) => {
      const expected = literalOf(editor.script.evaluate(`${a} ${first} ${b} ${second} ${c}`));
      const body = [`var [a, b, c] = [${a}, ${b}, ${c}]`, `return a ${first} b ${second} c`];
      assertEquals(compiledResult(editor, ...body), expected);
    }),
    SEEDED,
  );
});

Deno.test("script text reaches compiled code only as data", () => {
  const text = '"`${1}*/;throw 1;//\\';
  assertEquals(
    compiledResult(startEditor(), `var args = {'${text}': '${text}'}`, "return args"),
    `{'${text}': '${text}'}`,
  );
});

Deno.test("endless recursion and deep nesting in a :def give errors", () => {
  const editor = startEditor();
  assertMatch(compiledResult(editor, "return g:Probe()"), /^E132:/);
  assertMatch(compiledResult(editor, `return ${"(".repeat(5000)}1${")".repeat(5000)}`), /^E1?169:/);
  assertMatch(compiledResult(editor, ...new Array(20000).fill("if true"), "return 1"), /^E579:/);
});

Deno.test("JSON is read and written as JavaScript does it", () => {
  const text = fc.string({ unit: "grapheme" }).filter((value) => !value.includes("\0"));
  const value = fc.array(fc.oneof(fc.integer(), fc.boolean(), text, fc.dictionary(text, fc.array(fc.integer()))));
  fc.assert(
    fc.property(value, (given) => {
      const json = encodeUtf8(JSON.stringify(given));
      // Keys come back in a Dictionary's order.
      assertEquals(JSON.parse(decodeUtf8(encodeJson(decodeJson(json)))), JSON.parse(decodeUtf8(json)));
    }),
    SEEDED,
  );
});

Deno.test("a float written with enough digits reads back exactly", () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-20, max: 1e40, noNaN: true }), (value) => {
      assertEquals(Number(exponentNotation(value, 17)), value);
      assertEquals(Number(fixedNotation(value, 40)), value);
    }),
    SEEDED,
  );
});

Deno.test("a fuzzy match places the pattern's characters in order", () => {
  const word = (maxLength: number) => fc.string({ unit: fc.constantFrom("a", "b", "B", "_"), minLength: 1, maxLength });
  fc.assert(
    fc.property(word(4), word(12), (pattern, text) => {
      const match = fuzzyMatcher(pattern)(text);
      assertEquals(match !== undefined, new RegExp([...pattern].join(".*"), "i").test(text));
      if (!match) return;
      assertEquals(match.positions.map((index) => text[index]).join("").toLowerCase(), pattern.toLowerCase());
      assert(match.positions.every((position, index, all) => index === 0 || position > all[index - 1]));
    }),
    SEEDED,
  );
});
