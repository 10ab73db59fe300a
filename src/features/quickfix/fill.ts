/** The commands that make a list from a file, a buffer or an expression. */
import { VimError, vimError } from "../../errors/error.ts";
import { findBuffer } from "../../model/buffers/mod.ts";
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import type { Editor } from "../../model/editor.ts";
import type { ExCall } from "../../model/ex_command.ts";
import { convertText } from "../../model/files/encodings.ts";
import { setOption } from "../../model/options/set.ts";
import { optionIn } from "../../model/options/values.ts";

import type { Feature } from "../../model/wiring.ts";
import { parseExpression } from "../../script/syntax/expression.ts";
import { Scanner } from "../../script/syntax/scanner.ts";
import { skipBlanks } from "../../text/ascii.ts";
import { List } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { announceCommand, type ListCommand, listCommand, titleOf } from "./declare.ts";
import { jumpToEntry } from "./jump.ts";
import { refreshListWindow } from "./list_window.ts";
import { ensureLocationStack, type ErrorList, type ListStack, pushList, quickfixStack } from "./lists.ts";
import { readErrors } from "./read_errors.ts";

/** "jump" and "get" make a new list, and "jump" goes to its first entry. */
export type Filling = "jump" | "get" | "add";

export function stackToFill(editor: Editor, isLocal: boolean): ListStack {
  return isLocal ? ensureLocationStack(editor.window) : quickfixStack(editor);
}

/** Runs `add` on a new list or on the current one, and brings the list window up to date. */
export function fillList(
  editor: Editor,
  stack: ListStack,
  title: Bytes,
  appends: boolean,
  add: (list: ErrorList) => void,
): ErrorList {
  const list = (appends ? stack.current : undefined) ?? pushList(editor, stack, title);
  const kept = list.entries.length;
  try {
    add(list);
  } finally {
    list.settleIndex();
    list.changedTick++;
    refreshListWindow(editor, stack, kept);
  }
  return list;
}

/** Fires QuickFixCmdPost, which may make other lists, and then goes to this one's first entry if it still exists. */
export function finishFilling(
  editor: Editor,
  { name, bang }: Pick<ExCall, "name" | "bang">,
  stack: ListStack,
  list: ErrorList,
  jumps: boolean,
): void {
  const { buffer } = editor;
  if (!announceCommand(editor, "QuickFixCmdPost", name) || !jumps || !stack.lists.includes(list) || !buffer.valid) {
    return;
  }
  stack.position = stack.lists.indexOf(list);
  if (list.entries.length > 0) jumpToEntry(editor, stack, list, list.index, { force: bang });
}

export function splitLines(text: Bytes): Bytes[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

export function readErrorFile(editor: Editor, path: Bytes): Bytes[] {
  const text = editor.host.files.readFile(path);
  if (text === undefined) throw editor.host.files.isDirectory(path) ? vimError("E47") : vimError("E40", path);
  const encoding = optionIn(editor, "makeencoding");
  const lines = splitLines(text).map((line) => line.replace(/\r$/, ""));
  return encoding === "" ? lines : lines.map((line) => convertText(line, encoding, "utf-8"));
}

interface Source {
  readonly lines: readonly Bytes[];
  readonly errorFormat: Bytes;
  readonly title?: Bytes;
}

function fromFile(editor: Editor, { name, argument }: ExCall): Source {
  if (argument !== "") setOption(editor, "errorfile", argument);
  const lines = reportingErrors(editor, () => readErrorFile(editor, editor.options.errorfile));
  if (lines !== undefined) return { lines, errorFormat: optionIn(editor, "errorformat") };
  announceCommand(editor, "QuickFixCmdPost", name);
  throw new VimError("");
}

function fromBuffer(editor: Editor, call: ExCall): Source {
  const { argument, addressCount } = call;
  const buffer = argument === ""
    ? editor.buffer
    : /^\d+$/.test(argument)
    ? findBuffer(editor, Number(argument))
    : undefined;
  if (buffer === undefined) throw vimError("E474");
  if (!buffer.loaded) throw vimError("E681");
  const { first, last } = addressCount > 0 ? call.range : { first: 1, last: buffer.lineCount };
  if (first < 1 || last > buffer.lineCount) throw vimError("E16");
  const title = buffer.name === undefined ? undefined : `${titleOf(call)} (${buffer.name})`;
  return {
    lines: buffer.text.lines(first, last),
    errorFormat: buffer.options.errorformat ?? editor.options.errorformat,
    title,
  };
}

function fromExpression(editor: Editor, { argument }: ExCall): Source {
  const value = editor.script.evaluate(argument);
  const errorFormat = editor.options.errorformat;
  if (typeof value === "string") return { lines: splitLines(value), errorFormat };
  if (!(value instanceof List) || value.isNull) throw vimError("E777");
  return { lines: value.items.filter((item) => typeof item === "string"), errorFormat };
}

/** A bar inside the expression does not end the command. */
function expressionEnd(argument: Bytes, { script }: Editor): number {
  const scanner = new Scanner(argument, 0, script.origin);
  try {
    parseExpression(scanner);
    return skipBlanks(argument, scanner.index);
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    return argument.length;
  }
}

const SOURCES = {
  file: {
    read: fromFile,
    what: "a file, by default 'errorfile'",
    record: { argument: "optional", files: "one", complete: "file" },
  },
  buffer: {
    read: fromBuffer,
    what: "the lines of a buffer",
    record: { argument: "optional", range: "currentLine", address: "other" },
  },
  expression: {
    read: fromExpression,
    what: "a string or a list",
    record: { argument: "required", ending: expressionEnd, complete: "expression" },
  },
} as const;

function filling(names: ListCommand["names"], from: keyof typeof SOURCES, how: Filling): Feature {
  const { read, what, record } = SOURCES[from];
  const helps = {
    jump: `Make a list from ${what}, and go to its first entry.`,
    get: `Make a list from ${what}.`,
    add: `Add entries from ${what}.`,
  };
  return listCommand({
    ...record,
    names,
    accepts: how === "jump" ? ["bang"] : [],
    help: helps[how],
    run: (editor, call, isLocal) => {
      if (!announceCommand(editor, "QuickFixCmdPre", call.name)) return;
      const stack = stackToFill(editor, isLocal);
      const { lines, errorFormat, title = titleOf(call) } = read(editor, call);
      const list = fillList(
        editor,
        stack,
        title,
        how === "add",
        (each) => readErrors(editor, each, lines, errorFormat),
      );
      finishFilling(editor, call, stack, list, how === "jump");
    },
  });
}

export const fillCommands: Feature = [
  filling(["cf[ile]", "lf[ile]"], "file", "jump"),
  filling(["cg[etfile]", "lg[etfile]"], "file", "get"),
  filling(["caddf[ile]", "laddf[ile]"], "file", "add"),
  filling(["cb[uffer]", "lb[uffer]"], "buffer", "jump"),
  filling(["cgetb[uffer]", "lgetb[uffer]"], "buffer", "get"),
  filling(["cad[dbuffer]", "laddb[uffer]"], "buffer", "add"),
  filling(["cex[pr]", "lex[pr]"], "expression", "jump"),
  filling(["cgete[xpr]", "lgete[xpr]"], "expression", "get"),
  filling(["cadde[xpr]", "lad[dexpr]"], "expression", "add"),
];
