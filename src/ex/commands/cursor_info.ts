import { describeCharacter, goToByte } from "../../edit/inspect.ts";
import { exCommand } from "../../model/ex_command.ts";
import { pushJump } from "../../model/marks/mod.ts";
import type { Feature } from "../../model/wiring.ts";

const allowedIn = ["sandbox", "commandWindow", "lockedBuffer"] as const;

export const cursorCommands: Feature = [
  exCommand({
    name: "as[cii]",
    allowedIn,
    help: "Show the code of the character under the cursor.",
    run: describeCharacter,
  }),
  exCommand({
    name: "go[to]",
    range: "currentLine",
    address: "other",
    accepts: ["count"],
    allowedIn,
    help: "Go to a byte of the file, counted from 1.",
    run: (editor, { range, addressCount }) => {
      pushJump(editor);
      goToByte(editor, addressCount === 0 ? 1 : range.last);
    },
  }),
];
