/** Marks the mistakes that are in sight. */
import { isInserting } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { styleOfName } from "../../syntax/highlight/mod.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { LineDecorations } from "../../view/decorations.ts";
import type { Checker } from "./checker.ts";
import { checkerOf } from "./languages.ts";
import {
  isChecked,
  type Mistake,
  mistakesInText,
  needsCapital,
  overhang,
  safeStart,
  sentenceEndOf,
  withNextLine,
} from "./mistakes.ts";

const GROUPS = { bad: "SpellBad", caps: "SpellCap", rare: "SpellRare", local: "SpellLocal" } as const;
const REMEMBERED_LINES = 1000;
const LONGEST_REMEMBERED = 4096;

/** By a line's text and what else bears on it. A line that is drawn again costs little, and its words count once. */
const scans = new WeakMap<Checker, Map<string, readonly Mistake[]>>();

function mistakesInSight(
  editor: Editor,
  { window: { buffer }, line, text, from, to }: LineDecorations,
): readonly Mistake[] {
  const checker = checkerOf(editor, buffer, false);
  const known = scans.get(checker) ?? scans.set(checker, new Map()).get(checker)!;
  const joined = withNextLine(buffer, line);
  const above = line > 1 ? buffer.line(line - 1) : "";
  const isRemembered = joined.length + above.length < LONGEST_REMEMBERED;
  const key = isRemembered ? `${buffer.options.spellcapcheck}\n${above}\n${text.length}\n${joined}` : "";
  if (known.has(key)) return known.get(key)!;
  const first = skipBlanks(text);
  const mistakes = [
    ...mistakesInText(checker, joined, {
      from: Math.max(overhang(checker, buffer, line), isRemembered ? 0 : safeStart(text, from)),
      to: isRemembered ? text.length : Math.min(to, text.length),
      capitalAt: needsCapital(editor, checker, buffer, line, first) ? first : -1,
      sentenceEnd: sentenceEndOf(editor, buffer),
      counts: isRemembered,
    }),
  ];
  if (known.size >= REMEMBERED_LINES) known.clear();
  if (isRemembered) known.set(key, mistakes);
  return mistakes;
}

/** The word that is being typed is not marked until the cursor leaves its end. */
export function drawMistakes(editor: Editor, decorations: LineDecorations): void {
  const { window, line, text, from, to } = decorations;
  if (!window.options.spell || to <= from || text === "") return;
  const typedEnd = window === editor.window && isInserting(editor) && line === window.cursor.line
    ? window.cursor.column
    : -1;
  for (const { kind, start, end } of mistakesInSight(editor, decorations)) {
    if (end === typedEnd || end <= from || start >= to || !isChecked(editor, window, line, start)) continue;
    decorations.blend("syntax", start, Math.min(end, text.length), styleOfName(editor, GROUPS[kind]));
  }
}
