/** `%`, `#`, `<cword>`, `<afile>` and the other stand-ins for names in a command. */
import { type ErrorCode, vimError } from "../../errors/error.ts";
import { toText } from "../../script/convert.ts";
import { List } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { argumentName, argumentsOf } from "../buffers/arguments.ts";
import { alternateBuffer, findBuffer } from "../buffers/list.ts";
import type { Editor } from "../editor.ts";
import { isAboutFile } from "../events/names.ts";
import { runningEvent } from "../events/store.ts";
import { applyModifiers } from "./modifiers.ts";
import { lastClient, scriptSpecial } from "./ports.ts";
import { absolutePath, shortPath } from "./resolve.ts";
import { bigWordUnderCursor, expressionUnderCursor, fileNameUnderCursor, wordUnderCursor } from "./under_cursor.ts";

export interface Special {
  readonly text: Bytes;
  /** Of the stand-in with its modifiers. */
  readonly length: number;
  /** It is a list of names whose blanks are escaped already. */
  readonly escaped: boolean;
}

const SPECIAL =
  /%|##|#<\d+|#-?\d+|#|<(?:cword|cWORD|cexpr|cfile|sfile|slnum|stack|script|afile|abuf|amatch|sflnum|SID|client)>/y;

/** Where `#` starts a comment, `%%` stands for it. */
const VIM9_ALTERNATE = /^%%(?:%|<\d+|-?\d+)?/;

function required(value: Bytes | number | undefined, error: ErrorCode): Bytes {
  if (value === undefined) throw vimError(error);
  return String(value);
}

function eventFile(editor: Editor): Bytes | undefined {
  const event = runningEvent(editor);
  if (event?.file === undefined) return undefined;
  return shortPath(editor, isAboutFile(event.name) ? absolutePath(editor, event.file) : event.file);
}

const NAMED: Readonly<Record<string, (editor: Editor) => Bytes>> = {
  "<cword>": wordUnderCursor,
  "<cWORD>": bigWordUnderCursor,
  "<cexpr>": expressionUnderCursor,
  "<cfile>": fileNameUnderCursor,
  "<afile>": (editor) => required(eventFile(editor), "E495"),
  "<abuf>": (editor) => required(runningEvent(editor)?.bufferNumber, "E496"),
  "<amatch>": (editor) => required(runningEvent(editor)?.match, "E497"),
  "<sfile>": (editor) => required(scriptSpecial(editor, "sfile"), "E498"),
  "<stack>": (editor) => required(scriptSpecial(editor, "stack"), "E489"),
  "<script>": (editor) => required(scriptSpecial(editor, "script"), "E1274"),
  "<slnum>": (editor) => required(scriptSpecial(editor, "slnum"), "E842"),
  "<sflnum>": (editor) => required(scriptSpecial(editor, "sflnum"), "E961"),
  "<SID>": ({ script: { context } }) => required(context.scriptId > 0 ? `<SNR>${context.scriptId}_` : undefined, "E81"),
  "<client>": (editor) => lastClient(editor),
};

/** Undefined for a buffer without a name. */
function valueOf(editor: Editor, token: Bytes): Bytes | undefined {
  if (token[0] === "<") return NAMED[token](editor);
  if (token === "%") return editor.buffer.name;
  if (token === "##") {
    return argumentsOf(editor).entries.map((entry) => argumentName(entry).replace(/[ \\`]/g, "\\$&")).join(" ");
  }
  if (token[1] === "<") {
    const names = editor.script.vimVariable("oldfiles");
    const name = names instanceof List ? names.items[Number(token.slice(2)) - 1] : undefined;
    if (name === undefined) throw vimError("E684", Number(token.slice(2)) - 1);
    return toText(name);
  }
  const number = Number(token.slice(1));
  const buffer = number === 0 ? alternateBuffer(editor) : findBuffer(editor, number);
  if (!buffer) throw vimError("E194");
  return buffer.name;
}

/** Expands the stand-in at `index`, if there is one. An empty result is an error unless `mayBeEmpty`. */
export function expandSpecialAt(editor: Editor, text: Bytes, index: number, mayBeEmpty = false): Special | undefined {
  SPECIAL.lastIndex = index;
  const written = (editor.script.isVim9 ? VIM9_ALTERNATE.exec(text.slice(index)) : null)?.[0] ??
    SPECIAL.exec(text)?.[0];
  if (written === undefined) return undefined;
  const token = written === "%%%" ? "##" : written.replace("%%", "#");
  const value = valueOf(editor, token);
  const modifiers = token === "##" ? "" : text.slice(index + written.length);
  const { name, length } = modifiers[0] === "<"
    ? { name: (value ?? "").replace(/\.[^./]*$/, ""), length: 1 }
    : applyModifiers(editor, value === "~" && modifiers.startsWith(":p") ? "./~" : value ?? "", modifiers);
  const isNameless = value === undefined && !/^:p.*:h/.test(modifiers.slice(0, length));
  if ((isNameless || name === "") && !mayBeEmpty) throw vimError(isNameless ? "E499" : "E500");
  return { text: isNameless ? "" : name, length: written.length + length, escaped: token === "##" };
}
