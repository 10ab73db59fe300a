/** Key notation as the map and menu commands take it, with `<Leader>`, `<SID>` and quoting. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { escapeKeys, escapeText, KEYS, parseKeyAt, parseKeys } from "../../text/keys.ts";
import { characterAt } from "../../text/utf8.ts";
import type { Editor } from "../editor.ts";
import { port } from "../wiring.ts";
import { decodeTerminalCode } from "./ports.ts";

export interface TranslateOptions {
  /** It is a left-hand side: `#1` is a function key, and a CTRL-V at the end stays. */
  readonly leftSide?: boolean;
  /** Take `<>` names whatever 'cpoptions' says. */
  readonly special?: boolean;
  readonly simplify?: boolean;
}

/** What a function of the script imported under a name is called outside it, up to the function's own name. */
export const importedFunctionPrefix = port<[importName: Bytes], Bytes | undefined>(() => undefined);

interface Piece {
  readonly keys: Bytes;
  readonly end: number;
}

export function translateKeys(editor: Editor, text: Bytes, options: TranslateOptions = {}): Bytes {
  const { cpoptions } = editor.options;
  const takesNames = options.special || !cpoptions.includes("<");
  const functionKey = options.leftSide ? /^#(\d)/.exec(text) : null;
  let keys = functionKey ? parseKeys(`<F${Number(functionKey[1]) || 10}>`) : "";
  for (let index = functionKey ? 2 : 0; index < text.length;) {
    const piece = (takesNames && text[index] === "<" ? namedPiece(editor, text, index, options) : undefined) ??
      (text[index] === KEYS.escape && !cpoptions.includes("k") ? codePiece(editor, text, index) : undefined) ??
      plainPiece(editor, text, index, options);
    keys += piece.keys;
    index = piece.end;
  }
  return keys;
}

function namedPiece(editor: Editor, text: Bytes, index: number, { simplify }: TranslateOptions): Piece | undefined {
  const name = /^<(sid|leader|localleader)>/i.exec(text.slice(index, index + 13));
  if (!name) {
    const parsed = parseKeyAt(text, index, { simplify });
    return parsed && { keys: escapeKeys(parsed.keys), end: parsed.end };
  }
  const end = index + name[0].length;
  if (name[1].length === 3) return scriptPiece(editor, text, end);
  const leader = editor.script.getVariable(`g:map${name[1].toLowerCase()}`);
  const keys = typeof leader === "string" || typeof leader === "number" ? String(leader) : "";
  return { keys: keys === "" || keys.length > 48 ? "\\" : keys, end };
}

function scriptPiece(editor: Editor, text: Bytes, end: number): Piece {
  const { scriptId } = editor.script.context;
  if (scriptId <= 0) throw vimError("E81");
  const importName = /^(\w+)\./.exec(text.slice(end))?.[1];
  const prefix = importName === undefined ? undefined : importedFunctionPrefix(editor, importName);
  if (prefix === undefined) return { keys: `${KEYS.scriptNumber}${scriptId}_`, end };
  return { keys: prefix.replace("<SNR>", KEYS.scriptNumber), end: end + importName!.length + 1 };
}

function codePiece(editor: Editor, text: Bytes, index: number): Piece | undefined {
  const code = decodeTerminalCode(editor, text.slice(index));
  return code && { keys: code.keys, end: index + code.length };
}

function plainPiece(editor: Editor, text: Bytes, index: number, { leftSide }: TranslateOptions): Piece {
  const quotes = text[index] === "\x16" || (text[index] === "\\" && !editor.options.cpoptions.includes("B"));
  if (quotes && index + 1 === text.length) return { keys: leftSide ? text[index] : "", end: text.length };
  const character = characterAt(text, quotes ? ++index : index);
  return { keys: escapeText(character), end: index + character.length };
}
