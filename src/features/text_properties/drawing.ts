/** How properties look. */
import { inlineTextOf, virtualRowsOf } from "../../model/columns/ports.ts";
import type { Editor } from "../../model/editor.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { styleOfName } from "../../syntax/highlight/mod.ts";
import { decorateLine, type LineDecorations } from "../../view/decorations.ts";
import { layOutOuterText, virtualTextsIn } from "./outer_text.ts";
import { propertiesIn } from "./store.ts";

/** Overlapping properties add up, the highest priority on top. One of no width marks one character. */
function decorate(editor: Editor, decorations: LineDecorations): void {
  const { window, line, text } = decorations;
  const properties = propertiesIn(window.buffer, line);
  if (properties.length === 0 || decorations.to === 0) return;
  const shown = properties.filter(({ type, virtual }) => type.group !== undefined && !type.isDeleted && !virtual);
  for (const { type, column, length } of shown.sort((a, b) => a.type.priority - b.type.priority)) {
    const end = Math.min(column + Math.max(1, length), text.length);
    const style = styleOfName(editor, type.group!);
    if (type.combines) decorations.blend("syntax", column, end, style);
    else decorations.paint("syntax", column, end, style);
    if (type.overrides) decorations.blend("override", column, end, style);
  }
  Object.assign(decorations, layOutOuterText(editor, window, line));
}

export const drawing: Feature = [
  listen(decorateLine, decorate),
  provide(inlineTextOf, (_, window, line) => {
    const texts = virtualTextsIn(window, line)?.filter(({ column }) => column !== Infinity);
    if (!texts?.length) return undefined;
    return texts.map(({ column, virtual, type: { group, overrides, includesStart } }) => (
      { column, text: virtual!.text, group, overrides, precedesTyping: includesStart }
    ));
  }),
  provide(virtualRowsOf, (editor, window, line) => {
    const outer = layOutOuterText(editor, window, line);
    return outer && { above: outer.above.length, below: outer.below.length };
  }),
];
