/** What is sent to the terminal while the editor owns the screen. */
import type { Bytes } from "../../text/bytes.ts";
import type { Cell, Grid } from "../../tty/grid.ts";
import type { Editor } from "../editor.ts";
import { cursorStyle, USUAL_CURSOR } from "./cursor_shape.ts";
import { toTerminal } from "./encoding.ts";
import { type CursorShape, terminalOf, type TerminalState } from "./state.ts";

const LONGEST_FLASH = 1000;

/** Shows a frame. Without `cursor` it is hidden. The mouse and the cursor's shape follow the mode. */
export function presentFrame(editor: Editor, grid: Grid, cursor: Cell | undefined): void {
  const terminal = terminalOf(editor);
  if (!terminal.isScreenOn) return;
  const output = switchMouse(terminal, wantedMouseModes(editor)) + switchCursor(terminal, wantedCursorShape(editor)) +
    switchCursorStyle(terminal, terminal.codes.SI ? USUAL_CURSOR : cursorStyle(editor)) +
    toTerminal(editor, terminal.renderer.render(grid, cursor));
  if (output !== "") editor.host.terminal.write(output);
}

/** Makes the next frame clear the screen and draw everything, as CTRL-L does. */
export function invalidateScreen(editor: Editor): void {
  terminalOf(editor).renderer.invalidate();
}

/** Sends bytes as they are, for `echoraw()` and its like. */
export function writeRaw(editor: Editor, bytes: Bytes): void {
  terminalOf(editor).renderer.forgetCursor();
  editor.host.terminal.write(bytes);
}

/** Beeps, or flashes under 'visualbell'. */
export function ringBell(editor: Editor): void {
  const { isScreenOn, codes } = terminalOf(editor);
  if (!isScreenOn) return;
  const [on, delay, off] = (editor.options.visualbell ? codes.vb ?? "" : "\x07").split(/\$<(\d+)[*/]*>/);
  editor.host.terminal.write(on);
  if (off === undefined) return;
  editor.host.wait({ timeout: Math.min(Number(delay), LONGEST_FLASH), keys: true, keepSignals: true });
  editor.host.terminal.write(off);
}

/** The letter in 'mouse' for the current mode. */
function mouseFlag({ mode, selection }: Editor): string {
  if (mode === "hitEnter" || mode === "more") return "r";
  if (mode === "commandLine") return "c";
  if (mode === "insert" || mode === "replace" || mode === "virtualReplace") return "i";
  return selection ? "v" : "n";
}

/** Whether 'mouse' covers the current mode. */
export function isMouseEnabled(editor: Editor): boolean {
  const { mouse } = editor.options;
  if (mouse === "") return false;
  const flag = mouseFlag(editor);
  if (mouse.includes(flag)) return true;
  return flag !== "r" && (mouse.includes("a") || (mouse.includes("h") && editor.buffer.options.buftype === "help"));
}

/** The numbers of the private modes to switch on. */
function wantedMouseModes(editor: Editor): Bytes {
  const { ttymouse, balloonevalterm } = editor.options;
  if (ttymouse === "" || !isMouseEnabled(editor)) return "";
  const tracking = ttymouse === "xterm" ? "1000" : balloonevalterm ? "1000;1003" : "1000;1002";
  return tracking + (ttymouse === "sgr" ? ";1006" : ttymouse === "urxvt" ? ";1015" : "");
}

export function switchMouse(terminal: TerminalState, modes: Bytes): Bytes {
  const previous = terminal.mouseModes;
  terminal.mouseModes = modes;
  return modes === previous ? "" : (previous && `\x1b[?${previous}l`) + (modes && `\x1b[?${modes}h`);
}

function wantedCursorShape({ mode }: Editor): CursorShape {
  return mode === "insert" ? "insert" : mode === "replace" || mode === "virtualReplace" ? "replace" : "normal";
}

export function switchCursor(terminal: TerminalState, shape: CursorShape): Bytes {
  if (shape === terminal.cursorShape) return "";
  terminal.cursorShape = shape;
  const { SI = "", SR = "", EI = "" } = terminal.codes;
  return shape === "normal" ? EI : shape === "replace" ? SR || SI : SI;
}

export function switchCursorStyle(terminal: TerminalState, style: Bytes = USUAL_CURSOR): Bytes {
  return style === (terminal.cursorStyle ?? USUAL_CURSOR) ? "" : terminal.cursorStyle = style;
}

const LABEL_CODES = {
  title: { start: "ts", end: "fs", save: "ST", restore: "RT" },
  icon: { start: "IS", end: "IE", save: "Si", restore: "Ri" },
};

function setLabel(editor: Editor, label: "title" | "icon", text: Bytes | undefined): void {
  const terminal = terminalOf(editor);
  const code = (part: keyof typeof LABEL_CODES.title) => terminal.codes[LABEL_CODES[label][part]] ?? "";
  if (!code("start")) terminal[label] = undefined;
  if (!terminal.isScreenOn || text === terminal[label] || !code("start")) return;
  const save = terminal[label] === undefined ? code("save") : "";
  const shown = (text ?? (label === "title" ? editor.options.titleold : "")).replace(
    /[\0-\x1f\x7f]|\xc2[\x80-\x9f]/g,
    "",
  );
  terminal[label] = text;
  editor.host.terminal.write(save + code("start") + shown + code("end") + (text === undefined ? code("restore") : ""));
}

/** Cheap when nothing changes, so it may be called for each frame. Undefined gives the old title back. */
export function setTitle(editor: Editor, title: Bytes | undefined): void {
  setLabel(editor, "title", title);
}

export function setIcon(editor: Editor, icon: Bytes | undefined): void {
  setLabel(editor, "icon", icon);
}
