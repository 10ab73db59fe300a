import type { Bytes } from "../../text/bytes.ts";
import { MouseKeys } from "../../tty/mouse_keys.ts";
import { Renderer } from "../../tty/renderer.ts";
import { outputCodesOf, type TerminalCodes } from "../../tty/terminal_codes.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import { hook } from "../wiring.ts";

export type CursorShape = "normal" | "insert" | "replace";

export class TerminalState {
  /** The `t_` options that are not keys. */
  readonly codes: TerminalCodes = outputCodesOf("xterm");
  /** The codes that were set for keys, by key. They come before those that the decoder knows. */
  readonly keyCodes = new Map<Bytes, Bytes>();
  readonly renderer: Renderer = new Renderer(this.codes);

  /** Keys arrive one by one, and CTRL-C is one of them. */
  isRaw = false;
  /** The editor owns the screen, so frames are shown. */
  isScreenOn = false;
  /** What undoes the modes that go with the screen, as the codes were when they were switched on. */
  leaveModes: Bytes = "";
  mouseModes: Bytes = "";
  cursorShape: CursorShape = "normal";
  cursorStyle: Bytes | undefined;
  title: Bytes | undefined;
  icon: Bytes | undefined;
  /** When questions were sent whose last reply has not come. */
  askedAt: number | undefined;

  /** Bytes that may be the start of a sequence, and when waiting for the rest ends. */
  partialInput: Bytes = "";
  partialDeadline = Infinity;
  isPasting = false;
  hasInputEnded = false;
  /** How the terminal spelled each key that came by modifyOtherKeys or the kitty protocol, for CTRL-SHIFT-V. */
  readonly spellings = new Map<Bytes, Bytes>();
  /** The user has set `t_8u`, so the terminal's version has no say about it. */
  keepsUnderlineColor = false;
  readonly mouseKeys: MouseKeys = new MouseKeys();
}

export const terminalOf = slot((_: Editor) => new TerminalState());

/** The screen cell, from 0, of the mouse key that was read last. -1 before the first. */
export const mousePosition = slot((_: Editor) => ({ row: -1, column: -1 }));

/** The terminal answered a question, or sent some other sequence that is no key. */
export const didReceiveReply = hook<[sequence: Bytes]>();
export const didChangeFocus = hook<[focused: boolean]>();
/** A `t_` option was set; `name` is without the prefix. */
export const didChangeTerminalCode = hook<[name: string]>();
