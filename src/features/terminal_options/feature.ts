import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { exCommand } from "../../model/ex_command.ts";
import { decodeTerminalCode } from "../../model/input/ports.ts";
import { writeLine } from "../../model/messages/mod.ts";
import { onOptionChange, type OptionChange } from "../../model/options/hooks.ts";
import { keyCode, loadTerminalCodes, setKeyCode } from "../../model/terminal/codes.ts";
import { decodeFedCode } from "../../model/terminal/input.ts";
import {
  didChangeFocus,
  didChangeTerminalCode,
  terminalOf,
  withCookedTerminal,
  writeRaw,
} from "../../model/terminal/mod.ts";
import { requestRedraw } from "../../model/viewport/mod.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import { KEYS } from "../../text/keys.ts";
import { BUILTIN_TERMINALS, isKnownTerminal, withParameters } from "../../tty/terminal_codes.ts";
import { replies } from "./replies.ts";
import { outsideEvents } from "./signals.ts";

function changeTerminal(editor: Editor, { value }: OptionChange): void {
  const name = String(value).replace(/^builtin_/, "");
  if (name === "") throw vimError("E529");
  if (!isKnownTerminal(name) && name !== editor.host.environment.get("TERM")) {
    writeLine(editor, `'${name}' not known. Available builtin terminals are:`);
    for (const known of BUILTIN_TERMINALS) writeLine(editor, `    builtin_${known}`);
    throw vimError("E522");
  }
  editor.options.term = editor.options.ttytype = String(value);
  withCookedTerminal(editor, () => loadTerminalCodes(editor));
  didChangeTerminalCode(editor, "Co");
  requestRedraw(editor, "clear");
  fireEvent(editor, "TermChanged");
}

function requestSize(editor: Editor, { value, previous }: OptionChange): void {
  const { isScreenOn, codes } = terminalOf(editor);
  if (!isScreenOn || value === previous) return;
  writeRaw(editor, withParameters(codes.WS ?? "", editor.options.lines, editor.options.columns));
}

export const feature: Feature = [
  exCommand({
    name: "fix[del]",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Give the Delete key whichever of CTRL-? and CTRL-H the Backspace key does not send.",
    run: (editor) => setKeyCode(editor, KEYS.delete, keyCode(editor, KEYS.backspace) === "\x7f" ? "\b" : "\x7f"),
  }),
  outsideEvents,
  replies,
  provide(decodeTerminalCode, decodeFedCode),
  listen(didChangeFocus, (editor, focused) => fireEvent(editor, focused ? "FocusGained" : "FocusLost")),
  onOptionChange(["term", "ttytype"], changeTerminal),
  onOptionChange(["lines", "columns"], requestSize),
  builtin({
    name: "echoraw",
    signature: "(string: string): void",
    unsafe: true,
    help: "Send bytes to the terminal as they are.",
    run: (editor, [text]) => writeRaw(editor, toText(text)),
  }),
];
