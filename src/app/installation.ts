/** The defaults and variables that depend on the machine. */
import type { Editor } from "../model/editor.ts";
import { setDefault } from "../model/options/defaults.ts";
import type { OptionName, OptionValues } from "../model/options/values.ts";
import { headOf, joinPath, tailOf } from "../model/paths/names.ts";
import type { Bytes } from "../text/bytes.ts";
import { BUNDLED_RUNTIME, runtimeFiles } from "./runtime.ts";

function install<Name extends OptionName>(editor: Editor, name: Name, value: OptionValues[Name]): void {
  setDefault(editor, name, value);
  editor.options[name] = value;
}

/** `$VIM` and `$VIMRUNTIME` stay private unless the user set them, since a real Vim run from here could not use ours. */
function locateRuntime(editor: Editor): { runtime: Bytes; root: Bytes } {
  const { environment } = editor.host;
  editor.host.mount(BUNDLED_RUNTIME, runtimeFiles(editor));
  const runtime = environment.get("VIMRUNTIME") || BUNDLED_RUNTIME;
  const root = environment.get("VIM") || (/\/(runtime|vim\d+)$/.test(runtime) ? headOf(runtime) : runtime);
  environment.setPrivate("VIMRUNTIME", runtime);
  environment.setPrivate("VIM", root);
  return { runtime, root };
}

export function configurationFolder({ host: { environment } }: Editor): Bytes | undefined {
  const home = environment.get("HOME");
  const base = environment.get("XDG_CONFIG_HOME") || (home && joinPath(home, ".config"));
  return base ? joinPath(base, "denim") : undefined;
}

function installPaths(editor: Editor, clean: boolean): void {
  const { environment, files } = editor.host;
  const { runtime, root } = locateRuntime(editor);
  const home = environment.get("HOME");
  const own = configurationFolder(editor);
  const user = clean ? [] : [...own && files.isDirectory(own) ? [own] : [], ...home ? [joinPath(home, ".vim")] : []];
  const before = [...user, joinPath(root, "vimfiles")];
  const folders = [...before, runtime, ...before.toReversed().map((folder) => joinPath(folder, "after"))];
  const path = folders.map((folder) => folder.replaceAll(",", "\\,")).join(",");
  install(editor, "runtimepath", path);
  install(editor, "packpath", path);
  install(editor, "helpfile", joinPath(runtime, "doc/help.txt"));
  for (const name of ["backupdir", "directory"] as const) {
    install(editor, name, editor.options[name].replaceAll("~", home || "~"));
  }
  install(editor, "viewdir", joinPath(home || "~", ".vim/view"));
  const temporary = ["/tmp", ...["TMPDIR", "TEMP", "TMP"].flatMap((name) => environment.get(name) || [])];
  install(editor, "backupskip", [...new Set(temporary.map((folder) => joinPath(folder, "*")))].join(","));
  const cdpath = environment.get("CDPATH");
  if (cdpath) install(editor, "cdpath", "," + cdpath.replace(/[ ,]/g, "\\$&").replaceAll(":", ","));
}

/** Options that the user has not set follow the kind of shell, so this runs again after the vimrc. */
export function fitShellOptions(editor: Editor, isUnset: (name: OptionName) => boolean): void {
  const shell = tailOf(editor.options.shell.split(/(?<!\\) /)[0]);
  const isBourne = /^(sh|[mpd]{0,2}ksh|zsh(-beta)?|bash|fish|d?ash)$/.test(shell);
  if (!isBourne && !/^t?csh$/.test(shell)) return;
  if (isUnset("shellpipe")) install(editor, "shellpipe", isBourne ? "2>&1| tee" : "|& tee");
  if (isUnset("shellredir")) install(editor, "shellredir", isBourne ? ">%s 2>&1" : ">&");
}

export function installDefaults(editor: Editor, clean: boolean): void {
  const { environment } = editor.host;
  installPaths(editor, clean);
  const shell = environment.get("SHELL");
  if (shell) install(editor, "shell", shell.replaceAll(" ", "\\ "));
  if (environment.get("VIM_POSIX") !== undefined) {
    setDefault(editor, "cpoptions", "aAbBcCdDeEfFgHiIjJkKlLmMnoOpPqrRsStuvwWxXyZ$!%*-+<>#{|&/\\.;");
    setDefault(editor, "shortmess", "AS");
  }
}
