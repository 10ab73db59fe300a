/** Options whose effect is to set other options, or to fire an event. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { eventsOf, fireEvent, runningEvent } from "../../model/events/mod.ts";
import { onOptionChange, type OptionChange } from "../../model/options/hooks.ts";
import type { OptionValue } from "../../model/options/record.ts";
import { findOption, isReadingModelines, setOption } from "../../model/options/set.ts";
import type { OptionName } from "../../model/options/values.ts";
import { slot } from "../../model/slot.ts";
import type { Feature } from "../../model/wiring.ts";
import { resetOptions, setQuietly } from "./reset.ts";

type Values = Partial<Record<OptionName, OptionValue>>;

/** What 'compatible' resets when it is set, besides the options that have a default of their own under it. */
const OFF_IN_VI: readonly OptionName[] = [
  "allowrevins",
  "arabic",
  "backup",
  "backupcopy",
  "balloonexpr",
  "breakindent",
  "cindent",
  "copyindent",
  "cscopetag",
  "delcombine",
  "digraph",
  "expandtab",
  "hkmap",
  "hkmapp",
  "hlsearch",
  "incsearch",
  "indentexpr",
  "insertmode",
  "preserveindent",
  "revins",
  "ruler",
  "scrolljump",
  "scrolloff",
  "shiftround",
  "showcmd",
  "sidescrolloff",
  "smartcase",
  "smartindent",
  "smarttab",
  "softtabstop",
  "textwidth",
  "tildeop",
  "ttimeout",
  "backspace",
  "joinspaces",
  "arabicshape",
  "cdhome",
  "cscopepathcomp",
  "cscoperelative",
  "cscopetagorder",
  "cscopeverbose",
  "formatexpr",
  "gdefault",
  "startofline",
  "termguicolors",
  "undofile",
  "virtualedit",
  "writebackup",
];
/** They get Vim's default when 'compatible' goes off, and stay when it goes on. */
const ONLY_IN_VIM: readonly OptionName[] = ["cedit", "shelltemp", "viminfo"];
const DIFFERENT_IN_VI: readonly OptionName[] = [
  "backupcopy",
  "cpoptions",
  "esckeys",
  "fileformats",
  "formatoptions",
  "history",
  "iskeyword",
  "modeline",
  "more",
  "numberwidth",
  "shortmess",
  "showmode",
  "tagrelative",
  "textauto",
  "whichwrap",
  "wildchar",
];

const PASTE_LOCAL: Values = {
  autoindent: false,
  expandtab: false,
  softtabstop: 0,
  varsofttabstop: "",
  textwidth: 0,
  wrapmargin: 0,
};
const PASTE_GLOBAL: Values = {
  ...PASTE_LOCAL,
  hkmap: false,
  revins: false,
  ruler: false,
  showmatch: false,
  smarttab: false,
};
const BINARY: Values = { textwidth: 0, wrapmargin: 0, modeline: false, expandtab: false };

type Saved = Partial<Record<"paste" | "binary", Values>>;
const savedOf = slot((_: Editor | Buffer): Saved => ({}));

/** Forces values into an option store while a switch is on, and puts the old ones back when it goes off. */
function override(owner: Editor | Buffer, kind: keyof Saved, forced: Values, isOn: boolean): void {
  const saved = savedOf(owner);
  const store: Values = owner.options;
  if (isOn) saved[kind] ??= Object.fromEntries(Object.keys(forced).map((name) => [name, store[name as OptionName]]));
  Object.assign(store, isOn ? forced : saved[kind]);
  if (!isOn) saved[kind] = undefined;
}

function followPaste(editor: Editor): void {
  const { paste } = editor.options;
  // A buffer made while 'paste' was on gets what it would have inherited.
  if (!paste) {
    const before = Object.entries(savedOf(editor).paste ?? {}).filter(([name]) => name in PASTE_LOCAL);
    for (const buffer of editor.buffers) savedOf(buffer).paste ??= Object.fromEntries(before);
  }
  for (const buffer of editor.buffers) override(buffer, "paste", PASTE_LOCAL, paste);
  override(editor, "paste", PASTE_GLOBAL, paste);
}

function followBinary(editor: Editor, { window, target, value }: OptionChange): void {
  if (target !== "global") override(window.buffer, "binary", BINARY, value === true);
  if (target !== "local") override(editor, "binary", BINARY, value === true);
}

export function followCompatible(editor: Editor, { isFirst = true } = {}): void {
  const { compatible } = editor.options;
  const names = [...DIFFERENT_IN_VI, ...compatible ? OFF_IN_VI : [], ...compatible && !isFirst ? [] : ONLY_IN_VIM];
  resetOptions(editor, names.map((name) => findOption(name)));
}

function followTerse({ options }: Editor): void {
  if (options.terse !== options.shortmess.includes("s")) {
    options.shortmess = options.terse ? options.shortmess + "s" : options.shortmess.replace("s", "");
  }
}

function followArabic(editor: Editor, { window, target, value }: OptionChange): void {
  const { options } = editor;
  if (target === "global") return;
  if (!options.termbidi) window.options.rightleft = value === true;
  if (!value) return void Object.assign(window.buffer.options, { iminsert: 0, imsearch: -1 });
  options.arabicshape ||= !options.termbidi;
  options.delcombine = true;
  setOption(editor, "keymap", "arabic", "local", window);
}

const announcing = slot((_: Buffer) => ({ FileType: 0, Syntax: 0 }));

/** A script that sets the option to the value it has must not set itself off again. */
function announce(
  editor: Editor,
  event: "FileType" | "Syntax",
  { window, target, value, previous }: OptionChange,
): void {
  const { buffer } = window;
  const depth = announcing(buffer);
  const isNew = value !== previous;
  if (target === "global" || (event === "FileType" && !isNew && isReadingModelines(editor))) return;
  if (event === "FileType" && runningEvent(editor)) eventsOf(editor).didFiletype = true;
  depth[event]++;
  try {
    fireEvent(editor, event, {
      buffer,
      match: String(value),
      file: buffer.name ?? "",
      force: isNew || depth[event] === 1,
    });
  } finally {
    depth[event]--;
  }
}

function refuseOtherEncodings({ options }: Editor): void {
  if (!/^utf-?8$/i.test(options.encoding)) throw vimError("E474");
  options.encoding = "utf-8";
}

export const couplings: Feature = [
  onOptionChange("compatible", (editor) => followCompatible(editor, { isFirst: false })),
  onOptionChange("paste", followPaste),
  onOptionChange("binary", followBinary),
  onOptionChange("arabic", followArabic),
  onOptionChange("terse", followTerse),
  onOptionChange("filetype", (editor, change) => announce(editor, "FileType", change)),
  onOptionChange("syntax", (editor, change) => announce(editor, "Syntax", change)),
  onOptionChange("encoding", refuseOtherEncodings),
  onOptionChange("encoding", (editor) => void fireEvent(editor, "EncodingChanged")),
  onOptionChange("key", (_, { value }) => {
    if (value !== "") throw vimError("E519");
  }),
  onOptionChange(["langremap", "langnoremap"], ({ options }, { name, value }) => {
    options[name === "langremap" ? "langnoremap" : "langremap"] = !value;
  }),
  onOptionChange(["iminsert", "imsearch"], ({ options }, { name, window }) => {
    options[name as "iminsert"] = window.buffer.options[name as "iminsert"];
  }),
  onOptionChange("textmode", (editor, { value, target }) => {
    setQuietly(editor, findOption("fileformat"), value ? "dos" : "unix", target);
  }),
  onOptionChange("fileformat", (_, { window: { buffer: { options } } }) => {
    options.textmode = options.fileformat === "dos";
  }),
  onOptionChange("textauto", ({ options }, { value }) => {
    if (value !== (options.fileformats !== "")) options.fileformats = value ? "unix,dos" : "";
  }),
  onOptionChange("fileformats", ({ options }) => {
    options.textauto = options.fileformats !== "";
  }),
  onOptionChange(["backupext", "patchmode"], ({ options }) => {
    if (options.backupext.replace(/^\./, "") === options.patchmode.replace(/^\./, "")) throw vimError("E589");
  }),
  onOptionChange(["scrolloff", "sidescrolloff"], ({ options }, { name, target, value }) => {
    if (target === "local" || Number(value) >= 0) return;
    options[name as "scrolloff"] = 0;
    throw vimError("E487");
  }),
];
