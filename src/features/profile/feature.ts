import { errorText, vimError } from "../../errors/error.ts";
import { succeeds } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { reportError } from "../../model/messages/mod.ts";
import { expandVariables, fullPath } from "../../model/paths/mod.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { completeSelector, parseSelector } from "../debugger/breakpoints.ts";
import { willExit } from "../../model/windows/hooks.ts";
import { profilerOf } from "./profiler.ts";
import { profileReport } from "./report.ts";

const KINDS = ["file", "func"];

function dump(editor: Editor): void {
  const profiler = profilerOf(editor);
  const { output } = profiler;
  if (output === undefined || succeeds(() => editor.host.files.writeFile(output, profileReport(profiler)))) return;
  reportError(editor, errorText("E484", output));
}

function setOutput(editor: Editor, output: string | undefined): void {
  const profiler = profilerOf(editor);
  profiler.output = output;
  profiler.functions.clear();
  profiler.scripts.clear();
  profiler.setRunning(output !== undefined);
  editor.script.setVimVariable("profiling", Number(output !== undefined));
}

function profile(editor: Editor, { argument, bang }: ExCall): void {
  const profiler = profilerOf(editor);
  const start = /^start[ \t]+(.+)/s.exec(argument);
  if (start) return setOutput(editor, fullPath(editor, expandVariables(editor, start[1])));
  if (profiler.output === undefined) throw vimError("E750");
  if (argument === "pause" || argument === "continue") profiler.setRunning(argument === "continue");
  else if (argument === "dump" || argument === "stop") dump(editor);
  else profiler.choices.push({ ...parseSelector(editor, argument, KINDS), withFunctions: bang });
  if (argument === "stop") setOutput(editor, undefined);
}

function stopProfiling(editor: Editor, { argument }: ExCall): void {
  const profiler = profilerOf(editor);
  const given = argument === "*" ? undefined : parseSelector(editor, argument, KINDS);
  const kept = profiler.choices.filter(({ kind, subject }) =>
    given && (kind !== given.kind || subject !== given.subject)
  );
  if (kept.length === profiler.choices.length) throw vimError("E161", argument);
  profiler.choices = kept;
}

export const feature: Feature = [
  listen(willExit, dump),
  exCommand({
    name: "prof[ile]",
    accepts: ["bang"],
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: completeSelector(["continue", "dump", "file", "func", "pause", "start", "stop"]),
    help: "Measure the time spent on each line of the chosen functions and scripts, and write it to a file.",
    run: profile,
  }),
  exCommand({
    name: "profd[el]",
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: completeSelector(KINDS),
    help: "Take back a `:profile func` or `:profile file`; `*` takes back all.",
    run: stopProfiling,
  }),
];
