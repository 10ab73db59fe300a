import { vimError } from "../../errors/error.ts";
import { toFirstNonBlank } from "../../model/cursor/mod.ts";
import { applyEdit, beginChange } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { setChangeMarks } from "../../model/marks/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { resolvePattern } from "../../model/patterns/last.ts";
import type { Feature } from "../../model/wiring.ts";
import { type Pattern, skipPattern } from "../../regex/mod.ts";
import { collatorOf } from "../../script/builtins/sorting.ts";
import { isBlank, isLetter } from "../../text/ascii.ts";
import { type Bytes, decodeUtf8, lineToString, stringToLine } from "../../text/bytes.ts";
import { at, type LineRange } from "../../text/position.ts";
import { byteRanks, compareFrom, PackedLines, sortedOrder } from "../../text/radix_sort.ts";
import { Rope } from "../../text/rope.ts";
import { reportLineCount } from "../global/line_count.ts";

interface SortText {
  flags: string;
  pattern?: Bytes;
  /** Where reading stopped: at the end, a bar, a comment or something wrong. */
  end: number;
}

/** For each kind of integer: how to find it with its sign, and the prefix that `BigInt` wants. */
const INTEGERS: Readonly<Record<string, readonly [RegExp, string]>> = {
  n: [/(-?)(\d+)/, ""],
  x: [/(-?)(?:0x(?=[\da-f]))?([\da-f]+)/i, "0x"],
  o: [/(-?)(?=\d)(?:0o(?=[0-7]))?([0-7]*)/i, "0o"],
  b: [/(-?)(?:0b(?=[01]))?([01]+)/i, "0b"],
};
const LARGEST = 2n ** 63n - 1n;

function readSort(text: Bytes): SortText {
  const parsed: SortText = { flags: "", end: 0 };
  for (; parsed.end < text.length; parsed.end++) {
    const byte = text[parsed.end];
    if ("ilrnfboxu".includes(byte)) parsed.flags += byte;
    else if (isBlank(byte)) continue;
    else if ('"|\n'.includes(byte) || isLetter(byte) || parsed.pattern !== undefined) break;
    else {
      const close = skipPattern(text, parsed.end + 1, byte);
      parsed.pattern = text.slice(parsed.end + 1, close);
      parsed.end = close;
    }
  }
  return parsed;
}

function floatIn(text: Bytes): number {
  return parseFloat(text.replace(/^[ \t]*\+/, "").replace(/inf/i, "Infinity")) || 0;
}

/** Text without a number comes first. */
function numberIn(text: Bytes, kind: string): number | bigint {
  if (kind === "f") return /^[ \t]*$/.test(text) ? -Infinity : floatIn(text);
  const [expression, prefix] = INTEGERS[kind];
  const found = expression.exec(text);
  if (found === null) return -Infinity;
  const digits = prefix + (found[2] || "0");
  const limit = found[1] ? LARGEST + 1n : LARGEST;
  const size = digits.length < 14 ? Number(digits) : BigInt(digits) > limit ? limit : BigInt(digits);
  return found[1] ? -size : size;
}

function keysOf(editor: Editor, range: LineRange, pattern: Pattern | undefined, usesMatch: boolean): Bytes[] {
  const lines = editor.buffer.text.lines(range.first, range.last);
  return pattern === undefined ? lines : lines.map((line) => {
    checkInterrupt(editor);
    const match = pattern.exec(lineToString(line));
    return match === undefined ? "" : stringToLine(usesMatch ? match.group(0)! : line.slice(match.end));
  });
}

function orderBy<Key>(keys: readonly Key[], compare: (a: Key, b: Key) => number): Int32Array {
  return Int32Array.from(keys.map((_, index) => index).sort((a, b) => compare(keys[a], keys[b])));
}

function findOrder(
  editor: Editor,
  range: LineRange,
  { flags, pattern: source }: SortText,
  lines: PackedLines,
): Int32Array {
  const pattern = source === undefined
    ? undefined
    : patternFor(editor, resolvePattern(editor, source).source, { ignoreCase: editor.options.ignorecase });
  const keys = () => keysOf(editor, range, pattern, flags.includes("r"));
  const kind = /[nfbox]/.exec(flags)?.[0];
  if (kind) return orderBy(keys().map((key) => numberIn(key, kind)), (a, b) => a < b ? -1 : a > b ? 1 : 0);
  const collator = flags.includes("l") ? collatorOf(editor.script) : undefined;
  if (collator) return orderBy(keys().map(decodeUtf8), collator.compare);
  const packed = pattern ? new PackedLines(Rope.fromLines(keys()), editor.host.system.allocate) : lines;
  return sortedOrder(packed, byteRanks(flags.includes("i")));
}

function withoutRepeats(order: Int32Array, { bytes, starts }: PackedLines, ignoreCase: boolean): Int32Array {
  const ranks = byteRanks(ignoreCase);
  return order.filter((line, index) =>
    index === 0 || compareFrom(bytes, ranks, starts[line], starts[order[index - 1]]) !== 0
  );
}

function sort(editor: Editor, { range, bang, argument }: ExCall): void {
  const { buffer } = editor;
  const count = range.last - range.first + 1;
  if (count === 1) return;
  const parsed = readSort(argument);
  if (parsed.end > argument.length) throw vimError("E654", parsed.pattern!);
  if (parsed.end < argument.length && argument[parsed.end] !== '"') throw vimError("E475", argument.slice(parsed.end));
  if (/[nfbox].*[nfbox]/.test(parsed.flags)) throw vimError("E474");
  const lines = new PackedLines(buffer.text.slice(range.first, range.last), editor.host.system.allocate);
  let order = findOrder(editor, range, parsed, lines);
  if (bang) order.reverse();
  if (parsed.flags.includes("u")) order = withoutRepeats(order, lines, parsed.flags.includes("i"));
  beginChange(editor, buffer, range.first, range.last);
  if (order.length < count || order.some((line, index) => line !== index)) {
    applyEdit(editor, buffer, { line: range.first, count, lines: lines.inOrder(order) });
    setChangeMarks(editor, at(range.first), at(range.first + order.length - 1));
    reportLineCount(editor, order.length - count);
  }
  toFirstNonBlank(editor, editor.window, range.first);
}

export const feature: Feature = exCommand({
  name: "sor[t]",
  range: "wholeFile",
  accepts: ["bang"],
  argument: "optional",
  ending: (argument) => {
    const { end } = readSort(argument);
    return argument[end] === "|" || argument[end] === "\n" ? end : argument.length;
  },
  modifies: true,
  help: "Sort the lines in the range; with !, in reverse. Flags and a pattern choose what is compared, and how.",
  run: sort,
});
