/** The functions that do something in a window, or to it. */
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { clampCursor, endSelection } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { directoriesOf, followBufferDirectory, followDirectory } from "../../model/windows/directory.ts";
import { HEIGHT, WIDTH } from "../../model/windows/frame.ts";
import {
  checkTextUnlocked,
  dragSeparator,
  dragStatusLine,
  enterWindow,
  goToWindow,
  windowById,
  withWindow,
} from "../../model/windows/mod.ts";
import { moveWindow } from "../../model/windows/move.ts";
import { checkMaySplit } from "../../model/windows/split.ts";
import { expectRealDict, toBoolean, toNumber } from "../../script/convert.ts";
import { Dict, type Value } from "../../script/value.ts";
import { windowArgument } from "./functions.ts";

function executeInWindow(editor: Editor, [id, ...rest]: Value[]): Value {
  const window = windowById(editor, toNumber(id));
  if (!window) return "";
  const { window: origin } = editor;
  const output = withWindow(editor, window, () => {
    clampCursor(editor, window);
    return editor.script.call("execute", rest);
  });
  clampCursor(editor);
  if (window !== origin && directoriesOf(editor).automatic) followBufferDirectory(editor);
  else if (window !== origin) followDirectory(editor);
  return output;
}

function splitAndMove(editor: Editor, [which, target, given]: Value[]): number {
  const [window, neighbour] = [windowArgument(editor, which), windowArgument(editor, target)];
  const { window: origin, tab } = editor;
  const isUsable = [window, neighbour].every((other) => other?.frame && tab.windows.includes(other));
  if (!window || !neighbour || window === neighbour || !isUsable) throw vimError("E957");
  const options = given === undefined ? new Dict() : expectRealDict(given, 3);
  const after = options.get("rightbelow");
  const position = after === undefined ? undefined : toBoolean(after) ? "belowright" : "aboveleft";
  checkMaySplit(editor);
  goToWindow(editor, neighbour);
  if (!window.valid || editor.window !== neighbour) throw vimError("E855");
  moveWindow(
    editor,
    window,
    toBoolean(options.get("vertical")) ? WIDTH : HEIGHT,
    position,
    toNumber(options.get("size") ?? 0) || undefined,
  );
  if (origin.valid) goToWindow(editor, origin);
  return 0;
}

export const windowActions = [
  builtin({
    name: "win_gotoid",
    signature: "(id: number): bool",
    help: "Go to the window with this id, in any tab page. Gives whether there is one.",
    run: (editor, [id]) => {
      const window = windowById(editor, toNumber(id));
      if (window !== editor.window) checkTextUnlocked(editor);
      if (editor.window.kind === "popup" && editor.buffer.options.buftype === "terminal") throw vimError("E863");
      if (!window || window.kind === "popup") return 0;
      if (window.buffer !== editor.buffer) endSelection(editor);
      enterWindow(editor, window);
      return 1;
    },
  }),
  builtin({
    name: "win_execute",
    signature: "(id: number, command: string | list<string>, silent?: string): string",
    methodBase: 2,
    help: "Like `execute()`, in the window with this id and without the events of going there.",
    run: executeInWindow,
  }),
  builtin({
    name: "win_splitmove",
    signature: "(nr: number, target: number, options?: dict<any>): bool",
    onError: -1,
    help: "Move a window next to {target}, as if that were split.",
    run: splitAndMove,
  }),
  ([["win_move_separator", "right border", dragSeparator], [
    "win_move_statusline",
    "status line",
    dragStatusLine,
  ]] as const).map((
    [name, border, drag],
  ) =>
    builtin({
      name,
      signature: "(nr: number, offset: number): bool",
      help: `Move a window's ${border} as the mouse would. Gives whether the window was found.`,
      run: (editor, [which, offset]) => {
        const window = windowArgument(editor, which);
        if (!window?.frame) return 0;
        if (!editor.tab.windows.includes(window)) throw vimError("E1308");
        drag(editor, window, toNumber(offset));
        return 1;
      },
    })
  ),
];
