/** Running a register's contents as keys or as Ex commands. */
import { vimError } from "../errors/error.ts";
import { printable } from "../model/columns/mod.ts";
import type { Editor } from "../model/editor.ts";
import { feedKeys, setExecutingRegister } from "../model/input/mod.ts";
import { getRegister, isRegisterName, registersOf } from "../model/registers/mod.ts";
import type { Bytes } from "../text/bytes.ts";
import { escapeKeys, escapeText } from "../text/keys.ts";

export interface MacroOptions {
  /** Each line is an Ex command, as for `:@`. */
  readonly asCommands?: boolean;
  /** The last line gets a line break even if the register is characterwise. */
  readonly endsLine?: boolean;
  readonly times?: number;
}

/** Lines that start with a backslash continue the one before, as in a script. */
function joinContinuations(lines: readonly Bytes[]): Bytes[] {
  const joined: Bytes[] = [];
  for (const line of lines) {
    const mark = joined.length > 0 ? /^[ \t]*(\\|"\\ )/.exec(line) : null;
    if (mark === null) joined.push(line);
    else if (mark[1] === "\\") joined[joined.length - 1] += line.slice(mark[0].length);
  }
  return joined;
}

function lastCommandKeys(editor: Editor): Bytes {
  const command = getRegister(editor, ":")?.lines[0];
  if (command === undefined) throw vimError("E30");
  const bare = editor.selection !== undefined && command.startsWith("'<,'>") ? command.slice(5) : command;
  return `:${escapeText(bare.replace(/[\x01-\x1f]/g, "\x16$&"))}\n`;
}

function keysIn(editor: Editor, name: Bytes, { asCommands, endsLine }: MacroOptions): Bytes | undefined {
  if (name === ":") return lastCommandKeys(editor);
  const contents = getRegister(editor, name);
  if (contents === undefined && name === ".") throw vimError("E29");
  if (contents === undefined) return undefined;
  const lines = asCommands ? joinContinuations(contents.lines).map((line) => `:${line}`) : contents.lines;
  const ending = contents.shape === "line" || endsLine || (asCommands && name === "=") ? "\n" : "";
  return lines.map((line) => escapeKeys(line).replaceAll("\0", "\n")).join("\n") + ending;
}

/** Puts the keys in front of the typeahead. `@` names the register that was run last. False if it is empty. */
export function feedRegister(editor: Editor, given: Bytes, options: MacroOptions = {}): boolean {
  const file = registersOf(editor);
  const name = given === "@" ? file.lastExecuted : given;
  if (name === undefined) throw vimError("E748");
  if (!isRegisterName(name) || name === "%" || name === "#") throw vimError("E354", printable(editor, name));
  file.lastExecuted = name;
  const keys = name === "_" ? "" : keysIn(editor, name, options);
  if (keys === undefined) return false;
  if (editor.resumeMode !== undefined) {
    // The whole macro is the one command of CTRL-O, so Insert mode is entered again after it.
    feedKeys(editor, { insert: "i", replace: "R", virtualReplace: "gR" }[editor.resumeMode], {
      remap: "none",
      insert: true,
    });
    editor.resumeMode = undefined;
  }
  const remap = options.asCommands || name === ":" || name === "." ? "none" : "all";
  for (let times = options.times ?? 1; times > 0; times--) feedKeys(editor, keys, { remap, insert: true });
  setExecutingRegister(editor, name);
  return true;
}
