import { Interrupt, vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { clampCursor, toFirstNonBlank } from "../../model/cursor/mod.ts";
import { didChange, didResetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { addHistory } from "../../model/input/history.ts";
import { pushJump, withoutJumps } from "../../model/marks/mod.ts";
import { showMessage, withCommandKept } from "../../model/messages/mod.ts";
import { searchPatternFor } from "../../model/patterns/compile.ts";
import { rememberPattern, resolvePattern } from "../../model/patterns/last.ts";
import { linesOf } from "../../model/patterns/lines.ts";
import { slot } from "../../model/slot.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { everyMatchingLine, type Pattern, readPattern } from "../../regex/mod.ts";
import { isLetter } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type LineRange } from "../../text/position.ts";
import { reportTotals, resetTotals, totalsOf } from "../substitute/report.ts";
import { deleteInBulk } from "./delete_lines.ts";
import { reportLineCount } from "./line_count.ts";
import { PendingLines } from "./pending_lines.ts";

const visitOf = slot((_: Buffer): { pending?: PendingLines } => ({}));

function readArgument(editor: Editor, argument: Bytes): { pattern: Pattern; command: Bytes } {
  const [delimiter] = argument;
  if (argument === "") throw vimError("E148");
  if (isLetter(delimiter)) throw vimError("E146");
  if (delimiter === "\\" && !"/?&".includes(argument[1])) throw vimError("E10");
  const { source, end } = delimiter === "\\"
    ? { source: "", end: 1 }
    : readPattern(argument, 1, delimiter, editor.options.magic);
  const saved = resolvePattern(
    editor,
    source,
    delimiter !== "\\" ? "latest" : argument[1] === "&" ? "substitute" : "search",
  );
  if (source !== "") addHistory(editor, "search", source);
  rememberPattern(editor, saved, "both");
  return { pattern: searchPatternFor(editor, saved), command: argument.slice(end + 1) || "p" };
}

function markLines(editor: Editor, pattern: Pattern, { first, last }: LineRange, inverted: boolean): Int32Array {
  const matching = everyMatchingLine(pattern, linesOf(editor), first, last);
  if (!inverted) return matching;
  const others = new Int32Array(last - first + 1 - matching.length);
  for (let line = first, next = 0; line <= last; line++) {
    if (next < matching.length && matching[next] === line) next++;
    else others[line - first - next] = line;
  }
  return others;
}

/** Stops at the first error, and when the command leaves the buffer. */
function visitLines(editor: Editor, marked: Int32Array, command: Bytes): void {
  const { buffer, script } = editor;
  const visit = visitOf(buffer);
  editor.inGlobal = true;
  try {
    visit.pending = new PendingLines(deleteInBulk(editor, command, marked));
    for (
      let line = visit.pending.take();
      line !== undefined && editor.buffer === buffer;
      line = visit.pending?.take()
    ) {
      editor.window.cursor = at(line);
      if (!script.execute(command)) break;
      checkInterrupt(editor);
    }
  } catch (error) {
    if (error instanceof Interrupt) showMessage(editor, "Interrupted");
    throw error;
  } finally {
    visit.pending = undefined;
    editor.inGlobal = false;
  }
}

function global(editor: Editor, { name, bang, range, argument }: ExCall): void {
  if (editor.inGlobal && (range.first !== 1 || range.last !== editor.buffer.lineCount)) throw vimError("E147");
  const inverted = bang || name === "vglobal";
  const { pattern, command } = readArgument(editor, argument);
  if (editor.inGlobal) {
    const { line } = editor.window.cursor;
    if (markLines(editor, pattern, { first: line, last: line }, inverted).length === 0) return;
    editor.window.cursor = at(line);
    return void editor.script.execute(command);
  }
  const marked = markLines(editor, pattern, range, inverted);
  if (marked.length === 0) {
    if (editor.script.isVim9) throw vimError(inverted ? "E538" : "E486", pattern.source);
    return showMessage(editor, `Pattern ${inverted ? "found in every line" : "not found"}: ${pattern.source}`);
  }
  runOnLines(editor, marked, command);
}

/** Runs a command on each marked line that is still there by its turn, and reports on all the changes at once. */
export function runOnLines(editor: Editor, marked: Int32Array, command: Bytes): void {
  const { buffer } = editor;
  const { lineCount } = buffer;
  resetTotals(editor);
  pushJump(editor);
  withCommandKept(editor, () => withoutJumps(editor, () => visitLines(editor, marked, command)));
  clampCursor(editor);
  if (totalsOf(editor).wantsFirstNonBlank) toFirstNonBlank(editor, editor.window);
  if (!reportTotals(editor, false) && editor.buffer === buffer) reportLineCount(editor, buffer.lineCount - lineCount);
}

const GLOBAL = {
  range: "wholeFile",
  argument: "optional",
  ending: "line",
  allowedIn: ["sandbox", "commandWindow", "lockedBuffer"],
  run: global,
} as const;

export const feature: Feature = [
  exCommand({
    ...GLOBAL,
    name: "g[lobal]",
    accepts: ["bang"],
    help: "Run a command on each line that matches a pattern; with !, on each line that does not.",
  }),
  exCommand({ ...GLOBAL, name: "v[global]", help: "Run a command on each line that does not match a pattern." }),
  listen(didChange, (_editor, { buffer, line, removed, added, edit }) => {
    // Of a line that `:substitute` breaks, the last piece is the one to be visited.
    const pieces = edit.splices !== undefined && added > removed ? removed : 0;
    visitOf(buffer).pending?.applyChange(line, removed - pieces, added - pieces);
  }),
  listen(didResetText, (_editor, buffer) => visitOf(buffer).pending = undefined),
];
