/** A screen with its colours, and how two of them differ. */
import type { IBufferCell } from "@xterm/headless";
import type { Emulator } from "../../tests/harness/screen.ts";

export interface Snapshot {
  /** The text, with the cursor marked. */
  readonly rows: string[];
  readonly looks: string[][];
}

const MOST_ROWS_SHOWN = 4;

/** The colour of a blank's text cannot be seen, and the editors are free to leave any there. */
function lookOf(cell: IBufferCell): string {
  const showsInk = cell.getChars().trim() !== "" || cell.isInverse() || cell.isUnderline();
  return [
    showsInk && `fg=${cell.getFgColor()}`,
    `bg=${cell.getBgColor()}`,
    showsInk && cell.isBold() && "bold",
    showsInk && cell.isItalic() && "italic",
    cell.isUnderline() && "underline",
    cell.isInverse() && "reverse",
  ].filter(Boolean).join(" ");
}

/** What `varying` matches is blotted out, and the colours of its row are not compared. */
export function snapshot(screen: Emulator, varying?: RegExp): Snapshot {
  const { cols, buffer: { active } } = screen.terminal;
  const shown = screen.rows();
  const rows = varying ? shown.map((row) => row.replace(varying, "…")) : shown;
  const looks = rows.map((text, row) => {
    const line = active.getLine(active.baseY + row)!;
    return text === shown[row] ? Array.from({ length: cols }, (_, column) => lookOf(line.getCell(column)!)) : [];
  });
  return { rows, looks };
}

/** Vim wipes an old message whenever it happens to scroll the terminal, which is not always when Denim does. */
function differsByOldMessage(vim: Snapshot, denim: Snapshot, row: number): boolean {
  const both = [vim.rows[row], denim.rows[row]];
  return row === vim.rows.length - 1 && both.includes("") && !/‸|^E\d/.test(both.join(""));
}

/** Empty if they are alike. */
export function describeDifference(vim: Snapshot, denim: Snapshot): string {
  return vim.rows.flatMap((text, row) => {
    if (differsByOldMessage(vim, denim, row)) return [];
    const place = `    row ${String(row + 1).padStart(2)}`;
    if (text !== denim.rows[row]) return [`${place}   Vim |${text}\n${place} Denim |${denim.rows[row]}`];
    const column = vim.looks[row].findIndex((look, column) => look !== denim.looks[row][column]);
    if (column < 0) return [];
    return [`${place} column ${column + 1}: Vim ${vim.looks[row][column]}, Denim ${denim.looks[row][column]} |${text}`];
  }).slice(0, MOST_ROWS_SHOWN).join("\n");
}
