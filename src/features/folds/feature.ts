import { capability } from "../../model/script/ports.ts";
import { visitingFolds } from "./visiting.ts";
import { builtin } from "../../model/builtin.ts";
import { lineArgument } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import { type ClosedFold, closedFoldAt, foldLevelAt } from "../../model/folds/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { toNumber, toText } from "../../script/convert.ts";
import type { Value } from "../../script/value.ts";
import { defaultFoldText, foldText } from "../../view/fold_text.ts";
import { createFold } from "./creating.ts";
import { followingFolds } from "./following.ts";
import { foldKeys } from "./keys.ts";
import { setFoldsInRange } from "./opening.ts";

const ANYWHERE = ["sandbox", "commandWindow", "lockedBuffer"] as const;

function closedFoldArgument(editor: Editor, line: Value): ClosedFold | undefined {
  return closedFoldAt(editor, editor.window, lineArgument(editor, line));
}

export const feature: Feature = [
  capability("folding"),
  foldKeys,
  visitingFolds,
  followingFolds,
  exCommand({
    name: "fo[ld]",
    range: "currentLine",
    allowedIn: ANYWHERE,
    help: "Make a fold of the lines in the range.",
    run: (editor, { range }) => createFold(editor, range),
  }),
  [["foldo[pen]", "Open"], ["foldc[lose]", "Close"]].map(([name, verb]) =>
    exCommand({
      name,
      range: "currentLine",
      accepts: ["bang"],
      allowedIn: ANYWHERE,
      help: `${verb} one level of the folds in the range, or with ! all levels.`,
      run: (editor, { range, bang }) => setFoldsInRange(editor, range, verb === "Open", bang),
    })
  ),
  builtin({
    name: "foldclosed",
    signature: "(lnum: line): number",
    help: "The first line of the closed fold that holds a line, or -1.",
    run: (editor, [line]) => closedFoldArgument(editor, line)?.first ?? -1,
  }),
  builtin({
    name: "foldclosedend",
    signature: "(lnum: line): number",
    help: "The last line of the closed fold that holds a line, or -1.",
    run: (editor, [line]) => closedFoldArgument(editor, line)?.last ?? -1,
  }),
  builtin({
    name: "foldlevel",
    signature: "(lnum: line): number",
    help: "How many folds hold a line.",
    run: (editor, [value]) => {
      const line = lineArgument(editor, value);
      return line < 1 || line > editor.buffer.lineCount ? 0 : foldLevelAt(editor, editor.window, line);
    },
  }),
  builtin({
    name: "foldtext",
    signature: "(): string",
    help: "The usual text for the closed fold that v:foldstart and v:foldend describe.",
    run: ({ script, window, buffer }) => {
      const [first, last] = ["foldstart", "foldend"].map((name) => toNumber(script.vimVariable(name)));
      return first < 1 || last > buffer.lineCount
        ? ""
        : defaultFoldText(window, first, last, toText(script.vimVariable("folddashes")));
    },
  }),
  builtin({
    name: "foldtextresult",
    signature: "(lnum: line): string",
    help: "The text shown for the closed fold that holds a line.",
    run: (editor, [line]) => {
      const fold = closedFoldArgument(editor, line);
      return fold === undefined ? "" : foldText(editor, editor.window, fold);
    },
  }),
];
