/** What the rest of the editor needs of undo. Stepping through the tree is in `travel.ts`. */
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { nodesBelow, undoTreeOf } from "./tree.ts";

export { closeUndoBlock, holdingUndoBlock, offeringUndoBreak, takeUndoBreak } from "./record.ts";

export function clearUndo(_editor: Editor, buffer: Buffer): void {
  const tree = undoTreeOf(buffer);
  tree.clear();
  tree.lastSequence =
    tree.currentSequence =
    tree.currentTime =
    tree.lastSave =
    tree.currentSave =
      0;
}

/** Every other state of the text now differs from the file, so undoing to it sets 'modified'. */
export function markOthersModified(buffer: Buffer): void {
  for (const node of nodesBelow(undoTreeOf(buffer).root)) {
    if (!node.state.modified) node.state = { ...node.state, modified: true };
  }
}

/** The buffer was written to its own file. Resetting 'modified' is left to the caller. */
export function markSaved(_editor: Editor, buffer: Buffer): void {
  const tree = undoTreeOf(buffer);
  markOthersModified(buffer);
  tree.current.saveNumber = tree.currentSave = ++tree.lastSave;
}

/** Makes `U` do nothing until a line is changed again. */
export function forgetSavedLine(buffer: Buffer): void {
  undoTreeOf(buffer).savedLine = undefined;
}
