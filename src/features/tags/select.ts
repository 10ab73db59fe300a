/** Listing the matches of a tag, and asking which one is meant. */
import type { Editor } from "../../model/editor.ts";
import { askForNumber } from "../../model/input/number_prompt.ts";
import {
  outputColumn,
  padTo,
  startLine,
  startMessage,
  writeLine,
  writePrintable,
  writeText,
} from "../../model/messages/mod.ts";
import { Dict } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { isStatic, type TagMatch } from "./find.ts";

const INDENT = 15;

/** The text that a search address looks for. */
export function soughtText({ address }: TagMatch): Bytes {
  const [, delimiter, text] = /^([\/?])\^?[ \t]*(.*?)\$?\1$/.exec(address) ?? [];
  return text === undefined
    ? address
    : text.replace(/\\(.)/g, (pair, byte) => byte === delimiter || byte === "\\" ? byte : pair);
}

function listMatch(editor: Editor, match: TagMatch, index: number, isCurrent: boolean, nameWidth: number): void {
  writeLine(editor, `${isCurrent ? ">" : " "}${String(index + 1).padStart(2)} ${match.rank} ${match.kind}`);
  padTo(editor, 13);
  writePrintable(editor, match.name, "Title");
  padTo(editor, Math.max(13 + nameWidth, outputColumn(editor) + 1));
  writePrintable(editor, match.path, "Directory");
  const fields = match.fields.filter(([key, value]) => key !== "file" || value !== "");
  if (fields.length > 0) {
    writeLine(
      editor,
      " ".repeat(INDENT) + fields.map(([key, value]) => `${key}:${value}`).join(" "),
    );
  }
  writeLine(editor, " ".repeat(INDENT));
  writePrintable(editor, soughtText(match).replaceAll("\t", " "));
}

/** Gives the index of the choice, or undefined if none was made. */
export function selectMatch(
  editor: Editor,
  matches: readonly TagMatch[],
  current: number | undefined,
): number | undefined {
  const nameWidth = Math.max(matches[0].name.length + 2, 18);
  startMessage(editor);
  writeText(editor, "  # pri kind tag", "Title");
  padTo(editor, 13 + nameWidth);
  writeText(editor, "file", "Title");
  matches.forEach((match, index) => listMatch(editor, match, index, index === current, nameWidth));
  startLine(editor);
  const choice = askForNumber(editor);
  return choice >= 1 && choice <= matches.length ? choice - 1 : undefined;
}

/** As `taglist()` gives it. */
export function matchValue(match: TagMatch): Dict {
  const { name, path, address, kind, fields } = match;
  const extra = Object.fromEntries(fields.filter(([key]) => key !== "file"));
  return Dict.of({ ...extra, name, filename: path, cmd: address, kind, static: Number(isStatic(match)) });
}

/** As `setloclist()` takes it. */
export function matchEntry({ name, path, address }: TagMatch): Dict {
  const [, start, text, end] = /^[\/?](\^?)(.*?)(\$?)[\/?]$/.exec(address) ?? [];
  const place = text === undefined
    ? { lnum: parseInt(address) || 1 }
    : { pattern: `${start}\\V${text}${end && "\\$"}` };
  return Dict.of({ text: name, filename: path, ...place });
}
