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

class NameTable {
  /** Whole names, and extensions as `*.c`. */
  readonly #plain = new Map<Bytes, string>();
  readonly #globs: [glob: Bytes, type: string][] = [];

  constructor(text: Bytes) {
    for (const line of text.split("\n")) {
      const [type, ...globs] = line.split(" ");
      for (const glob of type === "#" ? [] : globs) {
        if (/^(\*\.[\w+-]+|[\w.+-]+)$/.test(glob)) this.#plain.set(glob, type);
        else this.#globs.push([glob, type]);
      }
    }
    this.#globs.sort(([a], [b]) => b.length - a.length);
  }

  /** What is known about this very name, as against its extension. */
  byName(editor: Editor, path: Bytes): string | undefined {
    return this.#plain.get(tailOf(path)) ?? this.#globs.find(([glob]) => matchesGlob(editor, glob, path))?.[1];
  }

  byExtension(path: Bytes): string | undefined {
    const name = tailOf(path);
    return name.includes(".") ? this.#plain.get(`*${name.slice(name.lastIndexOf("."))}`) : undefined;
  }
}

export const nameTablesOf = slot((_: Editor) => {
  const [certain, guesses] = RUNTIME_FILES.read("filetypes.txt")!.split("[guesses]");
  let guessed: NameTable | undefined;
  return { certain: new NameTable(certain), guesses: () => guessed ??= new NameTable(guesses) };
});
