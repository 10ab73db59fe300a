/** Diff mode. Which buffers a tab page compares follows from the windows that have 'diff' set. */
import type { Buffer } from "../../model/buffer.ts";
import { didHideBuffer, didShowBuffer, willUnloadBuffer } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import { fillerRowsAbove } from "../../model/columns/ports.ts";
import { lineArgument } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { closedFoldAt, isFarFromDifference } from "../../model/folds/mod.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import type { Window } from "../../model/window.ts";
import { didCloseWindow, tabOf } from "../../model/windows/mod.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { didRunCommand } from "../../modes/normal/key.ts";
import { toNumber } from "../../script/convert.ts";
import { addToDiff, announceDiff, diffOf, invalidateDiff, removeFromDiff, settleDiff } from "./blocks.ts";
import { diffCommands } from "./commands.ts";
import { fillerRows, isOutOfContext, lineDifference, matchingLine } from "./lines.ts";
import { diffOff } from "./mode.ts";
import { diffSettings, parseSettings } from "./settings.ts";
import { styleOf } from "../../model/viewport/mod.ts";
import { decorateLine, type LineDecorations } from "../../view/decorations.ts";
import { groupId } from "../../syntax/highlight/groups.ts";
import { correspondingLine } from "../../model/folds/state.ts";
import { willRedraw } from "../../model/viewport/screen.ts";

function leaveAllDiffs(editor: Editor, buffer: Buffer): void {
  for (const tab of editor.tabs) removeFromDiff(editor, tab, buffer);
}

function followWindow(editor: Editor, window: Window): void {
  const { buffer } = window;
  const tab = tabOf(editor, window);
  if (tab?.windows.some((other) => other.buffer === buffer && other.options.diff)) addToDiff(editor, tab, buffer);
  else if (tab) removeFromDiff(editor, tab, buffer);
}

function closeOff(editor: Editor, closed: Window): void {
  if (!closed.options.diff || !diffSettings(editor).flags.has("closeoff")) return;
  if (editor.tab.windows.filter(({ options }) => options.diff).length === 1) diffOff(editor, true);
}

function visibleFiller(editor: Editor, window: Window, line: number): number {
  const rows = fillerRows(editor, window, line);
  return rows > 0 && closedFoldAt(editor, window, line) ? 0 : rows;
}

function groupAt(editor: Editor, line: number, column: number): string | undefined {
  const difference = closedFoldAt(editor, editor.window, line)
    ? undefined
    : lineDifference(editor, editor.window, line);
  if (difference?.kind !== "changed") return difference && "DiffAdd";
  return column >= difference.start && column < difference.end ? "DiffText" : "DiffChange";
}

function decorate(editor: Editor, decorations: LineDecorations): void {
  const { window, line, text } = decorations;
  const difference = window.options.diff && !closedFoldAt(editor, window, line)
    ? lineDifference(editor, window, line)
    : undefined;
  if (!difference) return;
  decorations.lineStyle = styleOf(editor, difference.kind === "added" ? "DiffAdd" : "DiffChange");
  if (difference.kind === "changed") {
    decorations.paint("diff", difference.start, Math.min(difference.end, text.length), styleOf(editor, "DiffText"));
  }
}

export const feature: Feature = [
  diffCommands,
  provide(fillerRowsAbove, visibleFiller),
  provide(correspondingLine, (editor, window, other, line) => matchingLine(editor, window, other, line) ?? line),
  provide(isFarFromDifference, isOutOfContext),
  listen(didShowBuffer, (editor, window) => {
    if (window.options.diff) followWindow(editor, window);
  }),
  listen(willUnloadBuffer, leaveAllDiffs),
  listen(didHideBuffer, (editor, buffer) => {
    if (diffSettings(editor).flags.has("hiddenoff")) leaveAllDiffs(editor, buffer);
  }),
  listen(decorateLine, decorate),
  listen(willRedraw, settleDiff),
  listen(didCloseWindow, closeOff),
  listen(didRunCommand, (editor) => {
    if (diffOf(editor.tab).buffers.length > 0) announceDiff(editor);
  }),
  onOptionChange("diff", (editor, { window }) => followWindow(editor, window)),
  onOptionChange(["diffopt", "diffexpr"], (editor) => {
    parseSettings(editor.options.diffopt);
    for (const tab of editor.tabs) invalidateDiff(editor, tab);
  }),
  builtin({
    name: "diff_filler",
    signature: "(lnum: line): number",
    help: "How many filler rows stand above a line in diff mode.",
    run: (editor, [line]) => visibleFiller(editor, editor.window, lineArgument(editor, line)),
  }),
  builtin({
    name: "diff_hlID",
    signature: "(lnum: line, col: number): number",
    help: "The id of the highlight group that diff mode gives a place, or 0.",
    run: (editor, [line, column]) => {
      const group = groupAt(editor, lineArgument(editor, line), toNumber(column) - 1);
      return group === undefined ? 0 : groupId(editor, group);
    },
  }),
];
