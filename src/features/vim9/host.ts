/** Connects Vim9 script to an editor. */
import { vimError } from "../../errors/error.ts";
import { withModifiers } from "../../ex/modifiers.ts";
import { parseCommand, splitCommand } from "../../ex/parse.ts";
import { resolveRange } from "../../ex/range.ts";
import { runCommand } from "../../ex/run.ts";
import type { Editor } from "../../model/editor.ts";
import { silenceOf } from "../../model/messages/mod.ts";
import { redirectionOf } from "../../model/messages/redirect.ts";
import { findOption, setOption } from "../../model/options/set.ts";
import { fullPath } from "../../model/paths/mod.ts";
import { absolutePath } from "../../model/paths/resolve.ts";
import { findRuntimeFiles, sourceFile } from "../../model/script/source.ts";
import { testOverride } from "../../model/test_overrides.ts";
import type { Vim9Command, Vim9Host } from "../../script/vim9/host.ts";
import type { Bytes } from "../../text/bytes.ts";

const VIM_FLAGS = "aABceFs";

function readCommand(editor: Editor, text: Bytes): Vim9Command {
  const parsed = parseCommand(editor, text, true);
  const { command, modifiers, name, typedName, start, hasColon, bang, argumentStart } = parsed;
  return {
    text,
    name,
    typedName,
    start,
    hasColon,
    bang,
    argumentStart,
    hasModifiers: modifiers !== undefined,
    hasRange: parsed.rangeText !== "",
    isLegacy: !parsed.vim9,
    isKnown: command !== undefined,
    isUserDefined: parsed.isUserName,
    takesFiles: command?.files !== undefined,
    takesRange: command?.range !== undefined,
    isAmbiguous: parsed.error === "ambiguous",
    next: () => /[|\n]/.test(text) ? splitCommand(editor, parsed).next : undefined,
    range: () => resolveRange(editor, parsed),
    run: (readLine) => runCommand(editor, parsed, readLine),
    withModifiers: (action) => withModifiers(editor, modifiers, action),
  };
}

/** Flags that the script added or removed stay so afterwards. What the vimrc leaves behind stays altogether. */
function resetCompatibility(editor: Editor): () => void {
  const before = editor.options.cpoptions;
  if (before !== VIM_FLAGS) setOption(editor, "cpoptions", VIM_FLAGS);
  const isVimrc = editor.phase === "starting" && editor.script.file?.path === editor.host.environment.get("MYVIMRC");
  return () => {
    if (isVimrc) return;
    const now = editor.options.cpoptions;
    const kept = [...before].filter((flag) => now.includes(flag) || !VIM_FLAGS.includes(flag));
    const added = [...now].filter((flag) => !VIM_FLAGS.includes(flag) && !before.includes(flag));
    const flags = [...kept, ...added].join("");
    if (flags !== now) setOption(editor, "cpoptions", flags);
  };
}

function redirect(editor: Editor, receive: (text: Bytes) => void): void {
  const state = redirectionOf(editor);
  const parts: Bytes[] = [];
  state.target?.close();
  state.target = { write: (text) => void parts.push(text), close: () => receive(parts.join("")) };
}

export function createVim9Host(editor: Editor): Vim9Host {
  return {
    parseCommand: (text) => readCommand(editor, text),
    optionKind: (name) => {
      const option = findOption(name);
      if (!option) return name.startsWith("t_") ? "string" : undefined;
      return option.type === "boolean" ? "bool" : option.name.endsWith("func") ? "callback" : option.type;
    },
    resetCompatibility: () => resetCompatibility(editor),
    findFile: (path) => editor.host.files.status(path)?.kind === "file" ? fullPath(editor, path) : undefined,
    findRuntimeFile: (path) => findRuntimeFiles(editor, path).map((found) => absolutePath(editor, found))[0],
    realPath: (path) => editor.host.files.realPath(path),
    isFolder: (path) => editor.host.files.isDirectory(path),
    source: (path) => {
      // Its errors are shown even if an option's expression, whose own are not, made it load.
      const silence = silenceOf(editor);
      const { muted } = silence;
      silence.muted = 0;
      try {
        if (!sourceFile(editor, path)) throw vimError("E484", path);
      } finally {
        silence.muted = muted;
      }
    },
    autoloadsAtOnce: () => testOverride(editor, "autoload") !== 0,
    redirect: (receive) => redirect(editor, receive),
  };
}
