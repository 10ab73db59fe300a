/** The operators, and the keys that are short for an operator with a motion. */
import { autoFormat } from "../../../edit/format/paragraphs.ts";
import { type CaseChange, changeCase } from "../../../edit/operators/case.ts";
import { changeRegion, insertInBlock } from "../../../edit/operators/change.ts";
import { callOperatorFunction, formatRegion, reindentRegion, typeFilter } from "../../../edit/operators/delegate.ts";
import { deleteRegion } from "../../../edit/operators/delete.ts";
import { addInRegion } from "../../../edit/operators/increment.ts";
import { joinLines } from "../../../edit/operators/join.ts";
import { replaceRegion } from "../../../edit/operators/replace.ts";
import { shiftRegion } from "../../../edit/operators/shift.ts";
import { yank } from "../../../edit/operators/yank.ts";
import { lineCountOf, type Region } from "../../../edit/region.ts";
import { clampCursor } from "../../../model/cursor/mod.ts";
import type { Editor } from "../../../model/editor.ts";
import { keyWasStuffed, preservingRedo, runInsertMode } from "../../../model/input/mod.ts";
import { resumeTerminalJob, swapTerminalDumps } from "../../../model/jobs/ports.ts";
import { isWritableRegister } from "../../../model/registers/mod.ts";
import type { Declaration, Feature } from "../../../model/wiring.ts";
import { isSpecialKey } from "../../../text/keys.ts";
import { at, MAX_COLUMN } from "../../../text/position.ts";
import { characterLength } from "../../../text/utf8.ts";
import { type KeyCall, normalKey, operator } from "../key.ts";
import { operateOnMotion, operateOnSelection } from "../operate.ts";
import { normalStateOf } from "../state.ts";
import { entryFor } from "../table.ts";

export function formatAfterChange(editor: Editor): void {
  autoFormat(editor, { trailingBlank: false, previousLine: true });
}

/** CTRL-O does not come back after an operator that was itself an insertion. */
function inserting<T>(editor: Editor, action: () => T): T {
  editor.resumeMode = undefined;
  return action();
}

function join(editor: Editor, region: Region, { keys }: KeyCall): boolean {
  const count = Math.max(lineCountOf(region), 2);
  if (region.start.line + count - 1 > editor.buffer.lineCount) return false;
  joinLines(editor, count, { spaces: keys === "J", comments: true });
  formatAfterChange(editor);
  return true;
}

function insertAtEdge(editor: Editor, region: Region, { keys, times }: KeyCall): void {
  const { end, shape } = region;
  if (shape === "block") return insertInBlock(editor, region, keys === "A", times);
  if (keys === "A") {
    // Vim appends before a narrow character in the first column. After `$` it goes by the selection before this one.
    editor.window.cursor = end;
    clampCursor(editor);
    const { cursor, cursorLine } = editor.window;
    if (normalStateOf(editor).lastWasWide) {
      editor.window.cursor = at(end.line, cursor.column + characterLength(cursorLine, cursor.column));
    }
  }
  runInsertMode(editor, { command: "change", count: times });
}

function caseOperator(keys: string, visualKey: string | undefined, change: CaseChange, help: string): Feature {
  const record = { modifies: true, help, run: (editor: Editor, region: Region) => changeCase(editor, region, change) };
  return [operator({ ...record, keys }), visualKey ? operator({ ...record, keys: visualKey, modes: ["visual"] }) : []];
}

function shorthand(keys: string | string[], operatorKeys: string, motionKeys: string, help: string): Declaration {
  return normalKey({
    keys,
    modes: ["normal"],
    help,
    run: (editor, call) => {
      if (call.keys === "s" && editor.buffer.options.buftype === "terminal" && swapTerminalDumps(editor)) return true;
      const ignoresCount = call.keys === "D" && editor.options.cpoptions.includes("#");
      return operateOnMotion(
        editor,
        entryFor(editor, "normal", operatorKeys),
        ignoresCount ? { ...call, count: undefined } : call,
        motionKeys,
      );
    },
  });
}

/** In Visual mode the capitals take whole lines, except that in a block `C` and `D` go to the end of each line. */
function visualShorthand(keys: string[], operatorKeys: string, help: string): Declaration {
  return normalKey({
    keys,
    modes: ["visual"],
    help,
    run: (editor, call) => {
      const selection = editor.selection!;
      const visualShape = selection.shape;
      if (/^[A-Z]$/.test(call.keys) && (visualShape !== "block" || "SR".includes(call.keys))) selection.shape = "line";
      else if (call.keys === "C" || call.keys === "D") editor.window.wantedColumn = MAX_COLUMN;
      return operateOnSelection(editor, entryFor(editor, "visual", operatorKeys), call, visualShape);
    },
  });
}

const visual = { modes: ["visual"], modifies: true } as const;

export const operators: Feature = [
  operator({
    keys: "d",
    modifies: true,
    help: "Delete text into a register.",
    run: (editor, region, { register }) => deleteRegion(editor, region, register) && formatAfterChange(editor),
  }),
  operator({
    keys: ["y", "zy"],
    help: "Copy text into a register. zy leaves out the blanks at the end of a block's lines.",
    run: (editor, region, { keys, register }) =>
      isWritableRegister(register ?? "0") && yank(editor, region, register, keys === "zy"),
  }),
  operator({
    keys: "c",
    modifies: true,
    help: "Delete text into a register, and insert in its place.",
    run: (editor, region, { register }) => inserting(editor, () => changeRegion(editor, region, register)),
  }),
  operator({
    keys: ["<lt>", ">"],
    modifies: true,
    linewise: true,
    help: "Shift lines by 'shiftwidth'.",
    run: (editor, region, { keys, times }) => {
      shiftRegion(editor, region, keys === ">" ? times : -times);
      formatAfterChange(editor);
    },
  }),
  caseOperator("g~", "~", "toggle", "Switch the case of letters."),
  caseOperator("gu", "u", "lower", "Make letters lowercase."),
  caseOperator("gU", "U", "upper", "Make letters uppercase."),
  caseOperator("g?", undefined, "rot13", "Encode letters with ROT13."),
  operator({
    keys: ["gq", "gw"],
    modifies: true,
    linewise: true,
    help: "Fill lines up to 'textwidth'. After gw the cursor stays with its text.",
    run: (editor, region, { keys }) => formatRegion(editor, region, keys === "gw"),
  }),
  operator({
    keys: "=",
    modifies: true,
    linewise: true,
    help: "Indent lines anew, or filter them through 'equalprg'.",
    run: reindentRegion,
  }),
  operator({
    keys: "!",
    modifies: true,
    linewise: true,
    help: "Filter lines through a shell command.",
    run: (editor, region) => typeFilter(editor, region, keyWasStuffed(editor) ? "!\n" : ""),
  }),
  operator({
    keys: "g@",
    help: "Call 'operatorfunc', with the marks [ and ] around the text.",
    run: (editor, region) => preservingRedo(editor, () => callOperatorFunction(editor, region)),
  }),
  operator({
    ...visual,
    keys: ["J", "gJ"],
    linewise: true,
    help: "Join the selected lines; with gJ without changing blanks.",
    run: join,
  }),
  operator({
    ...visual,
    keys: "r",
    argument: "text",
    help: "Replace every selected character.",
    run: (editor, region, { character, literal }) =>
      !isSpecialKey(character) && replaceRegion(editor, region, character, literal),
  }),
  operator({
    modes: ["visual"],
    keys: ["I", "A"],
    selectsLines: true,
    help: "Insert before a block, or append after it, in each of its lines.",
    run: (editor, region, call) =>
      void (resumeTerminalJob(editor) || inserting(editor, () => insertAtEdge(editor, region, call))),
  }),
  operator({
    ...visual,
    keys: ["<C-A>", "<C-X>", "g<C-A>", "g<C-X>"],
    help:
      "Add to, or subtract from, the first selected number in each line. After g each line gets more than the last.",
    run: (editor, region, { keys, times }) =>
      addInRegion(editor, region, keys.includes("A") ? times : -times, keys[0] === "g"),
  }),
  shorthand(["x", "<Del>", "<kDel>"], "d", "l", "Delete characters under and after the cursor."),
  shorthand("X", "d", "h", "Delete characters before the cursor."),
  shorthand("D", "d", "$", "Delete to the end of the line."),
  shorthand("C", "c", "$", "Change to the end of the line."),
  shorthand("s", "c", "l", "Change characters under and after the cursor."),
  shorthand("S", "c", "_", "Change whole lines."),
  shorthand("Y", "y", "_", "Copy whole lines."),
  visualShorthand(["x", "<Del>", "<kDel>", "X", "D"], "d", "Delete the selection; with a capital its lines."),
  visualShorthand(["s", "C", "S", "R"], "c", "Change the selection; with a capital its lines."),
  visualShorthand(["Y"], "y", "Copy the selected lines."),
];
