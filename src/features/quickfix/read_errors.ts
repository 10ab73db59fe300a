/** Turning a compiler's output into entries, line by line. */
import { vimError } from "../../errors/error.ts";
import { addBuffer } from "../../model/buffers/mod.ts";

import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { expandVariables, isAbsolute, joinPath, shortPath } from "../../model/paths/mod.ts";
import { trimBlanksStart } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { compileErrorFormat, type Format } from "./error_format.ts";
import { blankEntry, type Entry, type ErrorList, mention } from "./lists.ts";

/** Vim cuts longer lines, and scripts count on the length. */
const LONGEST_LINE = 4095;
const LONGEST_FIELD = 1024;

interface Reading {
  readonly format: Format;
  readonly entry: Entry;
  name: Bytes;
  /** What `%r` matched. */
  rest?: Bytes;
}

export function bufferNumberFor(editor: Editor, name: Bytes): number {
  const buffer = addBuffer(editor, isAbsolute(name) ? shortPath(editor, name) : name, { listed: false });

  mention(buffer);
  return buffer.number;
}

function pointerColumn(pointer: Bytes): number {
  return [...pointer].reduce((column, byte) => byte === "\t" ? column + 8 - column % 8 : column + 1, 0) + 1;
}

const NUMBER_FIELDS = { n: "errorNumber", l: "line", e: "endLine", c: "column", k: "endColumn", v: "column" } as const;

function takeField(reading: Reading, field: string, text: Bytes): void {
  const { entry } = reading;
  if (field in NUMBER_FIELDS) entry[NUMBER_FIELDS[field as keyof typeof NUMBER_FIELDS]] = Number(text);
  if (field === "v" || field === "p") entry.isScreenColumn = true;
  if (field === "p") entry.column = pointerColumn(text);
  else if (field === "f") reading.name = text;
  else if (field === "t") entry.type = text;
  else if (field === "m") entry.text = text;
  else if (field === "r") reading.rest = text;
  else if (field === "s") entry.pattern = `^\\V${text.slice(0, LONGEST_FIELD - "^\\V\\$".length)}\\$`;
  else if (field === "o") entry.module = text.slice(0, LONGEST_FIELD);
}

function isOneOf({ prefix }: Format, letters: string): boolean {
  return prefix !== "" && letters.includes(prefix);
}

class ErrorReader {
  #resumeAt = 0;
  readonly #numbers = new Map<Bytes, number>();

  constructor(readonly editor: Editor, readonly list: ErrorList, readonly formats: readonly Format[]) {}

  #exists(path: Bytes): boolean {
    return this.editor.host.files.status(path) !== undefined;
  }

  #tryFormat(format: Format, line: Bytes): Reading | undefined {
    if (isOneOf(format, "CZ") && this.list.reading.message === "none") return undefined;
    const match = format.pattern.exec(line);
    if (match === undefined) return undefined;
    const entry = blankEntry({ errorNumber: -1, type: isOneOf(format, "EWIN") ? format.prefix : "" });
    const reading: Reading = { format, entry, name: "" };
    for (const [index, field] of format.fields.entries()) {
      const text = match.group(index + 1);
      if (text === undefined) return undefined;
      takeField(reading, field, text);
    }
    if (format.flag === "+") entry.text = line;
    if (/[$~]/.test(reading.name)) reading.name = expandVariables(this.editor, reading.name);
    return reading.name !== "" && isOneOf(format, "OPQ") && !this.#exists(reading.name) ? undefined : reading;
  }

  /** With `onlyFiles`, the line is what followed a file's name, and only another such name may match. */
  #match(line: Bytes, onlyFiles: boolean): Reading | undefined {
    const start = this.#resumeAt;
    this.#resumeAt = 0;
    for (let index = start; index < this.formats.length; index++) {
      const format = this.formats[index];
      const reading = onlyFiles && !isOneOf(format, "OPQ") ? undefined : this.#tryFormat(format, line);
      if (reading === undefined) continue;
      if (format.resumesHere) this.#resumeAt = index;
      return reading;
    }
  }

  /** A relative folder lies in the innermost entered folder that has it. */
  #enterDirectory(name: Bytes): void {
    if (name === "") throw vimError("E379");
    const { directories } = this.list.reading;
    if (!isAbsolute(name)) {
      const parent = directories.findLastIndex((each) => this.editor.host.files.isDirectory(joinPath(each, name)));
      directories.length = parent + 1;
      if (parent >= 0) name = joinPath(directories[parent], name);
    }
    directories.push(name);
  }

  /** If a "leaving directory" line went missing, the file is in a folder further out. */
  #bufferNumber(name: Bytes): number {
    const { directories } = this.list.reading;
    if (name === "") return 0;
    if (directories.length > 0 && !isAbsolute(name)) {
      const holder = directories.findLastIndex((each) => this.#exists(joinPath(each, name)));
      if (holder >= 0) {
        directories.length = holder + 1;
        name = joinPath(directories[holder], name);
      }
    }
    if (!this.#numbers.has(name)) this.#numbers.set(name, bufferNumberFor(this.editor, name));
    return this.#numbers.get(name)!;
  }

  #continueMessage({ entry, name, format }: Reading): void {
    const { reading, entries } = this.list;
    const open = reading.message === "open" ? entries.at(-1) : undefined;
    if (format.prefix === "Z") reading.message = "none";
    if (open === undefined) return;
    if (entry.text !== "") open.text += `\n${entry.text}`;
    if (open.errorNumber === -1) open.errorNumber = entry.errorNumber;
    if (open.column === 0) open.isScreenColumn = entry.isScreenColumn;
    for (const field of ["line", "endLine", "column", "endColumn"] as const) open[field] ||= entry[field];
    open.type ||= entry.type;
    open.bufferNumber ||= this.#bufferNumber(name || (reading.files.at(-1) ?? ""));
  }

  #addText(text: Bytes): void {
    this.list.entries.push(blankEntry({ text, errorNumber: -1, valid: false }));
  }

  #followFiles({ format, name, rest, entry }: Reading): void {
    const { files } = this.list.reading;
    if (format.prefix === "P" && name !== "") files.push(name);
    else if (format.prefix === "Q") files.pop();
    if (rest) this.read(trimBlanksStart(rest), true);
    else if (format.flag !== "-") this.#addText(entry.text);
  }

  read(line: Bytes, onlyFiles = false): void {
    const state = this.list.reading;
    const reading = this.#match(line, onlyFiles);
    if (reading === undefined) {
      state.message = "none";
      return this.#addText(line);
    }
    const { format, entry, name } = reading;
    if (format.prefix === "D") this.#enterDirectory(name);
    else if (format.prefix === "X") state.directories.pop();
    if (isOneOf(format, "DX")) return this.#addText(line);
    if (isOneOf(format, "CZ")) return this.#continueMessage(reading);
    if (isOneOf(format, "OPQ")) return this.#followFiles(reading);
    if (isOneOf(format, "AEWIN")) state.message = "open";
    if (format.flag === "-") {
      if (state.message === "open") state.message = "ignored";
      return;
    }
    entry.bufferNumber = this.#bufferNumber(name || (state.files.at(-1) ?? ""));
    this.list.entries.push(entry);
  }
}

export function readErrors(editor: Editor, list: ErrorList, lines: Iterable<Bytes>, errorFormat: Bytes): void {
  const reader = new ErrorReader(editor, list, compileErrorFormat(editor, errorFormat));
  try {
    for (const line of lines) {
      checkInterrupt(editor);
      reader.read(line.slice(0, LONGEST_LINE).replace(/^\xef\xbb\xbf/, ""));
    }
  } finally {
    list.settleIndex();
  }
}
