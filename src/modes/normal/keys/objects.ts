import { bracketObject } from "../../../edit/objects/brackets.ts";
import { paragraphObject } from "../../../edit/objects/paragraph.ts";
import { quoteObject } from "../../../edit/objects/quote.ts";
import type { ObjectRequest, ObjectResult } from "../../../edit/objects/selecting.ts";
import { sentenceObject } from "../../../edit/objects/sentence.ts";
import { tagObject } from "../../../edit/objects/tag.ts";
import { wordObject } from "../../../edit/objects/word.ts";
import type { Editor } from "../../../model/editor.ts";
import type { Declaration, Feature } from "../../../model/wiring.ts";
import { textObject } from "../key.ts";

function object(
  names: readonly string[],
  what: string,
  find: (editor: Editor, request: ObjectRequest) => ObjectResult,
): Declaration {
  return textObject({
    keys: names.flatMap((name) => [`a${name}`, `i${name}`]),
    help: `Select ${what}: with a all of it, with i its inner part.`,
    run: (editor, { keys, times }) => {
      editor.window.wantedColumn = undefined;
      return find(editor, { count: times, around: keys[0] === "a" });
    },
  });
}

export const textObjects: Feature = [
  object(["w"], "a word", (editor, request) => wordObject(editor, request, false)),
  object(["W"], "a WORD", (editor, request) => wordObject(editor, request, true)),
  object(["s"], "a sentence", sentenceObject),
  object(["p"], "a paragraph", paragraphObject),
  object(["t"], "an element between tags", tagObject),
  object(["(", ")", "b"], "a block in parentheses", (editor, request) => bracketObject(editor, request, "()")),
  object(["{", "}", "B"], "a block in braces", (editor, request) => bracketObject(editor, request, "{}")),
  object(["[", "]"], "a block in square brackets", (editor, request) => bracketObject(editor, request, "[]")),
  object(["<lt>", ">"], "a block in angle brackets", (editor, request) => bracketObject(editor, request, "<>")),
  ['"', "'", "`"].map((quote) =>
    object([quote], `a string in ${quote}`, (editor, request) => quoteObject(editor, request, quote))
  ),
];
