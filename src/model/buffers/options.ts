/** Where the local option values of a new buffer or window come from. */
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { bufferOptionsFrom, type WindowOptions } from "../options/values.ts";
import type { Window } from "../window.ts";

/** What a new buffer starts with, whatever the global values are. */
const FRESH = {
  modified: false,
  readonly: false,
  bufhidden: "",
  buftype: "",
  filetype: "",
  syntax: "",
  endofline: true,
  endoffile: false,
};
/** What describes the file of a buffer that is loaded. */
const OF_THE_FILE = [...Object.keys(FRESH), "fileformat", "fileencoding", "bomb"];

/** Undoes the inheritance of the options that describe one file. */
export function resetFileOptions({ options }: Editor, buffer: Buffer): void {
  const [firstFormat] = options.fileformats.split(",");
  Object.assign(buffer.options, FRESH, { fileformat: options.binary ? "unix" : firstFormat || options.fileformat });
}

/** Gives a buffer the global values, as a new one has them. */
export function copyGlobalOptions(editor: Editor, buffer: Buffer): void {
  const { buflisted } = buffer.options;
  Object.assign(buffer.options, bufferOptionsFrom(editor.options), { buflisted });
  if (editor.modifiers.noswapfile) buffer.options.swapfile = false;
  resetFileOptions(editor, buffer);
}

/** On entering a buffer: it takes the global values the first time, and with `S` in 'cpoptions' every time. */
export function adoptGlobalOptions(editor: Editor, buffer: Buffer): void {
  const { cpoptions } = editor.options;
  if (buffer.hasOwnOptions ? !cpoptions.includes("S") : buffer.loaded && !cpoptions.includes("s")) return;
  const before: Record<string, unknown> = { ...buffer.options };
  const kept = buffer.loaded || buffer.hasOwnOptions ? OF_THE_FILE : [];
  copyGlobalOptions(editor, buffer);
  Object.assign(buffer.options, Object.fromEntries(kept.map((name) => [name, before[name]])));
  buffer.hasOwnOptions = true;
}

/** These describe a window, whichever buffer it shows, and a split does not inherit them. */
export function takeWindowOptions(window: Window, source: WindowOptions): void {
  const { previewwindow, winfixheight, winfixwidth, scroll, scrolloff, sidescrolloff } = window.options;
  Object.assign(window.options, source, { previewwindow, winfixheight, winfixwidth, scroll, scrolloff, sidescrolloff });
}

export function copyWindowOptions(from: Window, to: Window): void {
  const fresh = { previewwindow: false, winfixheight: false, winfixwidth: false };
  Object.assign(to.options, from.options, fresh);
  Object.assign(to.globalOptions, from.globalOptions, fresh);
}

/** The settings that help files need. */
export function makeHelpBuffer(editor: Editor): void {
  Object.assign(editor.buffer.options, {
    buftype: "help",
    iskeyword: '!-~,^*,^|,^",192-255',
    tabstop: 8,
    modifiable: false,
    binary: false,
  });
  const off = [
    "list",
    "number",
    "relativenumber",
    "scrollbind",
    "cursorbind",
    "arabic",
    "rightleft",
    "foldenable",
    "diff",
    "spell",
  ];
  Object.assign(editor.window.options, Object.fromEntries(off.map((name) => [name, false])), { foldmethod: "manual" });
}
