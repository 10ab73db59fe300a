/** The codes and names of special keys. Scripts compare these bytes, so they are Vim's. */
import type { Bytes } from "./bytes.ts";

export const SPECIAL = "\x80";
export const ESCAPED_SPECIAL = "\x80\xfeX";
export const MODIFIER_PREFIX = "\x80\xfc";

export const MODIFIER = {
  shift: 2,
  control: 4,
  alt: 8,
  meta: 16,
  doubleClick: 32,
  tripleClick: 64,
  quadrupleClick: 96,
} as const;

export const KEYS = {
  escape: "\x1b",
  enter: "\r",
  lineFeed: "\n",
  tab: "\t",
  interrupt: "\x03",
  nul: "\x80\xffX",
  backspace: "\x80kb",
  shiftTab: "\x80kB",
  up: "\x80ku",
  down: "\x80kd",
  left: "\x80kl",
  right: "\x80kr",
  shiftUp: "\x80\xfd\x04",
  shiftDown: "\x80\xfd\x05",
  shiftLeft: "\x80#4",
  shiftRight: "\x80%i",
  controlLeft: "\x80\xfdU",
  controlRight: "\x80\xfdV",
  home: "\x80kh",
  end: "\x80@7",
  shiftHome: "\x80#2",
  shiftEnd: "\x80*7",
  controlHome: "\x80\xfdW",
  controlEnd: "\x80\xfdX",
  pageUp: "\x80kP",
  pageDown: "\x80kN",
  insert: "\x80kI",
  delete: "\x80kD",
  help: "\x80%1",
  undo: "\x80&8",
  f1: "\x80k1",
  keypadHome: "\x80K1",
  keypadEnd: "\x80K4",
  keypadPageUp: "\x80K3",
  keypadPageDown: "\x80K5",
  keypadInsert: "\x80\xfdO",
  keypadDelete: "\x80\xfdP",
  keypadEnter: "\x80KA",
  leftMouse: "\x80\xfd,",
  leftDrag: "\x80\xfd-",
  leftRelease: "\x80\xfd.",
  middleMouse: "\x80\xfd/",
  middleDrag: "\x80\xfd0",
  middleRelease: "\x80\xfd1",
  rightMouse: "\x80\xfd2",
  rightDrag: "\x80\xfd3",
  rightRelease: "\x80\xfd4",
  mouseMove: "\x80\xfdd",
  scrollWheelUp: "\x80\xfdK",
  scrollWheelDown: "\x80\xfdL",
  scrollWheelRight: "\x80\xfdM",
  scrollWheelLeft: "\x80\xfdN",
  x1Mouse: "\x80\xfdY",
  x1Drag: "\x80\xfdZ",
  x1Release: "\x80\xfd[",
  x2Mouse: "\x80\xfd\\",
  x2Drag: "\x80\xfd]",
  x2Release: "\x80\xfd^",
  focusGained: "\x80\xfdb",
  focusLost: "\x80\xfdc",
  pasteStart: "\x80PS",
  pasteEnd: "\x80PE",
  /** Does nothing, but ends a wait for a key. */
  ignore: "\x80\xfd5",
  /** Does nothing, but keeps the keys around it from forming a mapping. */
  nop: "\x80\xfda",
  cursorHold: "\x80\xfd`",
  /** Follows a Visual mode mapping that was used in Select mode, to go back to Select mode. */
  select: "\x80\xf5X",
  scriptNumber: "\x80\xfdR",
  plug: "\x80\xfdS",
  command: "\x80\xfdg",
  scriptCommand: "\x80\xfdh",
} as const;

const extra = (code: number): Bytes => "\x80\xfd" + String.fromCharCode(code);
const FUNCTION_KEY_COUNT = 37;

function functionKey(number: number): Bytes {
  return number <= 10 ? "\x80k" + "123456789;"[number - 1] : "\x80F" + "123456789ABCDEFGHIJKLMNOPQR"[number - 11];
}

/** Where a key has several names, it is shown by the first. */
// deno-fmt-ignore
function listNames(): [name: string, key: Bytes][] {
  const names = Object.entries({
    Space: " ", Tab: "\t", NL: "\n", NewLine: "\n", LineFeed: "\n", LF: "\n", CR: "\r", Return: "\r", Enter: "\r",
    Esc: "\x1b", CSI: "\xc2\x9b", Bar: "|", Bslash: "\\", lt: "<", Nul: KEYS.nul, BS: KEYS.backspace,
    BackSpace: KEYS.backspace, Del: KEYS.delete, Delete: KEYS.delete, kDel: KEYS.keypadDelete, xCSI: extra(81),
    Up: KEYS.up, Down: KEYS.down, Left: KEYS.left, Right: KEYS.right, xUp: KEYS.up, xDown: KEYS.down, xLeft: KEYS.left,
    xRight: KEYS.right, Home: KEYS.home, xHome: KEYS.home, zHome: KEYS.home, kHome: KEYS.keypadHome, End: KEYS.end,
    xEnd: KEYS.end, zEnd: KEYS.end, kEnd: KEYS.keypadEnd, PageUp: KEYS.pageUp, PageDown: KEYS.pageDown,
    kPageUp: KEYS.keypadPageUp, kPageDown: KEYS.keypadPageDown, Insert: KEYS.insert, Ins: KEYS.insert,
    kInsert: KEYS.keypadInsert, Help: KEYS.help, Undo: KEYS.undo, kPlus: "\x80K6", kMinus: "\x80K7", kDivide: "\x80K8",
    kMultiply: "\x80K9", kEnter: KEYS.keypadEnter, kPoint: "\x80KB", Mouse: "\x80\xfbX", NetMouse: "\x80\xf7X",
    DecMouse: "\x80\xf6X", UrxvtMouse: "\x80\xeeX", SgrMouse: "\x80\xedX", SgrMouseRelease: "\x80\xecX",
    LeftMouse: KEYS.leftMouse, LeftMouseNM: extra(69), LeftDrag: KEYS.leftDrag, LeftRelease: KEYS.leftRelease,
    LeftReleaseNM: extra(70), MouseMove: KEYS.mouseMove, MiddleMouse: KEYS.middleMouse, MiddleDrag: KEYS.middleDrag,
    MiddleRelease: KEYS.middleRelease, RightMouse: KEYS.rightMouse, RightDrag: KEYS.rightDrag,
    RightRelease: KEYS.rightRelease, ScrollWheelUp: KEYS.scrollWheelUp, ScrollWheelDown: KEYS.scrollWheelDown,
    ScrollWheelLeft: KEYS.scrollWheelLeft, ScrollWheelRight: KEYS.scrollWheelRight, MouseDown: KEYS.scrollWheelUp,
    MouseUp: KEYS.scrollWheelDown, X1Mouse: KEYS.x1Mouse, X1Drag: KEYS.x1Drag, X1Release: KEYS.x1Release,
    X2Mouse: KEYS.x2Mouse, X2Drag: KEYS.x2Drag, X2Release: KEYS.x2Release, Drop: extra(95), SNR: KEYS.scriptNumber,
    Plug: KEYS.plug, CursorHold: KEYS.cursorHold, Ignore: KEYS.ignore, Cmd: KEYS.command, ScriptCmd: KEYS.scriptCommand,
    FocusGained: KEYS.focusGained, FocusLost: KEYS.focusLost, PasteStart: KEYS.pasteStart, PasteEnd: KEYS.pasteEnd,
  } as Record<string, Bytes>);
  for (let number = 1; number <= FUNCTION_KEY_COUNT; number++) names.push([`F${number}`, functionKey(number)]);
  for (let number = 1; number <= 4; number++) names.push([`xF${number}`, functionKey(number)]);
  for (let digit = 0; digit <= 9; digit++) names.push([`k${digit}`, "\x80K" + "CDEFGHIJKL"[digit]]);
  return names;
}

/** A key that has a code of its own when a modifier is held. */
type Variant = readonly [plain: Bytes, modifier: number, modified: Bytes];

function listVariants(): Variant[] {
  const shifted: [Bytes, Bytes][] = [
    [KEYS.tab, KEYS.shiftTab],
    [KEYS.up, KEYS.shiftUp],
    [KEYS.down, KEYS.shiftDown],
    [KEYS.left, KEYS.shiftLeft],
    [KEYS.right, KEYS.shiftRight],
    [KEYS.home, KEYS.shiftHome],
    [KEYS.end, KEYS.shiftEnd],
    [KEYS.insert, "\x80#3"],
    [KEYS.delete, "\x80*4"],
    [KEYS.help, "\x80#1"],
    [KEYS.undo, "\x80!3"],
  ];
  for (let number = 1; number <= FUNCTION_KEY_COUNT; number++) shifted.push([functionKey(number), extra(5 + number)]);
  return [
    ...shifted.map(([plain, modified]): Variant => [plain, MODIFIER.shift, modified]),
    [KEYS.left, MODIFIER.control, KEYS.controlLeft],
    [KEYS.right, MODIFIER.control, KEYS.controlRight],
    [KEYS.home, MODIFIER.control, KEYS.controlHome],
    [KEYS.end, MODIFIER.control, KEYS.controlEnd],
  ];
}

function buildTables() {
  const names = listNames();
  return {
    names: names.map(([name]) => name),
    keyByName: new Map(names.map(([name, key]) => [name.toLowerCase(), key])),
    nameByKey: new Map(names.toReversed().map(([name, key]) => [key, name])),
    variants: listVariants(),
  };
}

let builtTables: ReturnType<typeof buildTables> | undefined;
const tables = () => builtTables ??= buildTables();

/** Every name that may stand between `<` and `>`. */
export function keyNames(): readonly string[] {
  return tables().names;
}

export function keyNamed(name: string): Bytes | undefined {
  return /^t_..$/s.test(name) ? SPECIAL + name.slice(2) : tables().keyByName.get(name.toLowerCase());
}

export function nameOfKey(key: Bytes): string | undefined {
  return tables().nameByKey.get(key);
}

/** The key's own code for one of the modifiers, and the modifiers that are left. */
export function modifiedForm(key: Bytes, modifiers: number): { key: Bytes; modifiers: number } | undefined {
  const variant = tables().variants.find(([plain, modifier]) => plain === key && modifiers & modifier);
  return variant && { key: variant[2], modifiers: modifiers & ~variant[1] };
}

/** The reverse of {@link modifiedForm}. */
export function plainForm(key: Bytes): { key: Bytes; modifiers: number } | undefined {
  const variant = tables().variants.find(([, , modified]) => modified === key);
  return variant && { key: variant[0], modifiers: variant[1] };
}

// deno-fmt-ignore
const ALIASES: Readonly<Record<string, Bytes>> = {
  "=": KEYS.end, ">": KEYS.end, "?": KEYS.home, "@": KEYS.home, A: KEYS.up, B: KEYS.down, C: KEYS.left, D: KEYS.right,
};

/** Vim has second codes for some keys, such as `<xUp>` and `<zHome>`. They are read as the first. */
export function usualCode(key: Bytes): Bytes {
  return (key[1] === "\xfd" && ALIASES[key[2]]) || key;
}

/** The character that a key of the numeric keypad stands for when it is not mapped. */
export function keypadCharacter(key: Bytes): Bytes | undefined {
  return key[1] === "K" ? "+-/*\r.0123456789"["6789ABCDEFGHIJKL".indexOf(key[2])] : undefined;
}
