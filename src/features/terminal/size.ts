/** How large a terminal is: as the smallest window that shows it, unless 'termwinsize' says otherwise. */
import type { Size } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import type { Window } from "../../model/window.ts";
import { floatingWindows } from "../../model/windows/find.ts";
import type { Terminal } from "./terminal.ts";

export const SIZE_FORM = /^(?:(\d*)([x*])(\d*))?$/;
const LARGEST = 1000;

/** `available` as 'termwinsize' changes it: `x` fixes a side, `*` gives its minimum, and 0 leaves it alone. */
export function constrained(window: Window, available: Size): Size {
  const [, rows, kind, columns] = SIZE_FORM.exec(window.options.termwinsize) ?? [];
  const side = (given: string | undefined, room: number) => {
    const wanted = Math.min(Number(given ?? 0), LARGEST);
    return Math.max(kind === "x" && wanted > 0 ? wanted : Math.max(wanted, room), 1);
  };
  return { rows: side(rows, available.rows), columns: side(columns, available.columns) };
}

export function resizeTerminal(editor: Editor, terminal: Terminal, size: Size): void {
  const { emulator } = terminal;
  if (!emulator || (size.rows === emulator.size.rows && size.columns === emulator.size.columns)) return;
  emulator.resize(size);
  terminal.pty?.resize(size);
  terminal.storeScrollback(editor);
}

export function fitToWindows(editor: Editor, terminal: Terminal, window: Window): void {
  const windows = [window, ...editor.tab.windows, ...floatingWindows(editor)].filter(({ buffer }) =>
    buffer === terminal.buffer
  );
  const rows = Math.min(...windows.map(({ height }) => height));
  const columns = Math.min(...windows.map(({ width }) => width));
  if (rows > 0 && columns > 0) resizeTerminal(editor, terminal, constrained(window, { rows, columns }));
}
