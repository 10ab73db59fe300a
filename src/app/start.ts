/** Start-up, in Vim's order: flags, `--cmd`, the vimrc, plugins, the files, `-c`, VimEnter. */
import { Exit } from "../errors/error.ts";
import { followCompatible } from "../features/options/couplings.ts";
import { runRemote } from "../features/remote/command_line.ts";
import { startServer } from "../features/remote/exchange.ts";
import { attempt, type Host } from "../host/host.ts";
import { readOnlyMode } from "../model/buffers/mod.ts";
import { Editor } from "../model/editor.ts";
import { fireEvent } from "../model/events/mod.ts";
import { pushKeyScript } from "../model/input/mod.ts";
import { inputOf } from "../model/input/state.ts";
import { pushJump } from "../model/marks/mod.ts";
import { withBatchOutput } from "../model/messages/mod.ts";
import { optionOrigin, setOption } from "../model/options/set.ts";
import { escapeFileName, tailOf } from "../model/paths/mod.ts";
import { didConfigure, didStart, listJournals, startupOf, willConfigure } from "../model/startup.ts";
import { describeTerminal, startTerminal } from "../model/terminal/mod.ts";
import { layoutScreen } from "../model/windows/mod.ts";
import type { Feature } from "../model/wiring.ts";
import { reportingErrors } from "../modes/errors.ts";
import { List } from "../script/value.ts";
import type { Bytes } from "../text/bytes.ts";
import { readPlugins, readVimrc, runCommands, unlessInterrupted } from "./configure.ts";
import { FEATURES } from "./features.ts";
import { listArguments, openFirstWindows } from "./first_windows.ts";
import type { Flags } from "./flags.ts";
import { fitShellOptions, installDefaults } from "./installation.ts";
import { installedHelp } from "./runtime.ts";

export function createEditor(host: Host, extra: Feature = []): Editor {
  return new Editor(host, [FEATURES, installedHelp, extra]);
}

function fail(editor: Editor, text: string, status: number): never {
  editor.host.terminal.writeError(`${text}\n`);
  throw new Exit(status);
}

function describeProgram(editor: Editor, words: readonly Bytes[]): void {
  const { script, host } = editor;
  const program = host.system.program().at(-1)!;
  script.setVimVariable("progpath", program);
  script.setVimVariable("progname", tailOf(program));
  script.setVimVariable("argv", Object.assign(new List([program, ...words]), { lock: "fixed" }));
}

/** A client ends here. One that found no server becomes that server, so that the next client finds it. */
function meetServers(editor: Editor, { remote, serverName, files, commands }: Flags): void {
  if (remote === undefined && serverName === undefined) return;
  const name = serverName ?? "DENIM";
  const status = remote && runRemote(editor, remote, name, files, commands);
  if (status !== undefined) throw new Exit(status);
  reportingErrors(editor, () => startServer(editor, name));
}

function openKeyScripts(editor: Editor, { keysFrom, keysTo }: Flags): void {
  const { files } = editor.host;
  if (keysFrom !== undefined) {
    pushKeyScript(editor, files.readFile(keysFrom) ?? fail(editor, `Cannot open for reading: "${keysFrom}"`, 2));
  }
  if (keysTo === undefined) return;
  const file = attempt(() => files.open(keysTo.file, keysTo.append ? "append" : "write"));
  if (file === undefined) fail(editor, `Cannot open for script output: "${keysTo.file}"`, 2);
  inputOf(editor).keyLog = (keys) => file.write(keys);
}

function applyFlags(editor: Editor, flags: Flags): void {
  const { options, script } = editor;
  Object.assign(startupOf(editor), { restricted: flags.restricted ?? false, clean: flags.clean ?? false });
  editor.exMode = flags.exMode;
  editor.batch = flags.batch ?? false;
  options.compatible = true;
  if (flags.compatible !== false) followCompatible(editor);
  if (flags.compatible !== undefined) setOption(editor, "compatible", flags.compatible);
  if (flags.viminfo !== undefined) options.viminfofile = flags.viminfo;
  if (flags.noPlugins || flags.vimrc === "NONE" || flags.vimrc === "DEFAULTS") options.loadplugins = false;
  if (flags.verboseFile !== undefined) setOption(editor, "verbosefile", flags.verboseFile);
  if (flags.readOnly) {
    readOnlyMode(editor).on = editor.buffer.options.readonly = true;
    options.updatecount = 10000;
  }
  if (flags.channelLog !== undefined) script.call("ch_logfile", [flags.channelLog, "ao"]);
  for (const setting of flags.settings) script.execute(`set ${setting}`);
}

function onlyListsJournals({ recover, files }: Flags): boolean {
  return recover === true && files.length === 0;
}

function checkTerminal(editor: Editor, flags: Flags): void {
  const { terminal } = editor.host;
  if (flags.exMode) editor.batch ||= !terminal.isTerminal("input");
  if (flags.exMode || flags.notATerminal || onlyListsJournals(flags)) return;
  const hasInput = terminal.isTerminal("input") || flags.subject?.kind === "standardInput";
  if (!terminal.isTerminal("output")) terminal.writeError("Vim: Warning: Output is not to a terminal\n");
  if (!hasInput) terminal.writeError("Vim: Warning: Input is not from a terminal\n");
  if (flags.needsTerminal && !(hasInput && terminal.isTerminal("output"))) throw new Exit(1);
}

function configure(editor: Editor, flags: Flags, mark: (step: string) => void): void {
  const isUnset = (name: Bytes) => optionOrigin(editor, name) === undefined;
  willConfigure(editor);
  if (flags.debug) flags.earlyCommands.unshift("debug");
  runCommands(editor, flags.earlyCommands, "--cmd argument", "pre-vimrc command line");
  if (flags.easy) editor.script.execute("runtime evim.vim");
  unlessInterrupted(() => readVimrc(editor, flags));
  mark("sourcing vimrc file(s)");
  unlessInterrupted(() => readPlugins(editor));
  mark("loading plugins");
  fitShellOptions(editor, isUnset);
  if (flags.noJournal || editor.batch) editor.options.updatecount = 0;
  didConfigure(editor);
}

function goToSubject(editor: Editor, { subject }: Flags): void {
  const { script } = editor;
  if (subject?.kind === "tag") script.execute(`tag ${subject.name}`);
  if (subject?.kind === "errors" && !script.execute(`cfile ${escapeFileName(subject.file ?? "")}`)) throw new Exit(3);
}

function startupLogger({ host }: Editor, path: Bytes | undefined): (step: string) => void {
  if (path === undefined) return () => {};
  return (step) =>
    attempt(() => {
      const file = host.files.open(path, "append");
      file.write(`${host.now().toFixed(3).padStart(7, "0")}: ${step}\n`);
      file.close();
    });
}

/** `words` are the flags as they were given, for `v:argv`. May throw `Exit`. */
export function start(editor: Editor, flags: Flags, words: readonly Bytes[] = []): void {
  const mark = startupLogger(editor, flags.startupLog);
  mark("--- VIM STARTING ---");
  installDefaults(editor, flags.clean ?? false);
  describeProgram(editor, words);
  meetServers(editor, flags);
  describeTerminal(editor, flags.terminal);
  layoutScreen(editor);
  applyFlags(editor, flags);
  listArguments(editor, flags);
  mark("parsing arguments");
  checkTerminal(editor, flags);
  openKeyScripts(editor, flags);
  configure(editor, flags, mark);
  if (onlyListsJournals(flags)) {
    editor.batch = true;
    withBatchOutput(editor, () => listJournals(editor));
    throw new Exit(0);
  }
  const readsInput = flags.subject?.kind === "standardInput";
  if (!editor.batch && !readsInput) startTerminal(editor);
  openFirstWindows(editor, flags);
  if (!editor.batch && readsInput) startTerminal(editor);
  mark("opening buffers");
  pushJump(editor);
  if (editor.exMode) editor.window.cursor = { ...editor.window.cursor, line: editor.buffer.lineCount };
  goToSubject(editor, flags);
  runCommands(editor, flags.commands, "-c argument", "command line");
  editor.phase = "running";
  didStart(editor);
  editor.script.setVimVariable("vim_did_enter", 1);
  unlessInterrupted(() => fireEvent(editor, "VimEnter"));
  mark("--- VIM STARTED ---");
}
