/** The functions that look at the command line, change it, or ask the user for one. */
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { completionKinds } from "../../model/input/completion.ts";
import { inputOf, keepingExecutingRegister, readCommandLine } from "../../model/input/mod.ts";
import { askForNumber } from "../../model/input/number_prompt.ts";
import { stuffKeys } from "../../model/input/typeahead.ts";
import { acceptMessages, startMessage, writeText } from "../../model/messages/mod.ts";
import { echoStyleOf } from "../../model/script/interpreter.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import { expectString, toNumber, toText } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { escapeKeys } from "../../text/keys.ts";
import { showLine } from "./display.ts";
import { announceChange } from "./loop.ts";
import { type CommandLine, currentCommandLine } from "./state.ts";

function checkCompletion(editor: Editor, completion: Bytes): void {
  const [kind, argument] = completion.split(",");
  const isCustom = kind === "custom" || kind === "customlist";
  if (!isCustom && completionKinds.named(editor, kind).length === 0) throw vimError("E180b", completion);
  if (isCustom !== (argument !== undefined)) throw vimError(isCustom ? "E467" : "E468");
}

/** Even inside `:normal` it waits for the user, once the keys have run out. */
function ask(
  editor: Editor,
  [promptValue, text]: Value[],
  options: { completion?: Bytes; secret?: boolean },
): Bytes | undefined {
  const prompt = toText(promptValue);
  const start = text === undefined ? "" : toText(text);
  const lastLine = prompt.lastIndexOf("\n") + 1;
  const promptGroup = echoStyleOf(editor).group;
  if (options.completion !== undefined) checkCompletion(editor, options.completion);
  if (lastLine > 0) {
    startMessage(editor);
    writeText(editor, prompt.slice(0, lastLine), promptGroup);
  }
  // The default is typed, so that its special keys take effect, but it cannot end the prompt.
  stuffKeys(editor, escapeKeys(start.replace(/[\r\n\x1b]/g, " ")));
  const input = inputOf(editor);
  const { executing } = input;
  input.executing = 0;
  try {
    const request = { kind: "@", prompt: prompt.slice(lastLine), promptGroup, ...options } as const;
    return keepingExecutingRegister(editor, () => readCommandLine(editor, request));
  } finally {
    input.executing = executing;
    acceptMessages(editor);
  }
}

function chooseFromList(editor: Editor, [items]: Value[]): number {
  if (!(items instanceof List) || items.isNull) throw vimError("E686", "inputlist()");
  startMessage(editor);
  for (const item of items.items) writeText(editor, toText(item) + "\n");
  return askForNumber(editor, items.items.length);
}

function setCommandLine(editor: Editor, [text, position]: Value[]): number {
  const replacement = expectString(text, 1);
  if (position !== undefined && typeof position !== "number") throw vimError("E1210", 2);
  if (position !== undefined && position < 1) throw vimError("E487");
  const line = currentCommandLine(editor);
  if (!line) return 1;
  line.setText(replacement);
  line.wantedCursor = line.cursor = Math.min((position ?? Infinity) - 1, replacement.length);
  showLine(editor, line);
  announceChange(editor, line);
  return 0;
}

function getter(
  name: string,
  result: "string" | "number",
  help: string,
  read: (line: CommandLine, editor: Editor) => Value,
): Declaration {
  return builtin({
    name,
    signature: `(): ${result}`,
    help,
    run: (editor) => {
      const line = currentCommandLine(editor);
      return line ? read(line, editor) : result === "string" ? "" : 0;
    },
  });
}

export const commandLineFunctions: Declaration[] = [
  getter(
    "getcmdline",
    "string",
    "The text of the command line that is being edited.",
    (line) => line.request.secret ? "" : line.text,
  ),
  getter("getcmdpos", "number", "The cursor's byte in the command line, from 1.", (line) => line.cursor + 1),
  getter(
    "getcmdtype",
    "string",
    "The kind of command line that is being edited, as one character.",
    (line) => line.kind,
  ),
  getter("getcmdscreenpos", "number", "The cursor's screen column in the command line, from 1.", (line, editor) => {
    showLine(editor, line);
    return line.cursorCell + 1;
  }),
  builtin({
    name: "getcmdwintype",
    signature: "(): string",
    help: "The kind of line that the command-line window edits; empty if it is not open.",
    run: (editor) => editor.commandWindow ? indicatorsOf(editor).commandWindowKind : "",
  }),
  builtin({
    name: "setcmdline",
    signature: "(str: string, pos?: number): bool",
    help: "Replace the command line that is being edited. Gives 1 if there is none.",
    run: setCommandLine,
  }),
  builtin({
    name: "setcmdpos",
    signature: "(pos: number): bool",
    help: "Say where the cursor goes once the expression that changes the command line is done.",
    run: (editor, [position]) => {
      const line = currentCommandLine(editor);
      if (toNumber(position) < 1) return 0;
      if (line) line.wantedCursor = toNumber(position) - 1;
      return line ? 0 : 1;
    },
  }),
  builtin({
    name: "input",
    signature: "(prompt: string, text?: string, completion?: string): string",
    help: "Ask the user for a line of text.",
    run: (editor, args) => ask(editor, args, { completion: args[2] === undefined ? undefined : toText(args[2]) }) ?? "",
  }),
  builtin({
    name: "inputdialog",
    signature: "(prompt: string, text?: string, cancelreturn?: string): string",
    help: "Like input(), with the result to give if the user gives up.",
    run: (editor, args) => ask(editor, args, {}) ?? toText(args[2] ?? ""),
  }),
  builtin({
    name: "inputsecret",
    signature: "(prompt: string, text?: string): string",
    help: "Like input(), but what is typed shows as stars and stays out of the history.",
    run: (editor, args) => ask(editor, args, { secret: true }) ?? "",
  }),
  builtin({
    name: "inputlist",
    signature: "(textlist: list<string>): number",
    help: "Show the items, one a line, and give the number that the user types.",
    run: chooseFromList,
  }),
];
