/** Assertions about values and files. Each gives 0 if it holds, and otherwise 1. */
import { errorText, vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import type { Feature } from "../../model/wiring.ts";
import { valuesEqual } from "../../script/compare.ts";
import { toFloat, toText } from "../../script/convert.ts";
import { literalOf } from "../../script/format.ts";
import { Float, isNumber, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { difference, fail, shown } from "./report.ts";

function truth(wanted: boolean): Feature {
  return builtin({
    name: `assert_${wanted}`,
    signature: "(actual: any, message?: any): bool",
    help: `Asserts that {actual} is v:${wanted} or a Number that is ${wanted ? "not zero" : "zero"}.`,
    run: (editor, [actual, message]) =>
      (isNumber(actual) ? actual !== 0 : actual) === wanted
        ? 0
        : fail(editor, `Expected '${wanted ? "True" : "False"}' but got ${shown(editor, actual)}`, message),
  });
}

function matching(name: string, wanted: boolean): Feature {
  const verb = wanted ? "does not match" : "does match";
  return builtin({
    name,
    signature: "(pattern: string, actual: string, message?: string): bool",
    methodBase: 2,
    help: `Fails if {pattern} ${verb} {actual}, minding case.`,
    run: (editor, [pattern, actual, message]) =>
      editor.script.host.matches(toText(actual), toText(pattern), false) === wanted
        ? 0
        : fail(editor, `Pattern ${shown(editor, pattern)} ${verb} ${shown(editor, actual)}`, message),
  });
}

function assertInRange(editor: Editor, args: Value[]): number {
  const numbers = args.slice(0, 3);
  const wrong = numbers.findIndex((value) => !isNumber(value) && !(value instanceof Float));
  if (wrong >= 0) throw vimError("E1219", wrong + 1);
  const [lower, upper, actual] = numbers.every(isNumber) ? numbers : numbers.map(toFloat);
  if (actual >= lower && actual <= upper) return 0;
  const text = (number: number | bigint) => literalOf(numbers.every(isNumber) ? number : new Float(Number(number)));
  return fail(editor, `Expected range ${text(lower)} - ${text(upper)}, but got ${text(actual)}`, args[3]);
}

/** Up to two hundred bytes of the line are quoted, dropping a hundred at a time. */
function describeDifference(first: Bytes, second: Bytes): Bytes {
  let index = 0;
  while (first[index] === second[index]) index++;
  if (index === first.length) return "first file is shorter";
  if (index === second.length) return "second file is shorter";
  const linesBefore = first.slice(0, index).split("\n");
  const { length } = linesBefore.at(-1)!;
  const start = index - (length < 198 ? length : 98 + (length - 198) % 100);
  const quoted = (text: Bytes) => `"${text.slice(start, index + 1)}"`;
  return `difference at byte ${index}, line ${linesBefore.length} after ${quoted(first)} vs ${quoted(second)}`;
}

function assertEqualFiles(editor: Editor, [firstName, secondName, message]: Value[]): number {
  const names = [toText(firstName), toText(secondName)];
  const texts = names.map((name) => editor.host.files.readFile(name));
  const [first, second] = texts;
  if (first === undefined || second === undefined) {
    return fail(editor, errorText("E485", names[texts.indexOf(undefined)]), message);
  }
  return first === second ? 0 : fail(editor, describeDifference(first, second), message);
}

export const valueAssertions: Feature = [
  truth(true),
  truth(false),
  matching("assert_match", true),
  matching("assert_notmatch", false),
  builtin({
    name: "assert_equal",
    signature: "(expected: any, actual: any, message?: any): bool",
    methodBase: 2,
    help: "Asserts that the two are equal, without converting types. A failure is added to v:errors.",
    run: (editor, [expected, actual, message]) =>
      valuesEqual(expected, actual) ? 0 : fail(editor, difference(editor, expected, actual), message),
  }),
  builtin({
    name: "assert_notequal",
    signature: "(expected: any, actual: any, message?: any): bool",
    methodBase: 2,
    help: "Asserts that the two differ in type or value.",
    run: (editor, [expected, actual, message]) =>
      valuesEqual(expected, actual) ? fail(editor, `Expected not equal to ${shown(editor, expected)}`, message) : 0,
  }),
  builtin({
    name: "assert_inrange",
    signature: "(lower: number | float, upper: number | float, actual: number | float, message?: string): bool",
    methodBase: 3,
    help: "Asserts that {actual} is from {lower} to {upper}, inclusive.",
    run: assertInRange,
  }),
  builtin({
    name: "assert_equalfile",
    signature: "(first: string, second: string, message?: string): bool",
    help: "Asserts that two files hold the same bytes.",
    run: assertEqualFiles,
  }),
  builtin({
    name: "assert_exception",
    signature: "(text: string, message?: string): bool",
    methodBase: 0,
    help: "Asserts that v:exception contains {text}.",
    run: (editor, [text, message]) => {
      const wanted = toText(text);
      const exception = toText(editor.script.vimVariable("exception"));
      if (exception === "") return fail(editor, "v:exception is not set");
      return exception.includes(wanted) ? 0 : fail(editor, difference(editor, text, exception), message);
    },
  }),
  builtin({
    name: "assert_report",
    signature: "(message: string): bool",
    help: "Adds {message} to v:errors.",
    run: (editor, [message]) => fail(editor, toText(message)),
  }),
];
