/** The user's own good, wrong and rare words: 'spellfile', and the internal list that lasts until the editor ends. */
import { vimError } from "../../errors/error.ts";
import { attempt } from "../../host/host.ts";
import { findBufferByName } from "../../model/buffers/names.ts";
import type { Editor } from "../../model/editor.ts";
import { temporaryName } from "../../model/files/temporary.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { setOption } from "../../model/options/set.ts";
import { headOf, homeRelative, joinPath, keywordUnderCursor, tailOf } from "../../model/paths/mod.ts";
import { pathEntries } from "../../model/script/runtime_path.ts";
import type { Bytes } from "../../text/bytes.ts";
import { reloadBuffer } from "../files/check_time.ts";
import { isLegalWord } from "./compile/collector.ts";
import { makeSpellFile } from "./compile/make.ts";
import { checkerOf, compiledName } from "./languages.ts";
import { libraryOf, writeWhole } from "./library.ts";
import { mistakeAtCursor, takeSelection } from "./motion.ts";

export type Marking = "good" | "wrong" | "rare" | "undo";

const SUFFIXES = { good: "", wrong: "/!", rare: "/?" } as const;

/** Named for the first language, in the first folder of 'runtimepath' that can be written to or, at its head, made. */
function defaultSpellFile(editor: Editor): Bytes | undefined {
  const { files } = editor.host;
  const [language] = pathEntries(editor.buffer.options.spelllang);
  if (language === undefined || checkerOf(editor).uses.length === 0) return undefined;
  const name = `${language.replace(/[._].*/, "")}.utf-8.add`;
  const folders = pathEntries(editor.options.runtimepath);
  const isWritable = (folder: Bytes) => files.isDirectory(folder) && files.canAccess(folder, "write");
  const folder = folders.find(isWritable) ?? folders.slice(0, 1).find((first) => isWritable(headOf(first)));
  if (folder === undefined) return undefined;
  attempt(() => files.makeDirectory(joinPath(folder, "spell"), { parents: true }));
  return joinPath(folder, `spell/${name}`);
}

/** `number` counts the entries of 'spellfile' from 1, and is 0 for the internal list. */
function listPath(editor: Editor, number: number): Bytes {
  const { options } = editor.buffer;
  if (number === 0) {
    const path = libraryOf(editor).internalList ??= temporaryName(editor);
    if (path === undefined) throw vimError("E483");
    return path;
  }
  const chosen = options.spellfile === "" ? defaultSpellFile(editor) : undefined;
  if (chosen) setOption(editor, "spellfile", chosen.replaceAll(",", "\\,"), "local");
  if (options.spellfile === "") throw vimError("E764", "spellfile");
  const path = pathEntries(options.spellfile)[number - 1];
  if (path === undefined) throw vimError("E765", number);
  return path;
}

/** As in Vim, a word is taken out by turning its first byte into the mark of a comment. */
function withoutWord(text: Bytes, word: Bytes): Bytes {
  const holdsWord = (line: Bytes) => line.startsWith(word) && /^(?:$|[/\0-\x1f])/.test(line.slice(word.length));
  return text.split("\n").map((line) => holdsWord(line) ? `#${line.slice(1)}` : line).join("\n");
}

export function markWord(editor: Editor, word: Bytes, marking: Marking, listNumber: number): void {
  if (!isLegalWord(word)) throw vimError("E1280");
  const { files } = editor.host;
  const path = listPath(editor, listNumber);
  const buffer = findBufferByName(editor, path);
  if (buffer?.loaded && buffer.options.modified) throw vimError("E139");
  const old = files.readFile(path);
  if (old === undefined && files.status(path)) throw vimError("E484", path);
  const kept = marking === "wrong" || marking === "undo" ? withoutWord(old ?? "", word) : old ?? "";
  if (marking === "undo" && kept === (old ?? "")) return;
  if (tailOf(headOf(path)) === "spell" && path.includes("/spell/")) attempt(() => files.makeDirectory(headOf(path)));
  writeWhole(
    editor,
    path,
    marking === "undo" ? kept : `${kept.replace(/[^\n]$/, "$&\n")}${word}${SUFFIXES[marking]}\n`,
  );
  showMessage(
    editor,
    `Word '${word}' ${marking === "undo" ? "removed from" : "added to"} ${homeRelative(editor, path)}`,
  );
  makeSpellFile(editor, { output: compiledName(editor, path), inputs: [path], isQuiet: true });
  if (buffer?.loaded) reloadBuffer(editor, buffer, "reload");
}

/** The selection, or the mistake under the cursor, or else the keyword there. */
export function wordToMark(editor: Editor): Bytes | undefined {
  const { window } = editor;
  if (editor.selection) {
    const span = takeSelection(editor);
    return span && window.cursorLine.slice(span.start, span.end) || undefined;
  }
  const mistake = window.options.spell ? mistakeAtCursor(editor, checkerOf(editor)) : undefined;
  const isUnder = mistake && mistake.start <= window.cursor.column;
  return isUnder ? window.cursorLine.slice(mistake.start, mistake.end) : keywordUnderCursor(editor);
}
