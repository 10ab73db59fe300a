/** Changing the argument list. */
import { errorText, vimError } from "../../errors/error.ts";
import {
  type Argument,
  argumentCursor,
  argumentName,
  argumentsOf,
  argumentStateOf,
  checkArgumentIndex,
  makeArgument,
} from "../../model/buffers/arguments.ts";
import type { Editor } from "../../model/editor.ts";
import type { ExCall } from "../../model/ex_command.ts";
import { reportError } from "../../model/messages/mod.ts";
import { expandWildcards, fullPath, globToPattern, splitFileNames } from "../../model/paths/mod.ts";
import { matchesText } from "../../model/patterns/compile.ts";
import { allWindows } from "../../model/windows/mod.ts";
import type { Bytes } from "../../text/bytes.ts";

export function checkArgumentsUnlocked(editor: Editor): void {
  if (argumentStateOf(editor).locked) throw vimError("E1156");
}

/** The autocommands that `action` fires cannot change the list. */
export function withArgumentsLocked<T>(editor: Editor, action: () => T): T {
  const state = argumentStateOf(editor);
  const { locked } = state;
  state.locked = true;
  try {
    return action();
  } finally {
    state.locked = locked;
  }
}

function didChangeList(editor: Editor): void {
  const list = argumentsOf(editor);
  for (const window of allWindows(editor)) if (argumentsOf(editor, window) === list) checkArgumentIndex(editor, window);
}

export function expandArguments(editor: Editor, text: Bytes): Bytes[] {
  const names = expandWildcards(editor, splitFileNames(text), { keepUnmatched: true, addSlash: true });
  if (names.length === 0) throw vimError("E479");
  return names;
}

function makeArguments(editor: Editor, names: readonly Bytes[], reuseCurrent: boolean): Argument[] {
  checkArgumentsUnlocked(editor);
  return withArgumentsLocked(editor, () => names.map((name) => makeArgument(editor, name, reuseCurrent)));
}

export function replaceArguments(editor: Editor, names: readonly Bytes[], willEdit = true): void {
  const list = argumentsOf(editor);
  list.entries = makeArguments(editor, names, willEdit);
  if (list.id === 0) argumentStateOf(editor).sawLast = false;
  didChangeList(editor);
}

/** The current file stays the current one. */
export function insertArguments(editor: Editor, names: readonly Bytes[], after: number, willEdit: boolean): void {
  const list = argumentsOf(editor);
  const cursor = argumentCursor(editor.window);
  const added = makeArguments(editor, names, willEdit);
  const { entries } = list;
  list.entries = [...entries.slice(0, after), ...added, ...entries.slice(after)];
  if (entries.length > 0 && cursor.index >= Math.min(after, entries.length)) cursor.index += added.length;
  didChangeList(editor);
}

function removeWhere(editor: Editor, test: (entry: Argument, index: number) => boolean): number {
  const list = argumentsOf(editor);
  const cursor = argumentCursor(editor.window);
  const doomed = list.entries.map(test);
  cursor.index -= doomed.slice(0, cursor.index).filter(Boolean).length;
  list.entries = list.entries.filter((_, index) => !doomed[index]);
  return doomed.filter(Boolean).length;
}

export function deleteArguments(editor: Editor, { argument, addressCount, range }: ExCall): void {
  checkArgumentsUnlocked(editor);
  const cursor = argumentCursor(editor.window);
  const { length } = argumentsOf(editor).entries;
  if (argument !== "" && addressCount > 0) throw vimError("E474");
  if (argument === "") {
    if (addressCount === 0 && cursor.index >= length) throw vimError("E610");
    const [first, last] = addressCount === 0
      ? [cursor.index + 1, cursor.index + 1]
      : [range.first, Math.min(range.last, length)];
    if (last < first && !(first === 1 && last === 0)) throw vimError("E16");
    const { index } = cursor;
    const count = removeWhere(editor, (_, at) => at >= first - 1 && at < last);
    cursor.index = Math.max(0, Math.min(index >= last ? index - count : Math.min(index, first), length - count - 1));
  }
  for (const glob of splitFileNames(argument)) {
    const flags = { ignoreCase: editor.options.fileignorecase, magic: true };
    const pattern = globToPattern(glob);
    if (removeWhere(editor, (entry) => matchesText(editor, pattern, argumentName(entry), flags)) === 0) {
      reportError(editor, errorText("E480", glob));
    }
  }
  didChangeList(editor);
}

export function removeDuplicateArguments(editor: Editor): void {
  checkArgumentsUnlocked(editor);
  const list = argumentsOf(editor);
  const cursor = argumentCursor(editor.window);
  const paths = list.entries.map((entry) => fullPath(editor, argumentName(entry)));
  const firsts = new Map<Bytes, Argument>();
  paths.forEach((path, index) => firsts.set(path, firsts.get(path) ?? list.entries[index]));
  list.entries = [...firsts.values()];
  cursor.index = Math.max(0, [...firsts.keys()].indexOf(paths[cursor.index]));
}
