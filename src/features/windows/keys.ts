/** The CTRL-W keys, and `:wincmd`, which runs whatever any feature has declared under CTRL-W. */
import { vimError } from "../../errors/error.ts";
import { endsCommand } from "../../ex/parse_modifiers.ts";
import { jumpToBuffer } from "../../model/buffers/mod.ts";
import { endSelection } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { beepAndFlush, showMessage } from "../../model/messages/mod.ts";
import type { Window } from "../../model/window.ts";
import { setWindowSize } from "../../model/windows/arrange.ts";
import { type Axis, HEIGHT, WIDTH } from "../../model/windows/frame.ts";
import {
  checkLayoutUnlocked,
  checkNotInCommandWindow,
  closeWindow,
  enterTab,
  equalizeWindows,
  goToWindow,
  isOnlyWindowInTab,
  openTab,
  previewWindow,
  splitWindow,
} from "../../model/windows/mod.ts";
import { type Direction, exchangeWindow, moveWindow, neighbourOf, rotateWindows } from "../../model/windows/move.ts";
import { checkMaySplit } from "../../model/windows/split.ts";
import type { Declaration } from "../../model/wiring.ts";
import { type KeyCall, type NormalKey, normalKey } from "../../modes/normal/key.ts";
import { keyTable } from "../../modes/normal/table.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { alternateOrNumbered } from "../buffers/navigate.ts";
import { parseAddress } from "../../ex/range.ts";
import { openListEntry } from "../../model/quickfix.ts";
import { stuffKeys } from "../../model/input/typeahead.ts";

/** `keys` are those that follow CTRL-W, separated by spaces. */
export function windowKey(keys: string, help: string, run: NormalKey["run"]): Declaration {
  return normalKey({ keys: keys.split(" ").map((key) => `<C-W>${key}`), help, run });
}

/** A key that is refused in the command-line window. */
function leavingKey(keys: string, help: string, run: NormalKey["run"]): Declaration {
  return windowKey(keys, help, (editor, call) => (checkNotInCommandWindow(editor), run(editor, call)));
}

function goingKey(
  keys: string,
  help: string,
  choose: (editor: Editor, call: KeyCall) => Window | undefined,
): Declaration {
  return leavingKey(keys, help, (editor, call) => {
    if (editor.window.kind === "popup") throw vimError("E994");
    const window = choose(editor, call);
    if (window) goToWindow(editor, window);
    return window !== undefined;
  });
}

function neighbourKey(keys: string, where: string): Declaration {
  return goingKey(
    keys,
    `Go to the window ${where}.`,
    (editor, { times }) => neighbourOf(editor, editor.window, keys[0] as Direction, times),
  );
}

/** A key that fails where there is only one window. */
function movingKey(keys: string, help: string, move: (editor: Editor, call: KeyCall) => void): Declaration {
  return leavingKey(keys, help, (editor, call) => {
    if (isOnlyWindowInTab(editor) || !editor.window.frame) return false;
    move(editor, call);
  });
}

function edgeKey(key: string, edge: string, axis: Axis, position: "topleft" | "botright"): Declaration {
  return movingKey(key, `Move the window to the ${edge} of the tab page.`, (editor, { count }) => {
    checkMaySplit(editor);
    moveWindow(editor, editor.window, axis, position, count);
  });
}

function commandKey(keys: string, command: string, help: string, counted = true): Declaration {
  return windowKey(keys, help, (editor, { count }) => {
    endSelection(editor);
    editor.script.execute(command === "new" ? `:${count ?? ""}new` : `${command} ${counted ? count ?? "" : ""}`);
  });
}

function sizeKey(
  keys: string,
  help: string,
  axis: Axis,
  size: (present: number, call: KeyCall) => number,
): Declaration {
  return windowKey(
    keys,
    help,
    (editor, call) => setWindowSize(editor, editor.window, axis, size(editor.window[axis.size], call)),
  );
}

function split(editor: Editor, { count }: KeyCall, vertical: boolean): void {
  endSelection(editor);
  if (editor.buffer.options.buftype === "quickfix") editor.script.execute(`:${count ?? ""}${vertical ? "v" : ""}new`);
  else splitWindow(editor, { size: count, vertical });
}

function cycle({ tab: { windows }, window }: Editor, count: number | undefined, step: number): Window | undefined {
  if (count !== undefined) {
    return windows.length === 1 && count !== 1 ? undefined : windows[count - 1] ?? windows.at(-1);
  }
  return windows.length === 1 ? undefined : windows.at((windows.indexOf(window) + step) % windows.length);
}

function moveToNewTab(editor: Editor, { count }: KeyCall): void {
  if (isOnlyWindowInTab(editor)) return showMessage(editor, "Already only one window");
  const { tab, window } = editor;
  checkLayoutUnlocked(editor);
  const opened = openTab(editor, count === undefined ? undefined : count - 1);
  if (!tab.valid) return;
  enterTab(editor, tab);
  if (editor.window === window) closeWindow(editor, window);
  if (opened.valid) enterTab(editor, opened);
}

const BIGGEST = 9999;

export const windowKeys = [
  leavingKey("s S <C-S>", "Split the window.", (editor, call) => split(editor, call, false)),
  leavingKey("v <C-V>", "Split the window side by side.", (editor, call) => split(editor, call, true)),
  leavingKey("^ <C-^>", "Split the window and edit the alternate file.", (editor, { count }) => {
    const buffer = alternateOrNumbered(editor, count);
    endSelection(editor);
    splitWindow(editor);
    jumpToBuffer(editor, buffer);
  }),
  commandKey("n <C-N>", "new", "Split the window and edit a new buffer."),
  commandKey("q <C-Q>", "quit", "Quit the window."),
  commandKey("c", "close", "Close the window."),
  commandKey("o <C-O>", "only", "Close all other windows."),
  commandKey("z <C-Z>", "pclose", "Close the preview window.", false),
  windowKey("<CR>", "In a quickfix window, open the entry in a new window.", (editor) => {
    if (editor.buffer.options.buftype === "quickfix") openListEntry(editor, true);
  }),
  windowKey(":", "Enter a command, as `:` does.", (editor) => stuffKeys(editor, ":")),
  windowKey("<C-C> <Esc>", "Do nothing.", () => {}),
  goingKey(
    "w <C-W>",
    "Go to the next window, or to the one with the count as its number.",
    (editor, { count }) => cycle(editor, count, 1),
  ),
  goingKey("W", "Go to the previous window in order.", (editor, { count }) => cycle(editor, count, -1)),
  neighbourKey("j <C-J> <Down>", "below"),
  neighbourKey("k <C-K> <Up>", "above"),
  neighbourKey("h <C-H> <BS> <Left>", "to the left"),
  neighbourKey("l <C-L> <Right>", "to the right"),
  goingKey("t <C-T>", "Go to the first window.", ({ tab }) => tab.windows[0]),
  goingKey("b <C-B>", "Go to the last window.", ({ tab }) => tab.windows.at(-1)),
  goingKey("p <C-P>", "Go to the window that was current before.", ({ tab }) => tab.previousWindow),
  goingKey("P", "Go to the preview window.", (editor) => {
    if (!previewWindow(editor)) throw vimError("E441");
    return previewWindow(editor);
  }),
  movingKey("x <C-X>", "Exchange the window with the next one.", (editor, { count }) => exchangeWindow(editor, count)),
  movingKey(
    "r <C-R>",
    "Rotate the windows downward or to the right.",
    (editor, { times }) => (endSelection(editor), rotateWindows(editor, times)),
  ),
  movingKey(
    "R",
    "Rotate the windows upward or to the left.",
    (editor, { times }) => (endSelection(editor), rotateWindows(editor, -times)),
  ),
  edgeKey("K", "top", HEIGHT, "topleft"),
  edgeKey("J", "bottom", HEIGHT, "botright"),
  edgeKey("H", "far left", WIDTH, "topleft"),
  edgeKey("L", "far right", WIDTH, "botright"),
  leavingKey("T", "Move the window to a new tab page.", moveToNewTab),
  windowKey("=", "Make the windows equal in size.", (editor) => {
    const { vertical, horizontal } = editor.modifiers;
    equalizeWindows(editor, { axes: vertical ? [HEIGHT] : horizontal ? [WIDTH] : [HEIGHT, WIDTH] });
  }),
  sizeKey("+", "Make the window higher.", HEIGHT, (size, { times }) => size + times),
  sizeKey("-", "Make the window lower.", HEIGHT, (size, { times }) => size - times),
  sizeKey(
    "_ <C-_>",
    "Set the window's height; without a count, as high as can be.",
    HEIGHT,
    (_, { count }) => count ?? BIGGEST,
  ),
  sizeKey(">", "Make the window wider.", WIDTH, (size, { times }) => size + times),
  sizeKey("<lt>", "Make the window narrower.", WIDTH, (size, { times }) => size - times),
  sizeKey(
    "<Bar>",
    "Set the window's width; without a count, as wide as can be.",
    WIDTH,
    (_, { count }) => count ?? BIGGEST,
  ),
];

/** How many bytes of the argument name the key. */
function keyLength(argument: Bytes): number {
  return Math.min(argument.length, argument[0] === "g" || argument[0] === "\x07" ? 2 : 1);
}

/** What the range counts depends on the key, so it is read again once that is known. */
function countFor(editor: Editor, { argument, addressCount, range, text }: ExCall): number | undefined {
  const address = /([-+$.\d]+)[ \t]*winc/.exec(text)?.[1];
  const kind = /^[qcowWx\x11\x03\x0f\x17\x18]/.test(argument)
    ? "windows"
    : /^[\^\x1e]/.test(argument)
    ? "buffers"
    : undefined;
  if (address === undefined || kind === undefined) return addressCount > 0 && range.last > 0 ? range.last : undefined;
  const count = parseAddress(editor, address, kind)!;
  if (kind === "buffers" ? count < 1 || count > editor.lastBufferNumber : count > editor.tab.windows.length) {
    throw vimError("E16");
  }
  return count || undefined;
}

function runWincmd(editor: Editor, command: ExCall): void {
  const { argument } = command;
  const length = keyLength(argument);
  if (argument === "g" || !endsCommand(argument, skipBlanks(argument, length), editor.script.isVim9)) {
    throw vimError("E474");
  }
  const typed = `\x17${argument.slice(0, length).replace(/^\x07/, "g")}`;
  const count = countFor(editor, command);
  const entry = keyTable(editor, "normal").get(typed);
  if (typeof entry === "object" && entry.binding.role === "command") {
    const call = {
      keys: entry.notation,
      count,
      times: count ?? 1,
      register: undefined,
      character: "",
      literal: false,
      operator: undefined,
    };
    if (entry.binding.record.run(editor, call) !== false) return;
  }
  beepAndFlush(editor);
}

export const wincmd = exCommand({
  name: "winc[md]",
  range: "currentLine",
  address: "other",
  accepts: ["zeroLine", "count"],
  argument: "required",
  ending: (argument) => {
    const end = skipBlanks(argument, keyLength(argument));
    return argument[end] === "|" || argument[end] === "\n" ? end : argument.length;
  },
  allowedIn: ["commandWindow", "lockedBuffer"],
  help: "Do what CTRL-W followed by the argument does.",
  run: runWincmd,
});
