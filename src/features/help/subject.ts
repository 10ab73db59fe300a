/** From what a user types after `:help` to the tags that may be meant, best first. */
import type { Editor } from "../../model/editor.ts";
import { headOf, joinPath, tailOf } from "../../model/paths/mod.ts";
import { asciiLower, asciiUpper, isAlphanumeric } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { tagFiles, type TagMatch } from "../tags/find.ts";
import { readTags } from "../tags/tag_file.ts";

/** These characters cannot stand in a tag, so tags spell them out. */
const SPELLED: Readonly<Record<string, string | undefined>> = {
  "*": "star",
  "g*": "gstar",
  "[*": "[star",
  "]*": "]star",
  ":*": ":star",
  "/*": "/star",
  "/\\*": "/\\star",
  '"*': "quotestar",
  "**": "starstar",
  "cpo-*": "cpo-star",
};

function tagSpelling(typed: Bytes): Bytes {
  if (Object.hasOwn(SPELLED, typed)) return SPELLED[typed]!;
  const control = (letter: Bytes) => `_CTRL-${asciiUpper(letter)}_`;
  return typed
    .replace(/^`(.+)`[,.]?$/, "$1")
    .replace(/^\(?('[^']+').*/, "$1")
    .replace(/^(\{[^}]+\}).+/, "$1")
    .replace(/(?<=^[\w#]+)\(.*/, "()")
    .replace(/^\\(?=[^\\]|\\$)/, "/\\")
    .replaceAll("|", "bar")
    .replaceAll('"', "quote")
    .replace(/_?(?:\^([@-\^a-z?]|_(?!CTRL))|<C-(.)>)_?/gi, (_, first, second) => control(first ?? second))
    .replace(/[\x01-\x1f]/g, (byte) => control(String.fromCharCode(byte.charCodeAt(0) + 64)))
    .replace(/^_(?=CTRL)|(?<=CTRL-.)_(?=_|$)/g, "");
}

function wildcardSource(text: Bytes): string {
  return text.replace(
    /[^\w]/g,
    (byte) => byte === "*" ? ".*" : byte === "?" ? "." : `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** Lower is better: the right case, a match at the start or at a word, and few further letters. */
function distance(name: Bytes, wanted: Bytes, loose: RegExp): number {
  if (name === wanted) return -1;
  const found = loose.exec(name)!;
  const isInWord = found.index > 0 && isAlphanumeric(name[found.index]) && isAlphanumeric(name[found.index - 1]);
  const place = isInWord ? 10000 + found.index : found.index > 2 ? 200 * found.index : found.index;
  const isWrongCase = !new RegExp(loose.source).test(name);
  return 100 * name.replace(/[^A-Za-z\d]/g, "").length + name.length + place + (isWrongCase ? 5000 : 0) +
    (/^\+./.test(name) ? 100 : 0);
}

function languageOf(tagsFile: Bytes): Bytes {
  return /^tags-(..)$/.exec(tailOf(tagsFile))?.[1] ?? "en";
}

export function findHelp(editor: Editor, typed: Bytes): TagMatch[] {
  const [, subject, language] = /^(.*?)(?:@([a-z]{2}))?$/s.exec(typed)!;
  const wanted = tagSpelling(subject);
  const loose = new RegExp(wildcardSource(wanted), "i");
  const current = editor.buffer.options.buftype === "help"
    ? /\.([a-z]{2})x$/.exec(editor.buffer.name ?? "")?.[1] ?? "en"
    : undefined;
  const preferred = [current ?? "", ...editor.options.helplang.split(","), "en"].map(asciiLower);
  const preference = (file: Bytes) =>
    preferred.includes(languageOf(file)) ? preferred.indexOf(languageOf(file)) : preferred.length;
  const files = tagFiles(editor, true).filter((file) => language === undefined || languageOf(file) === language);
  const filter = { prefix: "", ignoreCase: true, accepts: (name: Bytes) => name === subject || loose.test(name) };
  return files.sort((a, b) => preference(a) - preference(b))
    .flatMap((file) => readTags(editor, file, filter))
    .map((tag) => ({
      ...tag,
      path: joinPath(headOf(tag.source), tag.file),
      rank: "F  ",
      distance: tag.name === subject ? -2 : distance(tag.name, wanted, loose),
    }))
    .sort((a, b) => a.distance - b.distance || (a.name < b.name ? -1 : Number(a.name > b.name)));
}
