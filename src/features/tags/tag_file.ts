/** Reading tags files, in the formats of ctags and of Emacs. */
import { vimError } from "../../errors/error.ts";
import { attempt, type OpenFile } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { checkInterrupt } from "../../model/event_loop/mod.ts";
import { convertText } from "../../model/files/encodings.ts";
import { asciiUpper } from "../../text/ascii.ts";
import { type Bytes, bytesFromArray } from "../../text/bytes.ts";

export interface Tag {
  readonly name: Bytes;
  /** As the tags file has it. */
  readonly file: Bytes;
  /** The Ex command that finds it: a line number or a search. */
  readonly address: Bytes;
  readonly kind: Bytes;
  /** Each `name:value` after the address. */
  readonly fields: readonly (readonly [Bytes, Bytes])[];
  /** The tags file; empty for what 'tagfunc' gave. */
  readonly source: Bytes;
}

/** Below this size, reading the whole file is as quick as seeking in it. */
const BLOCK = 16384;

/** A search in the address may hold tabs and `;"`. */
const ADDRESS = /^(?:(?:\d+|\/(?:\\.|[^\/\\])*\/|\?(?:\\.|[^?\\])*\?);?)+?(?=;"(?:\t|$))|^.*?(?=\|;"(?:\t|$))/;

function parseLine(line: Bytes, source: Bytes): Tag {
  const [, name, file, rest] = /^([^\t]*)\t([^\t]*)\t(.*)/.exec(line) ?? [];
  if (!rest) throw vimError("E431", source);
  const address = ADDRESS.exec(rest)?.[0] ?? rest;
  const extras = rest.slice(address.length).split("\t").slice(1).filter((extra) => extra !== "");
  const pairs = extras.map((extra) =>
    extra.includes(":") ? extra.split(/:(.*)/, 2) as [Bytes, Bytes] : ["kind", extra] as const
  );
  const kind = pairs.findLast(([key]) => key === "kind")?.[1] ?? "";
  return { name, file, address, kind, fields: pairs.filter(([key]) => key !== "kind"), source };
}

function* emacsTags(editor: Editor, lines: readonly Bytes[], source: Bytes, depth: number): Generator<Tag> {
  let file = "";
  for (const [index, line] of lines.entries()) {
    if (lines[index - 1] === "\f") {
      file = line.slice(0, line.lastIndexOf(","));
      const included = line.endsWith(",include") && depth < 10
        ? file.replace(/^(?!\/)/, source.replace(/[^\/]*$/, ""))
        : undefined;
      if (included) {
        yield* emacsTags(editor, editor.host.files.readFile(included)?.split(/\r?\n/) ?? [], included, depth + 1);
      }
    } else if (line !== "\f" && line !== "") {
      const [, text, explicit, number] = /^([^\x7f]*)\x7f(?:([^\x01]*)\x01)?(\d+,\d*)/.exec(line) ?? [];
      const name = explicit ?? /\w+(?=\W*$)/.exec(text ?? "")?.[0];
      if (name !== undefined) yield { name, file, address: number, kind: "", fields: [], source };
      else if (text !== undefined || (!line.includes("\x7f") && index < lines.length - 1)) {
        throw vimError("E431", source);
      }
    }
  }
}

function readAt(file: OpenFile, offset: number, length: number): Bytes {
  const block = new Uint8Array(length);
  file.seek(offset);
  return bytesFromArray(block.subarray(0, file.read(block)));
}

/** The part of a sorted file in which the names that start with `prefix` stand. */
function sortedPart(file: OpenFile, size: number, prefix: Bytes, fold: (text: Bytes) => Bytes): Bytes {
  const firstOffsetWhere = (isPast: (name: Bytes) => boolean) => {
    let [low, high] = [0, size];
    while (high - low > BLOCK) {
      const middle = Math.floor((low + high) / 2);
      const name = /\n([^\t\n]*)\t/.exec(readAt(file, middle, BLOCK / 2))?.[1];
      if (name === undefined || isPast(fold(name).slice(0, prefix.length))) high = middle;
      else low = middle;
    }
    return low;
  };
  const start = firstOffsetWhere((name) => name >= prefix);
  const end = Math.min(size, firstOffsetWhere((name) => name > prefix) + 2 * BLOCK);
  const text = readAt(file, start, end - start);
  return text.slice(start > 0 ? text.indexOf("\n") + 1 : 0, end < size ? text.lastIndexOf("\n") : undefined);
}

export interface TagFilter {
  /** What every wanted name starts with, if that is known. */
  readonly prefix: Bytes;
  readonly ignoreCase: boolean;
  readonly accepts: (name: Bytes) => boolean;
}

function relevantText(editor: Editor, file: OpenFile, { prefix, ignoreCase }: TagFilter, header: Bytes): Bytes {
  const { size } = file.status();
  const sorting = /^!_TAG_FILE_SORTED\t(\d)/m.exec(header)?.[1];
  const canHalve = editor.options.tagbsearch && prefix !== "" && (sorting === "2" || (sorting === "1" && !ignoreCase));
  if (!canHalve || size <= 4 * BLOCK) return size <= header.length ? header : readAt(file, 0, size);
  return sorting === "2"
    ? sortedPart(file, size, asciiUpper(prefix), asciiUpper)
    : sortedPart(file, size, prefix, (text) => text);
}

export function readTags(editor: Editor, path: Bytes, filter: TagFilter): Tag[] {
  const file = attempt(() => editor.host.files.open(path, "read"));
  if (file === undefined) return [];
  try {
    const header = readAt(file, 0, BLOCK);
    const encoding = /^!_TAG_FILE_ENCODING\t([^\t\r\n]+)/m.exec(header)?.[1];
    const text = relevantText(editor, file, filter, header);
    const lines = (encoding ? convertText(text, encoding, "utf-8") : text).split(/\r?\n/);
    if (lines[0] === "\f") return [...emacsTags(editor, lines, path, 0)].filter(({ name }) => filter.accepts(name));
    return lines.filter((line) => {
      checkInterrupt(editor);
      const tab = line.indexOf("\t");
      if (tab < 0 && /\S/.test(line)) throw vimError("E431", path);
      return tab >= 0 && !line.startsWith("!_TAG_") && filter.accepts(line.slice(0, tab));
    }).map((line) => parseLine(line, path));
  } finally {
    file.close();
  }
}
