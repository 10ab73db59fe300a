/** 'completefunc', 'omnifunc' and 'thesaurusfunc', and the items that scripts give. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { preservingLastKey } from "../../model/input/mod.ts";
import { optionIn } from "../../model/options/values.ts";
import { optionCallback } from "../../model/script/expression_option.ts";
import { toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { samePosition } from "../../text/position.ts";
import { type CompletionMode, completionOf, type Item, type Session } from "./state.ts";

const OPTIONS = { function: "completefunc", omni: "omnifunc", thesaurus: "thesaurusfunc" } as const;

/** What a function gives for its start to cancel: -2 stays in the CTRL-X mode, and -3 leaves it. */
const CANCELLED = [-2, -3];

export function usesFunction(editor: Editor, mode: CompletionMode): mode is keyof typeof OPTIONS {
  return mode === "function" || mode === "omni" || (mode === "thesaurus" && optionIn(editor, "thesaurusfunc") !== "");
}

/** The function may neither change the text nor leave the window. */
function callFunction(editor: Editor, mode: keyof typeof OPTIONS, args: Value[]): Value {
  const callback = optionCallback(editor, OPTIONS[mode]);
  if (!callback) throw vimError("E764", OPTIONS[mode]);
  const state = completionOf(editor);
  const { window, mode: outer } = editor;
  const { cursor } = window;
  state.isBusy = true;
  editor.textLock++;
  try {
    const result = preservingLastKey(editor, () => editor.script.call(callback, args));
    if (editor.window !== window || cursor.column > window.buffer.line(cursor.line).length) throw vimError("E840");
    return result;
  } finally {
    state.isBusy = false;
    editor.textLock--;
    editor.mode = outer;
    if (!samePosition(window.cursor, cursor)) window.cursor = cursor;
  }
}

export function askForStart(editor: Editor, mode: keyof typeof OPTIONS): number | undefined {
  const { column } = editor.window.cursor;
  const start = toNumber(callFunction(editor, mode, [1, ""]));
  if (CANCELLED.includes(start) || editor.script.aborting) return undefined;
  return start < 0 ? column : Math.min(start, column);
}

export function askForItems(editor: Editor, mode: keyof typeof OPTIONS, session: Session): void {
  const result = callFunction(editor, mode, [0, session.subject.base]);
  const words = result instanceof Dict ? result.get("words") : result;
  session.refreshes = result instanceof Dict && result.get("refresh") === "always";
  if (words instanceof List) { for (const value of words.items) addValue(session, value); }
}

/** Adds a word, or a dictionary that describes one. Gives what `complete_add()` does: 1 if added, 2 if it was there. */
export function addValue(session: Session, value: Value): number {
  const fields = value instanceof Dict ? value : Dict.of({ word: value });
  const text = (key: string) => fields.has(key) ? toText(fields.get(key)!) : undefined;
  const flag = (key: string) => toNumber(fields.get(key) ?? 0) !== 0;
  const word = text("word");
  if (word === undefined || (word === "" && !flag("empty"))) return 0;
  const item: Item = {
    word,
    abbr: text("abbr"),
    menu: text("menu"),
    kind: text("kind"),
    info: text("info"),
    userData: fields.get("user_data"),
    ignoreCase: flag("icase"),
    matchesAll: flag("equal"),
  };
  return session.add(item, flag("dup")) ? 1 : 2;
}
