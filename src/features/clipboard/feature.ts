/** The `+` and `*` registers: the system's clipboard where a tool reaches it, and else the terminal's, by OSC 52. */
import type { Editor } from "../../model/editor.ts";
import { type Register, specialRegister } from "../../model/registers/mod.ts";
import { capability } from "../../model/script/ports.ts";
import { slot } from "../../model/slot.ts";
import { startupOf } from "../../model/startup.ts";
import { terminalOf } from "../../model/terminal/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { type ClipboardTool, findClipboardTool, runClipboardTool } from "./tools.ts";

/** Terminals drop a longer sequence, or show its tail as text. */
const LONGEST_FOR_TERMINAL = 1 << 20;

/** What was copied last, by register. It keeps the shape, which the clipboard does not know. */
const copiedOf = slot((_: Editor) => new Map<string, Register>());

function toolFor(editor: Editor, name: string): ClipboardTool | undefined {
  return startupOf(editor).restricted ? undefined : findClipboardTool(editor.host, name === "*");
}

function textOf({ lines, shape }: Register): Bytes {
  return lines.join("\n") + (shape === "line" ? "\n" : "");
}

function copy(editor: Editor, name: string, contents: Register): void {
  copiedOf(editor).set(name, contents);
  const text = textOf(contents);
  const tool = toolFor(editor, name);
  if (tool && runClipboardTool(editor.host, tool.copy, text) !== undefined) return;
  if (!terminalOf(editor).isScreenOn || text.length > LONGEST_FOR_TERMINAL) return;
  editor.host.terminal.write(`\x1b]52;${name === "*" ? "pc" : "c"};${btoa(text)}\x07`);
}

/** Few terminals let their clipboard be read, so without a tool this gives what was copied here. */
function paste(editor: Editor, name: string): Register | undefined {
  const copied = copiedOf(editor).get(name);
  const tool = toolFor(editor, name);
  const text = tool && runClipboardTool(editor.host, tool.paste);
  if (text === undefined || (copied && text === textOf(copied))) return copied;
  if (text === "") return undefined;
  return text.endsWith("\n")
    ? { shape: "line", lines: text.slice(0, -1).split("\n") }
    : { shape: "character", lines: text.split("\n") };
}

export const feature: Feature = [
  specialRegister({ names: "+*", read: paste, write: copy }),
  capability("clipboard"),
  capability("unnamedplus"),
  capability("clipboard_working", (editor) => toolFor(editor, "+") !== undefined),
];
