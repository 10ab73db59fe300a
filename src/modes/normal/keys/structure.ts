/** Motions over sentences, paragraphs, sections and brackets. */
import { findCommentEdge, findDirective, findMatch, findUnmatched } from "../../../edit/motions/match.ts";
import { findMethodEdge } from "../../../edit/motions/method.ts";
import { findParagraph } from "../../../edit/motions/paragraph.ts";
import { findSentence } from "../../../edit/motions/sentence.ts";
import { toFirstNonBlank, toLineStart } from "../../../model/cursor/mod.ts";
import type { Editor } from "../../../model/editor.ts";
import { motionMark } from "../../../model/marks/mod.ts";
import { type Feature, provide } from "../../../model/wiring.ts";
import { at, type Position } from "../../../text/position.ts";
import { type KeyCall, motion, type MotionOutcome } from "../key.ts";
import { includeInSelection, landForward } from "./horizontal.ts";

function bySentence(editor: Editor, { keys, times }: KeyCall): MotionOutcome | false {
  editor.window.wantedColumn = undefined;
  const found = findSentence(editor, editor.window.cursor, keys === ")", times);
  return found !== undefined && landForward(editor, found, false);
}

function byParagraph(editor: Editor, { keys, times }: KeyCall): MotionOutcome | false {
  editor.window.wantedColumn = undefined;
  const found = findParagraph(editor, keys === "}" ? 1 : -1, times);
  if (found === undefined) return false;
  editor.window.cursor = found.position;
  return { kind: found.inclusive ? "inclusive" : "exclusive" };
}

function bySection(editor: Editor, { keys, times, operator }: KeyCall): MotionOutcome | false {
  const braces = keys[0] !== keys[1] ? "}" : keys === "]]" && operator !== undefined ? "{}" : "{";
  editor.window.wantedColumn = undefined;
  const found = findParagraph(editor, keys[0] === "]" ? 1 : -1, times, braces);
  if (found === undefined) return false;
  editor.window.cursor = found.position;
  if (operator === undefined) toFirstNonBlank(editor, editor.window);
  return { kind: found.inclusive ? "inclusive" : "exclusive" };
}

function percent(editor: Editor, { count }: KeyCall): MotionOutcome | false {
  const { window, buffer } = editor;
  if (count !== undefined) {
    if (count <= 100) toLineStart(editor, window, Math.ceil(count * buffer.lineCount / 100));
    return count <= 100 && { kind: "linewise" };
  }
  const found = findMatch(editor, window.cursor);
  if (found === undefined) return false;
  window.cursor = at(found.line, found.column);
  window.wantedColumn = undefined;
  includeInSelection(editor);
  return { kind: found.linewise ? "linewise" : "inclusive" };
}

function findEnclosing(editor: Editor, from: Position, [direction, what]: string): Position | undefined {
  if (what === "#") return findDirective(editor, from.line, direction === "]");
  return what === "*" || what === "/"
    ? findCommentEdge(editor, from, direction === "]")
    : findUnmatched(editor, from, what);
}

/** With too large a count it goes as far out as it can. */
function outward(editor: Editor, { keys, times }: KeyCall): boolean {
  const { window } = editor;
  for (let done = 0; done < times; done++) {
    const found = findEnclosing(editor, window.cursor, keys);
    if (found === undefined) return done > 0;
    window.cursor = found;
  }
  return true;
}

function byMethod(editor: Editor, { keys, times }: KeyCall): boolean {
  const found = findMethodEdge(editor, keys[0] === "]", keys[1] === "m" ? "{" : "}", times);
  if (found !== undefined) editor.window.cursor = found;
  return found !== undefined;
}

const block = { kind: "exclusive", jump: true, opensFold: "block" } as const;

export const structureMotions: Feature = [
  motion({ ...block, keys: ["(", ")"], numberedRegister: true, help: "Move by sentences.", run: bySentence }),
  motion({ ...block, keys: ["{", "}"], numberedRegister: true, help: "Move by paragraphs.", run: byParagraph }),
  motion({
    ...block,
    keys: ["[[", "]]", "[]", "]["],
    help: "Move to a section's start, or a brace in the first column.",
    run: bySection,
  }),
  motion({ ...block, keys: ["[(", "[{", "])", "]}"], help: "Move to an enclosing bracket.", run: outward }),
  motion({
    ...block,
    keys: ["[*", "[/", "]*", "]/"],
    help: "Move to the start or the end of a C comment.",
    run: outward,
  }),
  motion({
    ...block,
    kind: "linewise",
    keys: ["[#", "]#"],
    help: "Move to the enclosing #if, #else or #endif.",
    run: outward,
  }),
  motion({
    ...block,
    keys: ["[m", "]m", "[M", "]M"],
    help: "Move to the start, or with M the end, of a method.",
    run: byMethod,
  }),
  motion({
    keys: "%",
    kind: "inclusive",
    jump: true,
    keepsColumn: true,
    numberedRegister: true,
    opensFold: "percent",
    help: "Jump to the partner of a bracket, comment or #if. With a count, go to that percentage of the file.",
    run: percent,
  }),
  provide(
    motionMark,
    (editor, name) =>
      "()".includes(name)
        ? findSentence(editor, editor.window.cursor, name === ")")
        : findParagraph(editor, name === "}" ? 1 : -1, 1)?.position,
  ),
];
