import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { PendingLines } from "../../src/features/global/pending_lines.ts";
import { compilePattern, everyMatchingLine, type Lines, type Match, matchingLines } from "../../src/regex/mod.ts";
import { findSigns, fitsTelltale } from "../../src/regex/telltale.ts";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { CharacterClasses } from "../../src/text/character_set.ts";
import { repertoireOf } from "../../src/text/repertoire.ts";
import { Rope } from "../../src/text/rope.ts";
import { isLowerCase, isUpperCase, unicodeClass, WORD_CLASS } from "../../src/text/unicode.ts";
import { encodeCodePoint, isCombining } from "../../src/text/utf8.ts";

const SEEDED = { seed: 1, numRuns: 400 };
const classes = CharacterClasses.defaults();
const environment = { classes: () => classes, poll: () => {}, isAt: () => true };

const { source } = fc.letrec<{ source: string; piece: string }>((tie) => ({
  source: fc.array(tie("piece"), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join("")),
  piece: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(
      fc.constantFrom("a", "b", "é", "語", ".", "\\k", "[^a]", "[^é]", "[—語]", "\\s"),
      fc.constantFrom("", "*", "\\+", "\\=", "\\{-}"),
    )
      .map((parts) => parts.join("")),
    fc.constantFrom("\\<", "\\>", "\\_^", "\\_$"),
    fc.tuple(tie("source"), tie("source"), fc.constantFrom("", "*", "\\@=", "\\@!", "\\@<=", "\\@>"))
      .map(([left, right, multi]) => `\\%(${left}\\|${right}\\)${multi}`),
  ),
}));
const patterns = source.map(encodeUtf8);
const texts = fc.string({
  unit: fc.constantFrom("a", "b", " ", "é", "É", "-", "a", "b", "語", "—", "🙂"),
  maxLength: 10,
}).map(encodeUtf8);

function span(match: Match | undefined): number[] | undefined {
  return match && [match.start, match.end];
}

Deno.test("the native translation and our own matcher agree", () => {
  fc.assert(
    fc.property(patterns, texts, fc.boolean(), (pattern, text, ignoreCase) => {
      // A test of the column, which always holds here, is something that only our own matcher can run.
      const [native, own] = [pattern, `\\%>0c${pattern}`].map((form) =>
        compilePattern(form, { ignoreCase, environment })
      );
      assertEquals(span(native.exec(text)), span(own.exec(text)));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

Deno.test("the long characters of the symbolic repertoire have no case, and are neither marks nor letters", () => {
  const codes = Array.from({ length: 0x20000 }, (_, code) => code);
  const symbols = codes.filter((code) => repertoireOf(encodeCodePoint(code)) === "symbolic");
  assert([..."“—→│のア語한🙂，"].every((character) => symbols.includes(character.codePointAt(0)!)));
  const isOdd = (code: number) => isCombining(code) || isLowerCase(code) || isUpperCase(code) || code < 0x800;
  assertEquals(symbols.filter((code) => isOdd(code) || unicodeClass(code) === WORD_CLASS), []);
});

Deno.test("scanning chunks finds the lines that match one by one", () => {
  fc.assert(
    fc.property(patterns, fc.array(texts, { minLength: 8, maxLength: 30 }), (text, rows) => {
      const pattern = compilePattern(text);
      const rope = Rope.fromLines(rows);
      const lines: Lines = { ...environment, text: () => rope };
      const expected = rows.flatMap((row, index) => pattern.test(row) ? [index + 1] : []);
      assertEquals([...matchingLines(pattern, lines, 1, rows.length)], expected);
      assertEquals([...everyMatchingLine(pattern, lines, 1, rows.length)], expected);
      assertEquals([...matchingLines(pattern, lines, rows.length, 1, -1)], expected.toReversed());
    }),
    SEEDED,
  );
});

Deno.test("a telltale never rules out a match", () => {
  const withSigns = (text: string) => text.replaceAll("a", "#").replaceAll("b", "1").replaceAll("\\k", "[-#]");
  fc.assert(
    fc.property(patterns.map(withSigns), texts.map(withSigns), fc.nat(3), (source, text, from) => {
      const pattern = compilePattern(source);
      const signsFrom = new Int32Array(text.length + 1);
      findSigns(text, signsFrom, 0);
      assert(from > text.length || fitsTelltale(pattern.telltale, signsFrom[from]) || !pattern.exec(text, from));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

Deno.test("a long subject does not overflow the stack", () => {
  assertEquals(span(compilePattern("\\(a\\|ab\\)*c").exec("ab".repeat(200_000) + "c")), [0, 400_001]);
});

Deno.test("a runaway match can be ended from outside", () => {
  const poll = () => {
    throw new RangeError();
  };
  const pattern = compilePattern("\\(a*\\)*\\1\\d", { environment: { ...environment, poll } });
  assertThrows(() => pattern.exec("a".repeat(60)), RangeError);
});

Deno.test("nesting past the limit is refused", () => {
  const error = assertThrows(() => compilePattern("\\%(".repeat(5000))) as { message: string };
  assert(error.message.startsWith("E339"));
});

Deno.test("pending lines follow edits as a plain list does", () => {
  const edits = fc.array(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.nat(4), fc.nat(4)));
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 40 })), edits, (marked, changes) => {
      let expected = marked.toSorted((a, b) => a - b);
      const pending = new PendingLines(expected);
      for (const [line, removed, added] of changes) {
        pending.applyChange(line, removed, added);
        expected = expected.flatMap((old) =>
          old >= line + removed ? [old + added - removed] : old < line + added ? [old] : []
        );
      }
      assertEquals([...expected.map(() => pending.take()), pending.take()], [...expected, undefined]);
    }),
    SEEDED,
  );
});
