/** From a buffer's 'spelllang' and 'spellfile' to the checker for its text. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { reportingErrors, unlessRefused } from "../../model/buffers/carry_on.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { findRuntimeFiles, pathEntries } from "../../model/script/runtime_path.ts";
import { slot } from "../../model/slot.ts";

import type { Bytes } from "../../text/bytes.ts";
import { Checker } from "./checker.ts";
import { findDictionaries, loadDictionary } from "./hunspell.ts";
import { ALL_REGIONS } from "./language/entry.ts";
import type { Language, LanguageInUse } from "./language/language.ts";
import { libraryOf, loadLanguage } from "./library.ts";

interface Request {
  /** A language, or the path of a spell file. */
  readonly name: Bytes;
  readonly region: Bytes | undefined;
}

const stateOf = slot((_: Buffer) => ({ key: "", checker: undefined as Checker | undefined, isLoading: false }));

function parseRequest(item: Bytes): Request {
  // Vim takes the region out of a file's name, and then accepts the words of all regions.
  if (item.endsWith(".spl")) return { name: item.replace(/_[a-zA-Z]{2}(?![a-zA-Z])/, ""), region: undefined };
  const [, name = item, region] = /^(.+)_(..)$/.exec(item) ?? [];
  return { name, region };
}

/** The one that all items name, if there is such a region. */
function commonRegion({ options }: Buffer): Bytes | undefined {
  const items = pathEntries(options.spelllang).filter((item) => item !== "cjk" && !item.endsWith(".spl"));
  const regions = new Set(items.map((item) => parseRequest(item).region));
  return regions.size === 1 ? [...regions][0] : undefined;
}

/** The first main file in 'runtimepath' and all additions to it, the last found first as Vim lists them. */
function findSpellFiles(editor: Editor, name: Bytes): readonly Bytes[] {
  const { paths } = libraryOf(editor);
  for (const encoding of paths.has(name) ? [] : ["utf-8", "ascii"]) {
    const [main] = findRuntimeFiles(editor, [`spell/${name}.${encoding}.spl`], { all: false });
    if (main) return paths.set(name, [main, ...findAdditions(editor, name, encoding)].reverse()).get(name)!;
  }
  return paths.get(name) ?? [];
}

function findAdditions(editor: Editor, name: Bytes, encoding: string): Bytes[] {
  return findRuntimeFiles(editor, [`spell/${name}.${encoding}.add.spl`]);
}

/** Whether any autocommand ran. None can delete the buffer. */
function announceMissing(editor: Editor, buffer: Buffer, language: Bytes): boolean {
  buffer.locks++;
  try {
    return fireEvent(editor, "SpellFileMissing", { match: language, file: buffer.name, buffer });
  } finally {
    buffer.locks--;
  }
}

/** `tells` is false where a message or an autocommand would be out of place, as while drawing. */
class Loader {
  readonly uses: LanguageInUse[] = [];

  constructor(readonly editor: Editor, readonly buffer: Buffer, readonly tells: boolean) {}

  #load(load: () => Language): Language[] {
    const language = this.tells ? reportingErrors(this.editor, load) : unlessRefused(load);
    return language ? [language] : [];
  }

  #loadFiles(paths: readonly Bytes[]): Language[] {
    return paths.flatMap((path) => this.#load(() => loadLanguage(this.editor, path)));
  }

  #find({ name, region }: Request): Language[] | undefined {
    const { editor } = this;
    const paths = name.endsWith(".spl") ? [name] : findSpellFiles(editor, name);
    if (paths.length > 0) return this.#loadFiles(paths);
    const dictionaries = findDictionaries(editor, name, region);
    if (dictionaries.length === 0) return undefined;
    const loaded = dictionaries.flatMap((path) => this.#load(() => loadDictionary(editor, path, this.tells)));
    return [...loaded, ...this.#loadFiles(findAdditions(editor, name, "utf-8"))];
  }

  /** An autocommand may fetch the file. Without one the user is told how to get it. */
  #findMissing(request: Request): Language[] | undefined {
    const { editor, buffer } = this;
    const { name } = request;
    const isHandled = announceMissing(editor, buffer, name);
    const found = isHandled ? this.#find(request) : undefined;
    if (found) return found;
    if (!isHandled && /^[a-z]{2,3}$/.test(name)) {
      showMessage(editor, `Install the package hunspell-${name}, or put ${name}.utf-8.spl in ~/.vim/spell`);
    }
    showMessage(editor, `Warning: Cannot find word list "${name}.utf-8.spl" or "${name}.ascii.spl"`);
  }

  /** Additions that know regions, but not this one, are left out. */
  #use(language: Language, region: Bytes | undefined): void {
    const { regions } = language.contents;
    const index = region === undefined ? -1 : regions.indexOf(region);
    if (region !== undefined && index < 0 && regions.length > 0 && language.isAddition) return;
    if (region !== undefined && index < 0 && language.path.endsWith(".spl") && !language.isAddition && this.tells) {
      showMessage(this.editor, `Warning: region ${region} not supported`);
    }
    this.uses.push({ language, regions: index < 0 ? ALL_REGIONS : 1 << index });
  }

  addLanguage(item: Bytes): void {
    const request = parseRequest(item);
    const languages = this.#find(request) ?? (this.tells ? this.#findMissing(request) : undefined);
    for (const language of languages ?? []) this.#use(language, request.region);
  }

  addOwnWords(path: Bytes): void {
    if (!this.editor.host.files.status(path)) return;
    const fresh = this.#loadFiles([path]).filter((each) => !this.uses.some(({ language }) => language === each));
    for (const language of fresh) this.#use(language, language.isAddition ? commonRegion(this.buffer) : undefined);
  }
}

/** The spell file that is made from a list of the user's own words. */
export function compiledName(editor: Editor, list: Bytes): Bytes {
  return list === libraryOf(editor).internalList ? `${list}.utf-8.spl` : `${list}.spl`;
}

function keyOf(editor: Editor, { options: { spelllang, spellfile, spelloptions } }: Buffer): string {
  return `${libraryOf(editor).version} ${spelllang} ${spelloptions} ${spellfile}`;
}

export function loadChecker(editor: Editor, buffer: Buffer, tells: boolean): Checker {
  const [state, loader] = [stateOf(buffer), new Loader(editor, buffer, tells && !stateOf(buffer).isLoading)];
  const { spelllang, spellfile, spelloptions } = buffer.options;
  const items = pathEntries(spelllang);
  state.isLoading = true;
  try {
    for (const item of items) if (item !== "cjk") loader.addLanguage(item);
  } finally {
    state.isLoading = false;
  }
  const { internalList } = libraryOf(editor);
  for (const list of [...internalList ? [internalList] : [], ...pathEntries(spellfile)]) {
    loader.addOwnWords(compiledName(editor, list));
  }
  state.key = keyOf(editor, buffer);
  return state.checker = new Checker(loader.uses, items.includes("cjk"), spelloptions !== "");
}

export function checkerOf(editor: Editor, buffer: Buffer = editor.buffer, tells = true): Checker {
  const { key, checker } = stateOf(buffer);
  return checker && key === keyOf(editor, buffer) ? checker : loadChecker(editor, buffer, tells);
}

/** For the current window. With "always", 'spell' need not be on. */
export function requireChecker(editor: Editor, when: "spell" | "always" = "spell"): Checker {
  if ((when === "spell" && !editor.window.options.spell) || editor.buffer.options.spelllang === "") {
    throw vimError("E756");
  }
  return checkerOf(editor);
}
