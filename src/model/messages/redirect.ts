/** Copies of the output: for `execute()`, `:redir` and 'verbosefile'. */
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import { silenceOf } from "./state.ts";

export interface Sink {
  write(text: Bytes): void;
  close(): void;
}

export const redirectionOf = slot((_: Editor) => ({
  /** What the innermost {@link capture} has got so far. It keeps the output from `target`. */
  captured: undefined as Bytes[] | undefined,
  /** Errors under `:silent!` are left out. */
  dropsSilentErrors: false,
  target: undefined as Sink | undefined,
  verboseFile: undefined as Sink | undefined,
  /** The column that the output has reached, whether or not it is on the screen. */
  column: 0,
}));

export function redirect(editor: Editor, text: Bytes): void {
  if (silenceOf(editor).unredirected > 0) return;
  const state = redirectionOf(editor);
  if (state.captured !== undefined) state.captured.push(text);
  else state.target?.write(text);
  state.verboseFile?.write(text);
}

/** All that `action` writes. It is shown as well, unless the caller silences it. */
export function capture(editor: Editor, action: () => void): Bytes {
  const state = redirectionOf(editor);
  const silence = silenceOf(editor);
  const { captured, column } = state;
  const { unredirected } = silence;
  const parts: Bytes[] = state.captured = [];
  silence.unredirected = 0;
  try {
    action();
  } finally {
    state.captured = captured;
    silence.unredirected = unredirected;
    if (silence.messages > 0) state.column = column;
  }
  return parts.join("");
}
