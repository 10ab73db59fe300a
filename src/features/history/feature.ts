/** `:history` and the hist*() functions. */
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/completion.ts";
import {
  addHistory,
  type History,
  HISTORY_KINDS,
  type HistoryEntry,
  type HistoryKind,
  historyOf,
} from "../../model/input/history.ts";
import {
  isFilteredOut,
  shortenInMiddle,
  showMessage,
  startLine,
  writeLine,
  writePrintable,
} from "../../model/messages/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import type { Feature } from "../../model/wiring.ts";
import { currentCommandLine } from "../../modes/command_line/state.ts";
import { toNumber, toText } from "../../script/convert.ts";
import type { Value } from "../../script/value.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

const BY_CHARACTER: Readonly<Record<string, HistoryKind>> = {
  ":": "cmd",
  "/": "search",
  "?": "search",
  "=": "expr",
  "@": "input",
  ">": "debug",
};

/** An empty name means the history of the line that is being edited. */
function kindNamed(editor: Editor, name: Bytes): HistoryKind | undefined {
  if (name === "") return currentCommandLine(editor)?.history ?? "cmd";
  return HISTORY_KINDS.find((kind) => kind.startsWith(asciiLower(name))) ??
    (name.length === 1 ? BY_CHARACTER[name] : undefined);
}

function historyNamed(editor: Editor, name: Value): History | undefined {
  const kind = kindNamed(editor, toText(name));
  return kind && historyOf(editor, kind);
}

/** A negative index counts from the newest entry. */
function entryAt(history: History | undefined, index: number): HistoryEntry | undefined {
  return index < 0 ? history?.entries.at(index) : history?.entries.find(({ number }) => number === index);
}

function listHistory(editor: Editor, kind: HistoryKind, from: number, to: number): void {
  const history = historyOf(editor, kind);
  const [first, last] = [from, to].map((index) => index < 0 ? entryAt(history, index)?.number ?? 0 : index);
  writeLine(editor, `      #  ${kind} history`, "Title");
  for (const entry of history.entries) {
    if (entry.number < first || entry.number > last || isFilteredOut(editor, entry.text)) continue;
    const prefix = `${entry === history.entries.at(-1) ? ">" : " "}${String(entry.number).padStart(6)}  `;
    startLine(editor);
    writePrintable(editor, prefix + shortenInMiddle(editor, entry.text, editor.options.columns - 10));
  }
}

function runHistory(editor: Editor, argument: Bytes): void {
  if (editor.options.history === 0) return showMessage(editor, "'history' option is zero");
  const [, name, from, comma, to, rest] = /^([a-zA-Z:=@>/?]*)[ \t]*(-?\d+)?[ \t]*(,)?[ \t]*(-?\d+)?[ \t]*(.*)/s.exec(
    argument,
  )!;
  const kind = name === "" ? "cmd" : kindNamed(editor, name);
  if (!kind && !"all".startsWith(asciiLower(name))) throw vimError("E488", argument);
  if (rest !== "") throw vimError("E488", rest);
  for (const each of kind ? [kind] : HISTORY_KINDS) {
    listHistory(editor, each, Number(from ?? 1), Number(to ?? (comma ? -1 : from ?? -1)));
  }
}

function deleteEntries(editor: Editor, [name, item]: Value[]): number {
  const history = historyNamed(editor, name);
  if (!history || item === "") return 0;
  if (item === undefined) {
    Object.assign(history, { entries: [], lastNumber: 0 });
    return Number(editor.options.history > 0);
  }
  const { entries } = history;
  const pattern = typeof item === "number" ? undefined : patternFor(editor, toText(item));
  const numbered = typeof item === "number" ? entryAt(history, item) : undefined;
  history.entries = entries.filter((entry) => entry !== numbered && !pattern?.test(entry.text));
  return Number(history.entries.length < entries.length);
}

export const feature: Feature = [
  exCommand({
    name: "his[tory]",
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "history",
    help: "List a history, or all of them, optionally from one entry to another.",
    run: (editor, { argument }) => runHistory(editor, argument),
  }),
  completionKind({ name: "history", candidates: () => [...Object.keys(BY_CHARACTER), ...HISTORY_KINDS, "all"] }),
  builtin({
    name: "histadd",
    signature: "(history: string, item: string): bool",
    methodBase: 2,
    unsafe: true,
    help: "Make {item} the newest entry of a history.",
    run: (editor, [name, item]) => {
      const [kind, text] = [kindNamed(editor, toText(name)), toText(item)];
      if (kind && text !== "") addHistory(editor, kind, text);
      return Number(kind !== undefined && text !== "");
    },
  }),
  builtin({
    name: "histdel",
    signature: "(history: string, item?: string | number): bool",
    help: "Empty a history, or delete the entry with a number or those that match a pattern.",
    run: deleteEntries,
  }),
  builtin({
    name: "histget",
    signature: "(history: string, index?: number): string",
    help: "An entry of a history by its number; a negative one counts from the newest, which is the default.",
    run: (editor, [name, index]) => entryAt(historyNamed(editor, name), toNumber(index ?? -1))?.text ?? "",
  }),
  builtin({
    name: "histnr",
    signature: "(history: string): number",
    help: "The number of a history's newest entry, or -1.",
    run: (editor, [name]) => entryAt(historyNamed(editor, name), -1)?.number ?? -1,
  }),
];
