import { popupWindowAt } from "../../model/windows/popup_ports.ts";
import type { Window } from "../../model/window.ts";
import type { Cell } from "../../tty/grid.ts";
import { capability } from "../../model/script/ports.ts";
import { builtin } from "../../model/builtin.ts";
import { columnAtScreenColumn, printableWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { didGetMouseKey, stuffKeys } from "../../model/input/mod.ts";
import { commandLineRow, messageAreaOf } from "../../model/messages/state.ts";
import { getRegister } from "../../model/registers/mod.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import { widthRules } from "../../model/columns/rules.ts";
import { windowNumber } from "../../model/windows/mod.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { clickCommandLine, type CommandLine } from "../../modes/command_line/state.ts";
import { endByMoving } from "../../modes/insert/insertion.ts";
import { type Exit, insertKey } from "../../modes/insert/key.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { Dict } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { KEYS } from "../../text/keys.ts";
import { headThatFits } from "../../text/width.ts";
import { hitTest, placeAtCell } from "../../view/hit_test.ts";
import { drag, leftClick, middleClick, release, rightClick, selectsByMouse, turnWheel } from "./buttons.ts";

type Action = (editor: Editor, register?: Bytes, count?: number) => void;

const ACTIONS: readonly (readonly [keys: string[], help: string, run: Action])[] = [
  [
    ["<LeftMouse>", "<LeftMouseNM>"],
    "Move the cursor to the pointer. More clicks select a word, a line or a block.",
    leftClick,
  ],
  [["<RightMouse>"], "Extend the selection to the pointer, or open the menu: see 'mousemodel'.", rightClick],
  [["<MiddleMouse>"], "Put text at the pointer.", middleClick],
  [["<LeftDrag>", "<RightDrag>"], "Select text, or move a status line, a separator or a tab page.", drag],
  [["<LeftRelease>", "<LeftReleaseNM>", "<RightRelease>", "<MiddleRelease>"], "End a drag.", release],
  [
    ["<MiddleDrag>", "<MouseMove>", "<X1Mouse>", "<X1Drag>", "<X1Release>", "<X2Mouse>", "<X2Drag>", "<X2Release>"],
    "Nothing, unless mapped.",
    () => {},
  ],
  [["<ScrollWheelUp>"], "Scroll the window under the pointer back.", (editor) => turnWheel(editor, -1, 0)],
  [["<ScrollWheelDown>"], "Scroll the window under the pointer forward.", (editor) => turnWheel(editor, 1, 0)],
  [["<ScrollWheelLeft>"], "Scroll the window under the pointer to the left.", (editor) => turnWheel(editor, 0, -1)],
  [["<ScrollWheelRight>"], "Scroll the window under the pointer to the right.", (editor) => turnWheel(editor, 0, 1)],
];

/** A selection is made in Visual mode, after which Insert mode goes on. */
function whileInserting(editor: Editor, run: Action): Exit | undefined {
  const { window, window: { cursor } } = editor;
  run(editor);
  if (editor.window !== window || window.cursor !== cursor) {
    endByMoving(editor, editor.window === window ? cursor : undefined);
  }
  return editor.selection === undefined ? undefined : "oneCommandInPlace";
}

function onCommandLine(editor: Editor, line: CommandLine, key: Bytes): void {
  if (key === KEYS.middleMouse && getRegister(editor) !== undefined) return stuffKeys(editor, '\x12\x12"');
  if (key !== KEYS.leftMouse && key !== KEYS.rightMouse && key !== KEYS.leftDrag) return;
  const area = messageAreaOf(editor);
  const { row, column } = mousePosition(editor);
  const cell = (row - (area.startRow ?? commandLineRow(editor))) * editor.options.columns + column;
  if (cell < 0) return;
  line.cursor =
    headThatFits(line.text, cell - printableWidth(editor, area.commandLine?.prompt ?? ":"), widthRules(editor)).length;
}

function partOfPopup({ row, column, height, width }: Window, cell: Cell): "text" | "border" {
  const isInside = cell.row >= row && cell.row < row + height && cell.column >= column && cell.column < column + width;
  return isInside ? "text" : "border";
}

function describePointer(editor: Editor) {
  const cell = mousePosition(editor);
  const popup = popupWindowAt(editor, cell);
  const { window, part } = popup
    ? { window: popup.window, part: partOfPopup(popup.window, cell) }
    : hitTest(editor, cell) ?? {};
  const corner = popup?.corner ?? window;
  const place = window && (part === "text" || part === "foldColumn") ? placeAtCell(editor, window, cell) : undefined;
  return {
    screenrow: cell.row + 1,
    screencol: cell.column + 1,
    winid: window?.id ?? 0,
    winrow: corner ? cell.row - corner.row + 1 : 0,
    wincol: corner ? cell.column - corner.column + 1 : 0,
    line: place?.line ?? 0,
    column: window && place ? columnAtScreenColumn(editor, window, place.line, place.screenColumn) + 1 : 0,
  };
}

export const feature: Feature = [
  ["mouse", "mouse_sgr", "mouse_urxvt", "mouse_xterm"].map((name) => capability(name)),
  ACTIONS.map(([keys, help, run]) => [
    normalKey({
      keys,
      help,
      modes: ["normal", "visual", "operatorPending"],
      run: (editor, { register, count }) => {
        if (editor.selection === undefined || selectsByMouse(editor)) run(editor, register, count);
      },
    }),
    insertKey({ keys, help, run: (editor) => whileInserting(editor, run) }),
  ]),
  normalKey({
    keys: ["g<LeftMouse>", "g<RightMouse>"],
    help: "Jump to the tag under the pointer, or with the right button back from it.",
    run: (editor, { keys }) =>
      keys === "g<LeftMouse>" ? (leftClick(editor), stuffKeys(editor, "\x1d")) : stuffKeys(editor, "\x14"),
  }),
  normalKey({
    keys: ["[<MiddleMouse>", "]<MiddleMouse>"],
    help: "Put text at the pointer, with its indent fitted to that line.",
    run: (editor, { keys, register = '"' }) => {
      leftClick(editor);
      stuffKeys(editor, `"${register}${keys[0]}p`);
    },
  }),
  provide(clickCommandLine, onCommandLine),
  listen(didGetMouseKey, (editor) => {
    const window = hitTest(editor, mousePosition(editor))?.window;
    if (window === undefined) return;
    const { line, screenColumn } = placeAtCell(editor, window, mousePosition(editor));
    const variables = { win: windowNumber(editor, window), winid: window.id, lnum: line, col: screenColumn + 1 };
    for (const [name, value] of Object.entries(variables)) editor.script.setVimVariable(`mouse_${name}`, value);
  }),
  builtin({
    name: "getmousepos",
    signature: "(): dict<number>",
    help: "Where the pointer was at the last mouse event: on the screen, in a window and in its text.",
    run: (editor) => Dict.of(describePointer(editor)),
  }),
];
