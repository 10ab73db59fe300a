/** The patterns and the replacement that were used last. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";

export interface SavedPattern {
  readonly source: Bytes;
  readonly magic: boolean;
  /** False after `*` and its like, which go by 'ignorecase' alone. */
  readonly smartCase: boolean;
}

/** Where the cursor goes: `amount` lines from the match, or `amount` characters from its start or its end. */
export interface SearchOffset {
  readonly from: "start" | "end" | "line";
  readonly amount: number;
}

export const NO_OFFSET: SearchOffset = { from: "start", amount: 0 };

export type PatternUse = "search" | "substitute";

class LastPatterns {
  search: SavedPattern | undefined = undefined;
  substitute: SavedPattern | undefined = undefined;
  /** Which of the two was set last. */
  latest: PatternUse = "search";
  offset: SearchOffset = NO_OFFSET;
  backward = false;
  /** `:nohlsearch` is in force. */
  unhighlighted = false;
  /** The latest `:let @/`, which outlasts the function that it is in. */
  assignment: { readonly search: SavedPattern | undefined } | undefined = undefined;
}

export interface LastReplacement {
  /** As it was typed: what `:&` repeats. */
  source?: Bytes;
  /** With its own `~` filled in: what `~` stands for. */
  expanded?: Bytes;
}

export const lastPatternsOf = slot((_: Editor) => new LastPatterns());
export const lastReplacementOf = slot((_: Editor): LastReplacement => ({}));

/** What `n` searches for and `@/` holds. */
export function lastPattern(editor: Editor): SavedPattern | undefined {
  const last = lastPatternsOf(editor);
  return last[last.latest];
}

/** The pattern that 'hlsearch' shows, if any. */
export function highlightedPattern(editor: Editor): SavedPattern | undefined {
  return editor.options.hlsearch && !lastPatternsOf(editor).unhighlighted ? lastPattern(editor) : undefined;
}

/** Brings `v:searchforward` and `v:hlsearch` in line with the state. */
export function publishSearchState(editor: Editor): void {
  const { backward, unhighlighted } = lastPatternsOf(editor);
  editor.script.setVimVariable("searchforward", backward ? 0 : 1);
  editor.script.setVimVariable("hlsearch", editor.options.hlsearch && !unhighlighted ? 1 : 0);
}

export function showHighlighting(editor: Editor, shown: boolean): void {
  const last = lastPatternsOf(editor);
  if (last.unhighlighted !== shown) return;
  last.unhighlighted = !shown;
  publishSearchState(editor);
}

/** Does nothing under `:keeppatterns`. */
export function rememberPattern(editor: Editor, pattern: SavedPattern, use: PatternUse | "both"): void {
  if (editor.modifiers.keeppatterns) return;
  const last = lastPatternsOf(editor);
  if (use !== "substitute") last.search = pattern;
  if (use !== "search") last.substitute = pattern;
  last.latest = use === "search" ? "search" : "substitute";
  showHighlighting(editor, true);
}

/** An empty one clears it. */
export function setSearchPattern(editor: Editor, source: Bytes): void {
  const search = source === "" ? undefined : { source, magic: true, smartCase: true };
  Object.assign(lastPatternsOf(editor), { search, latest: "search", offset: NO_OFFSET, backward: false });
  publishSearchState(editor);
}

/** As `:let @/ = source` does. */
export function assignSearchPattern(editor: Editor, source: Bytes): void {
  setSearchPattern(editor, source);
  const last = lastPatternsOf(editor);
  last.assignment = { search: last.search };
}

/** The pattern that a command means by `source`: if that is empty, an earlier one. */
export function resolvePattern(editor: Editor, source: Bytes, reuse: PatternUse | "latest" = "latest"): SavedPattern {
  if (source !== "") return { source, magic: editor.options.magic || editor.script.isVim9, smartCase: true };
  const saved = reuse === "latest" ? lastPattern(editor) : lastPatternsOf(editor)[reuse];
  if (saved === undefined) throw vimError(reuse === "substitute" ? "E33" : "E35");
  return saved;
}

/** For functions and autocommands: whatever they search for, `n` afterwards does what it did before. */
export function preservingPatterns<Result>(editor: Editor, action: () => Result): Result {
  const last = lastPatternsOf(editor);
  const { search, substitute, latest, offset, backward, unhighlighted, assignment } = last;
  try {
    return action();
  } finally {
    const isAssigned = last.assignment !== assignment;
    last.search = isAssigned ? last.assignment!.search : search;
    last.substitute = substitute;
    last.latest = isAssigned ? "search" : latest;
    last.offset = offset;
    if (last.backward !== backward || last.unhighlighted !== unhighlighted) {
      Object.assign(last, { backward, unhighlighted });
      publishSearchState(editor);
    }
  }
}
