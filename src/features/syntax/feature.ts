import { didShowBuffer, willUnloadBuffer } from "../../model/buffers/hooks.ts";
import { didChange, didResetText } from "../../model/edit.ts";
import { syntaxFoldLevel } from "../../model/folds/mod.ts";
import { completionKind } from "../../model/input/completion.ts";
import { didAskForRedraw } from "../../model/viewport/screen.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { bufferSyntaxOf, hasSyntax, ownSyntaxOf, syntaxOf } from "../../syntax/mod.ts";
import { highlightSyntax } from "../../view/decorations.ts";
import { syntaxCommands, TIMING_WORDS } from "./commands.ts";
import { drawSyntax } from "./drawing.ts";
import { syntaxFunctions } from "./functions.ts";

export const feature: Feature = [
  syntaxCommands,
  syntaxFunctions,
  completionKind({ name: "syntime", candidates: () => TIMING_WORDS }),
  provide(highlightSyntax, drawSyntax),
  provide(
    syntaxFoldLevel,
    (editor, window, line) => hasSyntax(window) ? syntaxOf(window).highlighter(editor).foldLevel(line) : 0,
  ),
  listen(didChange, (editor, change) => {
    bufferSyntaxOf(change.buffer).applyChange(change);
    for (const tab of editor.tabs) {
      for (const window of tab.windows) {
        if (window.buffer === change.buffer) ownSyntaxOf(window).syntax?.applyChange(change);
      }
    }
  }),
  listen(didResetText, (editor, buffer) => {
    bufferSyntaxOf(buffer).forgetStates();
    for (const tab of editor.tabs) for (const window of tab.windows) ownSyntaxOf(window).syntax?.forgetStates();
  }),
  listen(willUnloadBuffer, (_editor, buffer) => bufferSyntaxOf(buffer).definition.clear()),
  listen(didAskForRedraw, (editor) => {
    for (const window of editor.tab.windows) syntaxOf(window).isTooSlow = false;
  }),
  listen(didShowBuffer, (_editor, window) => ownSyntaxOf(window).syntax = undefined),
];
