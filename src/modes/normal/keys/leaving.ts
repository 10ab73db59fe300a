/** The keys that end a mode or do nothing, and those that tell about the cursor. */
import { describeBytes, describeCharacter, describePosition, findInvalidByte } from "../../../edit/inspect.ts";
import { endSelection, wantedColumnOf } from "../../../model/cursor/mod.ts";
import type { Editor } from "../../../model/editor.ts";
import { fireEvent } from "../../../model/events/mod.ts";
import { hasUntypedKeys, keyWasTyped } from "../../../model/input/mod.ts";
import { beep, showMessage } from "../../../model/messages/mod.ts";
import { hideMessageWindow } from "../../../model/windows/popup_ports.ts";
import type { Feature } from "../../../model/wiring.ts";
import { KEYS } from "../../../text/keys.ts";
import { finishCommandWindow } from "../../command_line/state.ts";
import { type KeyCall, normalKey } from "../key.ts";

function escape(editor: Editor, { count, register }: KeyCall): void {
  if (editor.selection !== undefined) {
    endSelection(editor);
    editor.window.wantedColumn = undefined;
  } else if (
    count === undefined && register === undefined && !editor.options.insertmode && !hideMessageWindow(editor)
  ) beep(editor, "esc");
  if (editor.options.insertmode && !hasUntypedKeys(editor)) editor.resumeMode ??= "insert";
}

function interrupt(editor: Editor, call: KeyCall): void {
  const isIdle = editor.selection === undefined && editor.resumeMode === undefined && call.count === undefined;
  if (editor.commandWindow !== undefined) return finishCommandWindow(editor, "edit");
  if (!editor.options.insertmode) editor.resumeMode = undefined;
  if (isIdle && !editor.options.insertmode) {
    const hasChanges = editor.buffers.some(({ options }) => options.modified);
    const advice = hasChanges
      ? "Type  :qa!  and press <Enter> to abandon all changes and exit Vim"
      : "Type  :qa  and press <Enter> to exit Vim";
    const { terminal } = editor.host;
    // In `denim | grep` nobody sees the screen, and CTRL-C is the only way out that comes to mind.
    const isUnseen = !terminal.isTerminal("output") && terminal.isTerminal("input") && keyWasTyped(editor);
    if (!isUnseen) showMessage(editor, advice);
    else if (hasChanges) terminal.writeError(`${advice}\r\n`);
    else editor.script.execute("cquit");
  }
  escape(editor, call);
}

function toNormalMode(editor: Editor, { keys }: KeyCall): void {
  editor.resumeMode = keys.endsWith("<C-G>") && editor.options.insertmode ? "insert" : undefined;
  if (editor.commandWindow !== undefined && editor.selection === undefined) finishCommandWindow(editor, "edit");
  endSelection(editor);
}

function showBytes(editor: Editor, { count }: KeyCall): boolean {
  if (count !== 8) return describeBytes(editor), true;
  const found = findInvalidByte(editor);
  wantedColumnOf(editor);
  editor.window.cursor = found ?? editor.window.cursor;
  return found !== undefined;
}

const everywhere = { modes: ["normal", "visual", "operatorPending"] } as const;

export const leavingKeys: Feature = [
  normalKey({
    ...everywhere,
    keys: "<Esc>",
    help: "End Visual mode, or the command that is being typed.",
    run: escape,
  }),
  normalKey({ ...everywhere, keys: "<C-C>", help: "Interrupt the command that is being typed.", run: interrupt }),
  normalKey({
    ...everywhere,
    keys: ["<C-\\><C-N>", "<C-\\><C-G>"],
    help: "Go to Normal mode; with CTRL-G, to the mode that 'insertmode' names.",
    run: toNormalMode,
  }),
  normalKey({ ...everywhere, keys: [KEYS.ignore, KEYS.nop, KEYS.pasteEnd], help: "Do nothing.", run: () => {} }),
  normalKey({ keys: "<CursorHold>", help: "Fire CursorHold.", run: (editor) => void fireEvent(editor, "CursorHold") }),
  normalKey({
    keys: ["v", "V", "<C-V>", "<C-Q>"],
    modes: ["operatorPending"],
    help: "Make the operator work on characters, lines or a block, whatever its motion.",
    run: () => {},
  }),
  normalKey({ keys: "ga", help: "Show the code of the character under the cursor.", run: describeCharacter }),
  normalKey({
    keys: "g8",
    help: "Show the bytes of the character under the cursor. 8g8 finds an invalid one.",
    run: showBytes,
  }),
  normalKey({
    keys: "g<C-G>",
    help: "Show where the cursor is in columns, lines, words and bytes.",
    run: describePosition,
  }),
];
