/** What a closed fold shows. */
import { slot } from "../model/slot.ts";
import { VimError } from "../errors/error.ts";
import { printable } from "../model/columns/mod.ts";
import type { Editor } from "../model/editor.ts";
import { evaluateFoldOption, foldMarkers } from "../model/folds/methods.ts";
import type { ClosedFold } from "../model/folds/mod.ts";
import type { Window } from "../model/window.ts";
import { trimBlanks, trimBlanksStart } from "../text/ascii.ts";
import type { Bytes } from "../text/bytes.ts";

/** 'foldtext' may call `foldtextresult()`, which must not evaluate it again. */
const evaluationOf = slot((_: Editor) => ({ depth: 0 }));

function escapeForRegExp(text: Bytes): string {
  return text.replace(/[^\w\x80-\xff]/g, "\\$&");
}

/** Takes out the fold markers, and the first comment leader and trailer. */
function withoutMarkers(window: Window, text: Bytes): Bytes {
  const [leader, trailer = ""] = window.buffer.options.commentstring.split("%s").map(trimBlanks);
  const markers = foldMarkers(window).map(escapeForRegExp).join("|");
  let [seenLeader, seenTrailer] = [leader === "", trailer === ""];
  const parts = [
    `(${escapeForRegExp(leader)}[ \\t]*)?(?:${markers})\\d?`,
    ...[leader, trailer].filter(Boolean).map(escapeForRegExp),
  ];
  return text.replace(new RegExp(`(${parts.join("|")})[ \\t]*`, "g"), (whole, part: Bytes) => {
    if (part === leader && !seenLeader) seenLeader = true;
    else if (part === trailer && !seenTrailer) seenTrailer = true;
    else if (part === leader || part === trailer) return whole;
    return "";
  });
}

/** What `foldtext()` gives. */
export function defaultFoldText(window: Window, first: number, last: number, dashes: Bytes): Bytes {
  const { buffer } = window;
  let line = first;
  while (line < last && trimBlanks(buffer.line(line)) === "") line++;
  let text = trimBlanksStart(buffer.line(line));
  if (/^\/[*/]/.test(text)) {
    text = trimBlanksStart(text.slice(2));
    if (text === "" && line + 1 < last) text = trimBlanksStart(buffer.line(line + 1)).replace(/^\*[ \t]*/, "");
  }
  const count = last - first + 1;
  return `+-${dashes}${String(count).padStart(3)} ${count === 1 ? "line" : "lines"}: ${withoutMarkers(window, text)}`;
}

/** By 'foldtext'. If that is empty or fails, a count of the lines. */
export function foldText(editor: Editor, window: Window, { first, last, depth }: ClosedFold): Bytes {
  const variables = { foldstart: first, foldend: last, folddashes: "-".repeat(depth), foldlevel: depth };
  for (const [name, value] of Object.entries(variables)) editor.script.setVimVariable(name, value);
  const isNested = evaluationOf(editor).depth++ > 0;
  try {
    const text = window.options.foldtext === "" || isNested
      ? undefined
      : evaluateFoldOption(editor, window, "foldtext");
    if (typeof text === "string" || typeof text === "number") {
      return printable(editor, String(text).replaceAll("\t", " "));
    }
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
  } finally {
    evaluationOf(editor).depth--;
    editor.script.setVimVariable("folddashes", "");
  }
  return `+--${String(last - first + 1).padStart(3)} ${last === first ? "line" : "lines"} folded `;
}
