/** Text that is gone from the line being typed in but still shows, as in Vi. */
import { LineWalker } from "../model/columns/walker.ts";
import { indicatorsOf } from "../model/viewport/mod.ts";
import { byCharacter } from "../text/character_index.ts";
import { countCharacters } from "../text/utf8.ts";
import type { Scene } from "./scene.ts";

/** A walker at the same place that also shows what has not been typed over yet. */
export function withLeftover({ editor, window }: Scene, line: number, walker: LineWalker): LineWalker {
  const indicators = indicatorsOf(editor);
  const { leftover } = indicators;
  if (leftover?.line !== line || window !== editor.window || window.cursor.line !== line) return walker;
  const { column } = window.cursor;
  const typed = walker.text.slice(0, column);
  const text = byCharacter.slice(leftover.text, countCharacters(typed));
  leftover.text = typed + text;
  if (text === "") return indicators.leftover = undefined, walker;
  const rest = { column, text, group: undefined, overrides: false, precedesTyping: false };
  const shown = new LineWalker(walker.layout, walker.text, walker.breakIndent, [rest, ...walker.inlineText ?? []]);
  shown.moveTo(walker.index, walker.column);
  return shown;
}
