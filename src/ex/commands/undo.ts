import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { showMessage, writeLine } from "../../model/messages/mod.ts";
import { describeTime } from "../../model/undo/report.ts";
import { redo, type TimeUnit, undo, undoInTime, undoToNumber } from "../../model/undo/travel.ts";
import { nodesBelow, type UndoNode, undoTreeOf } from "../../model/undo/tree.ts";
import type { Feature } from "../../model/wiring.ts";

const UNITS: Readonly<Record<string, readonly [TimeUnit, number]>> = {
  "": ["changes", 1],
  s: ["seconds", 1],
  m: ["seconds", 60],
  h: ["seconds", 60 * 60],
  d: ["seconds", 24 * 60 * 60],
  f: ["writes", 1],
};

function travel(editor: Editor, { name, argument }: ExCall): void {
  const match = /^(\d+)([smhdf]?)$/.exec(argument || "1");
  if (match === null) throw vimError("E475", argument);
  const [unit, factor] = UNITS[match[2]];
  undoInTime(editor, Number(match[1]) * factor * (name === "earlier" ? -1 : 1), unit);
}

function joinUndo({ buffer }: Editor): void {
  const tree = undoTreeOf(buffer);
  if (tree.size === 0 || tree.open !== undefined) return;
  if (tree.current.children.length > 0) throw vimError("E790");
  tree.joinNext = true;
}

function listLeaves(editor: Editor): void {
  const nodes = nodesBelow(undoTreeOf(editor.buffer).root);
  if (nodes.length === 1) return showMessage(editor, "Nothing to undo");
  const depths = new Map<UndoNode | undefined, number>([[undefined, -1]]);
  for (const node of nodes) depths.set(node, depths.get(node.parent)! + 1);
  writeLine(editor, "number changes  when               saved", "Title");
  for (const node of nodes.filter(({ children }) => children.length === 0).sort((a, b) => a.sequence - b.sequence)) {
    const row = `${String(node.sequence).padStart(6)} ${String(depths.get(node)).padStart(7)}  ${
      describeTime(editor, node.time)
    }`;
    writeLine(editor, node.saveNumber === 0 ? row : `${row.padEnd(33)}  ${String(node.saveNumber).padStart(3)}`);
  }
}

const allowedIn = ["commandWindow", "lockedBuffer"] as const;

export const undoCommands: Feature = [
  exCommand({
    name: "u[ndo]",
    range: "currentLine",
    address: "other",
    accepts: ["count", "zeroLine"],
    allowedIn,
    help: "Undo one change, or go to the state after the change with the given number.",
    run: (editor, { addressCount, range }) => addressCount === 1 ? undoToNumber(editor, range.last) : undo(editor),
  }),
  exCommand({ name: "red[o]", allowedIn, help: "Redo one change that was undone.", run: (editor) => redo(editor) }),
  exCommand({
    name: "undoj[oin]",
    allowedIn,
    help: "Make the next change part of the last one, for undo.",
    run: joinUndo,
  }),
  exCommand({ name: "undol[ist]", allowedIn, help: "List the ends of the undo tree's branches.", run: listLeaves }),
  exCommand({
    name: "ea[rlier]",
    argument: "optional",
    allowedIn,
    help: "Go back by a number of changes, by a time such as 10m, or by writes such as 1f.",
    run: travel,
  }),
  exCommand({
    name: "lat[er]",
    argument: "optional",
    allowedIn,
    help: "Go forward by a number of changes, by a time such as 10m, or by writes such as 1f.",
    run: travel,
  }),
];
