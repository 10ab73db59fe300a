/** `<Cmd>` and `<ScriptCmd>`: an Ex command inside a mapping, which runs without leaving the mode. */
import { vimError } from "../errors/error.ts";
import type { Editor } from "../model/editor.ts";
import { hasTypeahead, inputOf, keyModifiers, preservingLastKey, readKey } from "../model/input/mod.ts";
import type { Bytes } from "../text/bytes.ts";
import { isSpecialKey, keyName, KEYS } from "../text/keys.ts";

function readCommand(editor: Editor): Bytes {
  let command = "";
  while (hasTypeahead(editor)) {
    const key = readKey(editor, { mappings: "none" });
    if (key === KEYS.enter || key === KEYS.lineFeed) return command;
    if (key === KEYS.command || key === KEYS.scriptCommand) throw vimError("E1136");
    if (key === KEYS.scriptNumber) command += "<SNR>";
    else if (isSpecialKey(key)) throw vimError("E1137", keyName(key, keyModifiers(editor)));
    else command += key;
  }
  throw vimError("E1255");
}

/** Reads the command that follows the key and runs it. Gives it back, or undefined if it failed. */
export function runCommandKey(editor: Editor, key: Bytes): Bytes | undefined {
  const { script } = editor;
  const command = readCommand(editor);
  const context = key === KEYS.scriptCommand ? inputOf(editor).scriptContext : undefined;
  const run = () => script.withContext(context, () => script.execute(command));
  return preservingLastKey(editor, run) ? command : undefined;
}
