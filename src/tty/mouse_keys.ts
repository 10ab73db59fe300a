import type { Bytes } from "../text/bytes.ts";
import { KEYS, MODIFIER, modifierPrefix } from "../text/keys.ts";
import type { MouseReport } from "./decoder.ts";

const BUTTONS = [
  { press: KEYS.leftMouse, drag: KEYS.leftDrag, release: KEYS.leftRelease },
  { press: KEYS.middleMouse, drag: KEYS.middleDrag, release: KEYS.middleRelease },
  { press: KEYS.rightMouse, drag: KEYS.rightDrag, release: KEYS.rightRelease },
  { press: KEYS.x1Mouse, drag: KEYS.x1Drag, release: KEYS.x1Release },
  { press: KEYS.x2Mouse, drag: KEYS.x2Drag, release: KEYS.x2Release },
];
const WHEELS = [KEYS.scrollWheelUp, KEYS.scrollWheelDown, KEYS.scrollWheelLeft, KEYS.scrollWheelRight];
const CLICK_MODIFIERS = [0, MODIFIER.doubleClick, MODIFIER.tripleClick, MODIFIER.quadrupleClick];
const NO_BUTTON = 3;
const MOTION = 32;
const WHEEL = 64;
const SIDE_BUTTON = 128;

/** Makes keys of mouse reports. A report does not say which button was let go, nor whether a click is a double one. */
export class MouseKeys {
  #held: number | undefined;
  #lastPress: { button: number; row: number; column: number; time: number } | undefined;
  /** From 0, for a single click, to 3. */
  #repeats = 0;

  keysFor(report: MouseReport, time: number, doubleClickTime: number): Bytes {
    const { code } = report;
    const modifiers = (code & 4 && MODIFIER.shift) | (code & 8 && MODIFIER.alt) | (code & 16 && MODIFIER.control);
    if (code & WHEEL) return report.released ? "" : modifierPrefix(modifiers) + WHEELS[code & 3];
    const key = this.#buttonKey(report, time, doubleClickTime);
    return modifierPrefix(modifiers | (key === KEYS.mouseMove ? 0 : CLICK_MODIFIERS[this.#repeats])) + key;
  }

  #buttonKey({ code, released, row, column }: MouseReport, time: number, doubleClickTime: number): Bytes {
    const button = code & SIDE_BUTTON ? 3 + (code & 1) : (code & 3) === NO_BUTTON ? undefined : code & 3;
    if (code & MOTION) return button === undefined ? KEYS.mouseMove : BUTTONS[button].drag;
    if (released || button === undefined) {
      const { release } = BUTTONS[this.#held ?? button ?? 0];
      this.#held = undefined;
      return release;
    }
    const last = this.#lastPress;
    const isRepeat = last?.button === button && last.row === row && last.column === column &&
      time - last.time < doubleClickTime;
    this.#repeats = isRepeat ? (this.#repeats + 1) % CLICK_MODIFIERS.length : 0;
    this.#lastPress = { button, row, column, time };
    this.#held = button;
    return BUTTONS[button].press;
  }
}
