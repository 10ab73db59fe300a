/** Each window's tag stack: where tag jumps came from. */
import { vimError } from "../../errors/error.ts";
import { findBuffer, jumpToBuffer } from "../../model/buffers/mod.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { openFoldsAtCursor } from "../../model/folds/mod.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { writeLine, writePrintable } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";
import type { Window } from "../../model/window.ts";
import { expectList, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { trimBlanksStart } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";

export interface StackEntry {
  readonly name: Bytes;
  from: Position;
  fromBuffer: number;
  /** Which of the name's matches was gone to, from 0, and its buffer. */
  match: number;
  buffer: number;
  userData?: Bytes;
}

const DEEPEST = 20;

class TagStack {
  entries: StackEntry[] = [];
  /** How many entries lie behind the cursor; the rest were popped. */
  depth = 0;

  push(...added: StackEntry[]): void {
    this.entries = [...this.entries.slice(0, this.depth), ...added].slice(-DEEPEST);
    this.depth = this.entries.length;
  }
}

export const tagStackOf = slot((_: Window) => new TagStack());

export function popTags(editor: Editor, count: number, force: boolean): void {
  const stack = tagStackOf(editor.window);
  if (stack.entries.length === 0) throw vimError("E73");
  if (stack.depth === 0) throw vimError("E555");
  const depth = Math.max(0, stack.depth - count);
  if (depth >= stack.entries.length) throw vimError("E556");
  const { from, fromBuffer } = stack.entries[depth];
  const buffer = findBuffer(editor, fromBuffer);
  if (buffer === undefined) throw vimError("E92", fromBuffer);
  if (buffer === editor.buffer) pushJump(editor);
  else if (!jumpToBuffer(editor, buffer, { line: from.line, force, jump: true })) return;
  const wentPast = stack.depth < count;
  stack.depth = depth;
  Object.assign(editor.window, { cursor: from, wantedColumn: undefined });
  clampCursor(editor);
  openFoldsAtCursor(editor, "tag");
  if (wentPast) throw vimError("E555");
}

export function listTagStack(editor: Editor): void {
  const { entries, depth } = tagStackOf(editor.window);
  writeLine(editor, "  # TO tag         FROM line  in file/text", "Title");
  entries.forEach(({ name, from, fromBuffer, match }, index) => {
    const numbers = `${String(index + 1).padStart(2)} ${String(match + 1).padStart(2)}`;
    writeLine(editor, `${index === depth ? ">" : " "}${numbers} ${name.padEnd(15)} ${String(from.line).padStart(5)}  `);
    if (fromBuffer !== editor.buffer.number) return writePrintable(editor, findBuffer(editor, fromBuffer)?.name ?? "");
    writePrintable(
      editor,
      trimBlanksStart(editor.buffer.line(from.line)).slice(0, editor.options.columns - 31),
      "Directory",
    );
  });
  if (depth === entries.length) writeLine(editor, ">");
}

export function tagStackValue({ entries, depth }: TagStack): Dict {
  const items = entries.map(({ name, from, fromBuffer, match, buffer, userData }) =>
    Dict.of({
      bufnr: buffer,
      tagname: name,
      from: new List([fromBuffer, from.line, from.column + 1, from.offset]),
      matchnr: match + 1,
      user_data: userData,
    })
  );
  return Dict.of({ length: entries.length, curidx: depth + 1, items: new List(items) });
}

function entryFromValue(item: Value): StackEntry[] {
  const [from, name, userData] = ["from", "tagname", "user_data"].map((key) =>
    item instanceof Dict ? item.get(key) : undefined
  );
  if (!(item instanceof Dict) || !(from instanceof List) || from.items.length < 3 || name === undefined) return [];
  const [fromBuffer, line, column, offset = 0] = from.items.map((each) => toNumber(each));
  return [{
    name: toText(name),
    from: at(line, Math.max(0, column - 1), offset),
    fromBuffer,
    match: toNumber(item.get("matchnr") ?? 1) - 1,
    buffer: toNumber(item.get("bufnr") ?? 0),
    userData: userData === undefined ? undefined : toText(userData),
  }];
}

/** "r" replaces the entries, "a" adds to them, and "t" first drops those that were popped. */
export function setTagStack(stack: TagStack, request: Dict, action: "r" | "a" | "t"): void {
  const items = request.has("items") ? expectList(request.get("items")).items : undefined;
  const index = request.get("curidx");
  if (index !== undefined) stack.depth = Math.max(0, Math.min(toNumber(index) - 1, stack.entries.length));
  if (action === "t") stack.push();
  if (items === undefined) return;
  stack.depth = action === "r" ? 0 : stack.entries.length;
  stack.push(...items.flatMap(entryFromValue));
}
