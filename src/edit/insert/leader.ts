/** The comment leader that a new line inherits from its neighbour. */
import type { Buffer } from "../../model/buffer.ts";
import { printableWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { isBlank, skipBlanks, trimBlanksEnd } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { characters } from "../../text/utf8.ts";
import { type CommentPart, commentParts, findLeader } from "../format/comments.ts";

export interface NextLeader {
  /** With its indent. Empty if the comment does not go on. */
  readonly text: Bytes;
  /** Set if the leader is another than the old line's: the columns by which to move it. */
  readonly offset?: number;
  /** A space is to follow, unless the leader ends in a blank. */
  readonly spaced?: boolean;
  /** The last character of the comment's end, if typing just that ends it. */
  readonly closer?: Bytes;
  /** Where the comment ends in the old line. */
  readonly endsAt?: number;
}

export interface FoundLeader {
  /** Where the comment starts, if after code. */
  readonly start: number;
  readonly length: number;
  readonly part: CommentPart;
}

/** Where a `//` comment starts, outside strings. */
export function lineCommentStart(text: Bytes): number | undefined {
  for (const match of text.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|\*\/\/\*|\/\//g)) {
    if (match[0] === "//") return match.index;
  }
}

/** With `afterCode`, a `//` comment that follows a statement counts too. */
export function leaderOf(buffer: Buffer, text: Bytes, { above = false, afterCode = false }): FoundLeader | undefined {
  const leader = findLeader(buffer, text, { above });
  if (leader || !afterCode) return leader && { ...leader, start: 0 };
  const start = lineCommentStart(text);
  const trailing = start === undefined ? undefined : findLeader(buffer, text.slice(start));
  return trailing && { start: start!, length: start! + trailing.length, part: trailing.part };
}

function closerOf(end: CommentPart | undefined): Bytes | undefined {
  return end?.flags.includes("x") ? end.text.at(-1) : undefined;
}

/** `text` is the old line, up to the break if it is split. */
export function nextLeader(editor: Editor, text: Bytes, found: FoundLeader, above: boolean): NextLeader {
  const { part, length, start } = found;
  const parts = commentParts(editor.buffer);
  const old = text.slice(0, start).replace(/[^ \t]/g, " ") + text.slice(start, length);
  const replacedBy = (leader: Bytes) => ({ text: swapLeader(editor, old, leader, part), offset: part.offset });
  const kind = /[smef]/.exec(part.flags)?.[0];
  if (kind === undefined) return { text: old };
  if (kind === "f") return above ? { text: "" } : replacedBy("");
  if (kind === "e") {
    if (!above) return { text: "", endsAt: skipBlanks(text) };
    return { ...replacedBy(parts[part.index - 1]?.text ?? ""), spaced: true, closer: closerOf(part) };
  }
  if (kind === "s" && above) return { text: "" };
  const middle = kind === "s" ? parts[part.index + 1] : part;
  const end = middle && parts[middle.index + 1];
  const endsAt = above || !end ? -1 : text.indexOf(end.text, length);
  if (endsAt >= 0) return { text: "", endsAt };
  const spaced = !isBlank(text[length - 1]) && (length === text.length || /b/.test(part.flags + middle?.flags));
  return { ...(kind === "s" ? replacedBy(middle?.text ?? "") : { text: old }), spaced, closer: closerOf(end) };
}

/** Writes a leader over the old one, from the left or with `r` from the right, and blanks what is left of that. */
function swapLeader(editor: Editor, old: Bytes, leader: Bytes, { flags }: CommentPart): Bytes {
  const width = printableWidth(editor, leader);
  const blanked = (text: Bytes) =>
    characters(text).map((character, index, all) => {
      if (isBlank(character)) return character;
      return all[index + 1] === "\t" ? "" : " ".repeat(printableWidth(editor, character));
    }).join("");
  if (/r[^l]*$/.test(flags)) {
    const body = trimBlanksEnd(old);
    const kept = characters(body);
    for (let freed = 0; freed < width && kept.length > 0;) freed += printableWidth(editor, kept.pop()!);
    return blanked(kept.join("")) + leader + old.slice(body.length);
  }
  const indent = skipBlanks(old);
  const rest = characters(old.slice(indent));
  for (let freed = 0; rest.length > 0 && (freed += printableWidth(editor, rest[0])) <= width;) rest.shift();
  return old.slice(0, indent) + leader + blanked(rest.join(""));
}
