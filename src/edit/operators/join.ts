/** Joining lines. */
import type { Buffer } from "../../model/buffer.ts";
import { clampCursor } from "../../model/cursor/mod.ts";
import { applyEdit, beginChange, type Splice } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { shiftMarkColumns } from "../../model/marks/adjust.ts";
import { noteChangeAt, setChangeMarks } from "../../model/marks/mod.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { codePointAt, previousCharacter } from "../../text/utf8.ts";
import { isSelfSpacing } from "../format/breaks.ts";
import { findLastLeader, findLeader } from "../format/comments.ts";

export interface JoinOptions {
  /** Leading blanks give way to a space, as for `J`. */
  readonly spaces?: boolean;
  /** The `j` flag of 'formatoptions' applies. */
  readonly comments?: boolean;
  /** False leaves `'[` and `']` alone. */
  readonly marks?: boolean;
}

function endsInComment(buffer: Buffer, text: Bytes): boolean {
  const last = findLastLeader(buffer, text);
  return last !== undefined && !last.part.flags.includes("e");
}

function withoutLeader(buffer: Buffer, text: Bytes): Bytes {
  const leader = findLeader(buffer, text);
  return leader === undefined || leader.part.flags.includes("e") ? text : text.slice(leader.length);
}

/** What goes between two pieces, neither of which is empty. */
function separator({ buffer, options }: Editor, before: Bytes, after: Bytes): Bytes {
  const flags = options.paste ? "" : buffer.options.formatoptions;
  const lastIndex = previousCharacter(before, before.length);
  const [last, first] = [codePointAt(before, lastIndex), codePointAt(after, 0)];
  if (after[0] === ")" || last === 9) return "";
  if (flags.includes("M") && (first >= 0x100 || last >= 0x100)) return "";
  const spacesWide = (first < 0x100 && !isSelfSpacing(last)) || (last < 0x100 && !isSelfSpacing(first));
  if (flags.includes("B") && !spacesWide) return "";
  const ending = last === 32 ? before[lastIndex - 1] : before[lastIndex];
  const endsSentence = ending === "." || (!options.cpoptions.includes("j") && (ending === "?" || ending === "!"));
  return (last === 32 ? "" : " ") + (options.joinspaces && endsSentence ? " " : "");
}

/** Joins `count` lines from the cursor's on, all of which must exist. The cursor goes to the last seam. */
export function joinLines(editor: Editor, count: number, options: JoinOptions = {}): void {
  const { buffer, window } = editor;
  const { line } = window.cursor;
  const dropsLeaders = options.comments && !editor.options.paste && buffer.options.formatoptions.includes("j");
  beginChange(editor, buffer, line, line + count - 1);
  const [first, ...others] = buffer.text.lines(line, line + count - 1);
  let joined = first;
  let previous = first;
  let seam = 0;
  let lineBreak = first.length;
  const splices: Splice[] = [];
  for (const [index, text] of others.entries()) {
    let piece = dropsLeaders && endsInComment(buffer, buffer.line(line + index)) ? withoutLeader(buffer, text) : text;
    if (options.spaces) piece = piece.slice(skipBlanks(piece));
    const gap = options.spaces && piece !== "" && joined !== "" ? separator(editor, previous, piece) : "";
    const blanksRemoved = text.length - piece.length - gap.length;
    seam = joined.length;
    const shift = {
      line: line + index + 1,
      column: 0,
      lines: -index - 1,
      columns: seam - blanksRemoved,
      blanksRemoved,
    };
    shiftMarkColumns(editor, buffer, shift);
    const dropped = text.length - piece.length;
    splices.push({ column: lineBreak, removed: 1, added: dropped > 0 ? 0 : gap.length });
    if (dropped > 0) splices.push({ column: lineBreak + 1, removed: dropped, added: gap.length });
    lineBreak += text.length + 1;
    joined += gap + piece;
    previous = piece;
  }
  applyEdit(editor, buffer, { line, count, lines: [joined], splices });
  noteChangeAt(editor, buffer, count > 1 ? at(line + 1) : at(line, first.length));
  if (options.marks !== false) setChangeMarks(editor, at(line, first.length), at(line, joined.length));
  window.cursor = at(line, editor.options.cpoptions.includes("q") ? first.length : seam);
  window.wantedColumn = undefined;
  clampCursor(editor);
}
