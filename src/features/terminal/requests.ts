/** What a job may ask of the editor through its terminal. Its output is not trusted with more than this. */
import { VimError } from "../../errors/error.ts";
import { editFile, findBufferByName } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { runCallback, runInBackground } from "../../model/event_loop/callback.ts";
import type { FileOptions } from "../../model/ex_command.ts";
import { escapeFileName } from "../../model/paths/mod.ts";
import { testOverride } from "../../model/test_overrides.ts";
import { enterWindow, splitWindow, windowsShowing } from "../../model/windows/mod.ts";
import { decodeJson } from "../../script/builtins/json_decode.ts";
import { Dict, Funcref, List, type Value } from "../../script/value.ts";
import { asciiLower, trimBlanksStart } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { log } from "../jobs/log.ts";
import { hexColor } from "./cells.ts";
import { defaultColors } from "./display.ts";
import type { Terminal } from "./terminal.ts";

function fileOptionsOf(options: Value | undefined): FileOptions {
  if (!(options instanceof Dict)) return {};
  const text = (...keys: string[]) => keys.map((key) => options.get(key)).find((value) => typeof value === "string");
  const has = (...keys: string[]) => keys.some((key) => options.has(key));
  const bad = text("bad");
  return {
    fileformat: (["unix", "dos", "mac"] as const).find((format) => format === text("ff", "fileformat")),
    encoding: text("enc", "encoding"),
    binary: has("nobin", "nobinary") ? false : has("bin", "binary") || undefined,
    bad: bad && /^(keep|drop|.)$/i.test(bad) ? (bad.length > 1 ? asciiLower(bad) : bad) : undefined,
  };
}

function drop(editor: Editor, name: Bytes, options: Value | undefined): void {
  const buffer = findBufferByName(editor, name);
  const [window] = buffer ? windowsShowing(editor, buffer) : [];
  if (window) return enterWindow(editor, window);
  splitWindow(editor);
  editFile(editor, name, { newWindow: true, hide: true, fileOptions: fileOptionsOf(options) });
}

function decoded(text: Bytes): Value[] {
  try {
    const message = decodeJson(text);
    return message instanceof List ? message.items : [];
  } catch (error) {
    if (error instanceof VimError) return [];
    throw error;
  }
}

function serveApi(editor: Editor, terminal: Terminal, text: Bytes): void {
  const [verb, name, argument] = decoded(text);
  const note = (text: Bytes) => log(editor, terminal.job?.channel, text);
  if (typeof name !== "string") return note("Invalid JSON received");
  if (verb === "drop") return void runInBackground(editor, () => drop(editor, name, argument));
  if (verb !== "call") return note(`Invalid command received: ${String(verb)}`);
  if (argument === undefined) return note("Missing function arguments for call");
  if (terminal.apiPrefix === "" || !name.startsWith(terminal.apiPrefix)) return note(`Unpermitted function: ${name}`);
  runCallback(editor, new Funcref(name), [terminal.buffer.number, argument]);
}

function followDirectory(editor: Editor, url: Bytes): void {
  const path = /^file:\/\/[^/]*(\/.*)$/s.exec(url)?.[1].replace(
    /%([\da-f]{2})/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
  if (
    !editor.options.autoshelldir || path === undefined || /[\0-\x1f]/.test(path) || !editor.host.files.isDirectory(path)
  ) return;
  runInBackground(editor, () => editor.script.execute(`silent lcd ${escapeFileName(path)}`));
}

export function serveCommand(editor: Editor, terminal: Terminal, number: number, text: Bytes): void {
  if (number === 51) serveApi(editor, terminal, text);
  else if (number === 7) followDirectory(editor, text);
  else if (number === 12 && text !== "?") terminal.cursorColor = text;
  else if (number <= 2 && !testOverride(editor, "vterm_title")) terminal.title = trimBlanksStart(text);
  else if ((number === 10 || number === 11) && text === "?") {
    const color = hexColor(defaultColors(editor, terminal)[number === 10 ? "foreground" : "background"]);
    terminal.send(`\x1b]${number};rgb:${color.slice(1).match(/../g)!.map((part) => part + part).join("/")}\x07`);
  }
}
