import { vimError } from "../../errors/error.ts";
import { editFile, renameBuffer } from "../../model/buffers/mod.ts";
import { clampCursor, wantedColumnOf } from "../../model/cursor/mod.ts";
import { applyEdit } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { eventsOf, fireEvent } from "../../model/events/mod.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { checkFileTimes, runShell } from "../../model/files/ports.ts";
import { fullPath } from "../../model/paths/mod.ts";
import type { Window } from "../../model/window.ts";
import { splitWindow } from "../../model/windows/mod.ts";
import { motion, normalKey } from "../../modes/normal/key.ts";
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { editInNewWindow, EDITS_FILE } from "../buffers/edit.ts";
import { announceDiff, diffOf, exactDiff, invalidateDiff } from "./blocks.ts";
import { evaluateWithNames, linesOf, withFiles } from "./external.ts";
import { matchingLine } from "./lines.ts";
import { diffOff, startDiffMode } from "./mode.ts";
import { diffSettings } from "./settings.ts";
import { transfer } from "./transfer.ts";

/** Splits, lets `fill` put the other text in the new window, and compares the two. */
function compareInSplit(editor: Editor, fill: (origin: Window) => void): void {
  const { window: origin } = editor;
  const window = splitWindow(editor, { vertical: diffSettings(editor).flags.has("vertical"), ignoreTab: true });
  fill(origin);
  if (editor.window !== window) return;
  startDiffMode(editor, window);
  if (!origin.valid) return;
  startDiffMode(editor, origin);
  window.cursor = at(matchingLine(editor, origin, window) ?? window.cursor.line);
  clampCursor(editor);
}

function patchedLines(editor: Editor, patch: Bytes): Bytes[] {
  return withFiles(editor, [linesOf(editor.buffer), undefined], ([original, result]) => {
    const quote = (path: Bytes) => toText(editor.script.call("shellescape", [path]));
    if (editor.options.patchexpr !== "") {
      evaluateWithNames(editor, "patchexpr", { in: original, diff: patch, out: result });
    } else runShell(editor, `patch -o ${quote(result)} ${quote(original)} < ${quote(patch)}`, { capture: true });
    const text = editor.host.files.readFile(result);
    if (!text) throw vimError("E816");
    return text.replace(/\n$/, "").split("\n");
  });
}

function diffPatch(editor: Editor, { argument }: ExCall): void {
  const lines = patchedLines(editor, fullPath(editor, argument));
  const { name } = editor.buffer;
  compareInSplit(editor, () => {
    if (!editFile(editor, undefined, { newWindow: true, hide: true })) return;
    applyEdit(editor, editor.buffer, { line: 1, count: 1, lines });
    if (name === undefined) return;
    renameBuffer(editor, editor.buffer, `${name}.new`);
    const group = eventsOf(editor).groups.get("filetypedetect");
    if (group) fireEvent(editor, "BufRead", { group, force: true });
  });
}

function update(editor: Editor, { bang }: ExCall): void {
  if (bang) { for (const buffer of diffOf(editor.tab).buffers) checkFileTimes(editor, buffer); }
  invalidateDiff(editor, editor.tab);
  announceDiff(editor);
}

/** Goes to the start of a later block, or with a negative count of an earlier one. */
function goToBlock(editor: Editor, count: number): boolean {
  const { window, buffer } = editor;
  const { buffers, blocks } = exactDiff(editor);
  const own = buffers.indexOf(buffer);
  const starts = own < 0 ? [] : blocks.map((block) => Math.min(block[own].line, buffer.lineCount));
  const ahead = count > 0
    ? starts.filter((line) => line > window.cursor.line)
    : starts.filter((line) => line < window.cursor.line).reverse();
  window.wantedColumn = wantedColumnOf(editor);
  if (ahead.length > 0) window.cursor = at(ahead[Math.min(Math.abs(count), ahead.length) - 1]);
  return ahead.length > 0;
}

const DIRECTIONS = [
  { name: "diffg[et]", keys: "do", puts: false, help: "Make a difference go away by taking the other buffer's lines." },
  {
    name: "diffpu[t]",
    keys: "dp",
    puts: true,
    help: "Make a difference go away by giving the other buffer these lines.",
  },
];

export const diffCommands = [
  exCommand({
    name: "difft[his]",
    help: "Make the window one of those that are compared.",
    run: (editor) => startDiffMode(editor, editor.window),
  }),
  exCommand({
    name: "diffo[ff]",
    accepts: ["bang"],
    help: "End diff mode in this window; with ! in all windows of the tab page.",
    run: (editor, { bang }) => diffOff(editor, bang),
  }),
  exCommand({
    ...EDITS_FILE,
    name: "diffs[plit]",
    accepts: [],
    help: "Edit a file in a new window and compare it with this one.",
    run: (editor, call) => compareInSplit(editor, (origin) => editInNewWindow(editor, call, call.argument, origin)),
  }),
  exCommand({
    ...EDITS_FILE,
    name: "diffp[atch]",
    accepts: [],
    help: "Compare the buffer with what a patch file makes of it.",
    run: diffPatch,
  }),
  exCommand({
    name: "dif[fupdate]",
    accepts: ["bang"],
    help: "Work out the differences anew. With ! first look whether the files have changed.",
    run: update,
  }),
  DIRECTIONS.map(({ name, keys, puts, help }) => [
    exCommand({
      name,
      range: "currentLine",
      accepts: ["zeroLine"],
      argument: "optional",
      modifies: !puts,
      complete: "diff_buffer",
      help,
      run: (editor, { argument, addressCount, range }) =>
        transfer(editor, puts, argument, addressCount > 0 ? range : undefined),
    }),
    normalKey({
      keys,
      modes: ["normal"],
      repeatable: true,
      help,
      run: (editor, { count }) => transfer(editor, puts, String(count ?? "")),
    }),
  ]),
  (["]c", "[c"] as const).map((keys) =>
    motion({
      keys,
      kind: "exclusive",
      jump: true,
      keepsColumn: true,
      help: `Go to the start of the ${keys === "]c" ? "next" : "previous"} difference.`,
      run: (editor, { times }) => goToBlock(editor, keys === "]c" ? times : -times),
    })
  ),
];
