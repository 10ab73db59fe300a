/** Telling the user about undo. */
import type { Editor } from "../editor.ts";
import { openFoldsAtCursor } from "../folds/mod.ts";
import { hasUntypedKeys, keyWasTyped } from "../input/mod.ts";
import { isInGlobal } from "../marks/jumps.ts";
import { showMessage } from "../messages/mod.ts";
import { undoClock } from "./record.ts";
import { undoTreeOf } from "./tree.ts";

/** The lines that a series of undo steps put in and took out. */
export interface Tally {
  added: number;
  removed: number;
}

function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

/** "3 seconds ago", a time of day, or after twelve hours a date as well. */
export function describeTime(editor: Editor, time: number): string {
  const age = undoClock(editor) - time;
  if (age < 100) return `${age} second${age === 1 ? "" : "s"} ago`;
  const date = new Date(time * 1000);
  const clock = [date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(":");
  if (age < 12 * 60 * 60) return clock;
  return `${date.getFullYear()}/${twoDigits(date.getMonth() + 1)}/${twoDigits(date.getDate())} ${clock}`;
}

function describeTally({ added, removed }: Tally): string {
  const difference = Math.abs(added - removed);
  // The line of an empty buffer is not counted, which can leave -1. Vim then says "1 changes".
  if (difference === 0) return `${Math.abs(added)} change${added === 1 ? "" : "s"}`;
  if (difference === 1) return added > removed ? "1 more line" : "1 line less";
  return `${difference} ${added > removed ? "more" : "fewer"} lines`;
}

export function describeTravel(editor: Editor, tally: Tally, side: "before" | "after", byNumber = false): void {
  const { buffer } = editor;
  if (keyWasTyped(editor)) openFoldsAtCursor(editor, "undo");
  if (isInGlobal(editor) || (editor.options.lazyredraw && hasUntypedKeys(editor))) return;
  const { current } = undoTreeOf(buffer);
  const isAfter = side === "after" || (byNumber && current.parent !== undefined);
  const node = isAfter ? current : current.children[0] ?? current;
  const size = describeTally({ ...tally, added: tally.added - (buffer.isEmpty ? 1 : 0) });
  const time = node.parent === undefined ? "" : describeTime(editor, node.time);
  showMessage(editor, `${size}; ${isAfter ? "after" : "before"} #${node.sequence}  ${time}`, { keep: true });
}
