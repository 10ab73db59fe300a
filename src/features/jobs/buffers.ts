/** Channels that write to a buffer or read from one. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { addBuffer, findBufferByName } from "../../model/buffers/mod.ts";
import { adoptGlobalOptions } from "../../model/buffers/options.ts";
import { applyEdit, resetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { runInBackground } from "../../model/event_loop/callback.ts";
import { closeUndoBlock } from "../../model/undo/mod.ts";
import { windowsShowing } from "../../model/windows/mod.ts";
import { type Bytes, stringToLine } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { Rope } from "../../text/rope.ts";
import { activityOf, type Sink } from "./channel.ts";
import type { JobOptions } from "./options.ts";

function createOutputBuffer(editor: Editor, name: Bytes | undefined, greeting: Bytes | undefined): Buffer {
  const buffer = addBuffer(editor, name, { listed: true });
  buffer.loaded = buffer.hasOwnOptions = true;
  adoptGlobalOptions(editor, buffer);
  Object.assign(buffer.options, { buftype: "nofile", bufhidden: "hide" });
  resetText(editor, buffer, greeting === undefined ? undefined : Rope.fromLines([greeting]));
  return buffer;
}

/** The buffer that the options name for one of a job's outputs. It is made if there is none. */
export function outputBuffer(editor: Editor, options: JobOptions, part: "out" | "err"): Buffer {
  const name = options[`${part}_name`] || undefined;
  const greeting = options[`${part}_msg`] === false
    ? undefined
    : `Reading from channel ${part === "out" ? "output" : "error"}...`;
  const known = options[`${part}_buf`] ?? (name === undefined ? undefined : findBufferByName(editor, name));
  const buffer = (known?.loaded || options[`${part}_buf`] ? known : undefined) ??
    createOutputBuffer(editor, name, greeting);
  if (options[`${part}_modifiable`] === false) buffer.options.modifiable = false;
  else if (!buffer.options.modifiable) throw vimError("E21");
  return buffer;
}

/** Undefined unless the input is to come from a buffer. */
export function inputBuffer(editor: Editor, { in_io, in_buf, in_name }: JobOptions): Buffer | undefined {
  if (in_io !== "buffer") return undefined;
  if (!in_buf && in_name === undefined) throw vimError("E915");
  const buffer = in_buf ?? findBufferByName(editor, in_name!);
  if (!buffer) throw vimError("E94", in_name!);
  if (!buffer.loaded) throw vimError("E918", in_name ?? in_buf!.number);
  return buffer;
}

/** Sends the range and closes the input; or, with an `in_top` of 0, sends each line from now on once the next is begun. */
export function connectInput(sink: Sink, buffer: Buffer, { in_top, in_bot }: JobOptions, ending: Bytes = ""): void {
  sink.buffer = buffer;
  if (in_top === 0 && in_bot === undefined) {
    sink.feed = { buffer, line: buffer.lineCount };
    return;
  }
  const last = Math.min(in_bot ?? Infinity, buffer.lineCount);
  for (const { text } of buffer.text.chunks(Math.max(in_top ?? 1, 1), last)) sink.write(text);
  sink.write(ending);
  sink.close();
}

export function feedNewLines(sink: Sink): void {
  const { feed } = sink;
  if (!feed?.buffer.loaded) return;
  const { text, lineCount } = feed.buffer;
  if (feed.line < lineCount) { for (const chunk of text.chunks(feed.line, lineCount - 1)) sink.write(chunk.text); }
  feed.line = lineCount;
}

/** A cursor at the start of the last line follows. In a buffer that is also an input, the line being typed stays last. */
export function appendOutput(editor: Editor, buffer: Buffer, messages: readonly Bytes[]): void {
  const feeds = [...activityOf(editor).channels].flatMap(({ sink }) => sink.feed?.buffer === buffer ? [sink.feed] : []);
  const { isEmpty, lineCount, options } = buffer;
  const { modifiable } = options;
  const replacesBlank = isEmpty && feeds.length === 0;
  const followers = windowsShowing(editor, buffer).filter(({ cursor }) =>
    cursor.line === lineCount && cursor.column === 0
  );
  runInBackground(editor, () => {
    options.modifiable = true;
    try {
      closeUndoBlock(editor, buffer);
      const line = replacesBlank || feeds.length > 0 ? lineCount : lineCount + 1;
      applyEdit(editor, buffer, { line, count: Number(replacesBlank), lines: messages.map(stringToLine) });
    } finally {
      options.modifiable = modifiable;
    }
    for (const feed of feeds) feed.line = buffer.lineCount;
    for (const window of followers) window.cursor = at(buffer.lineCount);
  });
}
