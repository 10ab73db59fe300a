/** The builtins that ask what syntax is at a position. */
import { builtin } from "../../model/builtin.ts";
import { lineArgument } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { optionIn } from "../../model/options/values.ts";
import { toBoolean, toNumber } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import type { Look } from "../../syntax/look.ts";
import { type Run, runAt, syntaxOf } from "../../syntax/mod.ts";
import { at } from "../../text/position.ts";

/** `reach` is 1 where the position just after the last character counts too. */
function runOfArguments(editor: Editor, [lineValue, columnValue]: Value[], reach: 0 | 1): Run | undefined {
  const { buffer, window } = editor;
  const line = lineArgument(editor, lineValue);
  const column = toNumber(columnValue) - 1;
  if (line < 1 || line > buffer.lineCount || column < 0 || column >= buffer.line(line).length + reach) return undefined;
  return runAt(editor, window, at(line, column));
}

function concealedAs(editor: Editor, { cchar }: Look): string {
  const { conceallevel } = editor.window.options;
  if (conceallevel === 3) return "";
  const listed = /(?:^|,)conceal:([^,]+|,)/.exec(optionIn(editor, "listchars"))?.[1];
  return cchar ?? (conceallevel === 1 ? listed ?? " " : "");
}

export const syntaxFunctions = [
  builtin({
    name: "synID",
    signature: "(lnum: line, col: number, trans: bool): number",
    methodBase: 0,
    help: "The id of the syntax item at a position; with {trans}, of the item that shows through a transparent one.",
    run: (editor, args) => {
      const look = runOfArguments(editor, args, 0)?.shown;
      return (toBoolean(args[2]) ? look?.visibleGroup : look?.group) ?? 0;
    },
  }),
  builtin({
    name: "synstack",
    signature: "(lnum: line, col: number): list<number>",
    methodBase: 0,
    help: "The ids of the syntax items that are open at a position, outermost first.",
    run: (editor, args) => {
      const groups: number[] = [];
      for (let look = runOfArguments(editor, args, 1)?.innermost; look; look = look.outer) groups.push(look.group);
      return new List(groups.reverse());
    },
  }),
  builtin({
    name: "synconcealed",
    signature: "(lnum: line, col: number): list<any>",
    methodBase: 0,
    help:
      "Whether a position is concealed, what stands in for it, and a number that is the same throughout its region.",
    run: (editor, args) => {
      lineArgument(editor, args[0]);
      if (editor.window.options.conceallevel === 0) return new List([0, "", 0]);
      syntaxOf(editor.window).keepsSerials = true;
      const { shown, serial = 0 } = runOfArguments(editor, args, 1) ?? {};
      return new List(shown?.concealed ? [1, concealedAs(editor, shown), serial] : [0, "", serial]);
    },
  }),
];
