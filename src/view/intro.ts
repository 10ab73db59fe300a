import { widthRules } from "../model/columns/mod.ts";
import type { Editor } from "../model/editor.ts";
import { styleOf } from "../model/viewport/mod.ts";
import { paintText } from "../model/viewport/paint.ts";
import type { Grid } from "../tty/grid.ts";

const LINES = [
  "Denim",
  "",
  "Vim's keys, options and scripts, in one file",
  "",
  "type  i               to start writing",
  "type  :help<Enter>    for help        ",
  "type  :q<Enter>       to leave        ",
];

export function drawIntro(editor: Editor, grid: Grid): void {
  const top = (grid.rows - LINES.length) >> 1;
  if (grid.rows < 18 || grid.columns < 50) return;
  LINES.forEach((line, index) => {
    let column = (grid.columns - line.length) >> 1;
    for (const part of line.split(/(<\w+>)/)) {
      column = paintText(
        grid,
        widthRules(editor),
        top + index,
        column,
        part,
        part[0] === "<" ? styleOf(editor, "SpecialKey") : 0,
      );
    }
  });
}
