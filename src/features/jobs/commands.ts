/** The commands that the other end of a JSON channel may send: `["ex", "..."]` and its like. */
import { VimError, vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { runInBackground } from "../../model/event_loop/callback.ts";
import { withSilence } from "../../model/messages/mod.ts";
import { redraw, requestRedraw } from "../../model/viewport/mod.ts";
import { List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Channel } from "./channel.ts";
import { encodeMessage } from "./framing.ts";
import { log } from "./log.ts";

function answer(editor: Editor, channel: Channel, id: Value | undefined, compute: () => Value): void {
  const { mode } = channel.sink;
  let reply: Bytes;
  try {
    const result = compute();
    if (typeof id !== "number") return;
    reply = encodeMessage(mode, id, result);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    if (typeof id !== "number") return;
    reply = encodeMessage(mode, id, "ERROR");
  }
  log(editor, channel, `'${reply}'`, "SEND ");
  channel.sink.write(reply);
}

function perform(editor: Editor, channel: Channel, [name, text, third, fourth]: Value[]): void {
  const { script } = editor;
  if (typeof text !== "string") throw vimError("E903");
  if (name === "ex") script.execute(text);
  else if (name === "normal") script.call("execute", [new List([`normal! ${text}`]), ""]);
  else if (name === "expr") answer(editor, channel, third, () => script.evaluate(text));
  else if (name === "call") {
    if (!(third instanceof List)) throw vimError("E904", "");
    answer(editor, channel, fourth, () => script.call(text, third.items));
  } else if (name === "redraw") {
    if (text !== "") requestRedraw(editor, "clear");
    redraw(editor);
  } else throw vimError("E905", String(name));
}

/** Its errors are the other end's to see, in the reply or the log; the user hears of them under 'verbose'. */
export function runChannelCommand(editor: Editor, channel: Channel, { items }: List): void {
  const run = () => perform(editor, channel, items);
  // This is how the other end reports an error on purpose, and a script that is waiting for it may catch that.
  if (items[0] === "ex" && typeof items[1] === "string" && /^echoe/.test(items[1])) return run();
  runInBackground(editor, () => {
    try {
      withSilence(editor, "errors", run);
    } catch (error) {
      if (!(error instanceof VimError) || editor.options.verbose > 2) throw error;
      log(editor, channel, error.message, "ERR ");
    }
  });
}
