import { describeCharacter, goToByte } from "../../edit/inspect.ts";
import { vimError } from "../../errors/error.ts";
import { setCursorColumn, toLineStart } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { pushJump } from "../../model/marks/mod.ts";
import type { Feature } from "../../model/wiring.ts";

const allowedIn = ["sandbox", "commandWindow", "lockedBuffer"] as const;

/** Vi's open mode does not exist: the cursor goes to the line, and Ex mode ends. */
function open(editor: Editor, { range, argument }: ExCall): void {
  const { window } = editor;
  toLineStart(editor, window, range.last);
  const source = /^\/((?:\\.|[^/])*)/.exec(argument)?.[1];
  if (source !== undefined) {
    const match = patternFor(editor, source).exec(window.cursorLine);
    if (!match) throw vimError("E479");
    setCursorColumn(window, match.start);
  }
  editor.script.execute(source === undefined ? `visual ${argument}` : "visual");
}

export const cursorCommands: Feature = [
  exCommand({
    name: "o[pen]",
    range: "currentLine",
    accepts: ["bang"],
    argument: "optional",
    ending: "line",
    help: "Leave Ex mode at a line, or at a /pattern/ in it.",
    run: open,
  }),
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
