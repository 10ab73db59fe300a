import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { endSelection } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { type ArgumentCompletion, type ExCall, exCommand } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/completion.ts";
import { didShiftLines, shiftedLine } from "../../model/marks/adjust.ts";
import { keywordUnderCursor } from "../../model/paths/under_cursor.ts";
import { capability } from "../../model/script/ports.ts";
import { didSplitWindow } from "../../model/windows/hooks.ts";
import { allWindows, enterWindow, findWindow } from "../../model/windows/mod.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { expectDict, expectString, toNumber, toText } from "../../script/convert.ts";
import { Dict, List } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characterLength } from "../../text/utf8.ts";
import { wordSource } from "../insert_completion/state.ts";
import { checkNotAsking, findTags, tagFiles } from "./find.ts";
import type { Destination } from "./go.ts";
import { type Choice, jumpToTag } from "./jump.ts";
import { matchValue, soughtText } from "./select.ts";
import { listTagStack, popTags, setTagStack, tagStackOf, tagStackValue } from "./stack.ts";

const HELP: Readonly<Record<Choice, string>> = {
  nth: "Go to a tag's first match, or the one that the count names",
  select: "List a tag's matches and ask which to go to",
  jump: "Go to a tag, asking which match is meant if there are several",
  list: "Go to a tag, and put its matches in the location list",
  next: "Go to the tag's next match",
  previous: "Go to the tag's previous match",
  last: "Go to the tag's last match",
};

function helpFor(choice: Choice, window: Destination["window"]): string {
  return HELP[choice] + { current: ".", split: ", in a new window.", preview: ", in the preview window." }[window];
}

const countOf = ({ addressCount, range }: ExCall): number | undefined => addressCount > 0 ? range.last : undefined;

function completeName({ options }: Editor): ArgumentCompletion {
  return { start: 0, kind: options.wildoptions.includes("tagfile") ? "tag_listfiles" : "tag" };
}

function tagCommand(name: string, choice: Choice, takesName = false): Feature {
  const window = name[0] === "s" ? "split" : name[0] === "p" ? "preview" : "current";
  return exCommand({
    name,
    ...choice !== "select" && choice !== "jump" && { range: "currentLine", address: "other" },
    accepts: ["bang", "zeroLine"],
    ...takesName && { argument: "optional", complete: completeName },
    help: helpFor(choice, window),
    run: (editor, call) =>
      jumpToTag(
        editor,
        call.argument,
        { choice, window, count: countOf(call), force: call.bang },
        takesName && choice === "nth",
      ),
  });
}

function nameAtCursor(editor: Editor): Bytes {
  const { selection, window: { cursor, cursorLine } } = editor;
  if (selection === undefined) return keywordUnderCursor(editor);
  const [first, last] = [cursor.column, selection.anchor.column].sort((a, b) => a - b);
  endSelection(editor);
  return selection.shape === "line" ? cursorLine : cursorLine.slice(first, last + characterLength(cursorLine, last));
}

function tagKey(keys: string | string[], choice: Choice, window: Destination["window"]): Feature {
  return normalKey({
    keys,
    needs: "window",
    help: helpFor(choice, window),
    run: (editor, { count }) => {
      const name = nameAtCursor(editor);
      if (editor.buffer.options.buftype === "help" && keys === "<C-]>") {
        return void editor.script.execute(`help ${name}`);
      }
      jumpToTag(editor, name, {
        choice,
        window,
        atCursor: true,
        ...window === "current" ? { count } : { size: count },
      });
    },
  });
}

const commands: Feature = [
  ["ta[g]", "sta[g]", "pt[ag]"].map((name) => tagCommand(name, "nth", true)),
  ["ts[elect]", "sts[elect]", "pts[elect]"].map((name) => tagCommand(name, "select", true)),
  ["tj[ump]", "stj[ump]", "ptj[ump]"].map((name) => tagCommand(name, "jump", true)),
  tagCommand("lt[ag]", "list", true),
  ["tn[ext]", "ptn[ext]"].map((name) => tagCommand(name, "next")),
  ["tp[revious]", "tN[ext]", "ptp[revious]", "ptN[ext]"].map((name) => tagCommand(name, "previous")),
  ["tr[ewind]", "tf[irst]", "ptr[ewind]", "ptf[irst]"].map((name) => tagCommand(name, "nth")),
  ["tl[ast]", "ptl[ast]"].map((name) => tagCommand(name, "last")),
  exCommand({
    name: "po[p]",
    range: "currentLine",
    address: "other",
    accepts: ["bang", "count", "zeroLine"],
    help: "Go back to where the last tag jump started.",
    run: (editor, call) => popTags(editor, countOf(call) ?? 1, call.bang),
  }),
  exCommand({
    name: "pp[op]",
    range: "currentLine",
    address: "other",
    accepts: ["bang", "count", "zeroLine"],
    help: "Go back in the tag stack of the preview window.",
    run: (editor, call) => {
      const { window } = editor;
      if (!editor.script.execute("wincmd P")) return;
      try {
        popTags(editor, countOf(call) ?? 1, call.bang);
      } finally {
        if (window.valid) enterWindow(editor, window);
      }
    },
  }),
  exCommand({
    name: "tags",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Show the tag stack.",
    run: listTagStack,
  }),
];

const keys: Feature = [
  tagKey("<C-]>", "nth", "current"),
  tagKey("g]", "select", "current"),
  tagKey("g<C-]>", "jump", "current"),
  tagKey(["<C-W>]", "<C-W><C-]>"], "nth", "split"),
  tagKey(["<C-W>g]", "<C-W><C-G>]"], "select", "split"),
  tagKey(["<C-W>g<C-]>", "<C-W><C-G><C-]>"], "jump", "split"),
  tagKey("<C-W>}", "nth", "preview"),
  tagKey(["<C-W>g}", "<C-W><C-G>}"], "jump", "preview"),
  normalKey({
    keys: "<C-T>",
    needs: "window",
    help: "Go back to where the last tag jump started.",
    run: (editor, { times }) => popTags(editor, times, false),
  }),
];

const functions: Feature = [
  builtin({
    name: "taglist",
    signature: "(expr: string, filename?: string): list<dict<any>>",
    help: "The tags whose names match a pattern; those of {filename} come first.",
    run: (editor, [pattern, file]) => {
      const query = { name: `/${toText(pattern)}`, file: file === undefined ? undefined : toText(file), flags: "" };
      return query.name === "/" ? 0 : new List(findTags(editor, query)?.map(matchValue));
    },
  }),
  builtin({
    name: "tagfiles",
    signature: "(): list<string>",
    methodBase: 0,
    help: "The tags files for this buffer.",
    run: (editor) => new List(tagFiles(editor)),
  }),
  builtin({
    name: "gettagstack",
    signature: "(winnr?: number): dict<any>",
    help: "The tag stack of a window.",
    run: (editor, [number = 0]) => {
      const window = findWindow(editor, toNumber(number));
      return window ? tagStackValue(tagStackOf(window)) : new Dict();
    },
  }),
  builtin({
    name: "settagstack",
    signature: "(nr: number, dict: dict<any>, action?: string): bool",
    methodBase: 2,
    onError: -1,
    help: 'Replace the tag stack of a window, or with {action} "a" or "t" add to it.',
    run: (editor, [number, request, given = "r"]) => {
      const window = findWindow(editor, toNumber(number));
      if (window === undefined) return -1;
      const [dict, action] = [expectDict(request, 2), expectString(given, 3)];
      if (dict.isNull) return -1;
      if (action !== "r" && action !== "a" && action !== "t") throw vimError("E962", action);
      checkNotAsking(editor);
      setTagStack(tagStackOf(window), dict, action as "r" | "a" | "t");
    },
  }),
];

const literally = (text: Bytes): Bytes => text.replace(/[\\.*[~$]/g, "\\$&");

function tagNames(editor: Editor, typed: Bytes): Bytes[] {
  const name = typed[0] === "/" ? typed : `/^${literally(typed)}`;
  return [...new Set(findTags(editor, { name, flags: "" })?.map((match) => match.name))];
}

function describe(editor: Editor, name: Bytes): Bytes[] {
  return (findTags(editor, { name }) ?? []).map(({ kind, path }) => `${kind[0] ?? "f"} ${path}`);
}

/** With 'showfulltag' a tag's definition is offered after its name. */
function completionsFor(editor: Editor, base: Bytes): { word: Bytes }[] {
  const name = base === "" ? String.raw`/\<\k\k` : `/\\<${literally(base)}`;
  return (findTags(editor, { name, flags: "ci" }) ?? []).flatMap((match) => {
    const definition = editor.options.showfulltag && /^[\/?]/.test(match.address) ? soughtText(match) : "";
    return [match.name, ...definition === "" ? [] : [definition]].map((word) => ({ word }));
  });
}

export const feature: Feature = [
  commands,
  keys,
  functions,
  completionKind({ name: "tag", filtered: true, keepOrder: true, candidates: tagNames }),
  completionKind({ name: "tag_listfiles", filtered: true, keepOrder: true, candidates: tagNames, describe }),
  listen(didSplitWindow, (_, original, window) => {
    const { entries, depth } = tagStackOf(original);
    Object.assign(tagStackOf(window), { entries: entries.map((entry) => ({ ...entry })), depth });
  }),
  listen(didShiftLines, (editor, buffer, shifts) => {
    if (editor.modifiers.lockmarks) return;
    for (const window of allWindows(editor)) {
      for (const entry of tagStackOf(window).entries) {
        if (entry.fromBuffer !== buffer.number) continue;
        for (const shift of shifts) {
          entry.from = { ...entry.from, line: shiftedLine(entry.from.line, shift) ?? shift.first };
        }
      }
    }
  }),
  wordSource({ name: "tags", find: completionsFor }),
  ["tag_binary", "emacs_tags"].map((name) => capability(name)),
];
