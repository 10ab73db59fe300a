/** Making the tags file of a folder of help pages. */
import { errorText, vimError } from "../../errors/error.ts";
import { succeeds } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { reportError } from "../../model/messages/mod.ts";
import { escapeFileName, expandWildcards, joinPath } from "../../model/paths/mod.ts";
import type { Bytes } from "../../text/bytes.ts";

const TAG = /(?<=^|[ \t])\*([^ \t\r\n*|]+)\*(?=[ \t\r]|$)/gm;
const EXAMPLE = /(?<=^| )>[a-z]*\n(?:(?:[ \t].*)?\n)*/gm;

/** The sorted lines of a tags file for pages given by name and text. */
export function tagLines(pages: Iterable<readonly [name: Bytes, text: Bytes]>): Bytes[] {
  return [...pages].flatMap(([name, text]) =>
    [...text.replace(EXAMPLE, "\n").matchAll(TAG)].map(([, tag]) =>
      `${tag}\t${name}\t/*${tag.replace(/[\\\/]/g, "\\$&")}*\n`
    )
  ).sort();
}

function writeTags(
  editor: Editor,
  folder: Bytes,
  names: readonly Bytes[],
  tagsName: Bytes,
  namesItself: boolean,
): void {
  const { files } = editor.host;
  const pages = names.map((name) => [name, files.readFile(joinPath(folder, name)) ?? ""] as const);
  const lines = [...tagLines(pages), ...namesItself ? [`help-tags\t${tagsName}\t1\n`] : []].sort();
  const header = pages.some(([, text]) => /^.*[\x80-\xff]/.test(text)) ? "!_TAG_FILE_ENCODING\tutf-8\t//\n" : "";
  const path = joinPath(folder, tagsName);
  if (!succeeds(() => files.writeFile(path, header + lines.join("")))) throw vimError("E152", path);
  lines.forEach((line, index) => {
    const [tag, file] = line.split("\t");
    if (lines[index - 1]?.startsWith(`${tag}\t`)) reportError(editor, errorText("E154", tag, folder, file));
  });
}

/** Writes `tags` for the English pages, and `tags-xx` for those that end in `.xxx`. */
export function makeHelpTags(editor: Editor, folder: Bytes, namesItself: boolean): void {
  const base = joinPath(folder, "");
  const names = expandWildcards(editor, `${escapeFileName(base)}**/*`, { directories: false }).map((path) =>
    path.slice(base.length)
  );
  if (names.length === 0) throw vimError("E151", `${base}**`);
  const pages = names.filter((name) => /\.(txt|[a-z]{2}x)$/i.test(name));
  for (const [ending, group] of Map.groupBy(pages, (name) => name.slice(-3))) {
    writeTags(editor, folder, group, ending === "txt" ? "tags" : `tags-${ending.slice(0, 2)}`, namesItself);
  }
}
