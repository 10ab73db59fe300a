/** Keeps the entries of all lists on their lines. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { didMoveLines, didShiftLines } from "../../model/marks/adjust.ts";
import { PinnedList } from "../../model/marks/pinned.ts";
import { allWindows } from "../../model/windows/mod.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { type Entry, locationStack, mentionOf, quickfixStack } from "./lists.ts";

function gatherEntries(editor: Editor, buffer: Buffer): Entry[] {
  const local = allWindows(editor).flatMap((window) => locationStack(window) ?? []);
  const lists = [...new Set([quickfixStack(editor), ...local])].flatMap(({ lists }) => lists);
  return lists.flatMap(({ entries }) => entries.filter(({ bufferNumber }) => bufferNumber === buffer.number));
}

function entriesIn(editor: Editor, buffer: Buffer): PinnedList<Entry> | undefined {
  const mention = mentionOf(buffer);
  return mention.isMentioned ? mention.entries ??= new PinnedList(gatherEntries(editor, buffer)) : undefined;
}

export const followingEntries: Feature = [
  listen(didShiftLines, (editor, buffer, shifts) => {
    const entries = entriesIn(editor, buffer);
    if (entries === undefined) return;
    for (const shift of shifts) {
      const end = entries.indexFrom(shift.last + 1);
      for (let index = entries.indexFrom(shift.first); index < end; index++) entries.items[index].gone = true;
      entries.followShift(shift);
    }
  }),
  listen(didMoveLines, (editor, buffer, ...move) => entriesIn(editor, buffer)?.followMove(...move)),
];
