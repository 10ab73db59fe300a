/** Sentences: they end at `.`, `!` or `?`, then any closing characters, then a blank or the end of the line. */
import type { Editor } from "../../model/editor.ts";
import { isBlank } from "../../text/ascii.ts";
import { at, type Position, samePosition } from "../../text/position.ts";
import { startsParagraph } from "./paragraph.ts";
import { Scanner, type Step } from "./scanner.ts";

const isTerminator = (byte: string) => byte === "." || byte === "!" || byte === "?";
const isCloser = (byte: string) => byte !== "" && ")]\"'".includes(byte);

/** From the gap after a sentence, or its closing marks, back into its text. */
function backIntoSentence(scanner: Scanner, forward: boolean): void {
  for (let seenTerminator = false; !seenTerminator;) {
    const { byte, position } = scanner;
    if (!scanner.onBlank && !isTerminator(byte) && !isCloser(byte)) return;
    if (scanner.previousCharacter() === "stuck") return;
    const before = scanner.byte;
    if ((forward && scanner.text === "") || (isCloser(byte) && !isTerminator(before) && !isCloser(before))) {
      return void scanner.moveTo(position);
    }
    seenTerminator = isTerminator(byte);
  }
}

/** If a sentence ends at the scanner, moves past its closing marks and gives true. */
function passSentenceEnd(editor: Editor, scanner: Scanner): boolean {
  if (!isTerminator(scanner.byte)) return false;
  const { text } = scanner;
  let end = scanner.column + 1;
  while (isCloser(text.charAt(end))) end++;
  const needsTwo = editor.options.cpoptions.includes("J");
  if (end < text.length && !(needsTwo ? text.startsWith("  ", end) : isBlank(text[end]))) return false;
  scanner.column = end;
  if (scanner.atLineEnd) scanner.forward();
  return true;
}

/** Goes to where the nearest sentence ends. "edge" says that the text ran out first. */
function scanToBoundary(editor: Editor, scanner: Scanner, forward: boolean, step: () => Step): "edge" | "found" {
  const startLine = scanner.line;
  for (;;) {
    if (scanner.atLineEnd || (scanner.column === 0 && startsParagraph(editor, scanner.line))) {
      if (!forward && scanner.line !== startLine) scanner.moveTo(at(scanner.line + 1, scanner.column));
      return "found";
    }
    if (passSentenceEnd(editor, scanner)) return "found";
    if (step() === "stuck") return "edge";
  }
}

/** The start of the sentence `count` on or back; undefined if there are too few. */
export function findSentence(editor: Editor, from: Position, forward: boolean, count = 1): Position | undefined {
  const scanner = new Scanner(editor.buffer, from);
  const step = () => forward ? scanner.nextCharacter() : scanner.previousCharacter();
  let skipsBlanks = true;
  while (count-- > 0) {
    const before = scanner.position;
    let arrived = false;
    if (scanner.atLineEnd) {
      while (step() !== "stuck" && scanner.atLineEnd);
      arrived = forward;
    } else if (forward && scanner.column === 0 && startsParagraph(editor, scanner.line)) {
      if (scanner.line === editor.buffer.lineCount) return undefined;
      scanner.moveTo(at(scanner.line + 1));
      arrived = true;
    } else if (!forward) scanner.previousCharacter();
    if (!arrived) {
      backIntoSentence(scanner, forward);
      if (scanToBoundary(editor, scanner, forward, step) === "edge") {
        if (count > 0) return undefined;
        skipsBlanks = false;
      }
    }
    while (skipsBlanks && scanner.onBlank && scanner.nextCharacter() !== "stuck");
    if (!samePosition(before, scanner.position)) continue;
    if (step() === "stuck") return count > 0 ? undefined : scanner.position;
    count++;
  }
  return scanner.position;
}
