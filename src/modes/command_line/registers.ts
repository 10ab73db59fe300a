/** CTRL-R and CTRL-\ e on the command line. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { readPlainKey, stuffKeys } from "../../model/input/mod.ts";
import { beep, beepAndFlush } from "../../model/messages/mod.ts";
import { expandSpecials } from "../../model/paths/mod.ts";
import { isKeywordAt } from "../../model/patterns/characters.ts";
import { getRegister, isRegisterName, registerToString } from "../../model/registers/mod.ts";
import { toText } from "../../script/convert.ts";
import { type Bytes, lineToString } from "../../text/bytes.ts";
import { escapeKeys, KEYS } from "../../text/keys.ts";
import { foldText } from "../../text/unicode.ts";
import { previousCharacter } from "../../text/utf8.ts";
import { askForExpression } from "../entry.ts";
import { reportingErrors } from "../errors.ts";
import { withPending } from "./display.ts";
import { atMatchEnd } from "./preview.ts";
import type { CommandLine } from "./state.ts";

const OBJECTS: Readonly<Record<Bytes, Bytes>> = {
  "\x17": "<cword>",
  "\x01": "<cWORD>",
  "\x06": "<cfile>",
  "\x10": "<cfile>",
};

/** With 'incsearch' the cursor is on the match, so the part of the word that was typed already is left out. */
function withoutTypedPart(editor: Editor, line: CommandLine, word: Bytes): Bytes {
  let start = line.cursor;
  while (start > 0 && isKeywordAt(editor.buffer, line.text, previousCharacter(line.text, start))) {
    start = previousCharacter(line.text, start);
  }
  const typed = line.text.slice(start, line.cursor);
  const fold = editor.options.ignorecase ? foldText : (text: Bytes) => text;
  return editor.options.incsearch && fold(word).startsWith(fold(typed)) ? word.slice(typed.length) : word;
}

function fileInPath(editor: Editor, name: Bytes): Bytes {
  const path = toText(editor.script.call("findfile", [name]));
  if (path === "") throw vimError("E447", name);
  return path;
}

function textOf(editor: Editor, line: CommandLine, name: Bytes): Bytes | undefined {
  if (name === "\x0c") return lineToString(editor.window.cursorLine);
  if (Object.hasOwn(OBJECTS, name)) {
    const text = atMatchEnd(editor, line, () => expandSpecials(editor, OBJECTS[name]));
    if (name === "\x10") return fileInPath(editor, text);
    return name === "\x17" ? withoutTypedPart(editor, line, text) : text;
  }
  const contents = isRegisterName(name) ? getRegister(editor, name) : undefined;
  if (contents && (name === "=" || name === ".")) return registerToString(contents);
  return contents && contents.lines.map(lineToString).join("\r") + (contents.shape === "line" ? "\r" : "");
}

function locked<Result>(editor: Editor, action: () => Result): Result | undefined {
  editor.textLock++;
  try {
    return reportingErrors(editor, action);
  } finally {
    editor.textLock--;
    editor.mode = "commandLine";
  }
}

export function insertRegister(editor: Editor, line: CommandLine): void {
  const [literally, name] = withPending(editor, line, '"', () => {
    const first = readPlainKey(editor);
    return first === "\x12" || first === "\x0f" ? [true, readPlainKey(editor)] : [false, first];
  });
  if (name === KEYS.escape) return;
  if (name === "=" && line.kind === "=") return beepAndFlush(editor);
  if (name === "=" && !askForExpression(editor)) return;
  line.wantedCursor = undefined;
  const text = locked(editor, () => textOf(editor, line, name));
  if (text === undefined) return beep(editor, "register");
  if (literally) line.insert(text);
  else stuffKeys(editor, escapeKeys(text.replace(/[\x03\n\x0c\r\x16\x1b]|\x1c(?=\x0e)/g, "\x16$&")));
  if (line.wantedCursor !== undefined) line.cursor = Math.min(line.wantedCursor, line.text.length);
}

/** The cursor stays at the end if it was there. */
export function replaceByExpression(editor: Editor, line: CommandLine): void {
  line.wantedCursor = line.cursor === line.text.length ? Infinity : line.cursor;
  const contents = askForExpression(editor) ? locked(editor, () => getRegister(editor, "=")) : undefined;
  if (!contents) return beepAndFlush(editor);
  line.setText(registerToString(contents));
  line.cursor = Math.min(line.wantedCursor, line.text.length);
}
