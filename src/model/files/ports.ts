/** Reading, writing and filtering a buffer's text, for the layers below the features that do it. */
import type { Bytes } from "../../text/bytes.ts";
import type { LineRange } from "../../text/position.ts";
import type { Buffer } from "../buffer.ts";
import type { FileOptions } from "../ex_command.ts";
import { hook, port } from "../wiring.ts";

export interface ReadOptions {
  /** The default is the buffer's own file. */
  readonly name?: Bytes;
  /** Insert below this line, as `:read` does. Without it the file becomes the buffer's text, as with `:edit`. */
  readonly after?: number;
  /** `denim -` */
  readonly standardInput?: boolean;
  readonly fileOptions?: FileOptions;
  /** Replace the text as a change that can be undone, for 'undoreload'. */
  readonly undoable?: boolean;
  /** No message about the file. */
  readonly quiet?: boolean;
  /** By `:edit` and its like, which unlike `:buffer` decide anew whether it is read-only. */
  readonly isEdited?: boolean;
}

/** "new": the file does not exist. "failed": the user has been told why. */
export type ReadOutcome = "read" | "new" | "directory" | "failed";

/**
 * Fires the read events (BufReadCmd, BufReadPre, BufReadPost, BufNewFile, or their File and Stdin forms), sets
 * 'fileformat', 'fileencoding', 'bomb', 'endofline', 'readonly' and 'modified', and shows the message. `buffer` is the
 * current one. Modelines and the cursor's last position are the caller's business.
 */
export const readFileInto = port<[buffer: Buffer, options?: ReadOptions], ReadOutcome>();

export interface WriteOptions {
  /** The default is the buffer's own file. */
  readonly name?: Bytes;
  /** The default is all lines. */
  readonly range?: LineRange;
  /** `!` */
  readonly force?: boolean;
  readonly append?: boolean;
  readonly fileOptions?: FileOptions;
}

/**
 * Writes as `:write` does, with its checks, questions and events. Throws why it failed; gives false if the user declined
 * or an autocommand left the buffer unwritten. `buffer` need not be the current one.
 */
export const writeBuffer = port<[buffer: Buffer, options?: WriteOptions], boolean>();

/** `:wall`. Reports each failure and goes on; gives whether all were written. */
export const writeAllBuffers = port<[force: boolean], boolean>();

/** `:checktime`: deals with a file that changed on disk, for one buffer or for all. */
export const checkFileTimes = port<[buffer?: Buffer]>(() => {});

export interface ShellOptions {
  /** Give the output back in place of showing it. */
  readonly capture?: boolean;
  readonly input?: Bytes;
}

export interface ShellResult {
  readonly status: number;
  /** Empty unless captured. */
  readonly output: Bytes;
}

/** Runs a command with 'shell' and sets `v:shell_error`. Unless it is captured, the command gets the terminal. */
export const runShell = port<[command: Bytes, options?: ShellOptions], ShellResult>();

/** `:{range}!cmd` on the current buffer. */
export const filterLines = port<[range: LineRange, command: Bytes]>();

/** The buffer's own file was read, or written whole: its text is now what is on disk. */
export const didReadFile = hook<[buffer: Buffer]>();
export const didWriteFile = hook<[buffer: Buffer]>();

/** `:{range}w !cmd` and `:{line}r !cmd` */
export const writeToCommand = port<[range: LineRange, command: Bytes]>();
export const readCommandOutput = port<[after: number, command: Bytes]>();

/** Another program has had the terminal, and may have changed files. */
export const didRunShell = hook();
