import type { Editor } from "../../model/editor.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { nameOfKey } from "../../text/key_codes.ts";
import { MODIFIER } from "../../text/keys.ts";
import type { Terminal } from "./terminal.ts";

const BUTTONS = ["Left", "Middle", "Right"];
const WHEEL_DIRECTIONS = ["Up", "Down", "Left", "Right"];
const MOUSE = { noButton: 3, wheel: 4, release: 0, press: 1, move: 32 };

/** False if the job does not want the mouse, or it is outside the window. */
export function sendMouse(editor: Editor, terminal: Terminal, key: Bytes, modifiers: number): boolean {
  const { emulator, buffer } = terminal;
  const window = [editor.window, ...editor.tab.windows].find((shown) => shown.buffer === buffer);
  if (!window) return false;
  const row = mousePosition(editor).row - window.row - window.toolbarHeight;
  const col = mousePosition(editor).column - window.column;
  const isInside = row >= 0 && row < window.height && col >= 0 && col < window.width;
  if (!isInside || !emulator || emulator.modes.mouseTrackingMode === "none") return false;
  const [, subject, deed] = /^(ScrollWheel|Left|Middle|Right|Mouse)(\w+)$/.exec(nameOfKey(key) ?? "") ?? [];
  if (subject === undefined) return true;
  const isWheel = subject === "ScrollWheel";
  const button = isWheel ? MOUSE.wheel : subject === "Mouse" ? MOUSE.noButton : BUTTONS.indexOf(subject);
  const action = isWheel
    ? WHEEL_DIRECTIONS.indexOf(deed)
    : deed === "Mouse"
    ? MOUSE.press
    : deed === "Release"
    ? MOUSE.release
    : MOUSE.move;
  const holds = (modifier: number) => (modifiers & modifier) !== 0;
  emulator.sendMouse({
    row,
    col,
    button,
    action,
    ctrl: holds(MODIFIER.control),
    alt: holds(MODIFIER.alt),
    shift: holds(MODIFIER.shift),
  });
  return true;
}
