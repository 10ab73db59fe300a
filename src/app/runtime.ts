/**
 * What appears in the bundled runtime folder: our files, the reference pages, and the long tail from an installed Vim.
 */
import { tagLines } from "../features/help/help_tags.ts";
import { REFERENCE_PAGES } from "../features/help/reference.ts";
import { furtherHelpTags } from "../features/tags/find.ts";
import type { DirectoryEntry, FileProvider } from "../host/host.ts";
import { RUNTIME_FILES } from "../host/runtime_files.ts";
import type { Editor } from "../model/editor.ts";
import { slot } from "../model/slot.ts";
import { type Declaration, provide } from "../model/wiring.ts";
import type { Bytes } from "../text/bytes.ts";

/** Where the bundled runtime files appear. No such folder is on the disk. */
export const BUNDLED_RUNTIME = "/denim/runtime";

const VIM_FOLDERS = ["/usr/local/share/vim", "/opt/homebrew/share/vim", "/usr/share/vim"];
/** Not `plugin`: what loads at start-up is always our own. */
const BORROWED = ["syntax", "ftplugin", "indent", "colors", "compiler", "autoload", "keymap", "spell"];

/** The runtime folder of the newest Vim on this machine. `$DENIM_FALLBACK_RUNTIME` names another, or if empty none. */
const installedRuntime = slot(({ host: { files, environment } }: Editor): Bytes => {
  const newestIn = (folder: Bytes) => {
    const name = files.list(folder)?.map((entry) => entry.name).filter((each) => /^vim\d+$/.test(each)).sort().at(-1);
    return name === undefined ? [] : [`${folder}/${name}`];
  };
  return environment.get("DENIM_FALLBACK_RUNTIME") ?? VIM_FOLDERS.flatMap(newestIn)[0] ?? "";
});

function borrowedFiles(editor: Editor): FileProvider["further"] {
  const { files } = editor.host;
  const rootFor = (path: Bytes) => BORROWED.includes(path.split("/")[0]) && installedRuntime(editor);
  const status = (path: Bytes) => rootFor(path) ? files.status(`${rootFor(path)}/${path}`) : undefined;
  const topFolders = () => BORROWED.filter(status).map((name): DirectoryEntry => ({ name, kind: "directory" }));
  const list = (path: Bytes) => rootFor(path) ? files.list(`${rootFor(path)}/${path}`) : undefined;
  return { status, list: (path) => path === "" ? topFolders() : list(path) };
}

export function runtimeFiles(editor: Editor): FileProvider {
  const generated = new Map(
    Object.entries(REFERENCE_PAGES).map(([name, write]) => [`doc/${name}`, () => write(editor)]),
  );
  const ownPaths = () => [...RUNTIME_FILES.paths(), ...generated.keys()];
  const readOwn = (path: Bytes) => RUNTIME_FILES.read(path) ?? generated.get(path)?.();
  let tags: Bytes | undefined;
  generated.set("doc/tags", () => {
    const pages = ownPaths().filter((path) => /^doc\/.*\.txt$/.test(path));
    return tags ??= tagLines(pages.map((path) => [path.slice("doc/".length), readOwn(path)!])).join("");
  });
  return {
    paths: ownPaths,
    further: borrowedFiles(editor),
    read: (path) =>
      readOwn(path) ??
        (installedRuntime(editor) ? editor.host.files.readFile(`${installedRuntime(editor)}/${path}`) : undefined),
  };
}

export const installedHelp: Declaration = provide(furtherHelpTags, (editor) => {
  const usesOurs = editor.host.environment.get("VIMRUNTIME") === BUNDLED_RUNTIME;
  return usesOurs && installedRuntime(editor) ? [`${installedRuntime(editor)}/doc/tags`] : [];
});
