/** The system's Hunspell dictionaries, which stand in for a missing spell file. */
import { attempt } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { headOf, joinPath, tailOf } from "../../model/paths/mod.ts";
import { flushScreen } from "../../model/viewport/mod.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { Collector } from "./compile/collector.ts";
import { readDictionary } from "./compile/dictionary.ts";
import { Source } from "./compile/source.ts";
import type { Language } from "./language/language.ts";
import { spellFileBytes } from "./language/spell_file.ts";
import { loadLanguage, readWhole } from "./library.ts";

const SYSTEM_FOLDERS = "/usr/local/share/hunspell:/usr/share/hunspell:/usr/share/myspell:/Library/Spelling";

/** The `.dic` files for a language, of every region unless one is named. Hunspell's `$DICPATH` replaces the folders. */
export function findDictionaries({ host: { files, environment } }: Editor, name: Bytes, region?: Bytes): Bytes[] {
  const home = environment.get("HOME");
  const folders = environment.get("DICPATH") ?? `${home ? `${home}/Library/Spelling:` : ""}${SYSTEM_FOLDERS}`;
  const found = folders.split(":").filter((folder) => folder !== "").flatMap((folder) =>
    (files.list(folder) ?? []).map((entry) => entry.name).sort().flatMap((file) => {
      const [, language, place = ""] = /^([^_.]+)(?:_(\w\w))?\.dic$/.exec(file) ?? [];
      const path = language === name ? files.realPath(joinPath(folder, file)) : undefined;
      return path && files.status(affixFileOf(path)) ? [{ path, place: asciiLower(place) }] : [];
    })
  );
  const regional = found.filter(({ place }) => place === region);
  return [...new Set((regional.length > 0 ? regional : found).map(({ path }) => path))];
}

function affixFileOf(dictionary: Bytes): Bytes {
  return dictionary.replace(/dic$/, "aff");
}

function compile(editor: Editor, dictionary: Bytes, stamp: Bytes): Bytes {
  const collector = new Collector(() => {});
  const open = (path: Bytes) => new Source(path, readWhole(editor, path), collector.warn);
  readDictionary(collector, open(affixFileOf(dictionary)), () => open(dictionary), { dialect: "hunspell" });
  collector.finish();
  collector.contents.midword ||= "'";
  collector.contents.info = stamp;
  return spellFileBytes(collector.contents);
}

/** Compiling takes seconds, so the result is kept on the disk, marked with the sizes and times of its sources. */
function compileOnce(editor: Editor, dictionary: Bytes, tells: boolean): Bytes {
  const { files, environment } = editor.host;
  const statuses = [dictionary, affixFileOf(dictionary)].map((path) => files.status(path));
  const stamp = `Hunspell dictionary (${statuses.map((status) => `${status?.size}@${status?.modified}`).join(", ")})`;
  const home = environment.get("HOME");
  const folder = environment.get("XDG_CACHE_HOME") || (home && joinPath(home, ".cache"));
  const cache = folder && joinPath(folder, `denim/spell/${dictionary.replace(/[\\/:]/g, "%")}.spl`);
  const cached = cache && files.readFile(cache);
  if (cached && cached.slice(0, 200).includes(stamp)) return cached;
  if (tells) {
    showMessage(editor, `Compiling ${tailOf(dictionary)}, which is done only once...`, { history: false });
    flushScreen(editor);
  }
  const data = compile(editor, dictionary, stamp);
  if (!cache) return data;
  attempt(() => {
    const draft = `${cache}.${editor.host.system.processId}`;
    if (!files.isDirectory(headOf(cache))) files.makeDirectory(headOf(cache), { parents: true });
    files.writeFile(draft, data);
    files.rename(draft, cache);
  });
  return data;
}

export function loadDictionary(editor: Editor, dictionary: Bytes, tells: boolean): Language {
  return loadLanguage(editor, dictionary, () => compileOnce(editor, dictionary, tells));
}
