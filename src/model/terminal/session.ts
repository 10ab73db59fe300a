/** Taking the terminal over and giving it back. */
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { setDefault } from "../options/defaults.ts";
import { loadTerminalCodes } from "./codes.ts";
import { readTerminal } from "./input.ts";
import { setIcon, setTitle, switchCursor, switchCursorStyle, switchMouse } from "./output.ts";
import { terminalOf } from "./state.ts";

const FEWEST_ROWS = 2;
const FEWEST_COLUMNS = 12;
const MOST_ROWS = 1000;
const MOST_COLUMNS = 10000;
/** How long after asking a reply is waited for, so that it does not end up at the shell's prompt. */
const REPLY_PATIENCE = 100;

/** Sets 'term', the `t_` options, 'lines' and 'columns'. It writes nothing, so it suits batch mode too. */
export function describeTerminal(editor: Editor, name?: Bytes): void {
  const { options, host: { environment } } = editor;
  const term = name ??
    (environment.get("TERM") || (editor.host.system.platform === "windows" ? "xterm-256color" : "ansi"));
  options.term = options.ttytype = term;
  options.ttymouse = /^(ansi|vt\d|dumb|linux)/.test(term) ? "" : "sgr";
  const isDark = /^(linux|screen\.linux|cygwin|putty)/.test(term) ||
    /;[0-68]$/.test(environment.get("COLORFGBG") ?? "");
  if (isDark) options.background = "dark";
  for (const option of ["term", "ttytype", "ttymouse", "background"] as const) {
    setDefault(editor, option, options[option]);
  }
  loadTerminalCodes(editor);
  measureTerminal(editor);
}

/** Sets 'lines' and 'columns' from the terminal. Gives whether they changed; laying out the windows is left to the caller. */
export function measureTerminal(editor: Editor): boolean {
  const { options, host } = editor;
  const fromEnvironment = (name: string) => parseInt(host.environment.get(name) ?? "") || undefined;
  const size = host.terminal.size();
  const rows = Math.min(Math.max(size?.rows ?? fromEnvironment("LINES") ?? options.lines, FEWEST_ROWS), MOST_ROWS);
  const width = size?.columns ?? fromEnvironment("COLUMNS") ?? options.columns;
  const columns = Math.min(Math.max(width, FEWEST_COLUMNS), MOST_COLUMNS);
  if (rows === options.lines && columns === options.columns) return false;
  options.lines = rows;
  options.columns = columns;
  return true;
}

/** Raw mode, and with it the screen unless `screen` is false. */
export function startTerminal(editor: Editor, { screen = true } = {}): void {
  const terminal = terminalOf(editor);
  if (!terminal.isRaw) editor.host.terminal.setRaw(terminal.isRaw = true);
  if (!screen || terminal.isScreenOn) return;
  const codes = (...names: string[]) => names.map((name) => terminal.codes[name] ?? "").join("");
  terminal.isScreenOn = true;
  terminal.leaveModes = codes("fd", "BD", "ke", "TE", "te");
  terminal.renderer.invalidate();
  editor.host.terminal.write(codes("ti", "TI", "ks", "BE", "fe"));
}

function awaitReplies(editor: Editor): void {
  const terminal = terminalOf(editor);
  while (terminal.askedAt !== undefined && !terminal.hasInputEnded) {
    const timeout = terminal.askedAt + REPLY_PATIENCE - editor.host.now();
    if (timeout <= 0) break;
    if (editor.host.wait({ timeout, keys: true, keepSignals: true }).keys) readTerminal(editor, "key");
  }
  terminal.askedAt = undefined;
}

function leaveScreen(editor: Editor): void {
  const terminal = terminalOf(editor);
  setTitle(editor, undefined);
  setIcon(editor, undefined);
  terminal.isScreenOn = false;
  // Without an alternate screen the text stays, and the shell's prompt goes below it.
  const lastRow = `\x1b[${editor.options.lines}H${terminal.leaveModes.includes("\x1b[?1049l") ? "" : "\r\n"}`;
  const modes = switchMouse(terminal, "") + switchCursor(terminal, "normal") + switchCursorStyle(terminal) +
    (terminal.codes.ve ?? "");
  editor.host.terminal.write(`\x1b[m${lastRow}${modes}${terminal.leaveModes}`);
}

/** Leaves the terminal as it was found. Safe to call at any time, and more than once. */
export function stopTerminal(editor: Editor): void {
  const terminal = terminalOf(editor);
  try {
    if (terminal.isRaw) awaitReplies(editor);
  } finally {
    if (terminal.isScreenOn) leaveScreen(editor);
    if (terminal.isRaw) editor.host.terminal.setRaw(terminal.isRaw = false);
  }
}

/** Lends the terminal to another program. The next frame draws everything. */
export function withCookedTerminal<Result>(editor: Editor, action: () => Result): Result {
  const { isRaw, isScreenOn } = terminalOf(editor);
  stopTerminal(editor);
  try {
    return action();
  } finally {
    if (isRaw) startTerminal(editor, { screen: isScreenOn });
  }
}

/** Gives another program the keys and CTRL-C, while the screen stays as it is. */
export function withCookedInput<Result>(editor: Editor, action: () => Result): Result {
  const terminal = terminalOf(editor);
  if (!terminal.isRaw) return action();
  const { TI = "", TE = "", BE = "", BD = "", fe = "", fd = "" } = terminal.isScreenOn ? terminal.codes : {};
  awaitReplies(editor);
  editor.host.terminal.write(switchMouse(terminal, "") + fd + BD + TE);
  editor.host.terminal.setRaw(terminal.isRaw = false);
  try {
    return action();
  } finally {
    editor.host.terminal.setRaw(terminal.isRaw = true);
    editor.host.terminal.write(TI + BE + fe);
  }
}
