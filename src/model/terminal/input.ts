/** From the terminal's bytes to the typeahead. */
import type { Bytes } from "../../text/bytes.ts";
import { escapeText, KEYS } from "../../text/keys.ts";
import { type Decoded, decodeSequence, type Decoding } from "../../tty/decoder.ts";
import type { Editor } from "../editor.ts";
import { inputOf } from "../input/state.ts";
import { flushTypeahead, typeKeys } from "../input/typeahead.ts";
import { fromTerminal } from "./encoding.ts";
import { didChangeFocus, didReceiveReply, mousePosition, terminalOf } from "./state.ts";

const PASTE_END = "\x1b[201~";
/** A terminal sends a sequence in one piece, so an Esc that stays alone for this long was typed. */
const LONE_ESCAPE_WAIT = 20;
/** A paste whose end never comes is closed after this much silence. */
const PASTE_WAIT = 2000;
const LONGEST_SEQUENCE_WAIT = 1000;
const CONTROL_C = /^(\x03|\x80\xfc\x04C)$/;

/** What a CTRL-C among the bytes is: a key, or the order to stop and to drop what was typed before it. */
export type ControlC = "key" | "interrupt";

function decodeSetCode(editor: Editor, text: Bytes, index: number): Decoding {
  let found: Decoding;
  for (const [key, code] of terminalOf(editor).keyCodes) {
    if (code === "") continue;
    const keys = key[0] === "\x80" ? key : escapeText(key);
    if (text.startsWith(code, index)) return { kind: "key", length: code.length, keys };
    if (text.length - index < code.length && code.startsWith(text.slice(index))) found = "incomplete";
  }
  return found;
}

function decodeAt(editor: Editor, text: Bytes, index: number): Decoding {
  const { keyCodes } = terminalOf(editor);
  const isEscape = text[index] === KEYS.escape;
  if (isEscape && !editor.options.esckeys && editor.mode === "insert") return undefined;
  const bySetCode = keyCodes.size > 0 ? decodeSetCode(editor, text, index) : undefined;
  if (typeof bySetCode === "object") return bySetCode;
  if (isEscape) return decodeSequence(text, index) ?? bySetCode;
  const isBackspace = text[index] === "\x7f" && (keyCodes.get(KEYS.backspace) ?? "\x7f") === "\x7f";
  return isBackspace ? { kind: "key", length: 1, keys: KEYS.backspace } : bySetCode;
}

/** The keys that a sequence stands for, and what to do when they are read. */
function interpret(editor: Editor, decoded: Decoded, sequence: Bytes): { keys: Bytes; arrive?: () => void } {
  if (decoded.kind === "mouse") {
    const { row, column } = decoded.report;
    const keys = terminalOf(editor).mouseKeys.keysFor(decoded.report, editor.host.now(), editor.options.mousetime);
    return { keys, arrive: () => Object.assign(mousePosition(editor), { row, column }) };
  }
  if (decoded.kind === "reply") {
    didReceiveReply(editor, sequence);
  } else if (decoded.keys === KEYS.focusGained || decoded.keys === KEYS.focusLost) {
    didChangeFocus(editor, decoded.keys === KEYS.focusGained);
  } else {
    if (decoded.distinct) {
      inputOf(editor).distinctKeys = true;
      terminalOf(editor).spellings.set(decoded.keys, sequence);
    }
    return decoded;
  }
  return { keys: "" };
}

/** For a sequence among keys that a script fed. */
export function decodeFedCode(editor: Editor, text: Bytes): { length: number; keys: Bytes } | undefined {
  const decoded = decodeAt(editor, text, 0);
  if (typeof decoded !== "object") return undefined;
  const { keys, arrive } = interpret(editor, decoded, text.slice(0, decoded.length));
  arrive?.();
  return { length: decoded.length, keys: keys || KEYS.ignore };
}

/** One pass over the bytes that have arrived. */
class Reception {
  wasInterrupted = false;
  index = 0;
  #keys: Bytes = "";

  /** With `isFinal`, no more bytes are waited for. */
  constructor(
    private readonly editor: Editor,
    private readonly text: Bytes,
    private readonly controlC: ControlC,
    private readonly isFinal: boolean,
  ) {}

  run(): void {
    const terminal = terminalOf(this.editor);
    while (this.index < this.text.length && (terminal.isPasting ? this.#takePasted() : this.#takeKey()));
    this.#deliver();
  }

  #deliver(arrive?: () => void): void {
    if (this.#keys !== "") typeKeys(this.editor, this.#keys, arrive);
    this.#keys = "";
  }

  /** Pasted text is only text, whatever sequences it holds. */
  #takePasted(): boolean {
    const { text, index } = this;
    const end = text.indexOf(PASTE_END, index);
    const lastEscape = text.lastIndexOf(KEYS.escape);
    const mayBeCut = !this.isFinal && lastEscape >= index && PASTE_END.startsWith(text.slice(lastEscape));
    this.index = end >= 0 ? end : mayBeCut ? lastEscape : text.length;
    this.#keys += escapeText(text.slice(index, this.index));
    if (end < 0) return false;
    this.index += PASTE_END.length;
    this.#keys += KEYS.pasteEnd;
    terminalOf(this.editor).isPasting = false;
    return true;
  }

  #takeKey(): boolean {
    const { editor, text, index } = this;
    const decoded = decodeAt(editor, text, index);
    if (decoded === "incomplete" && !this.isFinal) return false;
    if (typeof decoded !== "object") {
      const byte = text[this.index++];
      this.#add(byte === "\0" || byte === "\x80" ? escapeText(byte) : byte);
      return true;
    }
    this.index += decoded.length;
    if (decoded.kind !== "key") this.#deliver();
    const { keys, arrive } = interpret(editor, decoded, text.slice(index, this.index));
    this.#add(keys);
    if (arrive) this.#deliver(arrive);
    if (keys === KEYS.pasteStart) terminalOf(editor).isPasting = true;
    return true;
  }

  #add(keys: Bytes): void {
    if (this.controlC === "key" || !CONTROL_C.test(keys)) {
      this.#keys += keys;
      return;
    }
    this.#keys = "";
    flushTypeahead(this.editor, "all");
    this.wasInterrupted = true;
  }
}

function waitForRest(editor: Editor, partial: Bytes): number {
  if (terminalOf(editor).isPasting) return PASTE_WAIT;
  const { timeout, ttimeout, timeoutlen, ttimeoutlen } = editor.options;
  if (partial === "" || !(timeout || ttimeout)) return Infinity;
  const limit = partial.length <= 2 ? LONE_ESCAPE_WAIT : LONGEST_SEQUENCE_WAIT;
  return Math.min(ttimeoutlen >= 0 ? ttimeoutlen : timeoutlen, limit);
}

/** Gives whether a CTRL-C interrupted. */
function receive(editor: Editor, bytes: Bytes, controlC: ControlC, isFinal: boolean): boolean {
  const terminal = terminalOf(editor);
  const text = terminal.partialInput + bytes;
  terminal.partialInput = "";
  const reception = new Reception(editor, text, controlC, isFinal);
  reception.run();
  terminal.partialInput += text.slice(reception.index);
  terminal.partialDeadline = editor.host.now() + waitForRest(editor, terminal.partialInput);
  return reception.wasInterrupted;
}

/** Takes bytes as if the terminal had sent them, for the "L" flag of `feedkeys()`. */
export function receiveBytes(editor: Editor, bytes: Bytes): void {
  receive(editor, bytes, "key", true);
}

/** Moves what was typed into the typeahead. Gives whether a CTRL-C interrupted. */
export function readTerminal(editor: Editor, controlC: ControlC): boolean {
  const bytes = editor.host.terminal.read();
  if (bytes === undefined) terminalOf(editor).hasInputEnded = true;
  return bytes !== "" && receive(editor, fromTerminal(editor, bytes ?? ""), controlC, bytes === undefined);
}

/** The rest of a sequence did not come in time: what there is was typed. */
export function expirePartialInput(editor: Editor): void {
  const terminal = terminalOf(editor);
  receive(editor, "", "key", true);
  if (terminal.isPasting) typeKeys(editor, KEYS.pasteEnd);
  terminal.isPasting = false;
  terminal.partialDeadline = Infinity;
}
