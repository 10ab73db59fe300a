import { vimError } from "../../errors/error.ts";
import { isModified } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { keyWasTyped } from "../../model/input/typeahead.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { currentDirectory } from "../../model/paths/mod.ts";
import type { TabPage } from "../../model/tab_page.ts";
import type { Window } from "../../model/window.ts";
import {
  changeDirectory,
  directoriesOf,
  type DirectoryScope,
  followBufferDirectory,
} from "../../model/windows/directory.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { toNumber } from "../../script/convert.ts";
import type { Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { tabArgument, windowArgument } from "../windows/functions.ts";
import { willAwaitCommand } from "../../modes/normal/key.ts";

function scopeInForce({ window, tab }: Editor): DirectoryScope {
  return window.directory !== undefined ? "window" : tab.directory !== undefined ? "tabpage" : "global";
}

function showDirectory(editor: Editor): void {
  const directory = currentDirectory(editor);
  if (directory === "") throw vimError("E187");
  const scope = directoriesOf(editor).automatic ? "autochdir" : scopeInForce(editor);
  showMessage(editor, editor.options.verbose > 0 ? `[${scope}] ${directory}` : directory);
}

function change(editor: Editor, { argument, bang }: ExCall, scope: DirectoryScope): void {
  const { buffer, options } = editor;
  if (argument === "" && editor.host.system.platform === "windows" && !options.cdhome) return showDirectory(editor);
  if (options.cpoptions.includes(".") && buffer.fullPath !== undefined && isModified(editor, buffer) && !bang) {
    throw vimError("E747");
  }
  changeDirectory(editor, argument, scope);
  if ((keyWasTyped(editor) && editor.script.frame === editor.script.rootFrame) || options.verbose >= 5) {
    showDirectory(editor);
  }
}

/** A window number of -1 asks for the tab page alone. */
function placeArguments(editor: Editor, [which, tabNumber]: Value[]): { window?: Window; tab?: TabPage } {
  const tab = tabNumber !== undefined && toNumber(tabNumber) < 0 ? undefined : tabArgument(editor, tabNumber);
  if (which !== undefined && toNumber(which) === -1) return { tab };
  const window = tab && windowArgument(editor, which, tab);
  return window ? { window, tab } : {};
}

function directoryOf(editor: Editor, args: Value[]): Bytes {
  if (args.length === 0) return currentDirectory(editor);
  const global = directoriesOf(editor).global ?? currentDirectory(editor);
  if (args.length === 1 && toNumber(args[0]) === -1) return global;
  const { window, tab } = placeArguments(editor, args);
  return tab ? window?.directory ?? tab.directory ?? global : "";
}

const COMMANDS = [
  ["cd", "global", "Change the current directory"],
  ["chd[ir]", "global", "Change the current directory"],
  ["tc[d]", "tabpage", "Change the directory of the tab page"],
  ["tch[dir]", "tabpage", "Change the directory of the tab page"],
  ["lc[d]", "window", "Change the directory of the window"],
  ["lch[dir]", "window", "Change the directory of the window"],
] as const;

export const feature: Feature = [
  COMMANDS.map(([name, scope, help]) =>
    exCommand({
      name,
      accepts: ["bang"],
      argument: "optional",
      files: "one",
      complete: "dir",
      allowedIn: ["commandWindow", "lockedBuffer"],
      help: `${help}: to the given one, to the previous one with -, or else to the home directory.`,
      run: (editor, call) => change(editor, call, scope),
    })
  ),
  exCommand({
    name: "pw[d]",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Show the current directory.",
    run: showDirectory,
  }),
  builtin({
    name: "chdir",
    signature: "(dir: string): string",
    unsafe: true,
    help: "Change the directory that is in force, local or global. Gives the previous one, or nothing on failure.",
    run: (editor, [directory]) => {
      if (typeof directory !== "string") return "";
      const previous = currentDirectory(editor);
      changeDirectory(editor, directory, scopeInForce(editor));
      return previous;
    },
  }),
  builtin({
    name: "getcwd",
    signature: "(winnr?: number, tabnr?: number): string",
    help: "The current directory, or that of a window or tab page. With -1 alone, the global one.",
    run: directoryOf,
  }),
  builtin({
    name: "haslocaldir",
    signature: "(winnr?: number, tabnr?: number): number",
    help: "1 if the window has a directory of its own, 2 if its tab page has, and otherwise 0.",
    run: (editor, args) => {
      const { window, tab } = placeArguments(editor, args);
      return window?.directory !== undefined ? 1 : tab?.directory !== undefined ? 2 : 0;
    },
  }),
  builtin({
    name: "test_autochdir",
    signature: "(): void",
    help: "Let 'autochdir' take effect before start-up is over.",
    run: (editor) => void (directoriesOf(editor).followsAtStartUp = true),
  }),
  listen(willAwaitCommand, (editor) => {
    if (directoriesOf(editor).followsAtStartUp) return;
    directoriesOf(editor).followsAtStartUp = true;
    followBufferDirectory(editor);
  }),
  onOptionChange("autochdir", followBufferDirectory),
];
