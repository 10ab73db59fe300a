/** The commands that move through a list. */
import { vimError } from "../../errors/error.ts";
import type { AddressSpace } from "../../ex/address_kinds.ts";
import type { Editor } from "../../model/editor.ts";
import type { ExCall } from "../../model/ex_command.ts";
import { allWindows } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { keepingMessages, withDeferredSyntax } from "../windows/each.ts";
import { type ListCommand, listCommand } from "./declare.ts";
import { jumpToEntry } from "./jump.ts";
import {
  type Entry,
  type ErrorList,
  isListWindow,
  locationStack,
  quickfixStack,
  requireEntries,
  requireStack,
} from "./lists.ts";

type Chooser = (editor: Editor, list: ErrorList, count: number | undefined) => number;

/** Goes as far as it can, and fails only if that is nowhere. */
function step(direction: 1 | -1, byFile: boolean): Chooser {
  return (_, { entries, index, hasValid }, count = 1) => {
    let reached = index;
    for (let next = index + direction; count > 0 && next >= 1 && next <= entries.length; next += direction) {
      const entry = entries[next - 1];
      if ((hasValid && !entry.valid) || (byFile && entry.bufferNumber === entries[reached - 1].bufferNumber)) continue;
      reached = next;
      count--;
    }
    if (reached === index) throw vimError("E553");
    return reached;
  };
}

/** The entries of this buffer on one side of the cursor; by lines, only the first entry of each line counts. */
function fromCursor(direction: 1 | -1, byLine: boolean): Chooser {
  return ({ buffer, window: { cursor } }, { entries }, count = 1) => {
    const own = [...entries.keys()].filter((index) =>
      entries[index].bufferNumber === buffer.number && entries[index].valid
    );
    if (own.length === 0) throw vimError("E42");
    const side = ({ line, column }: Entry) => line - cursor.line || (byLine ? 0 : column - (cursor.column + 1));
    const startsLine = (index: number, place: number) =>
      !byLine || entries[own[place - 1]]?.line !== entries[index].line;
    const beyond = own.filter((index, place) => side(entries[index]) * direction > 0 && startsLine(index, place));
    if (beyond.length === 0) throw vimError("E553");
    if (direction < 0) beyond.reverse();
    return beyond[Math.min(count, beyond.length) - 1] + 1;
  };
}

function isInAnyLocationList(editor: Editor): boolean {
  const lists = allWindows(editor).flatMap((window) => locationStack(window)?.lists ?? []);
  return lists.some(({ entries }) => entries.some(({ bufferNumber }) => bufferNumber === editor.buffer.number));
}

function moving(
  names: ListCommand["names"],
  help: string,
  choose: Chooser,
  address: ListCommand["address"] = "unsigned",
): Feature {
  return listCommand({
    names,
    range: "currentLine",
    address,
    accepts: ["count", "bang"],
    help,
    run: (editor, { name, range, addressCount, bang }, isLocal) => {
      const wantsEntries = address === "quickfix"
        ? addressCount === 0
        : /^l(?:ab|be|af)/.test(name) && !isInAnyLocationList(editor);
      if (wantsEntries && isLocal && !locationStack(editor.window)) throw vimError("E42");
      const stack = requireStack(editor, isLocal);
      const list = requireEntries(stack);
      const index = choose(editor, list, addressCount > 0 ? range.last : undefined);
      jumpToEntry(editor, stack, list, Math.max(1, Math.min(index, list.entries.length)), { force: bang });
    },
  });
}

/** The indexes, from 1, of the entries that `:cdo` visits; with `byFile`, those of `:cfdo`. */
function stops({ entries }: ErrorList, byFile: boolean): number[] {
  const valid = [...entries.keys()].filter((index) => entries[index].valid);
  const startsFile = (index: number, place: number) =>
    entries[index].bufferNumber > 0 && entries[index].bufferNumber !== entries[valid[place - 1]]?.bufferNumber;
  return (byFile ? valid.filter(startsFile) : valid).map((index) => index + 1);
}

export function addressesFor(editor: Editor, name: string, validOnly: boolean): AddressSpace {
  const list = (name[0] === "l" ? locationStack(editor.window) : quickfixStack(editor))?.current;
  if (list === undefined) return { first: 1, current: Number(validOnly), last: Number(validOnly) };
  const current = isListWindow(editor.window) ? editor.window.cursor.line : list.index;
  if (!validOnly) return { first: 1, current, last: list.entries.length };
  const all = stops(list, name.endsWith("fdo"));
  return {
    first: 1,
    current: Math.max(1, all.filter((index) => index <= list.index).length),
    last: Math.max(1, all.length),
  };
}

function runAtEach(editor: Editor, { name, range, argument, bang, readLine }: ExCall, isLocal: boolean): void {
  const stack = isLocal ? locationStack(editor.window) : quickfixStack(editor);
  const list = stack?.current;
  if (stack === undefined || list === undefined) return;
  withDeferredSyntax(editor, () => {
    for (const index of stops(list, name.endsWith("fdo")).slice(range.first - 1, range.last)) {
      if (index > list.entries.length || stack.current !== list || editor.script.aborting) return;
      keepingMessages(editor, () => jumpToEntry(editor, stack, list, index, { force: bang }));
      editor.script.execute(argument, readLine);
    }
  });
}

const EACH = {
  range: "wholeFile",
  address: "validQuickfix",
  accepts: ["bang"],
  argument: "required",
  ending: "line",
  complete: "cmdline",
  run: runAtEach,
} as const;

export const navigation: Feature = [
  moving(
    ["cc", "ll"],
    "Go to the entry with this number, or to the current one.",
    (_, list, count) => count ?? list.index,
    "quickfix",
  ),
  moving(["cr[ewind]", "lr[ewind]"], "Go to the first entry.", (_, __, count) => count ?? 1),
  moving(["cfir[st]", "lfir[st]"], "Go to the first entry.", (_, __, count) => count ?? 1),
  moving(["cla[st]", "lla[st]"], "Go to the last entry.", (_, __, count) => count ?? Infinity),
  moving(["cn[ext]", "lne[xt]"], "Go to the next entry that names a place.", step(1, false)),
  moving(["cp[revious]", "lp[revious]"], "Go to the previous entry that names a place.", step(-1, false)),
  moving(["cN[ext]", "lN[ext]"], "Go to the previous entry that names a place.", step(-1, false)),
  moving(["cnf[ile]", "lnf[ile]"], "Go to the first entry in the next file.", step(1, true)),
  moving(["cpf[ile]", "lpf[ile]"], "Go to the last entry in the previous file.", step(-1, true)),
  moving(["cNf[ile]", "lNf[ile]"], "Go to the last entry in the previous file.", step(-1, true)),
  moving(["cabo[ve]", "lab[ove]"], "Go to an entry above the cursor's line.", fromCursor(-1, true)),
  moving(["cbel[ow]", "lbel[ow]"], "Go to an entry below the cursor's line.", fromCursor(1, true)),
  moving(["cbe[fore]", "lbe[fore]"], "Go to an entry before the cursor.", fromCursor(-1, false)),
  moving(["caf[ter]", "laf[ter]"], "Go to an entry after the cursor.", fromCursor(1, false)),
  listCommand({ ...EACH, names: ["cdo", "ld[o]"], help: "Run a command at each entry that names a place." }),
  listCommand({ ...EACH, names: ["cfd[o]", "lfd[o]"], help: "Run a command in each file of the list." }),
];
