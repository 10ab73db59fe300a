/** From the process's arguments to its exit status. */
import { Exit } from "../errors/error.ts";
import type { Host } from "../host/host.ts";
import type { Editor } from "../model/editor.ts";
import { didExit, willDie } from "../model/event_loop/mod.ts";
import { runExMode } from "../model/input/ports.ts";
import { errorStatusOf } from "../model/messages/mod.ts";
import { messageHistoryOf } from "../model/messages/show.ts";
import { stopTerminal } from "../model/terminal/mod.ts";
import { tailOf } from "../model/paths/names.ts";
import { TITLE } from "../model/version.ts";
import { runNormalMode } from "../modes/normal/loop.ts";
import type { Bytes } from "../text/bytes.ts";
import { readFlags, Refusal, UsageError } from "./flags.ts";
import { createEditor, start } from "./start.ts";
import { usage } from "./usage.ts";

/** Reads keys until the editor quits, which throws `Exit`. */
export function interact(editor: Editor): never {
  for (;;) {
    if (editor.exMode) runExMode(editor);
    else runNormalMode(editor, () => editor.exMode !== undefined);
  }
}

/** Ends what the editor started, and gives the terminal back. */
export function shutDown(editor: Editor): void {
  try {
    didExit(editor);
  } finally {
    stopTerminal(editor);
  }
}

/** An editor that quits while it starts has never shown its screen, nor the errors on it. */
function tellUnseenErrors(editor: Editor): void {
  if (editor.batch || editor.script.vimVariable("vim_did_enter") !== 0 || errorStatusOf(editor).count === 0) return;
  const lines = messageHistoryOf(editor).filter(({ group }) => group === "ErrorMsg" || group === "LineNr");
  editor.host.terminal.writeError(
    lines.map(({ text }) => `${text.replace(/[\0-\x1f\x7f]|\xc2[\x80-\x9f]/g, "?")}\n`).join(""),
  );
}

export function main(host: Host, words: readonly Bytes[]): number {
  let editor: Editor | undefined;
  try {
    const flags = readFlags(words, tailOf(host.system.program().at(-1)!));
    if (flags.action !== "edit") {
      host.terminal.write(flags.action === "help" ? usage() : `${TITLE}\n`);
      return 0;
    }
    editor = createEditor(host);
    start(editor, flags, words);
    return interact(editor);
  } catch (error) {
    if (error instanceof Exit) return error.status;
    if (editor) willDie(editor);
    if (!(error instanceof UsageError)) throw error;
    const text = error instanceof Refusal ? error.message : `${TITLE}\n${error.message}\nMore info with: "denim -h"`;
    host.terminal.writeError(`${text}\n`);
    return 1;
  } finally {
    if (editor) shutDown(editor);
    if (editor) tellUnseenErrors(editor);
  }
}
