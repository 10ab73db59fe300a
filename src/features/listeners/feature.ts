/** `listener_add()`: callbacks that hear of a buffer's changes in batches, before the screen is drawn. */
import type { Buffer } from "../../model/buffer.ts";
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import { didResetBuffer, requireBuffer } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import { type Change, didChange, type Edit, willChange } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import { willRedraw } from "../../model/viewport/screen.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { toNumber } from "../../script/convert.ts";
import { freeze } from "../../script/locks.ts";
import { Dict, type Funcref, List } from "../../script/value.ts";

interface Recorded {
  readonly lnum: number;
  /** The line below the change, as it was numbered before. */
  readonly end: number;
  readonly added: number;
  readonly col: number;
}

const listenersOf = slot((_: Buffer) => ({
  callbacks: new Map<number, Funcref>(),
  changes: [] as Recorded[],
  /** The highest `end` among them. */
  end: 0,
  flushing: false,
}));
const registry = slot((_: Editor) => ({ lastId: 0, buffers: new Set<Buffer>() }));

function flush(editor: Editor, buffer: Buffer): void {
  const state = listenersOf(buffer);
  const { changes } = state;
  if (changes.length === 0 || state.flushing) return;
  const total = (pick: (change: Recorded) => number, combine: (a: number, b: number) => number) =>
    changes.map(pick).reduce((a, b) => combine(a, b));
  const details = freeze(new List(changes.map((change) => Dict.of({ ...change }))));
  const args = [
    buffer.number,
    total(({ lnum }) => lnum, Math.min),
    state.end,
    total(({ added }) => added, (a, b) => a + b),
    details,
  ];
  state.changes = [];
  state.flushing = true;
  editor.textLock++;
  try {
    for (const callback of state.callbacks.values()) {
      reportingErrors(editor, () => editor.script.call(callback, args.slice()));
    }
  } finally {
    editor.textLock--;
    state.flushing = false;
  }
}

/** The changes so far go out before one that would make their line numbers wrong. */
function flushIfRenumbering(editor: Editor, buffer: Buffer, { line, count, lines }: Edit): void {
  if (!registry(editor).buffers.has(buffer) || count === ("lineCount" in lines ? lines.lineCount : lines.length)) {
    return;
  }
  if (listenersOf(buffer).end >= line) flush(editor, buffer);
}

function record(editor: Editor, { buffer, line, removed, added, splice, edit }: Change): void {
  if (!registry(editor).buffers.has(buffer)) return;
  const state = listenersOf(buffer);
  const { changes } = state;
  // A line is split by two edits, the new line and then the shortened one, which are told as one.
  const splits = edit.movedTail !== undefined && changes.at(-1)?.lnum === line + 1 && changes.at(-1)?.added === 1;
  if (splits) changes.pop();
  state.end = Math.max(changes.length > 0 ? state.end : 0, line + removed);
  changes.push({
    lnum: line,
    end: line + removed,
    added: added - removed + Number(splits),
    col: (splice?.column ?? 0) + 1,
  });
}

function forget(editor: Editor, buffer: Buffer): void {
  if (!registry(editor).buffers.delete(buffer)) return;
  listenersOf(buffer).callbacks.clear();
  listenersOf(buffer).changes = [];
}

export const feature: Feature = [
  listen(willChange, flushIfRenumbering),
  listen(didChange, record),
  listen(didResetBuffer, forget),
  listen(willRedraw, (editor) => registry(editor).buffers.forEach((buffer) => flush(editor, buffer))),
  builtin({
    name: "listener_add",
    signature: "(callback: any, buf?: buffer): number",
    methodBase: 2,
    help: "Have {callback} told of the changes to a buffer. Gives an id for `listener_remove()`.",
    run: (editor, [given, which]) => {
      const callback = editor.script.toCallback(given);
      if (!callback) return 0;
      const buffer = requireBuffer(editor, which);
      const id = ++registry(editor).lastId;
      listenersOf(buffer).callbacks = new Map([[id, callback], ...listenersOf(buffer).callbacks]);
      registry(editor).buffers.add(buffer);
      return id;
    },
  }),
  builtin({
    name: "listener_flush",
    signature: "(buf?: buffer): void",
    help: "Tell a buffer's listeners now of the changes that are waiting.",
    run: (editor, [which]) => flush(editor, requireBuffer(editor, which)),
  }),
  builtin({
    name: "listener_remove",
    signature: "(id: number): bool",
    help: "Remove a listener. Gives whether there was one with this id.",
    run: (editor, [id]) => {
      const buffer = [...registry(editor).buffers].find((other) => listenersOf(other).callbacks.delete(toNumber(id)));
      if (buffer && listenersOf(buffer).callbacks.size === 0) forget(editor, buffer);
      return Number(buffer !== undefined);
    },
  }),
];
