/** Sourcing scripts, and what a script says about itself. */
import { vimError } from "../../errors/error.ts";
import { editFile } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/completion.ts";
import { hasTypeahead, pushKeyScript, withTypeahead } from "../../model/input/mod.ts";
import { expandWildcards, fullPath, homeRelative, tailOf } from "../../model/paths/mod.ts";
import { scriptSpecial } from "../../model/paths/ports.ts";
import { addPackage, loadStartPackages } from "../../model/script/packages.ts";
import { decodeScriptLine } from "../../model/script/ports.ts";
import { findRuntimeFiles, pathEntries, type RuntimeSearch, sourceRuntime } from "../../model/script/runtime_path.ts";
import { sourceBuffer, sourceFile } from "../../model/script/source.ts";
import { type Feature, provide } from "../../model/wiring.ts";
import { runNormalCommand } from "../../modes/normal/loop.ts";
import { escapeKeys } from "../../text/keys.ts";
import type { ScriptFile } from "../../script/context.ts";
import { expectDict, toNumber, toText } from "../../script/convert.ts";
import { shallowCopy } from "../../script/copy.ts";
import { describeFrames, framesUpTo } from "../../script/frames.ts";
import type { Program } from "../../script/run/program.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { type Bytes, encodeUtf8 } from "../../text/bytes.ts";

const ANYWHERE = ["sandbox", "commandWindow", "lockedBuffer"] as const;
const RUNTIME_PLACES: Readonly<Record<string, RuntimeSearch["where"]>> = {
  START: "startOnly",
  OPT: "optOnly",
  PACK: "packages",
  ALL: "everywhere",
};

function source(editor: Editor, { argument, bang, range, addressCount, text }: ExCall): void {
  const { script } = editor;
  const clear = argument === "++clear";
  if (!clear && argument.startsWith("++clear")) throw vimError("E475", argument);
  if (argument !== "" && !clear && addressCount > 0) throw vimError("E481");
  if (argument === "" || clear) {
    if (bang) throw vimError("E471");
    return sourceBuffer(editor, range, clear);
  }
  if (!bang) {
    if (!sourceFile(editor, argument) && !script.aborting) throw vimError("E484", argument);
    return;
  }
  if (script.sandbox > 0) throw vimError("E48");
  const keys = editor.host.files.readFile(fullPath(editor, argument));
  if (keys === undefined) throw vimError("E484", argument);
  const mustRunNow = editor.inGlobal || text.includes("|") || Boolean(script.execution?.blocks.length);
  if (!mustRunNow) return pushKeyScript(editor, keys);
  withTypeahead(editor, escapeKeys(keys), true, () => {
    while (hasTypeahead(editor)) runNormalCommand(editor);
  });
}

function runtime(editor: Editor, { argument, bang }: ExCall): void {
  const [prefix = "", place = ""] = /^(START|OPT|PACK|ALL)(?:[ \t]+|$)/.exec(argument) ?? [];
  sourceRuntime(editor, argument.slice(prefix.length), { all: bang, where: RUNTIME_PLACES[place] });
}

/** The lines of the script that is being sourced, if the command stands right in it. */
function sourcedProgram({ script }: Editor, error: "E167" | "E984"): Program {
  if (script.frame.kind !== "script" || !script.frame.program) throw vimError(error);
  return script.frame.program;
}

function scriptEncoding(editor: Editor, { argument }: ExCall): void {
  const program = sourcedProgram(editor, "E167");
  const isLatin1 = /^(?:latin-?1|iso-?8859-?1)$/i.test(argument);
  if (argument === "" || /^utf-?8$/i.test(argument)) program.convert = undefined;
  else program.convert = isLatin1 ? encodeUtf8 : (line) => decodeScriptLine(editor, argument, line) ?? line;
}

function scriptVersion(editor: Editor, { argument }: ExCall): void {
  const { script } = editor;
  sourcedProgram(editor, "E984");
  if (script.isVim9) throw vimError("E1040");
  if (!/^0*[1-9]\d*$/.test(argument)) throw vimError("E474");
  const version = Number(argument);
  if (version > 4) throw vimError("E999", version);
  script.origin = { ...script.origin, version };
  script.file!.version = version;
}

function scriptNames(editor: Editor, { argument, addressCount, range, bang }: ExCall): void {
  const { script } = editor;
  if (addressCount > 0 || argument !== "") {
    const path = addressCount > 0 ? script.files[range.last - 1]?.path : argument;
    if (path === undefined) throw vimError("E474");
    return void editFile(editor, path, { force: bang });
  }
  for (const { id, path, timesSourced, target } of script.files) {
    const note = target ? `->${target.id}` : timesSourced === 0 ? " A" : "";
    const line = `${String(id).padStart(3)}${note}: ${homeRelative(editor, path)}`;
    script.host.listLine(line, line);
  }
}

function describeScript({ script }: Editor, file: ScriptFile, inFull: boolean): Dict {
  const functions = () => script.functions.all().filter(({ context }) => context.scriptId === file.id);
  return Dict.of({
    name: file.path,
    sid: file.id,
    sourced: file.target?.id ?? 0,
    version: file.vim9 ? 999999 : file.version,
    autoload: file.timesSourced === 0 && !file.target,
    variables: inFull ? shallowCopy(file.variables) : undefined,
    functions: inFull ? new List(functions().map(({ name }) => name)) : undefined,
  });
}

function scriptInfo(editor: Editor, [filter]: Value[]): List {
  const { files, host } = editor.script;
  const options = filter === undefined ? new Dict() : expectDict(filter, 1);
  const id = options.has("sid") ? toNumber(options.get("sid")!) : undefined;
  if (id !== undefined && id <= 0) throw vimError("E475", "sid", toText(options.get("sid")!));
  const pattern = toText(options.get("name") ?? "");
  const chosen = files.filter((file) => id === undefined ? host.matches(file.path, pattern, false) : file.id === id);
  return new List(chosen.map((file) => describeScript(editor, file, id !== undefined)));
}

function special(
  { script }: Editor,
  kind: "sfile" | "stack" | "script" | "slnum" | "sflnum",
): Bytes | number | undefined {
  const { frame } = script;
  if (kind === "slnum") return frame.line || undefined;
  if (kind === "sflnum") return script.context.line || undefined;
  if (kind === "script") {
    const defined = framesUpTo(frame).findLast(({ context }) => context.scriptId > 0);
    return defined && script.files[defined.context.scriptId - 1].path;
  }
  if (kind === "sfile" && frame.kind !== "function") return frame.name || undefined;
  if (kind === "sfile" && frame.context.vim9) throw vimError("E1245");
  return describeFrames(frame, kind === "stack") || undefined;
}

function optionalPackages(editor: Editor, typed: Bytes): Bytes[] {
  return pathEntries(editor.options.packpath)
    .flatMap((folder) => expandWildcards(editor, `${folder}/pack/*/opt/${typed}*`, { directories: true, files: false }))
    .map((path) => tailOf(path.replace(/\/$/, "")));
}

/** `argument` may start with a word that says where to look. */
function runtimeNames(editor: Editor, argument: Bytes): Bytes[] {
  const [place] = argument.split(/[ \t]/);
  const typed = argument.replace(/^.*[ \t]/, "");
  const where = typed === argument ? undefined : RUNTIME_PLACES[place];
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const names = (pattern: Bytes, directories: boolean) =>
    findRuntimeFiles(editor, [pattern], { directories, where }).map((path) => folder + tailOf(path.replace(/\/$/, "")));
  const found = new Set([...names(`${typed}*.vim`, false), ...names(`${typed}*`, true).map((name) => `${name}/`)]);
  const places = typed === argument ? Object.keys(RUNTIME_PLACES).filter((word) => word.startsWith(typed)) : [];
  return [...[...found].sort(), ...places];
}

export const feature: Feature = [
  provide(scriptSpecial, special),
  completionKind({ name: "packadd", candidates: optionalPackages }),
  completionKind({ name: "runtime", candidates: runtimeNames, filtered: true }),
  completionKind({
    name: "scriptnames",
    candidates: (editor) => editor.script.files.map(({ path }) => homeRelative(editor, path)),
  }),
  exCommand({
    name: "so[urce]",
    range: "wholeFile",
    accepts: ["bang"],
    argument: "optional",
    files: "one",
    allowedIn: ANYWHERE,
    help: "Run a file, or lines of this buffer, as a script. With ! the file is read as typed keys.",
    run: source,
  }),
  exCommand({
    name: "ru[ntime]",
    accepts: ["bang"],
    argument: "required",
    allowedIn: ANYWHERE,
    complete: (editor, argument) => ({
      start: argument.search(/[^ \t]*$/),
      filtered: true,
      candidates: runtimeNames(editor, argument),
    }),
    help: "Source the first matching file in 'runtimepath', or with ! all of them.",
    run: runtime,
  }),
  exCommand({
    name: "pa[ckadd]",
    accepts: ["bang"],
    argument: "required",
    allowedIn: ANYWHERE,
    complete: "packadd",
    help: "Add an optional package to 'runtimepath' and, without !, source its plugins.",
    run: (editor, { argument, bang }) => addPackage(editor, argument, { load: !bang }),
  }),
  exCommand({
    name: "packl[oadall]",
    accepts: ["bang"],
    allowedIn: ANYWHERE,
    help: "Load all the `start` packages; with ! even if that was done before.",
    run: (editor, { bang }) => loadStartPackages(editor, bang),
  }),
  exCommand({
    name: "scripte[ncoding]",
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Name the encoding of the rest of this script.",
    run: scriptEncoding,
  }),
  exCommand({
    name: "scriptv[ersion]",
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Choose the version, 1 to 4, of legacy script that the rest of this script is written in.",
    run: scriptVersion,
  }),
  exCommand({
    name: "scr[iptnames]",
    range: "currentLine",
    address: "other",
    accepts: ["bang", "count"],
    argument: "optional",
    files: "one",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "scriptnames",
    help: "List the scripts that were sourced, or edit the one with the given number.",
    run: scriptNames,
  }),
  builtin({
    name: "getscriptinfo",
    signature: "(opts?: dict<any>): list<dict<any>>",
    methodBase: 0,
    help: "The scripts that were sourced, all or those with a given `name` pattern or `sid`.",
    run: scriptInfo,
  }),
];
