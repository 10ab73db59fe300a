/** Balloons: what 'balloonexpr' has to say about the text that the mouse pointer rests on. */
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { runInBackground } from "../../model/event_loop/callback.ts";
import { eventSource } from "../../model/event_loop/mod.ts";
import { getOption } from "../../model/options/set.ts";
import { evaluateOption } from "../../model/script/expression_option.ts";
import { slot } from "../../model/slot.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import { windowNumber, withWindow } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { expectString, toText } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { DEFAULT_WIDTH_RULES, headThatFits } from "../../text/width.ts";
import { reposition } from "./layout.ts";
import { discardPopup, openPopup, setLines } from "./lifetime.ts";
import { spanAtCursor } from "./options.ts";
import { textAtPointer } from "./pointer.ts";
import { MENU_ZINDEX, popupWithRole } from "./popup.ts";

const WIDEST_LINE = 50;
const INDENT = "  ";

const balloonOf = slot((_: Editor) => ({ due: Infinity, text: "" }));

/** A line for each member of a structure, as a debugger prints it, indented by its depth. */
function splitMembers(line: Bytes): Bytes[] {
  const members = [""];
  let depth = 0;
  for (const [token] of line.matchAll(/"(?:\\.|[^"\\])*"?|[{}] *|, +|[^"{},]+|,/g)) {
    const isBreak = /^(?:[{}]|, )/.test(token);
    members[members.length - 1] += isBreak ? token[0] : token;
    depth = Math.max(0, depth + (token[0] === "{" ? 1 : token[0] === "}" ? -1 : 0));
    if (isBreak) members.push(INDENT.repeat(Math.min(depth, WIDEST_LINE >> 2)));
  }
  return members.filter((member, index) => index === 0 || member.trim() !== "");
}

function wrap(line: Bytes): Bytes[] {
  const pieces = [];
  let start = 0;
  do {
    pieces.push(headThatFits(line.slice(start, start + WIDEST_LINE * 16), WIDEST_LINE, DEFAULT_WIDTH_RULES));
    start += pieces.at(-1)!.length;
  } while (start < line.length);
  return pieces;
}

function splitMessage(message: Bytes): Bytes[] {
  return message.split("\n").flatMap(splitMembers).flatMap(wrap);
}

function hideBalloon(editor: Editor): void {
  const popup = popupWithRole(editor, "balloon");
  if (popup) discardPopup(editor, popup);
  balloonOf(editor).text = "";
  indicatorsOf(editor).showsBalloon = false;
}

function showBalloon(editor: Editor, message: Value): void {
  hideBalloon(editor);
  const lines = message instanceof List ? message.items.map((item) => toText(item)) : splitMessage(toText(message));
  if (lines.join("") === "") return;
  const { row, column } = mousePosition(editor);
  const popup = openPopup(editor, "balloon", editor.tab);
  setLines(editor, popup, message instanceof List ? lines : ["", ...lines, ""]);
  Object.assign(popup, {
    line: row + 2,
    col: Math.max(1, column),
    padding: [0, 1, 0, Math.min(column, 1)],
    zindex: MENU_ZINDEX,
  });
  popup.window.options.wrap = false;
  reposition(editor, popup);
  indicatorsOf(editor).showsBalloon = true;
  balloonOf(editor).text = message instanceof List ? "" : toText(message);
}

function evaluateAtPointer(editor: Editor): void {
  const place = textAtPointer(editor);
  const expression = place && String(getOption(editor, "balloonexpr", "both", place.window));
  if (!place || !expression) return;
  const { window, position } = place;
  const { cursor } = window;
  window.cursor = position;
  const [first, last] = withWindow(editor, window, () => spanAtCursor(editor, "expr"));
  window.cursor = cursor;
  const variables = {
    bufnr: window.buffer.number,
    winnr: windowNumber(editor, window) - 1,
    winid: window.id,
    lnum: position.line,
    col: position.column + 1,
    text: window.buffer.line(position.line).slice(first, last + 1),
  };
  for (const [name, value] of Object.entries(variables)) editor.script.setVimVariable(`beval_${name}`, value);
  const result = evaluateOption(editor, "balloonexpr", expression);
  if (result !== "") showBalloon(editor, result);
}

/** Any key takes the balloon away, and a move of the mouse starts the wait for the next. */
export function noteKeyForBalloon(editor: Editor, key: Bytes): void {
  if (!editor.options.balloonevalterm || key === KEYS.ignore || key === KEYS.cursorHold) return;
  hideBalloon(editor);
  balloonOf(editor).due = key === KEYS.mouseMove ? editor.host.now() + editor.options.balloondelay : Infinity;
}

export const balloons: Feature = [
  eventSource({
    watch(editor, interest) {
      if (balloonOf(editor).due < Infinity) interest.wakeAt(balloonOf(editor).due);
    },
    dispatch(editor) {
      const balloon = balloonOf(editor);
      if (balloon.due > editor.host.now()) return;
      balloon.due = Infinity;
      runInBackground(editor, () => evaluateAtPointer(editor));
    },
  }),
  builtin({
    name: "balloon_show",
    signature: "(text: string|list<any>): void",
    help: "Show a balloon at the mouse pointer. An empty text takes it away.",
    run(editor, [message]) {
      if (typeof message !== "string" && !(message instanceof List)) throw vimError("E1222", 1);
      return showBalloon(editor, message), 0;
    },
  }),
  builtin({
    name: "balloon_split",
    signature: "(text: string): list<string>",
    help: "Split a debugger's answer into lines for a balloon.",
    run: (_, [message]) => new List(message === "" ? [] : splitMessage(expectString(message, 1))),
  }),
  builtin({
    name: "balloon_gettext",
    signature: "(): string",
    help: "The string that the balloon shows.",
    run: (editor) => balloonOf(editor).text,
  }),
];
