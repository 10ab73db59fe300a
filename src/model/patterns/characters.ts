/** What kind of character a code point is, by 'iskeyword', 'isident', 'isfname' and 'isprint'. */
import type { Bytes } from "../../text/bytes.ts";
import { CharacterClasses } from "../../text/character_set.ts";
import { codePointAt } from "../../text/utf8.ts";
import type { Buffer } from "../buffer.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";

interface Cache {
  classes?: CharacterClasses;
  iskeyword?: Bytes;
  lisp?: boolean;
}

const cacheOf = slot((_: Buffer): Cache => ({}));

function rebuild(buffer: Buffer, isident: Bytes, isfname: Bytes, isprint: Bytes): CharacterClasses {
  const { iskeyword, lisp } = buffer.options;
  const classes = new CharacterClasses(
    lisp ? `45${iskeyword && ","}${iskeyword}` : iskeyword,
    isident,
    isfname,
    isprint,
  );
  Object.assign(cacheOf(buffer), { classes, iskeyword, lisp });
  return classes;
}

/** Only the keyword set of the result is sure to be current. */
export function keywordClasses(buffer: Buffer): CharacterClasses {
  const { classes, iskeyword, lisp } = cacheOf(buffer);
  if (classes === undefined) return rebuild(buffer, "", "", "");
  if (iskeyword === buffer.options.iskeyword && lisp === buffer.options.lisp) return classes;
  return rebuild(buffer, classes.isident, classes.isfname, classes.isprint);
}

/** The same object for as long as the options stay the same. */
export function characterClasses(editor: Editor, buffer: Buffer = editor.buffer): CharacterClasses {
  const { isident, isfname, isprint } = editor.options;
  if (cacheOf(buffer).classes === undefined) return rebuild(buffer, isident, isfname, isprint);
  const classes = keywordClasses(buffer);
  const isCurrent = classes.isident === isident && classes.isfname === isfname && classes.isprint === isprint;
  return isCurrent ? classes : rebuild(buffer, isident, isfname, isprint);
}

export function isKeyword(buffer: Buffer, code: number): boolean {
  return keywordClasses(buffer).isKeyword(code);
}

/** False past the end of the text. */
export function isKeywordAt(buffer: Buffer, text: Bytes, index: number): boolean {
  return isKeyword(buffer, codePointAt(text, index));
}

/** 0 for a blank or the end of the line, 1 for punctuation, 2 and up for the kinds of keyword character. */
export function wordClass(buffer: Buffer, code: number): number {
  return keywordClasses(buffer).wordClass(code);
}

export function isFileNameCharacter(editor: Editor, code: number): boolean {
  return characterClasses(editor).isFileName(code);
}

export function isIdentifierCharacter(editor: Editor, code: number): boolean {
  return characterClasses(editor).isIdentifier(code);
}

export function isPrintableCharacter(editor: Editor, code: number): boolean {
  return characterClasses(editor).isPrintable(code);
}
