/** Recording typed keys for `q`, and knowing which register `@` runs. */
import type { Bytes } from "../../text/bytes.ts";
import { KEYS, unescapeKeys } from "../../text/keys.ts";
import type { Editor } from "../editor.ts";
import { decodeTerminalCode, didTakeTypedKey } from "./ports.ts";
import { inputOf } from "./state.ts";

export function startRecording(editor: Editor, register: Bytes): void {
  inputOf(editor).recording = { register, keys: "", lengthBeforeLastKey: 0 };
}

/** Gives the text for the register, without the key or mapping that stopped the recording. */
export function stopRecording(editor: Editor): Bytes {
  const input = inputOf(editor);
  const { recording } = input;
  input.recording = undefined;
  return recording
    ? unescapeKeys(withEscapesApart(editor, recording.keys.slice(0, recording.lengthBeforeLastKey)))
    : "";
}

/** An `<Esc>` that was a key of its own must not join the keys after it into a terminal code when they are replayed. */
function withEscapesApart(editor: Editor, keys: Bytes): Bytes {
  return keys.replace(
    /(?<!\x16)\x1b(?=[O[])/g,
    (escape, index) => decodeTerminalCode(editor, keys.slice(index)) ? escape + KEYS.nop : escape,
  );
}

export function recordingRegister(editor: Editor): Bytes | undefined {
  return inputOf(editor).recording?.register;
}

/** Call after feeding a register's keys. It is forgotten once they have been read. */
export function setExecutingRegister(editor: Editor, register: Bytes | undefined): void {
  inputOf(editor).executingRegister = register;
}

/** Reading keys for a script does not end the register that called it, even if it uses up the last of them. */
export function keepingExecutingRegister<Result>(editor: Editor, action: () => Result): Result {
  const input = inputOf(editor);
  const { executingRegister } = input;
  try {
    return action();
  } finally {
    input.executingRegister = executingRegister;
  }
}

export function executingRegister(editor: Editor): Bytes | undefined {
  return inputOf(editor).executingRegister;
}

/** Removes bytes from the front of the typeahead, and records those that were typed. */
export function consumeTypeahead(editor: Editor, length: number): void {
  const input = inputOf(editor);
  const typed = input.typeahead.queue.drop(length);
  if (typed === "") return;
  if (input.recording) input.recording.keys += typed;
  input.keyLog?.(typed);
  didTakeTypedKey(editor);
}
