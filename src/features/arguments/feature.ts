import {
  argumentCursor,
  type ArgumentList,
  argumentName,
  argumentsOf,
  argumentStateOf,
} from "../../model/buffers/arguments.ts";
import { isCurrentBufferReusable } from "../../model/buffers/list.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/completion.ts";
import { writeColumns } from "../../model/messages/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { toNumber } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import { tabArgument, windowArgument } from "../windows/functions.ts";
import { allArgumentCommands } from "./all.ts";
import {
  checkArgumentsUnlocked,
  deleteArguments,
  expandArguments,
  insertArguments,
  removeDuplicateArguments,
} from "./list.ts";
import { argumentNavigation, editArgumentAt, editOptionsOf, goToNext } from "./navigate.ts";

function showOrReplace(editor: Editor, call: ExCall): void {
  const cursor = argumentCursor(editor.window);
  const state = argumentStateOf(editor);
  if (call.name !== "args") checkArgumentsUnlocked(editor);
  if (call.name === "argglobal") cursor.local = undefined;
  if (call.name === "arglocal") cursor.local = { id: ++state.lastId, entries: state.global.entries.slice() };
  if (call.argument !== "") return goToNext(editor, call);
  const names = argumentsOf(editor).entries.map(argumentName);
  if (call.name === "args" && names.length > 0) {
    writeColumns(
      editor,
      names.map((name, index) => index === cursor.index ? `[${name}]` : name),
    );
  }
}

function insertionPoint(editor: Editor, { addressCount, range }: ExCall): number {
  return Math.min(
    addressCount > 0 ? range.last : argumentCursor(editor.window).index + 1,
    argumentsOf(editor).entries.length,
  );
}

function add(editor: Editor, call: ExCall): void {
  const { name } = editor.buffer;
  if (call.argument === "" && name === undefined) return;
  insertArguments(
    editor,
    call.argument === "" ? [name!] : expandArguments(editor, call.argument),
    insertionPoint(editor, call),
    false,
  );
}

function addAndEdit(editor: Editor, call: ExCall): void {
  const index = insertionPoint(editor, call);
  insertArguments(editor, expandArguments(editor, call.argument), index, isCurrentBufferReusable(editor));
  editArgumentAt(editor, index, editOptionsOf(editor, call));
}

/** -1 is the global list. */
function listArgument(editor: Editor, which: Value | undefined): ArgumentList | undefined {
  if (which === -1) return argumentStateOf(editor).global;
  const window = windowArgument(editor, which);
  return window && argumentsOf(editor, window);
}

const TAKES_FILES = { argument: "optional", files: "many", complete: "file" } as const;
const AT_A_PLACE = { range: "currentLine", address: "arguments" } as const;

export const feature: Feature = [
  allArgumentCommands,
  argumentNavigation,
  [
    ["ar[gs]", "Show the argument list, or make the given files the list and edit the first."],
    ["argl[ocal]", "Give the window an argument list of its own: the given files, or a copy of the global list."],
    ["argg[lobal]", "Make the window use the global argument list, and the given files that list."],
  ].map(([name, help]) =>
    exCommand({ ...TAKES_FILES, name, accepts: ["bang", "plusCommand", "fileOptions"], help, run: showOrReplace })
  ),
  exCommand({
    ...TAKES_FILES,
    ...AT_A_PLACE,
    name: "arga[dd]",
    accepts: ["bang", "zeroLine"],
    help: "Add files, or the current one, to the argument list after the current or the given entry.",
    run: add,
  }),
  exCommand({
    ...TAKES_FILES,
    ...AT_A_PLACE,
    name: "arge[dit]",
    accepts: ["bang", "zeroLine", "plusCommand", "fileOptions"],
    argument: "required",
    help: "Add files to the argument list and edit the first of them.",
    run: addAndEdit,
  }),
  exCommand({
    ...TAKES_FILES,
    ...AT_A_PLACE,
    name: "argd[elete]",
    accepts: ["bang"],
    complete: "arglist",
    help: "Remove entries from the argument list: by pattern, by range, or the current one.",
    run: deleteArguments,
  }),
  exCommand({
    name: "argded[upe]",
    help: "Remove the later entries for a file that is in the argument list twice.",
    run: removeDuplicateArguments,
  }),
  completionKind({
    name: "arglist",

    candidates: (editor) => argumentsOf(editor).entries.map(argumentName),
  }),
  builtin({
    name: "argc",
    signature: "(winid?: number): number",
    methodBase: 0,
    help: "How many files a window's argument list has; with -1, the global list.",
    run: (editor, [which]) => listArgument(editor, which)?.entries.length ?? -1,
  }),
  builtin({
    name: "argidx",
    signature: "(): number",
    help: "The index, from 0, of the current entry of the argument list.",
    run: (editor) => argumentCursor(editor.window).index,
  }),
  builtin({
    name: "arglistid",
    signature: "(winnr?: number, tabnr?: number): number",
    methodBase: 0,
    help: "The id of a window's argument list: 0 for the global one, -1 if there is no such window.",
    run: (editor, [which, tabNumber]) => {
      const tab = tabArgument(editor, tabNumber);
      const window = tab && windowArgument(editor, which, tab);
      return window ? argumentsOf(editor, window).id : -1;
    },
  }),
  builtin({
    name: "argv",
    signature: "(nr?: number, winid?: number): string | list<string>",
    methodBase: 0,
    help: "The file at index {nr} of the argument list; without it or with -1, all of them.",
    run: (editor, [index = -1, which]) => {
      const entries = listArgument(editor, which)?.entries ?? [];
      const entry = entries[toNumber(index)];
      return toNumber(index) === -1 ? new List(entries.map(argumentName)) : entry ? argumentName(entry) : "";
    },
  }),
];
