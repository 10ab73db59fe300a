/** A terminal emulator that a test reads the screen from. */
import xterm from "@xterm/headless";
import { type Bytes, bytesToArray } from "../../src/text/bytes.ts";
import { CURSOR } from "./case.ts";

/** What can be seen of a cell's style, such as `fg4 bg7 bold`. A plain blank has no foreground to see. */
function describeStyle(cell: xterm.IBufferCell): string {
  const showsForeground = cell.getChars().trim() !== "" || cell.isInverse() || cell.isUnderline();
  return [
    showsForeground && !cell.isFgDefault() && `fg${cell.getFgColor()}`,
    !cell.isBgDefault() && `bg${cell.getBgColor()}`,
    showsForeground && cell.isBold() && "bold",
    cell.isUnderline() && "underline",
    cell.isInverse() && "reverse",
  ].filter(Boolean).join(" ");
}

export class Emulator {
  readonly terminal: xterm.Terminal;

  constructor(rows: number, columns: number) {
    this.terminal = new xterm.Terminal({ rows, cols: columns, allowProposedApi: true, logLevel: "off" });
  }

  write(output: Bytes): void {
    (this.terminal as unknown as { _core: { writeSync(data: Uint8Array): void } })._core.writeSync(
      bytesToArray(output),
    );
  }

  /** The rows without trailing blanks, with `‸` in front of the cursor's cell. */
  rows(): string[] {
    const { active } = this.terminal.buffer;
    return Array.from({ length: this.terminal.rows }, (_, row) => {
      const line = active.getLine(active.baseY + row)!;
      const [before, after] = [
        line.translateToString(false, 0, active.cursorX),
        line.translateToString(false, active.cursorX),
      ];
      return (before + (row === active.cursorY ? CURSOR : "") + after).trimEnd();
    });
  }

  /** Like {@link rows}, with the style in `«»` wherever it changes. */
  styledRows(): string[] {
    const { active } = this.terminal.buffer;
    return Array.from({ length: this.terminal.rows }, (_, row) => {
      const line = active.getLine(active.baseY + row)!;
      let [text, style] = ["", ""];
      for (let column = 0; column < line.length; column++) {
        const cell = line.getCell(column)!;
        if (cell.getWidth() === 0) continue;
        if (describeStyle(cell) !== style) text += `«${style = describeStyle(cell)}»`;
        text += (row === active.cursorY && column === active.cursorX ? CURSOR : "") + (cell.getChars() || " ");
      }
      return style === "" ? text.trimEnd() : text;
    });
  }
}
