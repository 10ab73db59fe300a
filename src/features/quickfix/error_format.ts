/** Translating 'errorformat' into patterns. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { compileFor } from "../../model/patterns/compile.ts";
import { slot } from "../../model/slot.ts";
import type { Pattern } from "../../regex/mod.ts";
import type { Bytes } from "../../text/bytes.ts";

export interface Format {
  /** The letter of `%A`, `%C` and their like; empty for a one-line message. */
  readonly prefix: string;
  /** "+" takes the whole line as the message, and "-" leaves the line out. */
  readonly flag: string;
  /** `%>`: the next line is tried from this format on. */
  readonly resumesHere: boolean;
  /** The letter of each group, in order. */
  readonly fields: readonly string[];
  readonly pattern: Pattern;
}

const DIGITS = String.raw`\d\+`;
const FIELDS: Readonly<Record<string, string | undefined>> = {
  f: String.raw`.\+`,
  n: DIGITS,
  l: DIGITS,
  e: DIGITS,
  c: DIGITS,
  k: DIGITS,
  v: DIGITS,
  t: ".",
  m: String.raw`.\+`,
  r: ".*",
  p: "[-\t .]*",
  s: String.raw`.\+`,
  o: String.raw`.\+`,
};

function fieldPattern(field: string, following: string | undefined): string {
  if (field !== "f" || following === undefined) return FIELDS[field]!;
  // A name may hold blanks if plain text ends it; otherwise only what 'isfname' allows.
  return following !== "\\" && following !== "%" ? String.raw`.\{-1,}` : String.raw`\f\+`;
}

function checkField(field: string, prefix: string, seen: readonly string[]): void {
  if (seen.includes(field)) throw vimError("E372", field);
  const namesPlace = prefix !== "" && "DXOPQ".includes(prefix);
  if (field === "r" ? !/^[OPQ]$/.test(prefix) : field !== "f" && namesPlace) throw vimError("E373", field);
}

/** `%*[...]` and `%*\x` skip a run of characters. Gives the class as it is written. */
function skippedClass(rest: Bytes): Bytes {
  if (rest[0] === "\\") return rest.slice(0, 2);
  if (rest[0] !== "[") throw vimError("E375", rest[0] ?? "");
  const found = /^\[\^?.[^\]]*\]/s.exec(rest);
  if (found === null) throw vimError("E374");
  return found[0];
}

function compileFormat(editor: Editor, text: Bytes): Format {
  const [head = "", flag = "", prefix = ""] = /^%([-+]?)([DXAEWINCZGOPQ])/.exec(text) ?? [];
  const fields: string[] = [];
  let source = "";
  let resumesHere = false;
  for (let index = head.length; index < text.length; index++) {
    if (text[index] !== "%") {
      source += text[index] === "\\" && index + 1 < text.length
        ? text[++index]
        : text[index].replace(/[.*^$~[]/, "\\$&");
      continue;
    }
    const letter = text[++index] ?? "";
    if (FIELDS[letter] !== undefined) {
      checkField(letter, prefix, fields);
      fields.push(letter);
      source += `\\(${fieldPattern(letter, text[index + 1])}\\)`;
    } else if (letter === "*") {
      const skipped = skippedClass(text.slice(index + 1));
      source += `${skipped}\\+`;
      index += skipped.length;
    } else if (letter === ">") resumesHere = true;
    else if (letter === "#") source += "*";
    else if (letter !== "" && "%\\.^$~[".includes(letter)) source += letter;
    else throw index === 1 ? vimError("E376", text[/[-+]/.test(letter) ? 2 : 1] ?? "") : vimError("E377", letter);
  }
  return {
    prefix,
    flag,
    resumesHere,
    fields,
    pattern: compileFor(editor, `^${source}$`, { ignoreCase: true, magic: true }),
  };
}

/** A build that runs as a job adds its output line by line, each time with the same format. */
const lastCompiledOf = slot((_: Editor) => ({ value: "", formats: [] as readonly Format[] }));

export function compileErrorFormat(editor: Editor, value: Bytes): readonly Format[] {
  const last = lastCompiledOf(editor);
  if (value !== "" && value === last.value) return last.formats;
  const parts = value.match(/(?:\\.|[^,])+/gs)?.map((part) => part.replace(/^ +/, "")) ?? [];
  if (parts.length === 0) throw vimError("E378");
  last.formats = parts.map((part) => compileFormat(editor, part));
  last.value = value;
  return last.formats;
}
