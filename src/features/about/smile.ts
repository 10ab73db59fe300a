import { exCommand } from "../../model/ex_command.ts";
import { writeLine } from "../../model/messages/mod.ts";
import type { Declaration } from "../../model/wiring.ts";

/** In rows. A cell is about half as wide as it is high. */
const RADIUS = 11;

/** `x` and `y` run from -1 to 1. */
function isInked(x: number, y: number): boolean {
  const distance = Math.hypot(x, y);
  const isMouth = y > 0.25 && distance > 0.5 && distance < 0.62;
  return (distance > 0.9 && distance <= 1) || isMouth || Math.hypot(Math.abs(x) - 0.35, y + 0.3) < 0.14;
}

export const smile: Declaration = exCommand({
  name: "smi[le]",
  allowedIn: ["sandbox", "commandWindow", "lockedBuffer"],
  help: "Smile back.",
  run: (editor) => {
    for (let row = -RADIUS; row <= RADIUS; row++) {
      const cell = (_: unknown, column: number) => isInked(column / RADIUS / 2 - 1, row / RADIUS) ? "#" : " ";
      writeLine(editor, Array.from({ length: 4 * RADIUS + 1 }, cell).join("").trimEnd());
    }
  },
});
