/** `:mksession`, `:mkview` and `:mkvimrc`. What they write is plain Vim script, which Vim can source too. */
import { vimError } from "../../errors/error.ts";
import { succeeds } from "../../host/host.ts";
import { shortenBufferName, shortenBufferNames } from "../../model/buffers/names.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { currentDirectory, fullPath, headOf, homeRelative, joinPath } from "../../model/paths/mod.ts";
import { lastPatternsOf } from "../../model/patterns/last.ts";
import { sourceFile } from "../../model/script/source.ts";
import { directoriesOf } from "../../model/windows/directory.ts";
import type { Feature } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { addSession } from "./session.ts";
import { globalOptionLines, mappingLines } from "./settings.ts";
import { addView, Writer } from "./view.ts";

function writeScript(editor: Editor, path: Bytes, force: boolean, lines: readonly Bytes[]): void {
  const { files } = editor.host;
  if (files.isDirectory(path)) throw vimError("E17", path);
  if (!force && files.status(path)) throw vimError("E189", path);
  if (!succeeds(() => files.writeFile(path, `${lines.join("\n")}\n" vim: set ft=vim :\n`))) {
    throw vimError("E190", path);
  }
}

function compatibilityLine({ options }: Editor): Bytes {
  return options.compatible ? "if !&cp | set cp | endif" : "if &cp | set nocp | endif";
}

/** 'scrolloff' would move the views that the script is about to set. */
function withoutScrollOffsets(out: Writer, body: () => void): void {
  out.add("let s:so_save = &g:so | let s:siso_save = &g:siso | setg so=0 siso=0 | setl so=-1 siso=-1");
  body();
  out.add("let &g:so = s:so_save | let &g:siso = s:siso_save");
  if (lastPatternsOf(out.editor).unhighlighted) out.add("nohlsearch");
  out.add("doautoall SessionLoadPost");
}

function makeSession(editor: Editor, { argument, bang }: ExCall): void {
  const path = argument || "Session.vim";
  const out = new Writer(editor, editor.options.sessionoptions, "session");
  const base = out.wants("sesdir")
    ? headOf(fullPath(editor, path))
    : directoriesOf(editor).global ?? currentDirectory(editor);
  out.add("let SessionLoad = 1", compatibilityLine(editor));
  if (out.wants("options")) {
    out.add(mappingLines(editor), globalOptionLines(editor, out.wants("skiprtp") ? ["runtimepath", "packpath"] : []));
  }
  for (const buffer of editor.buffers) shortenBufferName(buffer, base);
  try {
    withoutScrollOffsets(out, () => addSession(out));
  } finally {
    shortenBufferNames(editor);
  }
  writeScript(editor, path, bang, [...out.lines, "unlet SessionLoad"]);
  editor.script.setVimVariable("this_session", fullPath(editor, path));
}

/** The file in 'viewdir' for the current buffer: its path, with `=+` for each slash. */
function viewFile(editor: Editor, digit: Bytes): Bytes {
  const { fullPath: path } = editor.buffer;
  if (path === undefined) throw vimError("E32");
  return joinPath(
    editor.options.viewdir,
    `${homeRelative(editor, path).replaceAll("=", "==").replaceAll("/", "=+")}=${digit && `${digit}.vim`}`,
  );
}

function makeView(editor: Editor, { argument, bang }: ExCall): void {
  const { viewdir, viewoptions } = editor.options;
  const isNumbered = /^\d?$/.test(argument);
  const path = isNumbered ? viewFile(editor, argument) : argument;
  const { files } = editor.host;
  const hasFolder = () =>
    files.isDirectory(viewdir) || succeeds(() => files.makeDirectory(viewdir, { parents: true, permissions: 0o755 }));
  if (isNumbered && !hasFolder()) throw vimError("E739", viewdir);
  const out = new Writer(editor, viewoptions, "view");
  withoutScrollOffsets(out, () => addView(out, editor.window, isNumbered));
  writeScript(editor, path, bang || isNumbered, out.lines);
}

const WRITES_FILE = { accepts: ["bang"], argument: "optional", files: "one", complete: "file" } as const;

export const feature: Feature = [
  exCommand({
    ...WRITES_FILE,
    name: "mks[ession]",
    help: "Write a script that brings back the tab pages, windows and buffers.",
    run: makeSession,
  }),
  exCommand({
    ...WRITES_FILE,
    name: "mkvie[w]",
    help: "Write a script that brings back this window's view, to a file or into 'viewdir'.",
    run: makeView,
  }),
  exCommand({
    name: "lo[adview]",
    argument: "optional",
    help: "Bring back a view of this file that `:mkview` has put into 'viewdir'.",
    run: (editor, { argument }) => {
      sourceFile(editor, viewFile(editor, argument.slice(0, 1)));
    },
  }),
  [["mkv[imrc]", ".vimrc"], ["mk[exrc]", ".exrc"]].map(([name, usual]) =>
    exCommand({
      ...WRITES_FILE,
      name,
      allowedIn: ["commandWindow", "lockedBuffer"],
      help: `Write the mappings and the options that are not at their defaults to a file, or to ${usual}.`,
      run: (editor, { argument, bang }) => {
        const version = usual === ".vimrc" ? ["version 6.0"] : [];
        writeScript(editor, argument || usual, bang, [
          ...version,
          compatibilityLine(editor),
          ...mappingLines(editor),
          ...globalOptionLines(editor),
        ]);
      },
    })
  ),
];
