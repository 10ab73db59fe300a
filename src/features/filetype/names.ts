/** Filetypes by file name, from the table in `runtime/filetypes.txt`. */
import { RUNTIME_FILES } from "../../host/runtime_files.ts";
import type { Editor } from "../../model/editor.ts";
import { globToPattern, tailOf } from "../../model/paths/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { slot } from "../../model/slot.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

const WILD = /\[(?:\[:\w+:\]|[^\]])*\]|[*?]/;
const LITERAL_START = /^[*?]*([^*?[\\]*)/;

/** Compiling a glob is dear, so each is tried only on names that hold its first literal part. */
export function matchesGlob(editor: Editor, glob: Bytes, path: Bytes): boolean {
  const subject = glob.includes("/") ? path : tailOf(path);
  const [start, literal] = LITERAL_START.exec(glob)!;
  if (literal === glob) return subject === glob;
  if (glob[start.length] === "\\" || glob.endsWith("\\c")) {
    // What follows may make the last character optional, or the case immaterial.
    if (!asciiLower(subject).includes(asciiLower(literal.slice(0, -1)))) return false;
  } else if (!subject.includes(literal)) return false;
  if (glob === `*${literal}`) return subject.endsWith(literal);
  if (!glob.includes("\\") && !glob.split(WILD).every((part) => subject.includes(part))) return false;
  return patternFor(editor, globToPattern(glob), { ignoreCase: false, magic: true }).test(subject);
}

/** A whole name, or an extension as `*.c`. */
const PLAIN = /^(?:\*\.[\w+-]+|[\w.+-]+)$/;
const OTHER_GLOBS = / (?!(?:\*\.[\w+-]+|[\w.+-]+)[ \n])[^ \n]+/g;

/** It searches the text as it stands: a start asks about one name, and an index would cost more than that. */
class NameTable {
  readonly #text: Bytes;
  readonly #globs: readonly Bytes[];

  constructor(text: Bytes) {
    this.#text = `\n${text}\n`.replace(/\n#.*/g, "");
    this.#globs = this.#text.match(OTHER_GLOBS)?.map((word) => word.slice(1)) ?? [];
  }

  /** What is known about this very name, as against its extension. */
  byName(editor: Editor, path: Bytes): string | undefined {
    const named = this.#typeOfPlain(tailOf(path));
    if (named !== undefined) return named;
    let longest = "";
    for (const glob of this.#globs) if (glob.length > longest.length && matchesGlob(editor, glob, path)) longest = glob;
    return longest === "" ? undefined : this.#typeOf(longest);
  }

  byExtension(path: Bytes): string | undefined {
    const name = tailOf(path);
    return name.includes(".") ? this.#typeOfPlain(`*${name.slice(name.lastIndexOf("."))}`) : undefined;
  }

  #typeOfPlain(glob: Bytes): string | undefined {
    return PLAIN.test(glob) ? this.#typeOf(glob) : undefined;
  }

  #typeOf(glob: Bytes): string | undefined {
    const text = this.#text;
    const index = Math.max(text.indexOf(` ${glob} `), text.indexOf(` ${glob}\n`));
    const start = text.lastIndexOf("\n", index) + 1;
    return index < 0 ? undefined : text.slice(start, text.indexOf(" ", start));
  }
}

export const nameTablesOf = slot((_: Editor) => {
  const [certain, guesses] = RUNTIME_FILES.read("filetypes.txt")!.split("[guesses]");
  let guessed: NameTable | undefined;
  return { certain: new NameTable(certain), guesses: () => guessed ??= new NameTable(guesses) };
});
