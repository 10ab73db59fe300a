/** `:folddoopen` and `:folddoclosed`. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { closedFoldAt } from "../../model/folds/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { runOnLines } from "../global/feature.ts";

function visitLines(editor: Editor, { name, range, argument }: ExCall): void {
  if (editor.inGlobal) throw vimError("E147");
  const lines: number[] = [];
  for (let line = range.first; line <= range.last; line++) {
    if ((closedFoldAt(editor, editor.window, line) !== undefined) === (name === "folddoclosed")) lines.push(line);
  }
  runOnLines(editor, Int32Array.from(lines), argument);
}

export const visitingFolds: Feature = [["foldd[oopen]", "not in"], ["folddoc[losed]", "in"]].map(([name, where]) =>
  exCommand({
    name,
    range: "wholeFile",
    argument: "required",
    ending: "line",
    complete: "command",
    help: `Run a command on each line that is ${where} a closed fold.`,
    run: visitLines,
  })
);
