import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { showMessage, writeLine } from "../../model/messages/mod.ts";
import { didChangeVerbosity } from "../../model/modifiers.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { homeRelative } from "../../model/paths/mod.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { completeSelector, parseSelector } from "./breakpoints.ts";
import { type Breakpoint, debuggerOf } from "./session.ts";
import { CALLS, tracerOf } from "./trace.ts";

const KINDS = ["expr", "file", "func", "here"];
const ANYWHERE = ["commandWindow", "lockedBuffer"] as const;

function addBreakpoint(editor: Editor, { argument }: ExCall): void {
  const session = debuggerOf(editor);
  const selector = parseSelector(editor, argument, KINDS);
  const seen = selector.kind === "expr" ? session.watchedText(selector.subject) : undefined;
  session.breakpoints.push({ ...selector, line: selector.line || 1, number: ++session.lastNumber, seen });
  session.update();
}

/** Without a line number it is the first breakpoint in that function or script. */
function findBreakpoint(editor: Editor, argument: string): Breakpoint | undefined {
  const { breakpoints } = debuggerOf(editor);
  if (/^\d/.test(argument)) return breakpoints.find(({ number }) => number === parseInt(argument));
  const { kind, subject, line } = parseSelector(editor, argument, KINDS);
  return breakpoints.toSorted((left, right) => left.line - right.line)
    .find((other) => other.kind === kind && other.subject === subject && (line === 0 || other.line === line));
}

function deleteBreakpoint(editor: Editor, { argument }: ExCall): void {
  const session = debuggerOf(editor);
  const doomed = argument === "*" ? session.breakpoints[0] : findBreakpoint(editor, argument);
  if (!doomed) throw vimError("E161", argument);
  session.breakpoints = session.breakpoints.filter((breakpoint) => argument !== "*" && breakpoint !== doomed);
  session.update();
}

function listBreakpoints(editor: Editor): void {
  const { breakpoints } = debuggerOf(editor);
  if (breakpoints.length === 0) showMessage(editor, "No breakpoints defined");
  for (const { number, kind, subject, line } of breakpoints) {
    const name = kind === "file" ? homeRelative(editor, subject) : subject;
    writeLine(editor, `${String(number).padStart(3)}  ${kind} ${name}${kind === "expr" ? "" : `  line ${line}`}`);
  }
}

function followVerbosity(editor: Editor): void {
  editor.script.setObserver(tracerOf(editor), editor.options.verbose >= CALLS);
}

export const feature: Feature = [
  onOptionChange("verbose", followVerbosity),
  listen(didChangeVerbosity, followVerbosity),
  exCommand({
    name: "deb[ug]",
    argument: "required",
    ending: "line",
    allowedIn: [...ANYWHERE, "sandbox"],
    complete: "command",
    help: "Run a command in the debugger, stopping before it starts.",
    run: (editor, { argument }) => debuggerOf(editor).debug(argument),
  }),
  exCommand({
    name: "debugg[reedy]",
    range: "currentLine",
    address: "other",
    accepts: ["zeroLine"],
    allowedIn: ANYWHERE,
    help: "Let the debugger read its commands from mappings and scripts too; `:0debuggreedy` undoes that.",
    run: (editor, { addressCount, range }) =>
      void (debuggerOf(editor).isGreedy = addressCount === 0 || range.last !== 0),
  }),
  exCommand({
    name: "breaka[dd]",
    argument: "optional",
    allowedIn: ANYWHERE,
    complete: completeSelector(KINDS),
    help: "Stop in the debugger at a line of a function or script, or when the value of an expression changes.",
    run: addBreakpoint,
  }),
  exCommand({
    name: "breakd[el]",
    argument: "optional",
    allowedIn: ANYWHERE,
    complete: completeSelector(KINDS.slice(1)),
    help: "Delete a breakpoint, given by number or as for `:breakadd`; `*` deletes all.",
    run: deleteBreakpoint,
  }),
  exCommand({
    name: "breakl[ist]",
    argument: "optional",
    allowedIn: ANYWHERE,
    help: "List the breakpoints.",
    run: listBreakpoints,
  }),
];
