/** Packages, and loading plugins at start-up. */
import { vimError } from "../../errors/error.ts";
import { toNumber } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { setOption } from "../options/set.ts";
import { expandVariables, expandWildcards, fullPath, headOf } from "../paths/mod.ts";
import { slot } from "../slot.ts";
import { findRuntimeFiles, isAfterFolder, pathEntries, sourceRuntime } from "./runtime_path.ts";
import { sourceFile } from "./source.ts";

const stateOf = slot((_: Editor) => ({ loadedStartPackages: false }));

function findPackages(editor: Editor, kind: "start" | "opt", name: Bytes): Bytes[] {
  return pathEntries(editor.options.packpath).flatMap((folder) =>
    expandWildcards(editor, `${folder}/pack/*/${kind}/${name}`, {
      directories: true,
      files: false,
      ignoreWildignore: true,
    })
  ).map((path) => path.replace(/\/$/, ""));
}

/** It goes right behind the folder that holds its `pack`, and its `after` folder before the other `after` folders. */
function addToRuntimePath(editor: Editor, folder: Bytes): void {
  const { files } = editor.host;
  const entries = pathEntries(editor.options.runtimepath);
  if (entries.includes(folder)) return;
  const resolve = (path: Bytes) => files.realPath(fullPath(editor, expandVariables(editor, path))) ?? path;
  const root = resolve(headOf(headOf(headOf(headOf(folder)))));
  const firstAfter = entries.findIndex(isAfterFolder);
  const end = firstAfter < 0 ? entries.length : firstAfter;
  const owner = entries.slice(0, end).findIndex((entry) => `${resolve(entry)}/`.startsWith(`${root}/`));
  if (files.isDirectory(`${folder}/after`)) entries.splice(end, 0, `${folder}/after`);
  entries.splice(owner < 0 ? end : owner + 1, 0, folder);
  setOption(editor, "runtimepath", entries.map((entry) => entry.replaceAll(",", "\\,")).join(","));
}

function sourceAll(editor: Editor, pattern: Bytes): void {
  for (const path of expandWildcards(editor, pattern, { files: true, directories: false })) sourceFile(editor, path);
}

function loadPackage(editor: Editor, folder: Bytes): void {
  const { script } = editor;
  sourceAll(editor, `${folder}/plugin/**/*.vim`);
  if (toNumber(script.globals.get("did_load_filetypes") ?? 0) <= 0) return;
  script.execute("augroup filetypedetect");
  sourceAll(editor, `${folder}/ftdetect/*.vim`);
  script.execute("augroup END");
}

/** `:packadd`. Until the `start` packages are loaded, it finds those too. */
export function addPackage(editor: Editor, name: Bytes, { load }: { load: boolean }): void {
  const early = stateOf(editor).loadedStartPackages ? [] : findPackages(editor, "start", name);
  const folders = [...early, ...findPackages(editor, "opt", name)];
  if (folders.length === 0) throw vimError("E919", "packpath", `pack/*/opt/${name}`);
  for (const folder of folders) {
    addToRuntimePath(editor, folder);
    if (load) loadPackage(editor, folder);
  }
}

/** All are in 'runtimepath' before any is loaded, so that one may use another's autoload scripts. */
export function loadStartPackages(editor: Editor, again = false): void {
  const state = stateOf(editor);
  if (state.loadedStartPackages && !again) return;
  state.loadedStartPackages = true;
  const folders = findPackages(editor, "start", "*");
  for (const folder of folders) addToRuntimePath(editor, folder);
  for (const folder of folders) loadPackage(editor, folder);
}

/** Plugins, then packages, then the plugins in `after` folders. */
export function loadPlugins(editor: Editor): void {
  const plugins = findRuntimeFiles(editor, "plugin/**/*.vim", { after: false });
  if (!stateOf(editor).loadedStartPackages) {
    for (const folder of findPackages(editor, "start", "*")) addToRuntimePath(editor, folder);
  }
  for (const path of plugins) sourceFile(editor, path);
  loadStartPackages(editor);
  sourceRuntime(editor, "plugin/**/*.vim", { all: true, after: true });
}
