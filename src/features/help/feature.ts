import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { didLoadBuffer, setAlternate } from "../../model/buffers/mod.ts";
import { endSelection } from "../../model/cursor/mod.ts";
import { resetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { didReadFile } from "../../model/files/ports.ts";
import { completionKind } from "../../model/input/completion.ts";
import { setOption } from "../../model/options/set.ts";
import { expandVariables, headOf, isSameFile, tailOf } from "../../model/paths/mod.ts";
import { findRuntimeFiles } from "../../model/script/source.ts";
import { closeWindow } from "../../model/windows/mod.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { trimBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { goToTag } from "../tags/go.ts";
import { newEntry } from "../tags/jump.ts";
import { tagStackOf } from "../tags/stack.ts";
import { makeHelpTags } from "./help_tags.ts";
import { findHelp } from "./subject.ts";
import { enterHelpWindow, helpWindow } from "./window.ts";

const MOST_COMPLETIONS = 300;

function showHelp(editor: Editor, subject: Bytes, force = false): void {
  const [tag] = findHelp(editor, subject || "help.txt");
  const [, name, language] = /^(.*)@([a-z]{2})$/.exec(subject) ?? [];
  if (tag === undefined) throw language ? vimError("E661", language, name) : vimError("E149", subject || "help.txt");
  const { buffer } = editor;
  endSelection(editor);
  const isNew = enterHelpWindow(editor);
  editor.resumeMode = undefined;
  if (!isNew) tagStackOf(editor.window).push(newEntry(editor, tag.name));
  goToTag(editor, tag, { window: "current", help: true, force });
  if (isNew && buffer.valid) setAlternate(editor, buffer);
}

/** A bar ends the command unless it is the subject itself. */
function subjectEnd(argument: Bytes): number {
  const end = argument.search(/[\r\n]|\|(?=[^|])/);
  return end < 0 ? argument.length : end;
}

function helpTags(editor: Editor, { argument }: ExCall): void {
  const folder = argument.replace(/^\+\+t[ \t]+/, "");
  if (folder !== "ALL") {
    if (!editor.host.files.isDirectory(folder)) throw vimError("E150", folder);
    return makeHelpTags(editor, folder, folder !== argument);
  }
  for (const each of findRuntimeFiles(editor, "doc", { all: true, directories: true })) {
    if (editor.host.files.canAccess(each, "write")) makeHelpTags(editor, each, folder !== argument);
  }
}

/** The first page of help lists the help pages that plugins have brought, under its `local-additions` tag. */
function listLocalAdditions(editor: Editor, buffer: Buffer): void {
  const extension = /^help\.(txt|[a-z]{2}x)$/.exec(tailOf(buffer.fullPath ?? ""))?.[1];
  if (buffer.options.buftype !== "help" || extension === undefined) return;
  const line = buffer.text.lines().findIndex((text) => text.includes("*local-additions*")) + 1;
  const bundled = expandVariables(editor, "$VIMRUNTIME/doc");
  const found = findRuntimeFiles(editor, `doc/*.{txt,${extension}}`, { all: true });
  const isTranslated = (path: Bytes) => !path.endsWith(extension) && found.includes(path.slice(0, -3) + extension);
  const pages = [...new Set(found)].filter((path) => !isTranslated(path) && !isSameFile(editor, headOf(path), bundled));
  const titles = pages.flatMap((path) =>
    /^\*([^*\n]+)\*([^\r\n]*)/.exec(editor.host.files.readFile(path) ?? "")?.slice(1).join("|") ?? []
  );
  if (line > 0) resetText(editor, buffer, buffer.text.replace(line + 1, 0, titles.map((title) => `|${title}`)));
}

export const feature: Feature = [
  listen(didReadFile, listLocalAdditions),
  listen(didLoadBuffer, (editor, { options }) => {
    if (options.buftype === "help" && options.filetype !== "help") setOption(editor, "filetype", "help", "local");
  }),
  exCommand({
    name: "h[elp]",
    accepts: ["bang"],
    argument: "optional",
    ending: subjectEnd,
    complete: "help",
    help: "Show the help for a subject.",
    run: (editor, { argument, bang }) => {
      if (bang && argument === "") throw vimError("E478");
      showHelp(editor, trimBlanks(argument), bang);
    },
  }),
  exCommand({
    name: "exu[sage]",
    help: "Show the list of Ex commands.",
    run: (editor) => showHelp(editor, "ex-cmd-index"),
  }),
  exCommand({ name: "viu[sage]", help: "Show the list of keys.", run: (editor) => showHelp(editor, "normal-index") }),
  exCommand({
    name: "helpc[lose]",
    range: "currentLine",
    address: "other",
    help: "Close a help window.",
    run: (editor) => {
      const window = helpWindow(editor);
      if (window) closeWindow(editor, window);
    },
  }),
  exCommand({
    name: "helpt[ags]",
    argument: "required",
    files: "many",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "dir",
    help: "Make the tags for a folder of help pages, or with ALL for every such folder in 'runtimepath'.",
    run: helpTags,
  }),
  normalKey({
    keys: ["<F1>", "<Help>"],
    needs: "window",
    help: "Show the help.",
    run: (editor) => showHelp(editor, ""),
  }),
  completionKind({
    name: "help",
    filtered: true,
    keepOrder: true,
    candidates: (editor, typed) =>
      [...new Set(findHelp(editor, typed || "help").map(({ name }) => name))].slice(0, MOST_COMPLETIONS),
  }),
];
