import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import { findBuffer, findBufferByPattern, removeBuffer } from "../../model/buffers/mod.ts";
import type { Removal } from "../../model/buffers/remove.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { splitFileNames } from "../../model/paths/mod.ts";

const FORMS = [
  {
    name: "bun[load]",
    removal: "unload",
    done: "unloaded",
    error: "E515",
    help: "Free the text of buffers and close their windows.",
  },
  {
    name: "bd[elete]",
    removal: "delete",
    done: "deleted",
    error: "E516",
    help: "Unload buffers and take them off the list.",
  },
  {
    name: "bw[ipeout]",
    removal: "wipe",
    done: "wiped out",
    error: "E517",
    help: "Remove buffers and all that is known of them.",
  },
] as const;

/** Lazily, since a name may match another buffer once those before it are gone. */
function* targets(
  editor: Editor,
  { addressCount, range, argument }: ExCall,
  removal: Removal,
): Generator<Buffer | undefined> {
  if (addressCount > 1 && argument !== "") throw vimError("E488", argument);
  if (addressCount > 1) yield* editor.buffers.filter(({ number }) => number >= range.first && number <= range.last);
  else if (addressCount === 1) yield findBuffer(editor, range.last);
  for (const word of splitFileNames(argument)) {
    const candidates = editor.buffers.filter((buffer) =>
      removal === "wipe" || buffer.options.buflisted || buffer.loaded
    );
    yield /^\d+$/.test(word) ? findBuffer(editor, Number(word)) : findBufferByPattern(editor, word, candidates);
  }
}

function remove(editor: Editor, call: ExCall, { removal, done, error }: (typeof FORMS)[number]): void {
  if (call.addressCount === 0 && call.argument === "") {
    return void removeBuffer(editor, editor.buffer, removal, call.bang);
  }
  let count = 0;
  let current: Buffer | undefined;
  const removeOne = (buffer: Buffer) => {
    if (buffer.valid && reportingErrors(editor, () => removeBuffer(editor, buffer, removal, call.bang))) count++;
  };
  // The current buffer goes last, or the one that takes its place would be loaded only to be removed in turn.
  try {
    for (const buffer of targets(editor, call, removal)) {
      if (buffer === editor.buffer) current = buffer;
      else if (buffer) removeOne(buffer);
    }
  } finally {
    if (current) removeOne(current);
  }
  if (count === 0) throw vimError(error);
  if (count >= editor.options.report) showMessage(editor, `${count} buffer${count === 1 ? "" : "s"} ${done}`);
}

export const removeCommands = FORMS.map((form) =>
  exCommand({
    name: form.name,
    range: "currentLine",
    address: form.removal === "unload" ? "loadedBuffers" : "buffers",
    accepts: ["bang", "count", "bufferName"],
    argument: "optional",
    complete: "buffer",
    help: `${form.help} With ! changes are dropped.`,
    run: (editor, call) => remove(editor, call, form),
  })
);
