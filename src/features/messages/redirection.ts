/** `:redir`, 'verbosefile' and `execute()`. */
import { errorText, VimError, vimError } from "../../errors/error.ts";
import { attempt } from "../../host/host.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import { capture, reportError, silenceOf } from "../../model/messages/mod.ts";
import { redirectionOf, type Sink } from "../../model/messages/redirect.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { expandFileArgument } from "../../model/paths/mod.ts";
import { getRegister, registerToString, setRegister, textRegister } from "../../model/registers/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import { Handle, List, type Value } from "../../script/value.ts";
import { asciiLower, trimBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

function fileSink(editor: Editor, path: Bytes, mode: "write" | "append"): Sink | undefined {
  const file = attempt(() => editor.host.files.open(path, mode));
  return file && { write: (text) => attempt(() => file.write(text)), close: () => file.close() };
}

function openFile(editor: Editor, name: Bytes, appends: boolean, force: boolean): Sink {
  const path = expandFileArgument(editor, name, "one");
  if (editor.host.files.isDirectory(path)) throw vimError("E17", path);
  if (!appends && !force && editor.host.files.status(path)?.kind === "file") throw vimError("E189", path);
  const sink = fileSink(editor, path, appends ? "append" : "write");
  if (sink === undefined) throw vimError("E190", path);
  return sink;
}

function openRegister(editor: Editor, name: string, appends: boolean): Sink {
  const old = appends ? getRegister(editor, name) : undefined;
  const lines = [""];
  const store = () => setRegister(editor, name, { ...textRegister(""), lines });
  // Setting the clipboard may start a program, so that waits for the end.
  const isClipboard = name === "+" || name === "*";
  const write = (text: Bytes) => {
    const [first, ...rest] = text.split("\n");
    lines[lines.length - 1] += first;
    for (const line of rest) lines.push(line);
    if (!isClipboard) store();
  };
  write(old === undefined ? "" : registerToString(old));
  return { write, close: () => isClipboard && store() };
}

/** The variable is assigned at the start, so that a bad one fails at once, and again at the end. */
function openVariable({ script }: Editor, target: Bytes, appends: boolean): Sink {
  if (!/^[a-zA-Z_{]/.test(target)) throw vimError("E474");
  const trailing = /^[\w:#.]+[ \t]+(.*)/s.exec(target)?.[1];
  if (trailing !== undefined) throw vimError("E488", trailing);
  const assign = (operator: string, text: Bytes) => {
    const literal = `"${
      text.replace(/[\0-\x1f"\\]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`)
    }"`;
    return script.execute(`${script.isVim9 ? "" : "let "}${target} ${operator} ${literal}`);
  };
  if (!assign(appends ? "..=" : "=", "")) throw new VimError("");
  const parts: Bytes[] = [];
  return { write: (text) => parts.push(text), close: () => assign("..=", parts.join("")) };
}

function openTarget(editor: Editor, argument: Bytes, force: boolean): Sink | undefined {
  const [, arrow, rest] = /^(>>?|=>>?|@|)(.*)$/s.exec(argument)!;
  if (arrow[0] === ">") return openFile(editor, trimBlanks(rest), arrow === ">>", force);
  if (arrow[0] === "=") return openVariable(editor, trimBlanks(rest), arrow === "=>>");
  const [, name, suffix] = (arrow === "@" && /^([a-zA-Z*+"])(>?>?)$/.exec(rest)) || [];
  if (name !== undefined) return openRegister(editor, asciiLower(name), suffix === ">>" || /[A-Z]/.test(name));
  if (asciiLower(argument) !== "end") throw vimError("E475", argument);
}

function execute(editor: Editor, [commands, how]: Value[]): Bytes {
  const lines = commands instanceof List
    ? commands.items.map((line) => toText(line))
    : toText(commands, editor.script.isVim9 || commands instanceof Handle);
  const mode = toText(how ?? "silent");
  const silence = silenceOf(editor);
  const redirection = redirectionOf(editor);
  const { messages, errors } = silence;
  const { dropsSilentErrors, column } = redirection;
  if (mode.startsWith("silent")) silence.messages++;
  if (mode === "silent!") silence.errors = 1, redirection.dropsSilentErrors = true;
  if (mode !== "") redirection.column = 0;
  try {
    return capture(
      editor,
      () => typeof lines === "string" ? editor.script.execute(lines) : editor.script.executeLines(lines),
    );
  } finally {
    Object.assign(silence, { messages, errors });
    Object.assign(redirection, { dropsSilentErrors, column: mode === "" ? 0 : column });
  }
}

export const redirection: Feature = [
  exCommand({
    name: "redi[r]",
    accepts: ["bang"],
    argument: "optional",
    ending: "barOnly",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "file",
    help: "Copy all messages to a file (> or >>), a register (@a) or a variable (=> or =>>), until :redir END.",
    run: (editor, { argument, bang }) => {
      const state = redirectionOf(editor);
      if (state.captured !== undefined) throw vimError("E930");
      const { target } = state;
      state.target = undefined;
      target?.close();
      state.target = openTarget(editor, trimBlanks(argument.replace(/(?<!@)".*/s, "")), bang);
    },
  }),
  builtin({
    name: "execute",
    signature: "(commands: string | list<any>, silent?: string): string",
    help: 'Runs Ex commands and gives their output. {silent} is "", "silent" (the default) or "silent!".',
    run: execute,
  }),
  onOptionChange("verbosefile", (editor, { value }) => {
    const state = redirectionOf(editor);
    state.verboseFile?.close();
    state.verboseFile = value === "" ? undefined : fileSink(editor, String(value), "append");
    if (value === "" || state.verboseFile !== undefined) return;
    reportError(editor, errorText("E484", String(value)));
    throw vimError("E474");
  }),
];
