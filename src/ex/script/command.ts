import type { Editor } from "../../model/editor.ts";
import type { Command, ReadLine } from "../../script/host.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { LineRange } from "../../text/position.ts";
import { withModifiers } from "../modifiers.ts";
import { accepts, parseCommand, type ParsedCommand, splitCommand } from "../parse.ts";
import { resolveRange } from "../range.ts";
import { runCommand } from "../run.ts";

/** A parsed Ex command, as the script language sees it. */
export class EditorCommand implements Command {
  readonly name: string;
  readonly bang: boolean;
  readonly argumentStart: number;
  readonly vim9: boolean;
  readonly hasModifiers: boolean;
  readonly hasRange: boolean;
  readonly isStable: boolean;
  readonly parsed: ParsedCommand;

  constructor(readonly editor: Editor, text: Bytes, vim9: boolean) {
    const parsed = this.parsed = parseCommand(editor, text, vim9);
    this.name = parsed.command ? parsed.name : "";
    this.bang = parsed.bang;
    this.argumentStart = parsed.argumentStart;
    this.vim9 = parsed.vim9;
    this.hasModifiers = parsed.modifiers !== undefined;
    this.hasRange = parsed.rangeText !== "";
    this.isStable = !parsed.isUserName;
  }

  get isEmpty(): boolean {
    const { name, text, argumentStart } = this.parsed;
    return name === "" && this.parsed.error === undefined && !this.hasRange && text[argumentStart] !== "|";
  }

  get isWellFormed(): boolean {
    const { command, text, argumentStart } = this.parsed;
    if (!command || !this.isStable || (this.hasRange && !command.range)) return false;
    return (!this.bang || accepts(command, "bang")) && (command.argument !== "required" || argumentStart < text.length);
  }

  next(): Bytes | undefined {
    return /[|\n]/.test(this.parsed.text) ? splitCommand(this.editor, this.parsed).next : undefined;
  }

  run(readLine: ReadLine): void {
    runCommand(this.editor, this.parsed, readLine);
  }

  withModifiers(action: () => void): void {
    withModifiers(this.editor, this.parsed.modifiers, action);
  }

  range(): LineRange {
    return resolveRange(this.editor, this.parsed);
  }
}
