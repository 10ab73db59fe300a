/** Listing and running registers, and `:normal`. */
import { feedRegister } from "../../edit/macro.ts";
import { vimError } from "../../errors/error.ts";
import { printable, widthRules } from "../../model/columns/mod.ts";
import { clampCursor, setCursorLine } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { hasUntypedKeys, inputOf, keyWasTyped, withoutTypeahead, withoutWaiting } from "../../model/input/mod.ts";
import { beepAndFlush, isFilteredOut, writeLine, writeText } from "../../model/messages/mod.ts";
import { getRegister, type Register, registersOf, textRegister } from "../../model/registers/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { executeKeys } from "../../modes/normal/execute.ts";
import { runNormalCommand } from "../../modes/normal/loop.ts";
import { escapeKeys } from "../../text/keys.ts";
import { at } from "../../text/position.ts";
import { headThatFits } from "../../text/width.ts";

const LISTED = '"0123456789abcdefghijklmnopqrstuvwxyz-*+.:%#/=';

function listedContents(editor: Editor, name: string): Register | undefined {
  const { expression, unnamed } = registersOf(editor);
  if (name === "=") return expression === undefined ? undefined : textRegister(expression);
  return name === '"' && unnamed === undefined ? undefined : getRegister(editor, name);
}

function listRegisters(editor: Editor, { argument }: ExCall): void {
  const room = editor.options.columns - 11;
  writeLine(editor, "Type Name Content", "Title");
  for (const name of LISTED) {
    const contents = argument === "" || argument.includes(name) ? listedContents(editor, name) : undefined;
    if (contents === undefined || contents.lines.every((line) => isFilteredOut(editor, line))) continue;
    if (contents.lines.length === 1 && contents.lines[0] === "" && !/\w/.test(name) && name !== '"') continue;
    const lines = contents.lines.slice(0, room).map((line) => printable(editor, line.slice(0, 4 * room)));
    const text = lines.join("^J") + (contents.shape === "line" ? "^J" : "");
    writeLine(editor, `  ${contents.shape[0]}  "${name}   `);
    writeText(editor, headThatFits(text, room, widthRules(editor)));
  }
}

function runRegister(editor: Editor, { argument, range }: ExCall): void {
  const name = argument === "" || argument[0] === "*" ? "@" : argument[0];
  if (name === "=" && argument.length > 1) registersOf(editor).expression = argument.slice(1);
  setCursorLine(editor.window, range.last);
  clampCursor(editor);
  const { mode } = editor;
  const isUnfinished = /[\w"-]/.test(name) && getRegister(editor, name)?.shape === "character";
  if (isUnfinished && keyWasTyped(editor) && !editor.options.cpoptions.includes("e")) {
    // A last line without a line break is left on the command line, for the user to finish.
    return void feedRegister(editor, name, { asCommands: true });
  }
  withoutTypeahead(editor, () => {
    if (!feedRegister(editor, name, { asCommands: true, endsLine: true })) return beepAndFlush(editor);
    withoutWaiting(editor, () => {
      while (hasUntypedKeys(editor)) runNormalCommand(editor);
    });
  });
  editor.mode = mode;
}

/** What its keys type on the command line is legacy script, wherever the command stands. */
function normal(editor: Editor, call: ExCall): void {
  const { script } = editor;
  script.withContext(script.isVim9 ? { ...script.origin, vim9: false } : undefined, () => typeOnLines(editor, call));
}

function typeOnLines(editor: Editor, { argument, range, addressCount, bang }: ExCall): void {
  if (inputOf(editor).normalLock > 0) throw vimError("E523");
  const keys = escapeKeys(argument);
  if (addressCount === 0) return executeKeys(editor, keys, !bang);
  for (let line = range.first; line <= range.last; line++) {
    editor.window.cursor = at(Math.min(line, editor.buffer.lineCount));
    editor.window.wantedColumn = undefined;
    executeKeys(editor, keys, !bang);
  }
}

const allowedIn = ["commandWindow", "lockedBuffer"] as const;

export const registerCommands: Feature = [
  ["reg[isters]", "di[splay]"].map((name) =>
    exCommand({
      name,
      argument: "optional",
      ending: "barOnly",
      allowedIn: ["sandbox", ...allowedIn],
      help: "Show what all registers hold, or those that are named.",
      run: listRegisters,
    })
  ),
  ["@", "*"].map((name) =>
    exCommand({
      name,
      range: "currentLine",
      argument: "optional",
      ending: "barOnly",
      allowedIn,
      help: "Run the lines of a register as Ex commands.",
      run: runRegister,
    })
  ),
  exCommand({
    name: "norm[al]",
    range: "currentLine",
    accepts: ["bang"],
    argument: "required",
    ending: "line",
    allowedIn: ["sandbox", ...allowedIn],
    help: "Run Normal mode keys, once for each line if there is a range. With ! mappings do not apply.",
    run: normal,
  }),
];
