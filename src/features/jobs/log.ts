/** The log that `ch_logfile()` starts. */
import { vimError } from "../../errors/error.ts";
import { attempt, type OpenFile } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Channel } from "./channel.ts";

const logOf = slot((_: Editor) => ({ file: undefined as OpenFile | undefined, start: 0 }));

/** An empty name only ends the log. */
export function openLog(editor: Editor, name: Bytes, appends: boolean): void {
  const state = logOf(editor);
  if (state.file) log(editor, undefined, name === "" ? "closing logfile" : `closing this logfile, opening ${name}`);
  state.file?.close();
  state.file = undefined;
  if (name === "") return;
  state.file = attempt(() => editor.host.files.open(name, appends ? "append" : "write"));
  if (!state.file) throw vimError("E484", name);
  state.start = editor.host.now();
  attempt(() => state.file!.write(`==== start log session ${new Date(editor.host.wallClock()).toISOString()} ====\n`));
}

export function log(editor: Editor, channel: Channel | undefined, text: Bytes, lead = ""): void {
  const { file, start } = logOf(editor);
  if (!file) return;
  const seconds = ((editor.host.now() - start) / 1000).toFixed(6).padStart(10);
  attempt(() => file.write(`${seconds} ${lead}${channel ? `on ${channel.id}` : ""}: ${text}\n`));
}
