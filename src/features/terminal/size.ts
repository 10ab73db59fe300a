/** How large a terminal is: as the smallest window that shows it, unless 'termwinsize' says otherwise. */
import type { Size } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { messageAreaOf } from "../../model/messages/state.ts";
import type { Window } from "../../model/window.ts";
import { floatingWindows } from "../../model/windows/find.ts";
import { setWindowHeight, setWindowWidth } from "../../model/windows/mod.ts";
import type { JobOptions } from "../jobs/options.ts";
import type { Terminal } from "./terminal.ts";

export const SIZE_FORM = /^(?:(\d*)([x*])(\d*))?$/;
const LARGEST = 1000;

/** `available` as 'termwinsize' changes it: `x` fixes a side, `*` gives its minimum, and 0 leaves it alone. */
function constrained(window: Window, available: Size): Size {
  const [, rows, kind, columns] = SIZE_FORM.exec(window.options.termwinsize) ?? [];
  const side = (given: string | undefined, room: number) => {
    const wanted = Math.min(Number(given ?? 0), LARGEST);
    return Math.max(kind === "x" && wanted > 0 ? wanted : Math.max(wanted, room), 1);
  };
  return { rows: side(rows, available.rows), columns: side(columns, available.columns) };
}

/** Sides that `options` give overrule 'termwinsize'. The new window is made to fit. */
export function startingSize(editor: Editor, { term_rows, term_cols, hidden, curwin }: JobOptions): Size {
  const { window } = editor;
  const usual = constrained(window, { rows: window.height, columns: window.width });
  const isConstrained = window.options.termwinsize !== "";
  const isHidden = hidden && !curwin;
  if (!isHidden && !isConstrained) return usual;
  const size = { rows: term_rows || usual.rows, columns: term_cols || usual.columns };
  if (isHidden) return size;
  if (term_rows || term_cols) window.options.termwinsize = `${size.rows}x${size.columns}`;
  setWindowHeight(editor, window, size.rows);
  setWindowWidth(editor, window, size.columns);
  return size;
}

export function resizeTerminal(editor: Editor, terminal: Terminal, size: Size): void {
  const { emulator } = terminal;
  if (!emulator || (size.rows === emulator.size.rows && size.columns === emulator.size.columns)) return;
  emulator.resize(size);
  terminal.pty?.resize(size);
  terminal.storeScrollback(editor);
  if (terminal.buffer === editor.buffer) messageAreaOf(editor).mustClear = true;
}

export function fitToWindows(editor: Editor, terminal: Terminal, window: Window): void {
  const windows = [window, ...editor.tab.windows, ...floatingWindows(editor)].filter(({ buffer }) =>
    buffer === terminal.buffer
  );
  const rows = Math.min(...windows.map(({ height }) => height));
  const columns = Math.min(...windows.map(({ width }) => width));
  if (rows > 0 && columns > 0) resizeTerminal(editor, terminal, constrained(window, { rows, columns }));
}

/** Does what the job asks for as far as the layout allows. */
export function resizeWindows(editor: Editor, terminal: Terminal, { rows, columns }: Size): void {
  for (const window of editor.tab.windows.filter(({ buffer }) => buffer === terminal.buffer)) {
    setWindowHeight(editor, window, rows);
    setWindowWidth(editor, window, columns);
    fitToWindows(editor, terminal, window);
  }
}
