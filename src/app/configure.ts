/** Reading the vimrc and the plugins. */
import { errorText, Interrupt } from "../errors/error.ts";
import type { Editor } from "../model/editor.ts";
import { reportError } from "../model/messages/mod.ts";
import { optionOrigin, setOption } from "../model/options/set.ts";
import { fullPath, joinPath } from "../model/paths/mod.ts";
import { loadPlugins, sourceFile } from "../model/script/source.ts";
import { contextFrom } from "../script/context.ts";
import type { Bytes } from "../text/bytes.ts";
import type { Flags } from "./flags.ts";
import { configurationFolder } from "./installation.ts";

function isFile(editor: Editor, path: Bytes): boolean {
  return editor.host.files.status(path)?.kind === "file";
}

/** Having a vimrc is taken as the wish not to be Vi. */
function sourceVimrc(editor: Editor, path: Bytes): void {
  const { environment } = editor.host;
  if (editor.options.compatible && optionOrigin(editor, "compatible") === undefined) {
    setOption(editor, "compatible", false);
  }
  if (!environment.get("MYVIMRC")) environment.set("MYVIMRC", fullPath(editor, path));
  sourceFile(editor, path);
}

function runVariable(editor: Editor, name: "VIMINIT" | "EXINIT"): boolean {
  const commands = editor.host.environment.get(name);
  if (!commands) return false;
  if (name === "VIMINIT" && optionOrigin(editor, "compatible") === undefined) setOption(editor, "compatible", false);
  runCommands(editor, [commands], "environment variable", name);
  return true;
}

export function runCommands(
  editor: Editor,
  commands: readonly Bytes[],
  origin: Parameters<typeof contextFrom>[0],
  label: Bytes,
): void {
  const { script } = editor;
  for (const command of commands) {
    unlessInterrupted(() =>
      script.withContext(contextFrom(origin), () => script.withFrame(label, () => script.execute(command)))
    );
  }
}

/** CTRL-C, or `q` at the more-prompt, ends a step of the start and not the editor. */
export function unlessInterrupted(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof Interrupt)) throw error;
  }
}

function sourceDefaults(editor: Editor): void {
  const path = joinPath(editor.host.environment.get("VIMRUNTIME")!, "defaults.vim");
  if (isFile(editor, path)) sourceFile(editor, path, "$VIMRUNTIME/defaults.vim");
  else reportError(editor, errorText("E1187"));
}

/** Gives the file that was read, if it was one. */
function readUserConfiguration(editor: Editor): Bytes | undefined {
  if (runVariable(editor, "VIMINIT")) return undefined;
  const home = editor.host.environment.get("HOME");
  const own = configurationFolder(editor);
  const inHome = (name: Bytes) => home ? [joinPath(home, name)] : [];
  const candidates = [...own ? [joinPath(own, "vimrc")] : [], ...inHome(".vimrc"), ...inHome(".vim/vimrc")];
  const vimrc = candidates.find((path) => isFile(editor, path));
  if (vimrc !== undefined) return sourceVimrc(editor, vimrc), vimrc;
  if (runVariable(editor, "EXINIT")) return undefined;
  const exrc = inHome(".exrc").find((path) => isFile(editor, path));
  if (exrc === undefined) sourceDefaults(editor);
  else sourceFile(editor, exrc);
  return exrc;
}

/** A file that someone else left in the folder runs in the sandbox, as does any under 'secure'. */
function readLocalConfiguration(editor: Editor, alreadyRead: Bytes | undefined): void {
  const { files, system } = editor.host;
  const name = [".vimrc", ".exrc"].find((each) => isFile(editor, each));
  if (name === undefined || (alreadyRead && files.realPath(alreadyRead) === files.realPath(name))) return;
  const read = () => name === ".vimrc" ? sourceVimrc(editor, name) : sourceFile(editor, name);
  if (editor.options.secure || files.status(name)?.owner !== system.userId) editor.script.inSandbox(read);
  else read();
}

export function readVimrc(editor: Editor, { vimrc, batch }: Flags): void {
  if (vimrc === "DEFAULTS") return sourceDefaults(editor);
  if (vimrc === "NONE" || vimrc === "NORC") return;
  if (vimrc !== undefined) {
    if (editor.host.files.canAccess(vimrc, "read") && !editor.host.files.isDirectory(vimrc)) sourceFile(editor, vimrc);
    else reportError(editor, errorText("E282", vimrc));
  } else if (!batch) {
    const read = readUserConfiguration(editor);
    if (editor.options.exrc) readLocalConfiguration(editor, read);
  }
}

export function readPlugins(editor: Editor): void {
  if (editor.options.loadplugins) loadPlugins(editor);
}
