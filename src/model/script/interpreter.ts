/** Connects the script language to an editor. */
import { showInMessageWindow } from "../windows/popup_ports.ts";
import { withSilence } from "../messages/state.ts";
import { vimError } from "../../errors/error.ts";
import { skipPattern } from "../../regex/mod.ts";
import type { BoundBuiltin, Command, OptionTarget, ScriptHost } from "../../script/host.ts";
import { Interpreter } from "../../script/interpreter.ts";
import type { Dict, Value } from "../../script/value.ts";
import { isUpper } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { findBuiltin } from "../builtin.ts";
import type { Editor } from "../editor.ts";
import { pollInterrupt } from "../event_loop/mod.ts";
import { fireEvent } from "../events/mod.ts";
import { redoOf } from "../input/redo.ts";
import {
  clearRest,
  isFilteredOut,
  reportError,
  showMessage,
  silenceOf,
  startLine,
  startMessage,
  writeText,
} from "../messages/mod.ts";
import { expandVariables, homeRelative } from "../paths/mod.ts";
import { matchesText } from "../patterns/compile.ts";
import { lastPatternsOf } from "../patterns/last.ts";
import { grownRegister } from "../registers/growing.ts";
import {
  getRegister,
  isWritableRegister,
  registerFromString,
  registersOf,
  registerToString,
  registerWithString,
  setRegister,
} from "../registers/mod.ts";
import { slot } from "../slot.ts";
import { optionValue, setOptionValue } from "./option_values.ts";
import { createVim9Engine, parseExCommand, vimVariableWatchers } from "./ports.ts";
import { sourceRuntime } from "./runtime_path.ts";
import { bufferVariables } from "./variables.ts";

/** What `:echohl` set. */
export const echoStyleOf = slot((_: Editor): { group?: Bytes } => ({}));

class EditorHost implements ScriptHost {
  readonly options: Editor["options"];

  constructor(readonly editor: Editor) {
    this.options = editor.options;
  }

  get errorSilence(): number {
    return silenceOf(this.editor).errors;
  }

  set errorSilence(count: number) {
    silenceOf(this.editor).errors = count;
  }

  matches(text: Bytes, pattern: Bytes, ignoreCase: boolean): boolean {
    return matchesText(this.editor, pattern, text, { ignoreCase });
  }

  parseCommand(text: Bytes, vim9: boolean): Command {
    return parseExCommand(this.editor, text, vim9);
  }

  skipPattern(text: Bytes, start: number, delimiter: string): number {
    return skipPattern(text, start, delimiter, true);
  }

  findBuiltin(name: Bytes): BoundBuiltin | undefined {
    return findBuiltin(this.editor, name);
  }

  scope(name: "b" | "w" | "t"): Dict {
    const { buffer, window, tab } = this.editor;
    return name === "b" ? bufferVariables(buffer) : name === "w" ? window.variables : tab.variables;
  }

  option(name: Bytes, target: OptionTarget): Value | undefined {
    return optionValue(this.editor, name, target);
  }

  setOption(name: Bytes, value: Value, target: OptionTarget): void {
    setOptionValue(this.editor, name, value, target);
  }

  environment(name: Bytes): Bytes {
    const value = this.editor.host.environment.get(name) ?? expandVariables(this.editor, `$${name}`);
    return value === `$${name}` ? "" : value;
  }

  setEnvironment(name: Bytes, value: Bytes | undefined): void {
    this.editor.host.environment.set(name, value);
  }

  register(name: Bytes): Bytes {
    if (name === "=") return registersOf(this.editor).expression ?? "";
    const register = getRegister(this.editor, name);
    return register ? registerToString(register) : "";
  }

  setRegister(name: Bytes, value: Bytes): void {
    if (!isWritableRegister(name) && !"/=#".includes(name)) throw vimError("E354", name);
    if (name === "=") registersOf(this.editor).expression = value;
    else if (!isUpper(name)) setRegister(this.editor, name, registerFromString(value));
    else {
      const [old, added] = [getRegister(this.editor, name), registerFromString(value)];
      setRegister(this.editor, name.toLowerCase(), old ? grownRegister(old, added, old.shape === "character") : added);
    }
  }

  appendToRegister(name: Bytes, text: Bytes): void {
    if (!isWritableRegister(name) || isUpper(name)) return this.setRegister(name, this.register(name) + text);
    setRegister(this.editor, name, registerWithString(getRegister(this.editor, name), text));
  }

  reportError(text: Bytes): void {
    reportError(this.editor, text);
  }

  listLine(text: Bytes, subject?: Bytes): void {
    if (subject !== undefined && isFilteredOut(this.editor, subject)) return;
    startLine(this.editor);
    writeText(this.editor, text);
  }

  echo(text: Bytes, startsLine: boolean): void {
    if (startsLine) startMessage(this.editor);
    else clearRest(this.editor);
    writeText(this.editor, text, echoStyleOf(this.editor).group);
  }

  echoMessage(text: Bytes, windowSeconds?: number): void {
    const style = echoStyleOf(this.editor);
    if (windowSeconds === undefined) return showMessage(this.editor, text, style);
    withSilence(this.editor, "messages", () => showMessage(this.editor, text, style));
    showInMessageWindow(this.editor, text, style.group, windowSeconds);
  }

  displayPath(path: Bytes): Bytes {
    return homeRelative(this.editor, path);
  }

  checkInterrupt(): void {
    pollInterrupt(this.editor);
  }

  moveToLine(line: number): void {
    if (line > this.editor.buffer.lineCount) throw vimError("E16");
    this.editor.window.cursor = at(line);
  }

  cursorLine(): number {
    return this.editor.window.cursor.line;
  }

  saveRedo(): () => void {
    const state = redoOf(this.editor);
    const { current, previous } = state;
    const keys = current?.keys ?? "";
    return () => {
      if (current) current.keys = keys;
      Object.assign(state, { current, previous });
    };
  }

  saveSearch(): () => void {
    const last = lastPatternsOf(this.editor);
    const { search, substitute, latest, offset, backward, unhighlighted, assignment } = last;
    return () => {
      const isAssigned = last.assignment !== assignment;
      last.search = isAssigned ? last.assignment!.search : search;
      last.substitute = substitute;
      last.latest = isAssigned ? "search" : latest;
      last.offset = offset;
      last.backward = backward;
      last.unhighlighted = unhighlighted;
    };
  }

  sourceRuntime(path: Bytes): boolean {
    return sourceRuntime(this.editor, path, { where: "start" });
  }

  announceUndefined(name: Bytes): void {
    fireEvent(this.editor, "FuncUndefined", { match: name, buffer: null, force: true });
  }
}

export function createInterpreter(editor: Editor): Interpreter {
  const script = new Interpreter(new EditorHost(editor), () => createVim9Engine(editor));
  for (const { name, assigned } of vimVariableWatchers.all(editor)) {
    script.vimVariableWatchers.set(name, (value) => assigned(editor, value));
  }
  return script;
}
