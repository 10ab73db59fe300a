/** Functions that report on the undo tree, marks, jumps and changes. */
import { bufferArgument, namedBufferArgument } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { tidyJumps } from "../../model/marks/jumps.ts";
import { getMark, marksOf } from "../../model/marks/mod.ts";
import { fileMarksOf, windowMarksOf } from "../../model/marks/store.ts";
import { homeRelative } from "../../model/paths/mod.ts";
import { type UndoNode, type UndoTree, undoTreeOf } from "../../model/undo/tree.ts";
import { findWindow } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { toNumber } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { MAX_COLUMN, type Position } from "../../text/position.ts";

/** The branch that starts with the first of `siblings`. The others hang from its first entry as alternatives. */
function branchOf(tree: UndoTree, siblings: readonly UndoNode[], isMain: boolean): List {
  const entries = new List();
  for (let nodes = siblings; nodes.length > 0; nodes = nodes[0].children) {
    const [node, ...others] = nodes;
    entries.items.push(Dict.of({
      seq: node.sequence,
      time: node.time,
      newhead: isMain && node.children.length === 0 ? 1 : undefined,
      curhead: node === tree.current.children[0] ? 1 : undefined,
      save: node.saveNumber || undefined,
      alt: others.length > 0 ? branchOf(tree, others, false) : undefined,
    }));
  }
  return entries;
}

function describeUndo({ buffer }: Editor): Dict {
  const tree = undoTreeOf(buffer);
  return Dict.of({
    synced: Number(tree.open === undefined && !tree.joinNext),
    seq_last: tree.lastSequence,
    save_last: tree.lastSave,
    seq_cur: tree.currentSequence,
    time_cur: tree.currentTime,
    save_cur: tree.currentSave,
    entries: branchOf(tree, tree.root.children, true),
  });
}

function placeFields({ line, column, offset }: Position): Record<string, Value> {
  return { lnum: line, col: column, coladd: offset };
}

function changeList(editor: Editor, [given]: Value[]): List {
  const buffer = given === undefined ? editor.buffer : bufferArgument(editor, given);
  if (buffer === undefined) return new List();
  const { changes } = marksOf(buffer);
  const index = buffer === editor.buffer ? windowMarksOf(editor.window).changeIndex : marksOf(buffer).lastChangeIndex;
  return new List([new List(changes.map((position) => Dict.of(placeFields(position)))), index ?? changes.length]);
}

function jumpList(editor: Editor, [number, tabNumber]: Value[]): List {
  const tab = tabNumber === undefined ? editor.tab : editor.tabs[toNumber(tabNumber) - 1];
  const window = tab && findWindow(editor, number === undefined ? 0 : toNumber(number), tab);
  if (window === undefined) return new List();
  const jumps = tidyJumps(window).map(({ buffer, file, position }) =>
    Dict.of({ lnum: position.line, bufnr: buffer?.number ?? 0, ...placeFields(position), filename: file })
  );
  return new List([new List(jumps), windowMarksOf(window).jumpIndex]);
}

function markEntry(name: string, number: number, { line, column, offset }: Position, file?: string): Dict {
  return Dict.of({ mark: `'${name}`, pos: new List([number, line, Math.min(column + 1, MAX_COLUMN), offset]), file });
}

function markList(editor: Editor, [given]: Value[]): List {
  if (given === undefined) {
    const marks = [...fileMarksOf(editor)].sort(([a], [b]) => Number(a < "A") - Number(b < "A") || (a < b ? -1 : 1));
    return new List(marks.map(([name, { buffer, file, position }]) => {
      const path = buffer?.fullPath === undefined ? file : homeRelative(editor, buffer.fullPath);
      return markEntry(name, buffer?.number ?? 0, position, path ?? "");
    }));
  }
  const buffer = given instanceof Dict ? undefined : namedBufferArgument(editor, given);
  if (buffer === undefined) return new List();
  return new List([..."abcdefghijklmnopqrstuvwxyz'\"[]^.<>"].flatMap((name) => {
    const mark = getMark(editor, name, buffer);
    return mark === undefined ? [] : [markEntry(name, buffer.number, mark.position)];
  }));
}

export const historyFunctions: Feature = [
  builtin({
    name: "undotree",
    signature: "(): dict<any>",
    help: "The buffer's undo tree and where the text stands in it.",
    run: describeUndo,
  }),
  builtin({
    name: "changenr",
    signature: "(): number",
    help: "The number of the change that the text stands at, as :undo takes it.",
    run: ({ buffer }) => undoTreeOf(buffer).currentSequence,
  }),
  builtin({
    name: "getchangelist",
    signature: "(buf?: buffer): list<any>",
    help: "A buffer's change list, and the place in it.",
    run: changeList,
  }),
  builtin({
    name: "getjumplist",
    signature: "(winnr?: number, tabnr?: number): list<any>",
    help: "A window's jump list, and the place in it.",
    run: jumpList,
  }),
  builtin({
    name: "getmarklist",
    signature: "(buf?: buffer): list<dict<any>>",
    help: "A buffer's marks, or without one the file marks.",
    run: markList,
  }),
];
