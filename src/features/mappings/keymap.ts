/** 'keymap': a file of language mappings. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { findRuntimeFiles, sourceFile } from "../../model/script/source.ts";
import { slot } from "../../model/slot.ts";
import type { Declaration } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { defineMapping, removeMapping, replacementOf, type Scope, type Spellings, spellingsOf } from "./define.ts";

const SCOPE: Scope = { modes: "l", abbreviation: false, local: true };

const loadedKeysOf = slot((_: Buffer): Spellings[] => []);

function unloadKeymap(editor: Editor): void {
  for (const spellings of loadedKeysOf(editor.buffer).splice(0)) removeMapping(editor, SCOPE, spellings);
}

/** In a keymap file a backslash always quotes, whatever 'cpoptions' says. */
function defineEntry(editor: Editor, from: Bytes, to: Bytes): void {
  const quoted = (text: Bytes) => text.replace(/\\(.)/gs, "\x16$1");
  const spellings = spellingsOf(editor, quoted(from), true);
  loadedKeysOf(editor.buffer).push(spellings);
  defineMapping(editor, SCOPE, spellings, {
    replacement: replacementOf(editor, quoted(to), true),
    original: to,
    remap: "none",
    expression: false,
    silent: false,
    nowait: false,
    context: editor.script.context,
  });
}

function loadKeymap(editor: Editor, { readLine }: ExCall): void {
  let line = readLine();
  if (line === undefined || editor.script.context.scriptId <= 0) throw vimError("E105");
  unloadKeymap(editor);
  let incomplete = false;
  for (; line !== undefined; line = readLine()) {
    const [from, to] = line.split(/[ \t]+/).filter((field) => field !== "");
    if (from === undefined || from.startsWith('"')) continue;
    if (to === undefined) incomplete = true;
    else defineEntry(editor, from, to);
  }
  if (incomplete) throw vimError("E791");
}

function applyKeymap(editor: Editor): void {
  const { options, variables } = editor.buffer;
  if (options.keymap === "") {
    unloadKeymap(editor);
    variables.entries.delete("keymap_name");
    if (options.iminsert === 1) options.iminsert = 0;
    if (options.imsearch === 1) options.imsearch = -1;
    return;
  }
  const [path] = [`${options.keymap}_utf-8`, options.keymap].flatMap((name) =>
    findRuntimeFiles(editor, `keymap/${name}.vim`)
  );
  if (path === undefined) throw vimError("E544");
  sourceFile(editor, path);
  options.iminsert = 1;
  if (options.imsearch !== -1) options.imsearch = 1;
}

export const keymaps: Declaration[] = [
  exCommand({
    name: "loadk[eymap]",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Read the rest of the sourced file as pairs of keys and characters, and make language mappings of them.",
    run: loadKeymap,
  }),
  onOptionChange("keymap", (editor, { target }) => {
    if (target !== "global") applyKeymap(editor);
    if (target === "local") return;
    editor.options.iminsert = editor.buffer.options.iminsert;
    editor.options.imsearch = editor.buffer.options.imsearch;
  }),
];
