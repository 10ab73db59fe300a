/** What the tag commands and keys do: choose a name and one of its matches, go there, and keep the stack. */
import { VimError, vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { findBuffer } from "../../model/buffers/mod.ts";
import { showMessage, showWarning } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";
import { Dict, List } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { checkNotAsking, requireTags, type TagMatch } from "./find.ts";
import { type Destination, goToTag, tagFileExists } from "./go.ts";
import { matchEntry, selectMatch } from "./select.ts";
import { type StackEntry, tagStackOf } from "./stack.ts";

/** Which match to go to. "jump" asks only if there are several; "list" also fills the location list. */
export type Choice = "nth" | "select" | "jump" | "list" | "next" | "previous" | "last";

export interface TagRequest extends Destination {
  readonly choice: Choice;
  readonly count?: number;
  /** The name was taken from the text. */
  readonly atCursor?: boolean;
}

/** The preview window has one entry in place of a stack, as has any window under 'notagstack'. */
const looseEntries = slot((_: Editor): { preview?: StackEntry; unstacked?: StackEntry } => ({}));

const FOUND_NOTHING = /^(?:$|E(?:426|43[123]|987|1299):)/;

function chooseMatch(
  editor: Editor,
  matches: readonly TagMatch[],
  current: number | undefined,
  request: TagRequest,
): number | undefined {
  const { choice, count = 1 } = request;
  if (choice === "select" || (choice === "jump" && matches.length > 1)) return selectMatch(editor, matches, current);
  if (choice === "last") return matches.length - 1;
  const wanted = choice === "next"
    ? (current ?? 0) + count
    : choice === "previous"
    ? (current ?? 0) - count
    : count - 1;
  if (wanted < 0) throw vimError("E425");
  if (wanted >= matches.length && choice !== "nth") throw vimError(matches.length === 1 ? "E427" : "E428");
  return Math.min(wanted, matches.length - 1);
}

/** Gives whether it went. A match whose file is missing is passed over. */
function visit(editor: Editor, entry: StackEntry, isNew: boolean, request: TagRequest): boolean {
  const file = findBuffer(editor, entry.fromBuffer)?.fullPath;
  const flags = request.atCursor ? "c" : "";
  const matches = requireTags(editor, { name: entry.name, file, flags, userData: entry.userData });
  const chosen = chooseMatch(editor, matches, isNew ? undefined : entry.match, request);
  if (chosen === undefined) return false;
  if (request.choice === "list") {
    const what = Dict.of({ items: new List(matches.map(matchEntry)), title: `ltag ${entry.name.replace(/^\//, "")}` });
    editor.script.call("setloclist", [0, new List(), " ", what]);
  }
  const isAsked = request.choice === "select" || request.choice === "jump";
  const order = request.choice === "previous" ? matches.slice(0, chosen + 1).reverse() : matches.slice(chosen);
  const match = (isAsked ? [matches[chosen]] : order).find((each) => tagFileExists(editor, each));
  if (match === undefined) {
    entry.match = isAsked ? chosen : matches.indexOf(order.at(-1)!);
    throw vimError("E429", matches[entry.match].path);
  }
  entry.match = matches.indexOf(match);
  entry.userData = match.fields.find(([key]) => key === "user_data")?.[1];
  if (!isAsked) announceMatch(editor, matches, entry.match, request.choice === "list");
  if (!goToTag(editor, match, { help: editor.buffer.options.buftype === "help", ...request })) return false;
  entry.buffer = editor.buffer.number;
  return true;
}

function announceMatch(editor: Editor, matches: readonly TagMatch[], index: number, evenIfSilent: boolean): void {
  const differs = matches[index].rank[0] !== "F";
  if (matches.length === 1 && !differs) return;
  const text = `tag ${index + 1} of ${matches.length}${differs ? "  Using tag with different case!" : ""}`;
  if (evenIfSilent) showMessage(editor, text);
  else showWarning(editor, text, differs);
}

export function newEntry({ window, buffer }: Editor, name: Bytes): StackEntry {
  return { name, from: window.cursor, fromBuffer: buffer.number, match: 0, buffer: buffer.number };
}

/** The name stays on the stack as if popped when there is no match, or the user picks none. */
function goToNewTag(editor: Editor, name: Bytes, request: TagRequest): void {
  const entry = newEntry(editor, name);
  if (request.window === "preview" || !editor.options.tagstack) {
    looseEntries(editor)[request.window === "preview" ? "preview" : "unstacked"] = entry;
    return void visit(editor, entry, true, request);
  }
  const origin = tagStackOf(editor.window);
  origin.push(entry);
  origin.depth--;
  try {
    if (visit(editor, entry, true, request)) tagStackOf(editor.window).push(entry);
  } catch (error) {
    if (error instanceof VimError && !FOUND_NOTHING.test(error.message)) tagStackOf(editor.window).push(entry);
    throw error;
  }
}

/** `:tag` without a name goes to the entry that was popped last. */
function goForward(editor: Editor, request: TagRequest): void {
  const stack = tagStackOf(editor.window);
  const index = stack.depth + (request.count ?? 1) - 1;
  if (stack.entries.length === 0) throw vimError("E73");
  if (index < 0) throw vimError("E555");
  if (index >= stack.entries.length) {
    if (stack.depth < stack.entries.length) stack.depth = stack.entries.length - 1;
    throw vimError("E556");
  }
  const entry = Object.assign(stack.entries[index], { from: editor.window.cursor, fromBuffer: editor.buffer.number });
  if (visit(editor, entry, false, { ...request, count: entry.match + 1 })) stack.depth = index + 1;
}

/** With an empty name it works on the tag that was gone to last. */
export function jumpToTag(editor: Editor, name: Bytes, request: TagRequest, goesForward = false): void {
  checkNotAsking(editor);
  if (name !== "") return goToNewTag(editor, name, request);
  if (goesForward && request.window !== "preview") return goForward(editor, request);
  const { entries, depth } = tagStackOf(editor.window);
  const { preview, unstacked } = looseEntries(editor);
  const entry = request.window === "preview"
    ? preview
    : editor.options.tagstack
    ? entries[Math.max(depth - 1, 0)]
    : unstacked;
  if (entry === undefined) throw vimError("E73");
  visit(editor, entry, false, request);
}
