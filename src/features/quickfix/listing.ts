/** The commands that show a list, and those that move between lists. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { countOf, type ExCall } from "../../model/ex_command.ts";
import {
  isFilteredOut,
  shortenInMiddle,
  showMessage,
  writeLine,
  writePrintable,
  writeText,
} from "../../model/messages/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { listCommand } from "./declare.ts";
import { messageText, onOneLine, placeText, sourceName, typeText } from "./describe.ts";
import { closeListWindow, listWindowOf, moveInListWindow, openListWindow, refreshListWindow } from "./list_window.ts";
import { type Entry, type ListStack, locationStack, quickfixStack, requireEntries, requireStack } from "./lists.ts";

function listEntry(editor: Editor, entry: Entry, index: number, isCurrent: boolean): void {
  const name = sourceName(editor, entry);
  if (
    [name, entry.pattern, entry.text].every((part) => part === "" || isFilteredOut(editor, part)) &&
    editor.modifiers.filter
  ) return;
  writeLine(editor, `${String(index).padStart(2)}${name && ` ${name}`}`, isCurrent ? "QuickFixLine" : "Directory");
  if (entry.line !== 0) writeText(editor, ":", "Directory");
  writeText(editor, (entry.line === 0 ? "" : placeText(entry)) + typeText(entry), "LineNr");
  writeText(editor, ":", "Directory");
  if (entry.pattern !== "") {
    writePrintable(editor, onOneLine(entry.pattern));
    writeText(editor, ":", "Directory");
  }
  const text = messageText(entry, name !== "" || entry.line !== 0).replaceAll("\t", " ");
  writePrintable(editor, ` ${text || " "}`);
}

function listEntries(editor: Editor, { argument, bang }: ExCall, isLocal: boolean): void {
  const list = requireEntries(requireStack(editor, isLocal));
  const [, plus, from, comma, to, rest] = /^(\+?)(-?\d+)?[ \t]*(,?)[ \t]*(-?\d+)?[ \t]*(.*)/s.exec(argument)!;
  if (rest !== "") throw vimError("E488", rest);
  const absolute = (text: Bytes) =>
    Number(text) < 0 ? Math.max(0, Number(text) + list.entries.length + 1) : Number(text);
  const first = plus ? list.index : absolute(from ?? "1");
  const last = plus ? list.index + Number(from ?? 1) : absolute(to ?? (comma ? "-1" : from ?? "-1"));
  const showsAll = bang || !list.hasValid;
  list.entries.forEach((entry, place) => {
    const index = place + 1;
    if (index >= first && index <= last && (showsAll || entry.valid)) {
      listEntry(editor, entry, index, index === list.index);
    }
  });
}

function describeList(editor: Editor, { lists }: ListStack, position: number, lead = ""): void {
  const { entries, title } = lists[position];
  const head = `${lead}error list ${position + 1} of ${lists.length}; ${entries.length} errors `;
  showMessage(editor, shortenInMiddle(editor, head.padEnd(34) + title, editor.options.columns - 1));
}

function goToList(editor: Editor, stack: ListStack, position: number): void {
  stack.position = Math.max(0, Math.min(position, stack.lists.length - 1));
  if (stack.current) describeList(editor, stack, stack.position);
  refreshListWindow(editor, stack);
}

function age(direction: 1 | -1): (editor: Editor, call: ExCall, isLocal: boolean) => void {
  return (editor, call, isLocal) => {
    const stack = requireStack(editor, isLocal);
    const wanted = stack.position + direction * countOf(call);
    goToList(editor, stack, wanted);
    if (stack.position !== wanted) throw vimError(direction < 0 ? "E380" : "E381");
  };
}

function history(editor: Editor, { addressCount, range }: ExCall, isLocal: boolean): void {
  if (addressCount > 0) {
    const stack = requireStack(editor, isLocal);
    if (range.last > stack.lists.length) throw vimError("E16");
    return goToList(editor, stack, range.last - 1);
  }
  const stack = isLocal ? locationStack(editor.window) : quickfixStack(editor);
  if (!stack?.current) return showMessage(editor, "No entries");
  for (const position of stack.lists.keys()) {
    describeList(editor, stack, position, position === stack.position ? "> " : "  ");
  }
}

const COUNTED = { range: "currentLine", address: "unsigned", accepts: ["count"] } as const;
const sizeOf = ({ addressCount, range }: ExCall): number | undefined => addressCount > 0 ? range.last : undefined;

export const listingCommands: Feature = [
  listCommand({
    names: ["cl[ist]", "lli[st]"],
    accepts: ["bang"],
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Show the entries that name a place, or with ! all.",
    run: listEntries,
  }),
  listCommand({ ...COUNTED, names: ["col[der]", "lol[der]"], help: "Go to an older list.", run: age(-1) }),
  listCommand({ ...COUNTED, names: ["cnew[er]", "lnew[er]"], help: "Go to a newer list.", run: age(1) }),
  listCommand({
    ...COUNTED,
    names: ["chi[story]", "lhi[story]"],
    help: "Show the lists, or go to one by its number.",
    run: history,
  }),
  listCommand({
    ...COUNTED,
    names: ["cope[n]", "lop[en]"],
    help: "Open the window that shows the list.",
    run: (editor, call, isLocal) => openListWindow(editor, requireStack(editor, isLocal), sizeOf(call)),
  }),
  listCommand({
    ...COUNTED,
    names: ["ccl[ose]", "lcl[ose]"],
    help: "Close the window that shows the list.",
    run: (editor, _, isLocal) => {
      const stack = isLocal ? locationStack(editor.window) : quickfixStack(editor);
      if (stack) closeListWindow(editor, stack);
    },
  }),
  listCommand({
    ...COUNTED,
    names: ["cw[indow]", "lw[indow]"],
    help: "Open the list's window if an entry names a place, and close it otherwise.",
    run: (editor, call, isLocal) => {
      const stack = requireStack(editor, isLocal);
      if (!stack.current?.hasValid) closeListWindow(editor, stack);
      else if (!listWindowOf(editor, stack)) openListWindow(editor, stack, sizeOf(call));
    },
  }),
  listCommand({
    names: ["cbo[ttom]", "lbo[ttom]"],
    help: "Scroll the list's window to its last line.",
    run: (editor, _, isLocal) => {
      const window = listWindowOf(editor, requireStack(editor, isLocal));
      if (window) moveInListWindow(editor, window, window.buffer.lineCount);
    },
  }),
];
