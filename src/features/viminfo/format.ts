/** Reading and writing the text of a viminfo file, in the layout of Vim's version 4. */
import { errorText } from "../../errors/error.ts";
import { convertText } from "../../model/files/encodings.ts";
import { HISTORY_KINDS } from "../../model/input/history.ts";
import { type Bytes, stringToLine } from "../../text/bytes.ts";
import { Contents, type StoredFile, type StoredHistory, type StoredMark, type StoredRegister } from "./contents.ts";
import { barLine, type BarValue, joinLongLines, oldLine, parseBarLine, unescapeOld } from "./lines.ts";

export const REGISTER_NAMES = "0123456789abcdefghijklmnopqrstuvwxyz-";
const SHAPES = ["character", "line", "block"] as const;
const SHAPE_WORDS = ["CHAR", "LINE", "BLOCK"];
const HISTORY_LEADS = ":?=@";
const MOST_ERRORS = 10;

function historyLines({ kind, text, separator, time }: StoredHistory): Bytes {
  const index = HISTORY_KINDS.indexOf(kind);
  const lead = HISTORY_LEADS[index] + (kind === "search" ? separator || " " : "");
  return oldLine(lead, text) + barLine([2, index, time, separator ? separator.charCodeAt(0) : undefined, text]);
}

function registerLines(name: string, { register, isUnnamed, wasExecuted, time }: StoredRegister): Bytes {
  const { lines } = register;
  const [shape, width] = [SHAPES.indexOf(register.shape), Math.max(0, (register.width ?? 1) - 1)];
  const head = `"${isUnnamed ? '"' : ""}${name}${wasExecuted ? "@" : ""}\t${SHAPE_WORDS[shape]}\t${width}\n`;
  const flags = Number(isUnnamed) + 2 * Number(wasExecuted);
  return head + lines.map((line) => oldLine("\t", line)).join("") +
    barLine([3, flags, REGISTER_NAMES.indexOf(name), shape, lines.length, width, time, ...lines]);
}

function markLines({ name, path, line, column, time }: StoredMark): Bytes {
  return oldLine(`${name === "'" ? "-" : "'"}${name}  ${line}  ${column}  `, path) +
    barLine([4, name.charCodeAt(0), line, column, time, path]);
}

function fileLines({ path, time, marks }: StoredFile): Bytes {
  return `\n${oldLine("> ", path)}\t*\t${time}\t0\n${
    marks.map(({ name, line, column }) => `\t${name}\t${line}\t${column}\n`).join("")
  }`;
}

export function formatViminfo(
  { history, registers, marks, files, variables, buffers, patterns, unknown }: Contents,
): Bytes {
  const section = (title: string, lines: readonly Bytes[]) =>
    lines.length === 0 ? "" : `\n# ${title}\n${lines.join("")}`;
  const { search, substitute, replacement, highlighted } = patterns;
  return [
    "# A viminfo file, written by Denim. Vim can read it too.\n\n|1,4\n*encoding=utf-8\n",
    section("Patterns", [
      ...highlighted === undefined ? [] : [highlighted ? "~H\n" : "~h\n"],
      ...[search, substitute].flatMap((pattern) => pattern === undefined ? [] : oldLine("~", pattern)),
      ...replacement === undefined ? [] : [oldLine("$", replacement)],
    ]),
    ...HISTORY_KINDS.slice(0, HISTORY_LEADS.length).map((kind) =>
      section(`History: ${kind}`, history.filter((entry) => entry.kind === kind).map(historyLines))
    ),
    section(
      "Registers",
      [...registers].sort(([a], [b]) => REGISTER_NAMES.indexOf(a) - REGISTER_NAMES.indexOf(b)).map(([name, stored]) =>
        registerLines(name, stored)
      ),
    ),
    section("Variables", [...variables].map(([name, [type, text]]) => oldLine(`!${name}\t${type}\t`, text))),
    section("File marks and jumps", marks.map(markLines)),
    section("Buffers", buffers.map(({ path, line, column }) => oldLine("%", `${path}\t${line}\t${column}`))),
    section("Kept as they were", unknown.map((line) => `${line}\n`)),
    section("Marks within files", files.map(fileLines)),
  ].join("");
}

/** Since version 2, 3 and 4 history, registers and marks are each written twice, and only the bar lines count. */
class Reader {
  readonly contents = new Contents();
  readonly errors: Bytes[] = [];
  #version = 0;

  #bar(text: Bytes): void {
    const values = parseBarLine(text);
    const numbers = (count: number) =>
      values.slice(1, count + 1).every((value) => typeof value === "number") && values.length > count + 1;
    const [type, a, b, c, d, e, f] = values as number[];
    const { contents } = this;
    if (type === 1) this.#version = a ?? 0;
    else if (type === 2 && numbers(2) && typeof values[4] === "string" && HISTORY_KINDS[a]) {
      const separator = typeof c === "number" && c > 0 ? String.fromCharCode(c & 0xff) : undefined;
      contents.history.push({ kind: HISTORY_KINDS[a], time: b, separator, text: values[4] });
    } else if (type === 3 && numbers(6)) this.#barRegister([a, b, c, d, e, f], values.slice(7));
    else if (
      type === 4 && numbers(4) && typeof values[5] === "string" && /[A-Z\d']/.test(String.fromCharCode(a)) && b > 0 &&
      c >= 0
    ) {
      contents.marks.push({ name: String.fromCharCode(a), line: b, column: c, time: d, path: values[5] });
    } else if (typeof type !== "number" || type > 4) contents.unknown.push(text);
  }

  #barRegister([flags, index, shape, count, width, time]: readonly number[], lines: readonly BarValue[]): void {
    if (!REGISTER_NAMES[index] || !SHAPES[shape] || width < 0 || lines.length < count || count < 1) return;
    const register = {
      shape: SHAPES[shape],
      lines: lines.slice(0, count).map((line) => stringToLine(String(line ?? ""))),
      width: shape === 2 ? width + 1 : undefined,
    };
    this.contents.registers.set(REGISTER_NAMES[index], {
      register,
      isUnnamed: (flags & 1) > 0,
      wasExecuted: (flags & 2) > 0,
      time,
    });
  }

  #oldRegister(head: Bytes, lines: readonly Bytes[]): void {
    const [, unnamed, name, executed, word, width] = /^"("?)([\da-z-])(@?)\s*(\w*)\s*(\d*)/.exec(head) ?? [];
    if (name === undefined) return void this.errors.push(errorText("E577", "Illegal register name", head));
    if (this.#version >= 3 || lines.length === 0) return;
    const shape = SHAPES[SHAPE_WORDS.indexOf(word)] ?? "line";
    const register = {
      shape,
      lines: lines.map((line) => stringToLine(unescapeOld(line.slice(1)))),
      width: shape === "block" ? Number(width) + 1 : undefined,
    };
    this.contents.registers.set(name, { register, isUnnamed: unnamed !== "", wasExecuted: executed !== "", time: 0 });
  }

  #file(path: Bytes, lines: readonly Bytes[]): void {
    const file: StoredFile = { path, time: 0, marks: [] };
    for (const [, name, line, column] of lines.flatMap((each) => [...each.matchAll(/^\t(\S)\s+(\d+)\s+(\d+)/g)])) {
      if (name === "*") file.time = Number(line);
      else file.marks.push({ name, line: Number(line), column: Number(column) });
    }
    this.contents.files.push(file);
  }

  #old(lead: string, rest: Bytes): boolean {
    const { contents } = this;
    const kind = HISTORY_KINDS[HISTORY_LEADS.indexOf(lead)];
    if (kind !== undefined) {
      const separator = kind === "search" && rest[0] !== " " ? rest[0] : undefined;
      if (this.#version < 2) {
        contents.history.push({ kind, separator, text: kind === "search" ? rest.slice(1) : rest, time: 0 });
      }
    } else if (lead === "'" || lead === "-") {
      const [, name, line, column, path] = /^([A-Z\d'])\s+(\d+)\s+(\d+)\s+(.+)/s.exec(rest) ?? [];
      if (name && this.#version < 4) {
        contents.marks.push({ name, path, line: Number(line), column: Number(column), time: 0 });
      }
    } else if (lead === "!") {
      const [, name, type, text] = /^(\w+)\t(\w+)\t(.*)/s.exec(rest) ?? [];
      if (name) contents.variables.set(name, [type, text]);
    } else if (lead === "%") {
      const [, path = rest, line = 0, column = 0] = /^(.*)\t(\d+)\t(\d+)$/s.exec(rest) ?? [];
      contents.buffers.push({ path, line: Number(line), column: Number(column) });
    } else if (lead === "$") contents.patterns.replacement = rest;
    else if (lead === "~" && /^h$/i.test(rest)) contents.patterns.highlighted = rest === "H";
    else if (lead === "~" || lead === "/" || lead === "&") {
      const pattern = lead === "~" && /^[mM]/.test(rest) ? rest : `MSle0${lead}${rest}`;
      contents.patterns[/^[^\/&]*&/.test(pattern) ? "substitute" : "search"] = pattern;
    } else return "#*+^<".includes(lead);
    return true;
  }

  /** `item` is a line with the lines that belong to it. */
  read(item: Bytes): void {
    const [head, ...lines] = item.split("\n");
    if (item[0] === "|") this.#bar(item);
    else if (item[0] === '"') this.#oldRegister(head, lines);
    else if (/^>\s*$/.test(head)) this.errors.push(errorText("E576", "Missing file name", head));
    else if (item[0] === ">") this.#file(unescapeOld(head.slice(1).replace(/^[ \t]+/, "")), lines);
    else if (!this.#old(item[0], unescapeOld(head.slice(1)))) {
      this.errors.push(errorText("E575", "Illegal starting char", head));
    }
  }
}

/** A file with errors is taken for something else than a viminfo file, and must not be written over. */
export function parseViminfo(given: Bytes): { contents: Contents; errors: Bytes[] } {
  const encoding = /^\*encoding=(\S+)/m.exec(given)?.[1] ?? "utf-8";
  const text = joinLongLines(encoding === "utf-8" ? given : convertText(given, encoding, "utf-8"));
  const reader = new Reader();
  for (const item of text.split(/\r?\n(?![\t]|\|<)/)) {
    if (item.replace(/\s/g, "") !== "") reader.read(item.replace(/^\n+/, ""));
    if (reader.errors.length >= MOST_ERRORS) {
      return { contents: reader.contents, errors: [...reader.errors, errorText("E136")] };
    }
  }
  return reader;
}
