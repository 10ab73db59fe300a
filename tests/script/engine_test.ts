import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { VimError } from "../../src/errors/error.ts";
import { add, divide, fromBigInt, multiply, remainder, subtract } from "../../src/script/arithmetic.ts";
import { literalOf } from "../../src/script/format.ts";
import type { Interpreter } from "../../src/script/interpreter.ts";
import { parseExpressionText } from "../../src/script/syntax/expression.ts";
import { UserFunction } from "../../src/script/user_function.ts";
import type { Value } from "../../src/script/value.ts";
import { startEditor } from "../harness/editor.ts";

const SEEDED = { seed: 3, numRuns: 300 };

function outcomeOf(script: Interpreter, action: () => Value): string {
  let result = "";
  const errors = script.errors.record(() => {
    try {
      result = literalOf(action());
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      result = error.message;
    }
  });
  return [result, ...errors.map(({ text }) => text)].join("\n");
}

function isCompiled(script: Interpreter, name: string): boolean {
  const callable = script.functions.get(name);
  return callable instanceof UserFunction && (callable.code.compiled ?? callable.code.pure) !== undefined;
}

Deno.test("arithmetic agrees with 64-bit integers on both sides of the safe range", () => {
  const number = fc.oneof(fc.bigInt(-(2n ** 62n), 2n ** 62n), fc.bigInt(-(2n ** 54n), 2n ** 54n), fc.bigInt(-9n, 9n));
  fc.assert(
    fc.property(number, number, (left, right) => {
      const [first, second] = [fromBigInt(left), fromBigInt(right)];
      assertEquals(add(first, second), fromBigInt(left + right));
      assertEquals(subtract(first, second), fromBigInt(left - right));
      assertEquals(multiply(first, second), fromBigInt(left * right));
      if (right === 0n) return;
      assertEquals(divide(first, second), fromBigInt(left / right));
      assertEquals(remainder(first, second), fromBigInt(left % right));
    }),
    SEEDED,
  );
});

Deno.test("the parser gives a tree for any text, in both dialects", () => {
  const piece = fc.constantFrom(..."()[]{}'\"$&@#.,:?!<>=-+ a1\\|\n", "->", "=>", "s:", "0z");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14 }), fc.boolean(), (pieces, vim9) => {
      assert(parseExpressionText(pieces.join(""), { vim9, version: 1 }).kind);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

const operand = fc.constantFrom(
  ..."0 1 -7 9007199254740991 1.5 '3' 'a' n s l d a:x g:y d.k l[1] s.n missing".split(" "),
);
const operator = fc.constantFrom(..."+ - * / % . == < >=# is && || ??".split(" "));
const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    operand,
    fc.tuple(tie("expression"), operator, tie("expression")).map((parts) => `(${parts.join(" ")})`),
    fc.tuple(fc.constantFrom("len", "abs", "!", "-", "l[0]->max"), tie("expression")).map(([f, x]) => `${f}(${x})`),
  ),
}));

Deno.test("a function gives the same value and errors before and after it is compiled", () => {
  const editor = startEditor();
  const { script } = editor;
  editor.batch = true;
  const assignment = fc.constantFrom("n =", "n +=", "s .=", "l[0] -=", "d.k =", "d['j'] +=", "l +=");
  script.execute("let y = 2");
  fc.assert(
    fc.property(expression, assignment, expression, (test, target, value) => {
      script.executeLines([
        "function! F(x)",
        "let [n, s, l, d] = [4, 'b', [5, 6], {'k': 7}]",
        `for i in [1, 2] | if ${test}`,
        `let ${target} ${value}`,
        "else | let n -= 1 | endif | endfor",
        "return [n, s, l, d]",
        "endfunction",
      ]);
      const call = () => outcomeOf(script, () => script.call("F", [3]));
      const walked = call();
      while (!isCompiled(script, "F")) call();
      assertEquals(call(), walked);
    }),
    { ...SEEDED, numRuns: 120 },
  );
});

Deno.test("so does a function that only computes", () => {
  const editor = startEditor();
  const { script } = editor;
  editor.batch = true;
  script.execute("let y = 2");
  fc.assert(
    fc.property(expression, fc.constantFrom("n =", "n +=", "n /=", "s .="), expression, (test, target, value) => {
      script.executeLines([
        "function! G(x, l, d)",
        "let n = 4 | let s = 'b' | let l = a:l | let d = a:d",
        `if ${test} | let ${target} ${value} | else | let n -= 1 | endif`,
        "return [n, s]",
        "endfunction",
      ]);
      const call = () => outcomeOf(script, () => script.evaluate("G(3, [5, 6], {'k': 7})"));
      const walked = call();
      while (!isCompiled(script, "G")) call();
      assertEquals(call(), walked);
    }),
    SEEDED,
  );
});

Deno.test("text in a compiled function stays text", () => {
  const { script } = startEditor();
  const text = '"); throw 1; /* `${x}` \\';
  script.executeLines(["function F()", `return '${text}' . ''`, "endfunction"]);
  while (!isCompiled(script, "F")) script.call("F", []);
  assertEquals(script.call("F", []), text);
});

Deno.test("recursion past the JavaScript stack is an ordinary error", () => {
  const { script } = startEditor();
  script.executeLines(["set maxfuncdepth=1000000", "function F() abort", "return F()", "endfunction"]);
  script.executeLines(["try", "call F()", "catch", "let caught = v:exception", "endtry"]);
  assert(String(script.getVariable("caught")).includes("E169"));
  assertEquals([script.functionDepth, script.executionDepth], [0, 0]);
});

Deno.test("CTRL-C stops an endless loop", () => {
  const { script, host } = startEditor();
  host.terminal.type("\x03");
  script.executeLines(["try", "while 1", "endwhile", "catch", "let caught = v:exception", "endtry"]);
  assertEquals(script.getVariable("caught"), "Vim:Interrupt");
});

Deno.test("CTRL-C stops a function that only computes", () => {
  const { script, host } = startEditor();
  script.executeLines(["function F(n)", "return a:n ? F(a:n - 1) + F(a:n - 1) : 1", "endfunction", "call F(8)"]);
  host.terminal.type("\x03");
  script.executeLines(["try", "call F(60)", "catch", "let caught = v:exception", "endtry"]);
  assertEquals(script.getVariable("caught"), "Vim:Interrupt");
});
