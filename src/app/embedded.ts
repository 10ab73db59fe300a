/** The editor as a library: no terminal, ordinary JavaScript strings and values, and errors as exceptions. */
import { Exit, VimError } from "../errors/error.ts";
import { createHeadlessHost } from "../host/mod.ts";
import { builtin } from "../model/builtin.ts";
import { clampCursor } from "../model/cursor/mod.ts";
import { applyEdit } from "../model/edit.ts";
import type { Editor } from "../model/editor.ts";
import { exCommands } from "../model/ex_command.ts";
import { acceptMessages, capture, errorStatusOf } from "../model/messages/mod.ts";
import { closeUndoBlock } from "../model/undo/mod.ts";
import { redraw, screenOf } from "../model/viewport/mod.ts";
import type { Feature } from "../model/wiring.ts";
import { Blob, Dict, Float, List, NONE, type Value } from "../script/value.ts";
import { literalOf } from "../script/format.ts";
import { decodeUtf8, encodeUtf8 } from "../text/bytes.ts";
import { parseKeys } from "../text/keys.ts";
import { at } from "../text/position.ts";
import { readFlags } from "./flags.ts";
import { shutDown } from "./main.ts";
import { createEditor, start } from "./start.ts";

/** A Vim script value. Both Number and Float are `number`; a Number beyond 2^53 is a `bigint`. */
export type ScriptValue = number | bigint | string | boolean | null | Uint8Array | ScriptValue[] | {
  [key: string]: ScriptValue;
};

/** One use of a command that the embedding program defined. */
export interface CommandCall {
  /** The text after the command's name. */
  readonly argument: string;
  /** Whether `!` followed the name. */
  readonly bang: boolean;
  /** The first line of the range, from 1; by default the cursor's. */
  readonly firstLine: number;
  /** The last line of the range. */
  readonly lastLine: number;
}

/** How a {@link Denim} starts. */
export interface DenimOptions {
  /** The height of its screen. The default is 24. */
  readonly rows?: number;
  /** The width of its screen. The default is 80. */
  readonly columns?: number;
  /** Its current folder, which is its own. The default is the process's. */
  readonly directory?: string;
  /** Command-line flags. By default it reads no vimrc and no viminfo, and keeps no journal. */
  readonly flags?: readonly string[];
  /** Ex commands by their names, which should start with a capital. They take a range, `!` and an argument. */
  readonly commands?: Readonly<Record<string, (editor: Denim, call: CommandCall) => void>>;
  /** Functions for Vim script by their names, which must start with a small letter. */
  readonly functions?: Readonly<Record<string, (editor: Denim, ...args: ScriptValue[]) => ScriptValue | void>>;
}

/** What the editor would have shown as an error, such as "E492: Not an editor command: frob". */
export class DenimError extends Error {}

const DEEPEST_VALUE = 100;

function toScript(value: ScriptValue | void, depth = 0): Value {
  if (depth > DEEPEST_VALUE) throw new DenimError("The value is nested too deeply");
  if (typeof value === "string") return encodeUtf8(value);
  if (typeof value === "number") return Number.isSafeInteger(value) ? value : new Float(value);
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt.asIntN(64, value);
  if (value instanceof Uint8Array) return new Blob(value.slice());
  if (Array.isArray(value)) return new List(value.map((item) => toScript(item, depth + 1)));
  if (typeof value !== "object" || value === null) return value === undefined ? 0 : value;
  return new Dict(new Map(Object.entries(value).map(([key, item]) => [encodeUtf8(key), toScript(item, depth + 1)])));
}

function fromScript(value: Value, depth = 0): ScriptValue {
  if (depth > DEEPEST_VALUE) throw new DenimError("The value is nested too deeply");
  if (typeof value === "string") return decodeUtf8(value);
  if (typeof value !== "object" || value === null) return value === NONE ? null : value;
  if (value instanceof Float) return value.value;
  if (value instanceof Blob) return value.bytes.slice();
  if (value instanceof List) return value.items.map((item) => fromScript(item, depth + 1));
  if (!(value instanceof Dict)) return decodeUtf8(literalOf(value));
  return Object.fromEntries([...value.entries].map(([key, item]) => [decodeUtf8(key), fromScript(item, depth + 1)]));
}

/** What the program's own code throws becomes an error that Vim script can catch. */
function guarded<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof Error ? new VimError(encodeUtf8(error.message)) : error;
  }
}

function declarations(denim: Denim, { commands = {}, functions = {} }: DenimOptions): Feature {
  const help = "Defined by the embedding program.";
  return [
    Object.entries(commands).map(([name, run]) =>
      exCommands.declare({
        name,
        range: "currentLine",
        accepts: ["bang"],
        argument: "optional",
        ending: "line",
        help,
        run: (_, { argument, bang, range }) =>
          guarded(() =>
            run(denim, { argument: decodeUtf8(argument), bang, firstLine: range.first, lastLine: range.last })
          ),
      })
    ),
    Object.entries(functions).map(([name, run]) =>
      builtin({
        name,
        signature: "(...args: any): any",
        unsafe: true,
        help,
        run: (_, args) => guarded(() => toScript(run(denim, ...args.map((each) => fromScript(each))))),
      })
    ),
  ];
}

/**
 * An editor without a terminal. Every call is synchronous, and several editors can live in one process.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * using editor = new Denim();
 * editor.text = "one two\nthree";
 * editor.feed("cwfirst<Esc>");
 * editor.execute("%s/t/T/");
 * assertEquals(editor.text, "firsT two\nThree");
 * assertEquals(editor.evaluate("line('$')"), 2);
 * assertEquals(editor.screen()[1], "Three");
 * ```
 */
export class Denim implements Disposable {
  readonly #editor: Editor;
  #isClosed = false;

  /** Starts the editor, reading any files that the flags name. */
  constructor(options: DenimOptions = {}) {
    const { rows, columns, directory, flags = ["-u", "NONE", "-i", "NONE", "-N", "-n"] } = options;
    const host = createHeadlessHost({ rows, columns, directory: directory && encodeUtf8(directory) });
    this.#editor = createEditor(host, declarations(this, options));
    this.#run(() => start(this.#editor, readFlags(["--cmd", "set nomore shortmess+=I", ...flags].map(encodeUtf8))));
  }

  /** Whether it has quit or was closed. Any further call throws. */
  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** The lines of the current buffer, joined by line feeds. Setting it is one change that `u` takes back. */
  get text(): string {
    return decodeUtf8(this.#editor.buffer.text.lines().join("\n"));
  }

  set text(text: string) {
    const editor = this.#editor;
    this.#run(() => {
      applyEdit(editor, editor.buffer, {
        line: 1,
        count: editor.buffer.lineCount,
        lines: encodeUtf8(text).split("\n"),
      });
      editor.window.cursor = at(1);
      clampCursor(editor);
    });
  }

  /** Types keys, written as in a mapping. As with `:normal`, a command left unfinished is ended as if by Esc. */
  feed(keys: string): void {
    this.#run(() => this.#editor.script.call("feedkeys", [parseKeys(encodeUtf8(keys)), "tx"]));
  }

  /** Runs lines of Ex commands, and gives what they printed. */
  execute(commands: string): string {
    const editor = this.#editor;
    const output = this.#run(() => capture(editor, () => editor.script.executeLines(encodeUtf8(commands).split("\n"))));
    return decodeUtf8(output ?? "").replace(/^\n/, "");
  }

  /** The value of a legacy Vim script expression. */
  evaluate(expression: string): ScriptValue {
    return fromScript(this.#run(() => this.#editor.script.evaluate(encodeUtf8(expression))) ?? null);
  }

  /** The rows of the screen, without trailing blanks. */
  screen(): string[] {
    this.#run(() => redraw(this.#editor));
    const { grid } = screenOf(this.#editor);
    return Array.from({ length: grid.rows }, (_, row) => decodeUtf8(grid.rowText(row)).trimEnd());
  }

  /** Ends its jobs and removes its temporary files. Unsaved changes are dropped. */
  close(): void {
    if (!this.#isClosed) shutDown(this.#editor);
    this.#isClosed = true;
  }

  /** Closes it at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Nobody sees the messages, so the last error among them is thrown. */
  #run<Result>(action: () => Result): Result | undefined {
    const editor = this.#editor;
    if (this.#isClosed) throw new DenimError("The editor is closed");
    const errorsBefore = errorStatusOf(editor).count;
    try {
      const result = action();
      if (errorStatusOf(editor).count > errorsBefore) throw new VimError("");
      return result;
    } catch (error) {
      if (error instanceof Exit) return void this.close();
      throw error instanceof VimError
        ? new DenimError(decodeUtf8(error.message || String(editor.script.vimVariable("errmsg"))))
        : error;
    } finally {
      acceptMessages(editor);
      closeUndoBlock(editor);
    }
  }
}
