/** A terminal emulator that a test reads the screen from. */
import xterm from "@xterm/headless";
import { type Bytes, bytesToArray } from "../../src/text/bytes.ts";
import { CURSOR } from "./case.ts";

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
}
