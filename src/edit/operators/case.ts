/** Changing case, and ROT13. */
import { beginChange } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { type Bytes, byteTable, translateBytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import {
  isLowerCase,
  isUpperCase,
  lowerCase,
  recase,
  type Recasing,
  respelling,
  toLower,
  toUpper,
  upperCase,
} from "../../text/unicode.ts";
import { encodeCodePoint, previousCharacter } from "../../text/utf8.ts";
import { spliceEachLine } from "../each_line.ts";
import { lineCountOf, type Region } from "../region.ts";
import { sliceBlock } from "./block.ts";
import { reportLines } from "./report.ts";
import { endColumnOf } from "./yank.ts";

export type CaseChange = "upper" | "lower" | "toggle" | "rot13";

const SHARP_S = 0xdf;
const DOTTED_CAPITAL_I = 0x130;
const DOTLESS_I = 0x131;

function convertCode(code: number, change: CaseChange): number {
  if (change === "rot13") {
    const base = code >= 97 && code <= 122 ? 97 : code >= 65 && code <= 90 ? 65 : undefined;
    return base === undefined ? code : base + (code - base + 13) % 26;
  }
  if (isLowerCase(code)) return change === "lower" ? code : toUpper(code);
  return change !== "upper" && isUpperCase(code) ? toLower(code) : code;
}

function asciiConversion(change: CaseChange): Recasing["ascii"] {
  if (change === "upper") return upperCase;
  if (change === "lower") return lowerCase;
  const table = byteTable((byte) => convertCode(byte, change));
  return (text) => translateBytes(text, table);
}

function recasingFor(change: CaseChange): Recasing {
  const respelled = respelling((code) => convertCode(code, change));
  return {
    ascii: asciiConversion(change),
    other: (code) => code === SHARP_S && change === "upper" ? "SS" : respelled(code),
    leavesMarks: true,
  };
}

const recasings = new Map<CaseChange, Recasing>();

function keepingDots(recasing: Recasing): Recasing {
  const ascii = (text: Bytes) =>
    recasing.ascii(text).replace(
      /[iI]/g,
      (letter, index: number) =>
        letter === text[index] ? letter : encodeCodePoint(letter === "I" ? DOTTED_CAPITAL_I : DOTLESS_I),
    );
  return { ...recasing, ascii };
}

/** In Turkish and Azeri, i and I are different letters: each keeps its dot, or its lack of one. */
function keepsDots({ options, script }: Editor): boolean {
  return options.casemap === "" && /^(tr|az)_/.test(String(script.vimVariable("ctype")));
}

/** Combining marks and invalid bytes stay as they are. */
export function convertCase(editor: Editor, text: Bytes, change: CaseChange): Bytes {
  const recasing = recasings.getOrInsertComputed(change, recasingFor);
  return recase(text, change !== "rot13" && keepsDots(editor) ? keepingDots(recasing) : recasing);
}

/** The bytes of a line that a region covers, the last one not included. */
export function extentInLine(
  editor: Editor,
  region: Region,
  line: number,
  text: Bytes,
): readonly [start: number, end: number] {
  if (region.shape === "line") return [0, text.length];
  if (region.shape === "block") {
    const { innerStart, innerEnd } = sliceBlock(editor, text, region);
    return [innerStart, innerEnd];
  }
  const start = line === region.start.line ? Math.min(region.start.column, text.length) : 0;
  return [start, line === region.end.line ? Math.max(start, endColumnOf(editor, region)) : text.length];
}

/** An exclusive region ends one character earlier, even if that is before its start: `g~0` in column 0 takes a line. */
function closedRegion({ buffer }: Editor, region: Region): Region {
  const { shape, start, end } = region;
  if (shape === "line") {
    return { ...region, start: at(start.line), end: at(end.line, Math.max(buffer.line(end.line).length - 1, 0)) };
  }
  if (shape === "block" || region.inclusive) return region;
  const last = end.column > 0
    ? at(end.line, previousCharacter(buffer.line(end.line), end.column))
    : at(Math.max(end.line - 1, 1), end.line > 1 ? buffer.line(end.line - 1).length : 0);
  return { ...region, end: last, inclusive: true };
}

export function changeCase(editor: Editor, given: Region, change: CaseChange): void {
  const { buffer } = editor;
  const region = closedRegion(editor, given);
  const { start, end } = region;
  const { changedTick } = buffer;
  beginChange(editor, buffer, start.line, given.end.line);
  spliceEachLine(editor, { first: start.line, last: Math.max(start.line, end.line) }, (text, line) => {
    checkInterrupt(editor);
    const [column, to] = extentInLine(editor, region, line, text);
    const old = text.slice(column, to);
    const added = convertCase(editor, old, change);
    return added === old ? undefined : { column, removed: old.length, added };
  });
  if (buffer.changedTick !== changedTick) {
    noteChangeAt(editor, buffer, region.shape === "block" ? at(start.line) : start);
  }
  setChangeMarks(editor, start, end);
  reportLines(editor, lineCountOf(given), "changed");
}
