/** Where the ruler and the partial command stand in the last row. */
import type { Editor } from "../editor.ts";

export const PARTIAL_COMMAND_WIDTH = 10;
const DEFAULT_RULER_WIDTH = 17;

export function rulerColumn({ options }: Editor): number {
  const width = Number(/^%-?(\d+)\(/.exec(options.rulerformat)?.[1] ?? 0) || DEFAULT_RULER_WIDTH;
  return Math.max(1, options.columns - (options.ruler ? width + 1 : 0));
}

/** A message in the last row that reaches this column needs the hit-enter prompt. */
export function partialCommandColumn(editor: Editor): number {
  const { ruler, showcmd, laststatus, columns } = editor.options;
  const hasRuler = ruler && !(laststatus === 2 || (laststatus === 1 && editor.tab.windows.length > 1));
  const end = hasRuler ? rulerColumn(editor) : columns;
  return Math.max(1, showcmd ? end - PARTIAL_COMMAND_WIDTH - (hasRuler ? 0 : 1) : end);
}
