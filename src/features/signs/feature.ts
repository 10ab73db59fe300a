import type { Buffer } from "../../model/buffer.ts";
import { describeBuffer, didResetBuffer } from "../../model/buffers/hooks.ts";
import { hasSigns } from "../../model/columns/ports.ts";
import type { Editor } from "../../model/editor.ts";
import { completionKind } from "../../model/input/completion.ts";
import { didMoveLines, didShiftLines, type LineShift } from "../../model/marks/adjust.ts";
import type { Window } from "../../model/window.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { styleOfName } from "../../syntax/highlight/mod.ts";
import { decorateLine, type LineDecorations } from "../../view/decorations.ts";
import { ACTIONS, signCommand } from "./command.ts";
import { signFunctions, signValues } from "./functions.ts";
import { definitionsOf, type Looks, pinnedSignsOf, type PlacedSign, removeSigns, signsOf } from "./store.ts";

/** From this priority on, a sign's "linehl" lies over 'cursorline'. */
const CURSOR_LINE_PRIORITY = 100;

/** A popup window shows only the groups whose names start with "PopUp", and no other window shows those. */
function isShownIn({ buffer }: Window, { group }: PlacedSign): boolean {
  return group.startsWith("PopUp") === (buffer.options.buftype === "popup");
}

/** Each part of the look comes from the first sign that has it, among those of the highest priority in the line. */
function decorate(editor: Editor, decorations: LineDecorations): void {
  const { window, line } = decorations;
  const signs = signsOf(window.buffer);
  const here: (Looks & { priority: number })[] = [];
  for (let index = pinnedSignsOf(window.buffer).indexFrom(line); signs[index]?.line === line; index++) {
    const { name, priority } = signs[index];
    if (here.length > 0 && priority < here[0].priority) break;
    if (isShownIn(window, signs[index])) here.push({ ...definitionsOf(editor).get(name), priority });
  }
  if (here.length === 0) return;
  const [text, texthl, culhl, linehl, numhl] = (["text", "texthl", "culhl", "linehl", "numhl"] as const).map((part) =>
    here.find((looks) => looks[part])?.[part]
  );
  const isCurrent = window.options.cursorline && window.cursor.line === line;
  if (text !== undefined) decorations.sign = { text, group: (isCurrent && culhl) || texthl || "" };
  if (linehl) decorations.lineStyle = styleOfName(editor, linehl);
  decorations.coversCursorLine = here[0].priority >= CURSOR_LINE_PRIORITY;
  decorations.numberGroup = numhl;
}

function followShifts(buffer: Buffer, shifts: Iterable<LineShift>): void {
  if (signsOf(buffer).length === 0) return;
  let { lineCount } = buffer;
  for (const { amountBelow } of shifts) lineCount -= amountBelow;
  for (const shift of shifts) pinnedSignsOf(buffer).followShift(shift, lineCount += shift.amountBelow);
}

export const feature: Feature = [
  signCommand,
  signFunctions,
  completionKind({ name: "sign", candidates: () => ACTIONS }),
  provide(hasSigns, (_, window) => signsOf(window.buffer).some((sign) => isShownIn(window, sign))),
  listen(describeBuffer, (editor, buffer, info) => {
    if (signsOf(buffer).length > 0) info.set("signs", signValues(editor, buffer));
  }),
  listen(decorateLine, decorate),
  listen(didShiftLines, (_, buffer, shifts) => followShifts(buffer, shifts)),
  listen(didMoveLines, (_, buffer, ...move) => signsOf(buffer).length > 0 && pinnedSignsOf(buffer).followMove(...move)),
  listen(didResetBuffer, (editor, buffer) => removeSigns(editor, buffer, signsOf(buffer))),
];
