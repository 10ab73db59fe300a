/** 'cinkeys' and 'indentkeys': which typed keys indent the line anew. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { isKeywordAt } from "../../model/patterns/characters.ts";
import { slot } from "../../model/slot.ts";
import { asciiLower, skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { control, parseKeyAt } from "../../text/keys.ts";
import { previousCharacter } from "../../text/utf8.ts";
import { isLabelLine } from "../indent/mod.ts";

/** "instead": the key only indents. */
export type Moment = "before" | "after" | "instead";

/** A key, or what else happened: a line was opened, or a word completed. */
export type Occasion = { readonly key: Bytes } | "below" | "above" | "completed";

interface Trigger {
  readonly moment: Moment;
  /** Only as the first thing in the line. */
  readonly first: boolean;
  readonly kind: "key" | "word" | "caselessWord" | "below" | "above" | "else" | "colon";
  readonly text: Bytes;
}

const NAMED_KINDS: Readonly<Record<string, Trigger["kind"]>> = { o: "below", O: "above", e: "else", ":": "colon" };
const ITEM = /([*!]?)(0?)(\^[?-_]|<[^>]*>+|=[^,]+|.)?,? */gs;

function parseTrigger([, prefix, zero, body = ""]: RegExpMatchArray): Trigger {
  const moment = prefix === "*" ? "before" : prefix === "!" ? "instead" : "after";
  const trigger = (kind: Trigger["kind"], text: Bytes): Trigger => ({ moment, first: zero !== "", kind, text });
  if (body.length === 1) return trigger(NAMED_KINDS[body] ?? "key", body);
  if (body.startsWith("=~")) return trigger("caselessWord", asciiLower(body.slice(2)));
  if (body[0] === "=") return trigger("word", body.slice(1));
  if (body[0] === "^") return trigger("key", control(body[1]));
  return trigger("key", parseKeyAt(body, 0)?.keys ?? body.slice(1, -1));
}

const cacheOf = slot((_: Buffer) => ({ source: "", triggers: [] as Trigger[] }));

function triggersOf(buffer: Buffer): readonly Trigger[] {
  const { indentexpr, indentkeys, cinkeys } = buffer.options;
  const source = indentexpr === "" ? cinkeys : indentkeys;
  const cache = cacheOf(buffer);
  if (cache.source !== source) Object.assign(cache, { source, triggers: [...source.matchAll(ITEM)].map(parseTrigger) });
  return cache.triggers;
}

/** `wasInIndent`: only blanks stood before the cursor when the key was typed. */
export function triggersIndent(editor: Editor, occasion: Occasion, moment: Moment, wasInIndent: boolean): boolean {
  return triggersOf(editor.buffer).some((trigger) => {
    // A key that is marked to indent before or instead counts afterwards too, unless the other mark excludes it.
    const applies = moment === "after" ? trigger.moment !== "before" : trigger.moment === moment;
    return applies && (trigger.kind.endsWith("ord") || wasInIndent || !trigger.first) &&
      matches(editor, trigger, occasion);
  });
}

function matches(editor: Editor, trigger: Trigger, occasion: Occasion): boolean {
  const key = typeof occasion === "string" ? undefined : occasion.key;
  const { cursorLine, cursor } = editor.window;
  switch (trigger.kind) {
    case "key":
      return key === trigger.text;
    case "below":
    case "above":
      return occasion === trigger.kind;
    case "else":
      return key === "e" && cursorLine.slice(skipBlanks(cursorLine), cursor.column) === "else";
    case "colon":
      return key === ":" && colonMovesLine(editor);
    default:
      return matchesWord(editor, trigger, occasion);
  }
}

/** Also after the second colon of a `::`, since the first made the line look like a label. */
function colonMovesLine(editor: Editor): boolean {
  const { cursorLine: text, cursor: { line, column } } = editor.window;
  if (isLabelLine(editor, line, text)) return true;
  return column > 2 && text.startsWith("::", column - 2) &&
    isLabelLine(editor, line, text.slice(0, column - 1) + " " + text.slice(column));
}

function matchesWord(editor: Editor, { kind, text, first }: Trigger, occasion: Occasion): boolean {
  const { cursor: { column }, cursorLine } = editor.window;
  const fold = (part: Bytes) => kind === "caselessWord" ? asciiLower(part) : part;
  let start = column - text.length;
  if (occasion === "completed") {
    for (start = column; start > 0 && isKeywordAt(editor.buffer, cursorLine, previousCharacter(cursorLine, start));) {
      start = previousCharacter(cursorLine, start);
    }
  } else if (typeof occasion === "string" || fold(occasion.key) !== text.at(-1)) return false;
  if (start < 0 || start + text.length > column || fold(cursorLine.slice(start, start + text.length)) !== text) {
    return false;
  }
  if (occasion !== "completed" && start > 0 && isKeywordAt(editor.buffer, cursorLine, start - 1)) return false;
  return !first || skipBlanks(cursorLine) === column - text.length;
}
