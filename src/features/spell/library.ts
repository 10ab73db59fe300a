/** The spell files that have been loaded. Each is read once, and kept until it is made anew or 'encoding' is set. */
import { vimError } from "../../errors/error.ts";
import { attempt } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { fullPath } from "../../model/paths/mod.ts";
import { slot } from "../../model/slot.ts";
import { requestRedraw } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { Language } from "./language/language.ts";
import { parseSpellFile } from "./language/spell_file.ts";

export const libraryOf = slot((_: Editor) => ({
  /** By full path. */
  languages: new Map<Bytes, Language>(),
  /** The files that were found for a name in 'spelllang'. */
  paths: new Map<Bytes, readonly Bytes[]>(),
  /** The temporary file that `zG` adds to. */
  internalList: undefined as Bytes | undefined,
  /** Goes up whenever what was worked out from the above must be worked out again. */
  version: 0,
}));

export function readWhole(editor: Editor, path: Bytes): Bytes {
  const data = editor.host.files.readFile(path);
  if (data === undefined) throw vimError("E484", path);
  return data;
}

export function writeWhole(editor: Editor, path: Bytes, data: Bytes): void {
  if (!attempt(() => (editor.host.files.writeFile(path, data), true))) throw vimError("E484", path);
}

export function soundFileFor(spellFile: Bytes): Bytes {
  return spellFile.replace(/spl$/, "sug");
}

/** `read` gives the bytes of a spell file. */
export function loadLanguage(editor: Editor, path: Bytes, read: () => Bytes = () => readWhole(editor, path)): Language {
  const [{ languages }, key] = [libraryOf(editor), fullPath(editor, path)];
  const language = languages.get(key) ?? new Language(path, parseSpellFile(read()), soundFileFor(key));
  languages.set(key, language);
  return language;
}

/** For a file that has changed. */
export function forgetLanguage(editor: Editor, path: Bytes): void {
  const library = libraryOf(editor);
  library.languages.delete(fullPath(editor, path));
  library.paths.clear();
  library.version++;
  requestRedraw(editor);
}

export function forgetAllLanguages(editor: Editor): void {
  const library = libraryOf(editor);
  library.languages.clear();
  library.paths.clear();
  library.internalList = undefined;
  library.version++;
}
