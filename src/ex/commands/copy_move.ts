import { appendLines } from "../../model/edit.ts";
import { exCommand } from "../../model/ex_command.ts";
import { at } from "../../text/position.ts";
import { parseDestination } from "../range.ts";

export const copyAndMove = ["co[py]", "t"].map((name) =>
  exCommand({
    name,
    range: "currentLine",
    argument: "optional",
    modifies: true,
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Copy the lines in the range to below the line at the given address.",
    run: (editor, { range, argument }) => {
      const { line } = parseDestination(editor, argument);
      appendLines(editor, editor.buffer, line, editor.buffer.text.slice(range.first, range.last));
      editor.window.cursor = at(line + range.last - range.first + 1);
    },
  })
);
