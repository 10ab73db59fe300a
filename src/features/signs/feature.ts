import type { Buffer } from "../../model/buffer.ts";
import { describeBuffer, didResetBuffer } from "../../model/buffers/hooks.ts";
import { hasSigns } from "../../model/columns/ports.ts";
import type { Editor } from "../../model/editor.ts";
import { completionKind } from "../../model/input/completion.ts";
import { didShiftLines, type LineShift, shiftedLine } from "../../model/marks/adjust.ts";
import type { Window } from "../../model/window.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { styleOfName } from "../../syntax/highlight/mod.ts";
import { decorateLine, type LineDecorations } from "../../view/decorations.ts";
import { ACTIONS, signCommand } from "./command.ts";
import { signFunctions, signValues } from "./functions.ts";
import { definitionsOf, firstSignFrom, type Looks, type PlacedSign, removeSigns, signsOf } from "./store.ts";

/** A popup window shows only the groups whose names start with "PopUp", and no other window shows those. */
function isShownIn({ buffer }: Window, { group }: PlacedSign): boolean {
  return group.startsWith("PopUp") === (buffer.options.buftype === "popup");
}

/** Each part of the look comes from the first sign in the line that has it. */
function decorate(editor: Editor, decorations: LineDecorations): void {
  const { window, line } = decorations;
  const signs = signsOf(window.buffer);
  const here: Looks[] = [];
  for (let index = firstSignFrom(signs, line); signs[index]?.line === line; index++) {
    if (isShownIn(window, signs[index])) here.push(definitionsOf(editor).get(signs[index].name) ?? {});
  }
  if (here.length === 0) return;
  const { text, texthl, culhl } = here.find((looks) => looks.text !== undefined) ?? {};
  const isCurrent = window.options.cursorline && window.cursor.line === line;
  if (text !== undefined) decorations.sign = { text, group: (isCurrent && culhl) || texthl };
  const linehl = here.find((looks) => looks.linehl)?.linehl;
  if (linehl) decorations.lineStyle = styleOfName(editor, linehl);
  decorations.numberGroup = here.find((looks) => looks.numhl)?.numhl;
}

/** A sign whose line is deleted stays where that line was. */
function followEdit(_: Editor, buffer: Buffer, shift: LineShift): void {
  const signs = signsOf(buffer);
  for (let index = firstSignFrom(signs, shift.first); index < signs.length; index++) {
    signs[index].line = Math.max(1, Math.min(shiftedLine(signs[index].line, shift) ?? shift.first, buffer.lineCount));
  }
  if (signs.length > 1) signs.sort((a, b) => a.line - b.line);
}

export const feature: Feature = [
  signCommand,
  signFunctions,
  completionKind({ name: "sign", candidates: () => ACTIONS }),
  provide(
    hasSigns,
    (editor, window) =>
      signsOf(window.buffer).some((sign) =>
        isShownIn(window, sign) && definitionsOf(editor).get(sign.name)?.text !== undefined
      ),
  ),
  listen(describeBuffer, (_, buffer, info) => {
    if (signsOf(buffer).length > 0) info.set("signs", signValues(buffer));
  }),
  listen(decorateLine, decorate),
  listen(didShiftLines, followEdit),
  listen(didResetBuffer, (editor, buffer) => removeSigns(editor, buffer, signsOf(buffer))),
];
