/** Running one parsed Ex command: the checks that its record asks for, then its handler. */
import { checkCommandInPopup } from "../model/windows/popup_ports.ts";
import { errorText, VimError, vimError } from "../errors/error.ts";
import { toLineStart } from "../model/cursor/mod.ts";
import type { Editor } from "../model/editor.ts";
import { fireEvent, hasListeners } from "../model/events/mod.ts";
import type { ExCall, ExCommand } from "../model/ex_command.ts";
import { askYesNo, reportError, silenceOf } from "../model/messages/mod.ts";
import { expandFileArgument } from "../model/paths/mod.ts";
import { checkBufferUnlocked, checkNotInCommandWindow, checkTextUnlocked } from "../model/windows/locks.ts";
import type { ReadLine } from "../script/host.ts";
import { addressSpace } from "./address_kinds.ts";
import { readFileOptions, takeOperands } from "./arguments.ts";
import { withModifiers } from "./modifiers.ts";
import { accepts, type CommandTail, parseCommand, type ParsedCommand, splitCommand } from "./parse.ts";
import { addressKindOf, checkRange, type GivenRange, readRange, widenToFolds } from "./range.ts";

/** These may run while the current buffer is locked: they check for themselves what they are about to do. */
const CHECK_OWN_BUFFER_LOCK = new Set(["edit", "file", "checktime"]);

function tailOf(editor: Editor, parsed: ParsedCommand): CommandTail {
  const mayChange = parsed.command?.ending === "keys" || typeof parsed.command?.ending === "function";
  return mayChange ? splitCommand(editor, parsed) : parsed.tail ??= splitCommand(editor, parsed);
}

function isTyped({ script }: Editor): boolean {
  return script.executionDepth <= 1 && script.functionDepth === 0 && script.origin.scriptId === 0;
}

function checkPlace(
  editor: Editor,
  { name, isUserName }: ParsedCommand,
  { allowedIn = [], modifies }: ExCommand,
): void {
  if (editor.script.sandbox > 0 && !allowedIn.includes("sandbox")) throw vimError("E48");
  if (editor.window.kind === "popup") checkCommandInPopup(editor, name);
  if (modifies && !editor.buffer.options.modifiable) throw vimError("E21");
  if (isUserName && name !== "Next") return;
  if (allowedIn.includes("commandWindow")) return;
  checkNotInCommandWindow(editor);
  if (allowedIn.includes("lockedBuffer")) return;
  checkTextUnlocked(editor);
  if (!CHECK_OWN_BUFFER_LOCK.has(name)) checkBufferUnlocked(editor);
}

function inOrder(editor: Editor, range: GivenRange): GivenRange {
  if (range.first <= range.last) return range;
  if (silenceOf(editor).messages === 0) {
    if (!isTyped(editor) || editor.exMode !== undefined) throw vimError("E493");
    if (!askYesNo(editor, "Backwards range given, OK to swap")) throw new VimError("");
  }
  return { ...range, first: range.last, last: range.first };
}

function settleRange(editor: Editor, parsed: ParsedCommand, command: ExCommand, given: GivenRange): GivenRange {
  if (command.range === undefined) return given;
  const kind = addressKindOf(command);
  const { addressCount } = given;
  if (addressCount === 0 && command.range === "wholeFile") {
    const { first, last } = addressSpace(editor, kind, parsed.name);
    return { first, last: kind === "validQuickfix" ? Math.max(last, 1) : last, addressCount };
  }
  if (addressCount === 0 && kind === "other") return { first: 1, last: 1, addressCount };
  const range = inOrder(editor, given);
  if (addressCount > 0) checkRange(editor, parsed, range);
  const lowest = accepts(command, "zeroLine") ? 0 : 1;
  const bounded = { first: Math.max(range.first, lowest), last: Math.max(range.last, lowest) };
  const takesFolds = kind === "lines" && (addressCount > 0 || command.modifies || parsed.name === "yank");
  return { ...takesFolds && !editor.inGlobal ? widenToFolds(editor, bounded) : bounded, addressCount };
}

function applyCount(editor: Editor, command: ExCommand, range: GivenRange, count: number | undefined): GivenRange {
  if (count === undefined) return range;
  if (addressKindOf(command) !== "lines") return { ...range, last: count, addressCount: range.addressCount || 1 };
  const last = Math.min(range.last + count - 1, editor.buffer.lineCount);
  return { first: range.last, last, addressCount: range.addressCount + 1 };
}

function prepareCall(editor: Editor, parsed: ParsedCommand, command: ExCommand, readLine: ReadLine): ExCall {
  const { name, bang, text } = parsed;
  const given = readRange(editor, parsed);
  checkPlace(editor, parsed, command);
  if (given.addressCount > 0 && command.range === undefined) throw vimError("E481");
  if (bang && !accepts(command, "bang")) throw vimError("E477");
  const settled = settleRange(editor, parsed, command, given);
  const tail = tailOf(editor, parsed);
  const fileOptions = readFileOptions(tail.fileOptions);
  if (tail.argument[0] === ">" && !tail.append && (name === "write" || name === "update")) throw vimError("E494");
  const { register, count, printFlags, argument } = takeOperands(parsed, tail.argument);
  if (command.argument === undefined && argument !== "" && argument[0] !== '"') throw vimError("E488", argument);
  if (command.argument === "required" && argument === "") throw vimError("E471");
  const { first, last, addressCount } = applyCount(editor, command, settled, count);
  const { plusCommand, append, filter } = tail;
  const expansion = filter || name === "!" || name === "terminal" ? "shell" : command.files;
  return {
    name,
    text,
    range: { first, last },
    addressCount,
    bang: bang && !(filter && name === "read"),
    count,
    register,
    printFlags,
    argument: command.files && expansion ? expandFileArgument(editor, argument, expansion) : argument,
    plusCommand,
    fileOptions,
    append,
    filter,
    readLine,
  };
}

/** A range alone moves the cursor; before a bar, or over several lines in Ex mode, it prints. */
function goToRange(editor: Editor, parsed: ParsedCommand): void {
  const range = readRange(editor, parsed);
  const isPrinted = parsed.text[parsed.argumentStart] === "|" || (editor.exMode && range.first !== range.last);
  if (isPrinted) return runCommand(editor, parseCommand(editor, `${range.first},${range.last}print`));
  if (range.addressCount === 0) return;
  const { lineCount } = editor.buffer;
  if (range.last < 0 || (range.last > lineCount && editor.options.cpoptions.includes("-"))) throw vimError("E16");
  toLineStart(editor, editor.window, Math.min(Math.max(range.last, 1), lineCount));
}

/** Vim names the command in a complaint about its form, unless the user has just typed it. */
function naming<Result>(editor: Editor, { text }: ParsedCommand, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const isNamed = error instanceof VimError && NAMED_ERRORS.test(error.message) && !isTyped(editor);
    throw isNamed ? new VimError(`${error.message}: ${text}`) : error;
  }
}

const NAMED_ERRORS = /^E(16|21|42|48|47[147]|481|488|493|939|11|565):/;

function dispatch(editor: Editor, parsed: ParsedCommand, readLine: ReadLine): void {
  const { command, error, text } = parsed;
  if (command !== undefined) {
    return command.run(editor, naming(editor, parsed, () => prepareCall(editor, parsed, command, readLine)));
  }
  if (error === "ambiguous") throw isTyped(editor) ? vimError("E464") : vimError("E464", text);
  // A fault in the range is reported first.
  if (error === "unknown" && parsed.rangeText !== "") readRange(editor, parsed);
  if (error === "unknown" && /^filt(?:er?)?$/.test(parsed.typedName)) {
    throw new VimError(`${errorText(parsed.argumentStart === text.length ? "E471" : "E476")}: ${text}`);
  }
  if (error === "unknown") throw new VimError(`${vimError("E492").message}: ${text}`);
  if (parsed.rangeText !== "" || text[parsed.argumentStart] === "|") {
    naming(editor, parsed, () => goToRange(editor, parsed));
  }
}

/** Throws a `VimError`; one that the command's own `:silent!` covers is reported, silently, instead. */
export function runCommand(editor: Editor, parsed: ParsedCommand, readLine: ReadLine = () => undefined): void {
  if (parsed.error === "unknown" && parsed.isUserName && hasListeners(editor, "CmdUndefined")) {
    fireEvent(editor, "CmdUndefined", { match: parsed.typedName, buffer: null });
    parsed = parseCommand(editor, parsed.text, parsed.vim9);
  }
  withModifiers(editor, parsed.modifiers, () => {
    try {
      dispatch(editor, parsed, readLine);
    } catch (error) {
      if (!(error instanceof VimError && parsed.modifiers?.silentErrors)) throw error;
      if (error.message !== "") reportError(editor, error.message);
    }
  });
}
