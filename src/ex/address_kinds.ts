/** What `.`, `$` and `%` mean, and which numbers are valid, for each kind of thing that a range can count. */
import { argumentIndex, argumentsOf } from "../model/buffers/arguments.ts";
import type { Editor } from "../model/editor.ts";
import type { AddressKind } from "../model/ex_command.ts";
import { tabNumber, windowNumber } from "../model/windows/find.ts";
import { port } from "../model/wiring.ts";

export interface AddressSpace {
  readonly first: number;
  readonly current: number;
  readonly last: number;
}

/** The entries of the list that a quickfix command works on; with `validOnly`, those that name a place. */
export const quickfixAddresses = port<[commandName: string, validOnly: boolean], AddressSpace>(() => ({
  first: 1,
  current: 0,
  last: 0,
}));

export function countedBuffers(editor: Editor, kind: AddressKind): number[] {
  return editor.buffers.filter(({ loaded }) => loaded || kind === "buffers").map(({ number }) => number);
}

export function addressSpace(editor: Editor, kind: AddressKind, commandName: string): AddressSpace {
  const { window, buffer } = editor;
  switch (kind) {
    case "lines":
    case "other":
      return { first: 1, current: window.cursor.line, last: buffer.lineCount };
    case "windows":
      return { first: 1, current: windowNumber(editor, window), last: editor.tab.windows.length };
    case "tabs":
      return { first: 1, current: tabNumber(editor), last: editor.tabs.length };
    case "buffers":
    case "loadedBuffers": {
      const numbers = countedBuffers(editor, kind);
      return { first: numbers[0] ?? 1, current: buffer.number, last: numbers.at(-1) ?? 1 };
    }
    case "arguments": {
      const last = argumentsOf(editor).entries.length;
      return { first: Math.min(1, last), current: Math.min(argumentIndex(window) + 1, last), last };
    }
    case "quickfix":
    case "validQuickfix":
      return quickfixAddresses(editor, commandName, kind === "validQuickfix");
    case "relativeTabs":
    case "unsigned":
      return { first: 1, current: 1, last: 1 };
  }
}
