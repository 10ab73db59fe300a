/** 'diffexpr' and 'patchexpr', which work on files. */
import { vimError } from "../../errors/error.ts";
import { attempt, succeeds } from "../../host/host.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { evaluateOption } from "../../model/script/expression_option.ts";
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Hunk } from "../../text/diff.ts";

export function linesOf(buffer: Buffer): Bytes[] {
  return buffer.isEmpty ? [] : buffer.text.lines();
}

/** Runs `action` with temporary files that hold the given lines; undefined stands for a file that is yet to be written. */
export function withFiles<T>(
  editor: Editor,
  contents: (readonly Bytes[] | undefined)[],
  action: (paths: Bytes[]) => T,
): T {
  const { files } = editor.host;
  const paths = contents.map(() => toText(editor.script.call("tempname", [])));
  try {
    contents.forEach((lines, index) => {
      if (lines && !succeeds(() => files.writeFile(paths[index], lines.map((line) => `${line}\n`).join("")))) {
        throw vimError("E810");
      }
    });
    return action(paths);
  } finally {
    for (const path of paths) for (const ending of ["", ".orig", ".rej"]) attempt(() => files.remove(path + ending));
  }
}

/** `names` become `v:fname_in` and its like. */
export function evaluateWithNames(
  editor: Editor,
  option: "diffexpr" | "patchexpr",
  names: Record<string, Bytes>,
): void {
  for (const [key, path] of Object.entries(names)) editor.script.setVimVariable(`fname_${key}`, path);
  try {
    evaluateOption(editor, option);
  } finally {
    for (const key of Object.keys(names)) editor.script.setVimVariable(`fname_${key}`, "");
  }
}

function parseHunk(line: Bytes): Hunk | undefined {
  const plain = /^(\d+)(?:,(\d+))?([acd])(\d+)(?:,(\d+))?/.exec(line);
  if (plain) {
    const side = (first: string, last = first, isEmpty: boolean) =>
      isEmpty ? [+first, 0] : [+first - 1, +last - +first + 1];
    const [[oldStart, oldCount], [newStart, newCount]] = [
      side(plain[1], plain[2], plain[3] === "a"),
      side(plain[4], plain[5], plain[3] === "d"),
    ];
    return { oldStart, oldCount, newStart, newCount };
  }
  const unified = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))?/.exec(line);
  if (!unified) return undefined;
  const [oldCount, newCount] = [Number(unified[2] ?? 1), Number(unified[4] ?? 1)];
  return {
    oldStart: +unified[1] - Math.sign(oldCount),
    oldCount,
    newStart: +unified[3] - Math.sign(newCount),
    newCount,
  };
}

function runDiffexpr(editor: Editor, before: readonly Bytes[], after: readonly Bytes[]): Hunk[] | undefined {
  return withFiles(editor, [before, after, undefined], ([original, changed, output]) => {
    evaluateWithNames(editor, "diffexpr", { in: original, new: changed, out: output });
    return editor.host.files.readFile(output)?.split("\n").flatMap((line) => parseHunk(line) ?? []);
  });
}

/** Tries the expression on two files with a known difference. */
export function checkDiffexpr(editor: Editor): void {
  const hunks = runDiffexpr(editor, ["line1"], ["line2"]);
  if (!hunks) throw vimError("E810");
  if (hunks[0]?.oldStart !== 0 || hunks[0].oldCount !== 1 || hunks[0].newCount !== 1) throw vimError("E97");
}

export function diffByExpression(editor: Editor, before: readonly Bytes[], after: readonly Bytes[]): Hunk[] {
  const hunks = runDiffexpr(editor, before, after);
  if (!hunks) throw vimError("E98");
  return hunks;
}
