/** Going from file to file of the argument list. */
import { vimError } from "../../errors/error.ts";
import {
  argumentCursor,
  argumentName,
  argumentsOf,
  argumentStateOf,
  isArgument,
} from "../../model/buffers/arguments.ts";
import { checkAbandon, editFile, type EditOptions, shouldHide } from "../../model/buffers/mod.ts";
import { unbindWindow } from "../../model/buffers/switch.ts";
import type { Editor } from "../../model/editor.ts";
import { countOf, type ExCall, type ExCommand, exCommand } from "../../model/ex_command.ts";
import { writeBuffer } from "../../model/files/ports.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { splitWindow } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { expandArguments, replaceArguments } from "./list.ts";

export function editArgumentAt(editor: Editor, index: number, options: EditOptions): void {
  const list = argumentsOf(editor);
  const { entries } = list;
  const entry = entries[index];
  if (!entry) throw vimError(entries.length <= 1 ? "E163" : index < 0 ? "E164" : "E165");
  pushJump(editor);
  const isSame = isArgument(editor, entry, editor.buffer);
  if (options.newWindow) unbindWindow(splitWindow(editor));
  else if (isSame || !shouldHide(editor, editor.buffer)) {
    if (!checkAbandon(editor, editor.buffer, { force: options.force, autowrite: true, everywhere: isSame })) return;
  }
  const cursor = argumentCursor(editor.window);
  const previous = cursor.index;
  cursor.index = index;
  if (index === entries.length - 1 && list.id === 0) argumentStateOf(editor).sawLast = true;
  let edited = false;
  try {
    edited = editFile(editor, argumentName(entry), { ...options, line: "remembered", keepText: options.newWindow });
  } finally {
    if (!edited) cursor.index = previous;
  }
}

export function editOptionsOf(editor: Editor, { name, bang, plusCommand, fileOptions }: ExCall): EditOptions {
  return {
    force: bang,
    command: plusCommand,
    fileOptions,
    newWindow: name[0] === "s" || editor.modifiers.tab !== undefined,
  };
}

/** `:next`, and `:args` with files: those become the list, and the first is edited. */
export function goToNext(editor: Editor, call: ExCall): void {
  const mayStay = call.name === "snext" || shouldHide(editor, editor.buffer);
  if (!mayStay && !checkAbandon(editor, editor.buffer, { force: call.bang, autowrite: true })) return;
  if (call.argument !== "") replaceArguments(editor, expandArguments(editor, call.argument));
  editArgumentAt(
    editor,
    call.argument !== "" ? 0 : argumentCursor(editor.window).index + countOf(call),
    editOptionsOf(editor, call),
  );
}

/** From beyond the end of a list that has shrunk, going back reaches the last file. */
function previousIndex(editor: Editor, call: ExCall): number {
  return Math.min(argumentCursor(editor.window).index - countOf(call), argumentsOf(editor).entries.length - 1);
}

function writeAndStep(editor: Editor, call: ExCall): void {
  const index = argumentCursor(editor.window).index + (call.name === "wnext" ? 1 : -1) * countOf(call);
  const { argument, bang: force, fileOptions } = call;
  if (writeBuffer(editor, editor.buffer, { name: argument || undefined, force, fileOptions })) {
    editArgumentAt(editor, index, { force });
  }
}

const EDITS = { accepts: ["bang", "plusCommand", "fileOptions"] } as const;
const COUNTED = {
  range: "currentLine",
  address: "other",
  accepts: ["bang", "plusCommand", "fileOptions", "count"],
} as const;

function commandPair(
  names: string[],
  which: string,
  choose: (editor: Editor, call: ExCall) => number,
  syntax: Partial<ExCommand> = EDITS,
): Feature {
  return names.map((name) =>
    exCommand({
      ...syntax,
      name,
      help: `${name[0] === "s" ? "Split the window and edit" : "Edit"} ${which} of the argument list.`,
      run: (editor, call) => editArgumentAt(editor, choose(editor, call), editOptionsOf(editor, call)),
    })
  );
}

export const argumentNavigation: Feature = [
  ["n[ext]", "sn[ext]"].map((name) =>
    exCommand({
      ...COUNTED,
      ...EDITS,
      name,
      argument: "optional",
      files: "many",
      complete: "file",
      help: `${
        name[0] === "s" ? "Split the window and edit" : "Edit"
      } the next file of the argument list, or make the given files the list.`,
      run: goToNext,
    })
  ),
  commandPair(["N[ext]", "prev[ious]", "sN[ext]", "spr[evious]"], "the previous file", previousIndex, COUNTED),
  commandPair(["fir[st]", "rew[ind]", "sfir[st]", "sre[wind]"], "the first file", () => 0),
  commandPair(["la[st]", "sla[st]"], "the last file", (editor) => argumentsOf(editor).entries.length - 1),
  commandPair(
    ["argu[ment]", "sa[rgument]"],
    "the file with the given number",
    (editor, call) => call.addressCount > 0 ? call.range.last - 1 : argumentCursor(editor.window).index,
    { ...COUNTED, address: "arguments" },
  ),
  ["wn[ext]", "wN[ext]", "wp[revious]"].map((name) =>
    exCommand({
      ...COUNTED,
      name,
      accepts: ["bang", "fileOptions"],
      argument: "optional",
      files: "one",
      complete: "file",
      help: `Write the buffer and edit the ${name[1] === "n" ? "next" : "previous"} file of the argument list.`,
      run: writeAndStep,
    })
  ),
];
