/** What happens to the editor from outside: a resize, a stop, a signal to end, the loss of its terminal. */
import { Exit, vimError } from "../../errors/error.ts";
import type { Signal } from "../../host/host.ts";
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import { autoWriteAll } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { didReceiveSignal, loseInput, willDie } from "../../model/event_loop/sources.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { exCommand } from "../../model/ex_command.ts";
import { didRunShell } from "../../model/files/ports.ts";
import { didIdle } from "../../model/input/ports.ts";
import { startupOf } from "../../model/startup.ts";
import { messageAreaOf } from "../../model/messages/mod.ts";
import {
  invalidateScreen,
  measureTerminal,
  stopTerminal,
  terminalOf,
  withCookedTerminal,
} from "../../model/terminal/mod.ts";
import { redraw, requestRedraw, screenOf } from "../../model/viewport/mod.ts";
import { layoutScreen } from "../../model/windows/mod.ts";
import { listen, provide } from "../../model/wiring.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { endSelection } from "../../model/cursor/selection.ts";
import type { Grid } from "../../tty/grid.ts";
import { exitEditor } from "../quit/exit.ts";

function followSize(editor: Editor): void {
  const hasChanged = measureTerminal(editor);
  if (hasChanged) layoutScreen(editor);
  requestRedraw(editor, "clear");
  if (hasChanged) fireEvent(editor, "VimResized");
}

/** Output that waits for the user stays at the bottom of the screen. */
function keepPromptInSight(editor: Editor, old: Grid): void {
  const screen = screenOf(editor);
  const area = messageAreaOf(editor);
  const shift = screen.grid.rows - old.rows;
  screen.grid.clearRows(0);
  for (let row = Math.max(0, -shift); row < old.rows; row++) screen.grid.blit(row + shift, 0, old, row);
  area.row = Math.max(0, area.row + shift);
  if (area.startRow !== undefined) area.startRow = Math.max(0, area.startRow + shift);
  screen.cursor = { row: area.row, column: Math.min(screen.cursor.column, screen.grid.columns - 1) };
  invalidateScreen(editor);
}

function followResize(editor: Editor): void {
  const { grid } = screenOf(editor);
  followSize(editor);
  if (/hitEnter|more|confirm/.test(editor.mode) || editor.exMode !== undefined) keepPromptInSight(editor, grid);
  else if (editor.phase === "running") redraw(editor);
}

function suspend(editor: Editor, writes: boolean): void {
  if (startupOf(editor).restricted) throw vimError("E145");
  if (writes) autoWriteAll(editor);
  fireEvent(editor, "VimSuspend");
  // It may never be continued, so whatever is saved when idle is saved now.
  didIdle(editor);
  withCookedTerminal(editor, () => editor.host.terminal.suspend());
  followSize(editor);
  didRunShell(editor);
  fireEvent(editor, "VimResume");
}

function die(editor: Editor, reason: string): never {
  const { script, host } = editor;
  const isDyingAgain = script.vimVariable("dying") !== 0;
  script.setVimVariable("dying", isDyingAgain ? 2 : 1);
  if (isDyingAgain) throw new Exit(1);
  reportingErrors(editor, () => willDie(editor));
  stopTerminal(editor);
  host.terminal.write(`Vim: ${reason}\r\nVim: Finished.\r\n`);
  return exitEditor(editor, 1);
}

function onSignal(editor: Editor, signal: Signal): void {
  if (signal === "winch") followResize(editor);
  else if (signal === "usr1") fireEvent(editor, "SigUSR1");
  else if (signal === "pwr") didIdle(editor);
  else if (signal === "tstp") reportingErrors(editor, () => suspend(editor, true));
  else if (signal !== "cont") die(editor, `Caught deadly signal ${signal.toUpperCase()}`);
  // After a SIGSTOP the shell has put the terminal back into its own mode.
  else if (terminalOf(editor).isRaw) withCookedTerminal(editor, () => followSize(editor));
}

export const outsideEvents = [
  listen(didReceiveSignal, onSignal),
  provide(loseInput, (editor) => editor.batch ? exitEditor(editor) : die(editor, "Error reading input, exiting...")),
  ["sus[pend]", "st[op]"].map((name) =>
    exCommand({
      name,
      accepts: ["bang"],
      allowedIn: ["commandWindow", "lockedBuffer"],
      help: "Stop the editor and go back to the shell, until its fg command. With ! 'autowrite' writes nothing.",
      run: (editor, { bang }) => suspend(editor, !bang),
    })
  ),
  normalKey({
    keys: "<C-Z>",
    help: "Stop the editor and go back to the shell.",
    run: (editor) => {
      if (editor.selection) endSelection(editor);
      editor.script.execute("stop");
    },
  }),
];
