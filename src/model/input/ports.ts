/** What the layers below the modes may ask of them, and what reading keys asks of other parts. */
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { hook, port } from "../wiring.ts";

/** As `getcmdtype()` names them: `@` is input(), `>` the debugger and `-` the text of `:append`. */
export type CommandLineKind = ":" | "/" | "?" | "=" | "@" | ">" | "-";

export interface CommandLineRequest {
  readonly kind: CommandLineKind;
  /** Shown in place of the kind's own character. */
  readonly prompt?: Bytes;
  readonly promptGroup?: string;
  /** What the line holds at first. */
  readonly text?: Bytes;
  /** The count of a search, for 'incsearch'. */
  readonly count?: number;
  /** Spaces after the prompt, for the lines inside a typed `:function` or `:if`. */
  readonly indent?: number;
  /** As the `-complete` of a user command. */
  readonly completion?: Bytes;
  /** Show stars, and keep nothing in the history. */
  readonly secret?: boolean;
}

/** Lets the user type a line, and adds it to its history. Undefined if they give up. */
export const readCommandLine = port<[request: CommandLineRequest], Bytes | undefined>();

export interface InsertRequest {
  /**
   * The command that `.` repeats, with the cursor already where the text goes. After "change" the operator has begun
   * the redo record; "resume" goes on in `editor.resumeMode`; "gr" replaces with the keys that were stuffed.
   */
  readonly command: "i" | "a" | "I" | "A" | "gI" | "o" | "O" | "R" | "gR" | "gr" | "change" | "resume";
  /** How often the text goes in. */
  readonly count?: number;
  /** The line was opened for this insertion, so the limits of 'backspace' count from its start. */
  readonly fromLineStart?: boolean;
  /** The line holds only an automatic indent, which goes again if nothing is typed after it. */
  readonly autoIndented?: boolean;
}

/** Runs Insert or Replace mode. True if it ended for one Normal mode command (CTRL-O), with `editor.resumeMode` set. */
export const runInsertMode = port<[request: InsertRequest], boolean>();

/** Edits a command line in the command-line window, for `q:`, `q/` and `q?`, by stuffing the keys that do so. */
export const openCommandWindow = port<[kind: ":" | "/" | "?"]>();

/** Reads and runs commands until `editor.exMode` is unset. */
export const runExMode = port<[]>();

/** The character that two keys make after CTRL-K; the second key if they are no digraph. */
export const composeDigraph = port<[first: Bytes, second: Bytes, afterControlK?: boolean], Bytes>((
  _editor,
  _first,
  second,
) => second);

/** The two keys that make a character, if it has a digraph. */
export const digraphOf = port<[code: number], Bytes | undefined>(() => undefined);

/** The keys that the terminal code at the start of a text stands for. Keys fed by scripts may hold such codes. */
export const decodeTerminalCode = port<[text: Bytes], { length: number; keys: Bytes } | undefined>(() => undefined);

/** No key is at hand and the editor is about to block: the time to draw. */
export const willWaitForKey = hook();
/** No key came for 'updatetime'. */
export const didIdle = hook();
/** A key that the user typed was taken from the typeahead. */
export const didTakeTypedKey = hook();

/** May take a key, as a popup's filter does, before any mode sees it. */
export const interceptKey = port<[key: Bytes, modifiers: number], boolean>(() => false);

export type EditorAction = (editor: Editor) => void;

/** getchar() read a mouse key: the time to set `v:mouse_win` and its like. */
export const didGetMouseKey = hook();

/** Whether {@link interceptKey} may take any key, so that keys have to be read one by one. */
export const filtersKeys = port<[], boolean>(() => false);
