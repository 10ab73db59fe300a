/**
 * Showing a typed character before anything else is done about it. Only the cursor's line is drawn, over the last frame.
 * Autocommands and a whole frame follow at once, so whatever else the key changed is never left stale.
 */
import type { Editor } from "../model/editor.ts";
import { messageAreaOf } from "../model/messages/mod.ts";
import { presentFrame } from "../model/terminal/mod.ts";
import { screenOf } from "../model/viewport/mod.ts";
import { drawLine } from "./line.ts";
import { Scene } from "./scene.ts";
import { composedScreen } from "./screen.ts";
import { drawnCursorLineOf, placeOf } from "./window.ts";

export function echoCursorLine(editor: Editor): void {
  const { window, buffer } = editor;
  const { drawn } = drawnCursorLineOf(window);
  if (drawn === undefined || drawn.changedTick === buffer.changedTick || drawn.place !== placeOf(window)) return;
  const screen = screenOf(editor);
  const { rightleft, wincolor, conceallevel } = window.options;
  if (rightleft || wincolor !== "" || conceallevel > 0 || screen.frozen > 0 || messageAreaOf(editor).scrolled > 0) {
    return;
  }
  const scene = new Scene(editor, window, drawn.end + 1);
  const column = screen.cursor.column + scene.cursorColumn - drawn.cursorColumn;
  if (column < window.column || column >= window.column + window.width) return;
  if (drawLine(scene, window.cursor.line, drawn.start, 0) !== drawn.end) return;
  const top = window.row + window.toolbarHeight;
  for (let row = drawn.start; row < drawn.end; row++) screen.grid.blit(top + row, window.column, scene.grid, row);
  presentFrame(editor, composedScreen(editor), { row: screen.cursor.row, column });
  drawnCursorLineOf(window).drawn = undefined;
}
