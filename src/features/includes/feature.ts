import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { showMessage, writeLine, writeText } from "../../model/messages/mod.ts";
import { keywordUnderCursor, wordUnderCursor } from "../../model/paths/under_cursor.ts";
import { type Feature, provide } from "../../model/wiring.ts";
import { motion, normalKey } from "../../modes/normal/key.ts";
import { skipPattern } from "../../regex/mod.ts";
import { toBoolean, toText } from "../../script/convert.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { type IncludedLine, includedLines } from "../insert_completion/state.ts";
import { goToDeclaration } from "./declaration.ts";
import { type Action, actOnOccurrence, macroNameStart, type Query } from "./find.ts";
import { walkIncludes } from "./walk.ts";

const ACTION_HELP: Readonly<Record<Action, string>> = {
  show: "Show the first line",
  list: "List every line",
  jump: "Go to the first line",
  split: "Open a window on the first line",
  preview: "Preview the first line",
};

function helpFor(kind: Query["kind"], action: Action): string {
  return `${ACTION_HELP[action]} that ${
    kind === "word" ? "holds a word" : "defines a macro"
  }, here or in an included file.`;
}

/** A count, then a whole word or a pattern between slashes, which a bar may follow. */
function readArgument(argument: Bytes): { count: number; pattern: Bytes; end: number } {
  const [prefix, digits] = /^(\d*)[ \t]*/.exec(argument)!;
  const count = Number(digits) || 1;
  if (argument[prefix.length] !== "/") {
    return { count, pattern: `\\<${argument.slice(prefix.length)}\\>`, end: argument.length };
  }
  const close = skipPattern(argument, prefix.length + 1, "/");
  return {
    count,
    pattern: argument.slice(prefix.length + 1, close),
    end: Math.min(skipBlanks(argument, close + 1), argument.length),
  };
}

function searchCommand(name: string, action: Action): Feature {
  const kind = name[0] === "d" ? "macro" : "word";
  return exCommand({
    name,
    range: "wholeFile",
    accepts: ["bang"],
    argument: "optional",
    ending: (argument) => argument[readArgument(argument).end] === "|" ? readArgument(argument).end : argument.length,
    complete: (_editor, argument) => argument.includes("/") ? undefined : { start: 0, kind: "tag" },
    help: helpFor(kind, action),
    run: (editor, { argument, range, bang }) => {
      const { count, pattern, end } = readArgument(argument);
      const isComment = editor.script.isVim9 ? /^[ \t]#/.test(argument.slice(end - 1)) : argument[end] === '"';
      if (end < argument.length && !isComment) throw vimError("E488", argument.slice(end));
      actOnOccurrence(editor, { pattern, kind, range, skipsComments: !bang }, action, count);
    },
  });
}

function searchKey(keys: string[], kind: Query["kind"], action: Action): Feature {
  return normalKey({
    keys,
    help: helpFor(kind, action),
    run: (editor, { keys: typed, count, times }) => {
      const pattern = `\\V\\<${keywordUnderCursor(editor).replaceAll("\\", "\\\\")}\\>`;
      const range = { first: typed[0] === "]" ? editor.window.cursor.line + 1 : 1, last: editor.buffer.lineCount };
      actOnOccurrence(
        editor,
        { pattern, kind, range, skipsComments: count === undefined && action !== "list" },
        action,
        times,
      );
    },
  });
}

function checkPath(editor: Editor, { bang }: ExCall): void {
  const title = `--- Included files ${bang ? "" : "not found "}in path ---`;
  const parents: { path: Bytes; isShown: boolean }[] = [];
  let hasTitle = false;
  for (const { include, depth } of walkIncludes(editor, { first: 1, last: editor.buffer.lineCount })) {
    if (include === undefined) continue;
    const { written, path, wasSeen } = include;
    parents.length = depth;
    if (bang || path === undefined) {
      if (!hasTitle) writeLine(editor, title, "Title");
      hasTitle = true;
      parents.forEach((parent, level) => {
        if (!parent.isShown) writeLine(editor, `${"  ".repeat(level)}${parent.path} -->`);
        parent.isShown = true;
      });
      writeLine(editor, "  ".repeat(depth) + (path === undefined || wasSeen ? written : path), "Directory");
      if (bang && (path === undefined || wasSeen)) writeText(editor, wasSeen ? "  (Already listed)" : "  NOT FOUND");
    }
    if (path !== undefined) parents.push({ path, isShown: false });
  }
  if (!hasTitle) showMessage(editor, bang ? "No included files" : "All included files were found");
}

/** The line that is being completed is left out. */
function linesForCompletion(editor: Editor, onlyMacros: boolean, skipsOwn: boolean): IncludedLine[] {
  const lines = [...walkIncludes(editor, { first: 1, last: editor.buffer.lineCount }, skipsOwn)];
  return lines.flatMap(({ file, line, text, include }, index) => {
    const column = onlyMacros ? macroNameStart(editor, text) : undefined;
    const isOwn = file === undefined && line === editor.window.cursor.line;
    const next = lines[index + 1];
    if (include || isOwn || (onlyMacros && column === undefined)) return [];
    return [{ file, text, column, below: next?.file === file ? next?.text : undefined }];
  });
}

export const feature: Feature = [
  ["is[earch]", "ds[earch]"].map((name) => searchCommand(name, "show")),
  ["il[ist]", "dli[st]"].map((name) => searchCommand(name, "list")),
  ["ij[ump]", "dj[ump]"].map((name) => searchCommand(name, "jump")),
  ["isp[lit]", "dsp[lit]"].map((name) => searchCommand(name, "split")),
  searchCommand("ps[earch]", "preview"),
  searchKey(["[i", "]i"], "word", "show"),
  searchKey(["[I", "]I"], "word", "list"),
  searchKey(["[<C-I>", "]<C-I>"], "word", "jump"),
  searchKey(["<C-W>i", "<C-W><C-I>"], "word", "split"),
  searchKey(["[d", "]d"], "macro", "show"),
  searchKey(["[D", "]D"], "macro", "list"),
  searchKey(["[<C-D>", "]<C-D>"], "macro", "jump"),
  searchKey(["<C-W>d", "<C-W><C-D>"], "macro", "split"),
  exCommand({
    name: "che[ckpath]",
    accepts: ["bang"],
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "List the included files that cannot be found; with ! list all.",
    run: checkPath,
  }),
  motion({
    keys: ["gd", "gD"],
    kind: "exclusive",
    opensFold: "search",
    help: "Go to where the word under the cursor is declared: in this function, or with D in the file.",
    run: (editor, { keys, count }) => goToDeclaration(editor, wordUnderCursor(editor), keys === "gd", count === 1),
  }),
  builtin({
    name: "searchdecl",
    signature: "(name: string, global?: bool, thisblock?: bool): bool",
    onError: 1,
    help: "Go to the declaration of a name, as `gd` does. Gives 0 if there is one.",
    run: (editor, [name, global, thisBlock]) =>
      Number(!goToDeclaration(editor, toText(name), !toBoolean(global), toBoolean(thisBlock))),
  }),
  provide(includedLines, linesForCompletion),
];
