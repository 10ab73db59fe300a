/** The commands that bring back all tab pages, windows and buffers. */
import { argumentStateOf } from "../../model/buffers/arguments.ts";
import { hasNoFileName } from "../../model/buffers/mod.ts";
import { currentDirectory } from "../../model/paths/mod.ts";
import type { TabPage } from "../../model/tab_page.ts";
import type { Window } from "../../model/window.ts";
import { directoriesOf } from "../../model/windows/directory.ts";
import type { Frame } from "../../model/windows/frame.ts";
import { tabNumber, windowsShowing } from "../../model/windows/mod.ts";
import { literalOf } from "../../script/format.ts";
import { Float, isNumber } from "../../script/value.ts";
import { addView, restoringCommands, showsFile, type Writer } from "./view.ts";

function isKept(out: Writer, window: Window): boolean {
  const { buftype } = window.buffer.options;
  if (!window.frame) return false;
  if (buftype === "terminal") return out.wants("terminal") && restoringCommands(out.editor, window) !== undefined;
  if (window.buffer.name === undefined || hasNoFileName(window.buffer)) return out.wants("blank");
  return buftype !== "help" || out.wants("help");
}

/** Only those whose names start with a capital and have a small letter. */
function addGlobalVariables(out: Writer): void {
  for (const [name, value] of out.editor.script.globals.entries) {
    if (!/^[A-Z].*[a-z]/.test(name)) continue;
    if (isNumber(value) || value instanceof Float) out.add(`let ${name} = ${literalOf(value)}`);
    if (typeof value === "string") {
      out.add(`let ${name} = "${value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`);
    }
  }
}

function addBuffers(out: Writer): void {
  for (const buffer of out.editor.buffers) {
    const { buflisted, buftype } = buffer.options;
    const isWanted = out.wants("buffers") || windowsShowing(out.editor, buffer).length > 0;
    if (
      !isWanted || !buflisted || buffer.name === undefined || buftype === "terminal" ||
      (buftype === "help" && !out.wants("help"))
    ) continue;
    out.add(`badd +${buffer.visits[0]?.position.line ?? 1} ${out.nameOf(buffer)}`);
  }
}

/** Splits the current window as the frame is divided, and ends in the window after the frame's last. */
function addSplits(out: Writer, frame: Frame): void {
  if (frame.window) return out.add("wincmd w");
  const parts = frame.children.filter((child) => child.windows.some((window) => isKept(out, window)));
  const isRow = frame.kind === "row";
  for (let count = 1; count < parts.length; count++) out.add("wincmd _ | wincmd |", isRow ? "vsplit" : "split");
  if (parts.length > 1) out.add(`${parts.length - 1}wincmd ${isRow ? "h" : "k"}`);
  for (const part of parts) addSplits(out, part);
}

/** As parts of the screen, which may have another size when the session is loaded. */
function addSizes(out: Writer, tab: TabPage, windows: readonly Window[]): void {
  const { lines, columns } = out.editor.options;
  if (windows.length < tab.windows.length || !out.wants("winsize")) return out.add("wincmd =");
  windows.forEach(({ frame, height, width }, index) => {
    if (frame!.height < tab.frame.height) {
      out.add(`exe '${index + 1}resize ' . ((&lines * ${height} + ${lines >> 1}) / ${lines})`);
    }
    if (width < columns) {
      out.add(`exe 'vert ${index + 1}resize ' . ((&columns * ${width} + ${columns >> 1}) / ${columns})`);
    }
  });
}

function addTab(out: Writer, tab: TabPage): void {
  const windows = tab.windows.filter((window) => isKept(out, window));
  // Editing a file before splitting keeps an empty buffer from being left over.
  const first = windows.find((window) => showsFile(window) && window.buffer.options.buftype !== "help");
  if (first) out.add(`edit ${out.nameOf(first.buffer)}`);
  if (windows.length > 1) {
    out.add("let s:save_splitbelow = &splitbelow", "let s:save_splitright = &splitright", "set splitbelow splitright");
    addSplits(out, tab.frame);
    out.add("let &splitbelow = s:save_splitbelow", "let &splitright = s:save_splitright", "wincmd t");
    addSizes(out, tab, windows);
  }
  if (tab.directory !== undefined) {
    out.add(`tcd ${out.path(tab.directory)}`);
    out.relative = false;
  }
  for (const window of windows) {
    addView(out, window, window === first);
    if (windows.length > 1) out.add("wincmd w");
  }
  if (windows.indexOf(tab.window) > 0) out.add(`${windows.indexOf(tab.window) + 1}wincmd w`);
  if (windows.length > 1) addSizes(out, tab, windows);
}

function addTabs(out: Writer): void {
  const { editor } = out;
  const { showtabline, winheight, winwidth } = editor.options;
  const tabs = out.wants("tabpages") ? editor.tabs : [editor.tab];
  const hasSplits = tabs.some((tab) => tab.windows.length > 1);
  if (tabs.length > 1) out.add("set stal=2", tabs.slice(1).map(() => "tabnew +setlocal\\ bufhidden=wipe"), "tabrewind");
  if (hasSplits) {
    out.add("let s:save_winminheight = &winminheight", "let s:save_winminwidth = &winminwidth");
    out.add("set winminheight=0", "set winheight=1", "set winminwidth=0", "set winwidth=1");
  }
  for (const tab of tabs) {
    if (tab !== tabs[0]) out.add("tabnext");
    addTab(out, tab);
  }
  if (out.wants("tabpages")) out.add(`tabnext ${tabNumber(editor)}`);
  if (tabs.length > 1) out.add(`set stal=${showtabline}`);
  out.add(`set winheight=${winheight} winwidth=${winwidth}`);
  if (hasSplits) out.add("let &winminheight = s:save_winminheight", "let &winminwidth = s:save_winminwidth");
}

export function addSession(out: Writer): void {
  const { editor } = out;
  const { lines, columns, shortmess } = editor.options;
  out.add('let v:this_session=expand("<sfile>:p")');
  if (out.wants("globals")) addGlobalVariables(out);
  out.add("silent only", out.wants("tabpages") ? "silent tabonly" : []);
  if (out.wants("sesdir")) out.add('exe "cd " . fnameescape(expand("<sfile>:p:h"))');
  else if (out.wants("curdir")) out.add(`cd ${out.path(directoriesOf(editor).global ?? currentDirectory(editor))}`);
  out.add(
    "if expand('%') == '' && !&modified && line('$') <= 1 && getline(1) == ''",
    "  let s:wipebuf = bufnr('%')",
    "endif",
  );
  if (!out.wants("options")) out.add("let s:shortmess_save = &shortmess");
  out.add("if &shortmess =~ 'A'", "  set shortmess=aoOA", "else", "  set shortmess=aoO", "endif");
  addBuffers(out);
  out.addArguments("argglobal", argumentStateOf(editor).global, out.relative);
  if (out.wants("resize")) out.add(`set lines=${lines} columns=${columns}`);
  addTabs(out);
  out.add(
    "if exists('s:wipebuf') && len(win_findbuf(s:wipebuf)) == 0",
    "  silent exe 'bwipe ' . s:wipebuf",
    "endif",
    "unlet! s:wipebuf",
  );
  out.add(out.wants("options") ? `set shortmess=${shortmess}` : "let &shortmess = s:shortmess_save");
  out.add(
    'let s:sx = expand("<sfile>:p:r")."x.vim"',
    "if filereadable(s:sx)",
    '  exe "source " . fnameescape(s:sx)',
    "endif",
  );
}
