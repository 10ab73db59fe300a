/**
 * Running autocommands. Any of them may close a window or wipe a buffer, so whoever fires an event checks `valid` on
 * what it holds afterwards.
 */
import { errorText, Interrupt } from "../../errors/error.ts";
import { freeze } from "../../script/locks.ts";
import { Dict, type Value } from "../../script/value.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Buffer } from "../buffer.ts";
import { clampCursor } from "../cursor/mod.ts";
import type { Editor } from "../editor.ts";
import type { FileOptions } from "../ex_command.ts";
import { preservingRedo } from "../input/redo.ts";
import { messageAreaOf, reportError, showMessage } from "../messages/mod.ts";
import { matchesFile } from "../paths/glob_pattern.ts";
import { absolutePath } from "../paths/resolve.ts";
import { preservingPatterns } from "../patterns/last.ts";
import { windowsShowing } from "../windows/find.ts";
import { type CanonicalEvent, canonicalEvent, type EventName, findEvent, isAboutFile } from "./names.ts";
import { type Autocommand, eventsOf, type Group, type Rule, type RunningEvent } from "./store.ts";

const DEEPEST_NESTING = 10;
const KEEP_MODIFIED: readonly CanonicalEvent[] = [
  "BufRead",
  "BufWritePost",
  "FileAppendPost",
  "VimLeave",
  "VimLeavePre",
];
const WITHOUT_FILE: readonly CanonicalEvent[] = ["ColorScheme", "ColorSchemePre", "OptionSet", "ModeChanged"];

export interface EventDetails {
  /** `<abuf>`, and whose buffer-local autocommands run. The default is the current buffer. */
  readonly buffer?: Buffer | null;
  /** What patterns are matched against, and `<amatch>`. The default is the buffer's name. */
  readonly match?: Bytes;
  /** `<afile>`, where it is not `match`. */
  readonly file?: Bytes;
  /** Fire even from an autocommand that lacks `++nested`. */
  readonly force?: boolean;
  readonly group?: Group;
  /** `v:event` */
  readonly data?: Readonly<Record<string, Value | undefined>> | Dict;
  /** `v:cmdbang` and `v:cmdarg` */
  readonly command?: { readonly bang?: boolean; readonly fileOptions?: FileOptions };
}

export function hasListeners(editor: Editor, event: EventName): boolean {
  const { rules } = eventsOf(editor);
  return rules.size > 0 && rules.has(canonicalEvent(event));
}

export function hasListenersFor(editor: Editor, event: EventName, file: Bytes, buffer?: Buffer): boolean {
  const rules = eventsOf(editor).rules.get(canonicalEvent(event));
  const subject = rules && { match: absolutePath(editor, file), shortName: file, bufferNumber: buffer?.number };
  return rules?.some((rule) => applies(editor, rule, subject!)) ?? false;
}

export function withoutEvents<T>(editor: Editor, action: () => T): T {
  const store = eventsOf(editor);
  store.blocked++;
  try {
    return action();
  } finally {
    store.blocked--;
  }
}

export function withoutSomeEvents<T>(editor: Editor, events: readonly CanonicalEvent[], action: () => T): T {
  const store = eventsOf(editor);
  const { suppressed } = store;
  store.suppressed = [...suppressed, ...events];
  try {
    return action();
  } finally {
    store.suppressed = suppressed;
  }
}

function isIgnored(editor: Editor, event: CanonicalEvent): boolean {
  const { eventignore } = editor.options;
  if (editor.modifiers.noautocmd) return true;
  return eventignore !== "" &&
    eventignore.split(",").some((item) => asciiLower(item) === "all" || findEvent(item) === event);
}

/** Gives whether any autocommand ran. */
export function fireEvent(editor: Editor, name: EventName, details?: EventDetails): boolean {
  return hasListeners(editor, name) && fireRules(editor, name, details ?? {});
}

function fireRules(editor: Editor, name: EventName, details: EventDetails): boolean {
  const store = eventsOf(editor);
  const event = canonicalEvent(name);
  const rules = store.rules.get(event);
  if (!rules || store.blocked > 0 || store.suppressed.includes(event)) return false;
  if (store.running && !store.running.nested && !details.force) return false;
  if (editor.script.aborting || isIgnored(editor, event)) return false;
  if (store.depth >= DEEPEST_NESTING) return reportError(editor, errorText("E218")), false;

  const subject = subjectOf(editor, event, details);
  const outer = store.running;
  const { buffer } = editor;
  const wasModified = buffer.options.modified;
  const run = () => runRules(editor, rules, subject, details);
  store.running = subject;
  store.depth++;
  if (!outer) store.didFiletype = store.keepsFiletype;
  if (event === "FileType") {
    store.didFiletype = true;
    store.fileTypeCount++;
  }
  try {
    return outer ? run() : preservingPatterns(editor, () => preservingRedo(editor, run));
  } catch (error) {
    // Quitting the more-prompt ends the autocommands whose output it showed, and not what set them off.
    if (!outer && error instanceof Interrupt && messageAreaOf(editor).discarding) return true;
    throw error;
  } finally {
    store.depth--;
    store.running = outer;
    if (!outer) store.didFiletype = false;
    if (editor.buffer === buffer && KEEP_MODIFIED.includes(event)) buffer.options.modified = wasModified;
  }
}

type Subject = RunningEvent & { readonly shortName: Bytes | undefined };

function subjectOf(editor: Editor, name: CanonicalEvent, details: EventDetails): Subject {
  const buffer = details.buffer === undefined ? editor.buffer : details.buffer;
  const file = details.file ?? (WITHOUT_FILE.includes(name) ? undefined : details.match || buffer?.fullPath);
  const base = { name, file, bufferNumber: buffer?.number, nested: false };
  const { match } = details;
  if (match) return { ...base, match: isAboutFile(name) ? absolutePath(editor, match) : match, shortName: match };
  const own = name === "Syntax"
    ? buffer?.options.syntax
    : name === "FileType"
    ? buffer?.options.filetype
    : buffer?.fullPath;
  return { ...base, match: own ?? "", shortName: buffer?.name };
}

function applies(editor: Editor, rule: Rule, subject: Pick<Subject, "match" | "shortName" | "bufferNumber">): boolean {
  if (rule.bufferNumber !== undefined) return rule.bufferNumber === subject.bufferNumber;
  return matchesFile(editor, rule.pattern, subject.match, subject.shortName);
}

/** Rules that are added while the event fires wait for the next time. */
function* dueCommands(
  editor: Editor,
  rules: readonly Rule[],
  subject: Subject,
  group?: Group,
): Generator<[Rule, Autocommand]> {
  for (const rule of rules.slice()) {
    if ((group && rule.group !== group) || !applies(editor, rule, subject)) continue;
    if (editor.options.verbose >= 8) showMessage(editor, `Executing ${frameLabel(subject, rule)}`);
    for (const command of rule.commands.slice()) {
      if (command.removed) continue;
      if (command.once) eventsOf(editor).remove(subject.name, (_, other) => other === command);
      if (editor.options.verbose >= 9) showMessage(editor, `autocommand ${command.text}`);
      subject.nested = command.nested;
      yield [rule, command];
    }
  }
}

function frameLabel(event: RunningEvent, rule: Rule): Bytes {
  return `${event.name} Autocommands for "${rule.pattern}"`;
}

function runRules(editor: Editor, rules: readonly Rule[], subject: Subject, details: EventDetails): boolean {
  const { script } = editor;
  const commands = dueCommands(editor, rules, subject, details.group);
  let next = commands.next();
  if (next.done) return false;
  // An `:if` may be closed by a later autocommand, so the ones that are due are each other's following lines.
  const readLine = () => commands.next().value?.[1].text;
  const restores = [publishDetails(editor, details), eventsOf(editor).depth === 1 ? clampCursors(editor) : undefined];
  try {
    for (; !next.done && !script.aborting; next = commands.next()) {
      const [rule, { context, text }] = next.value;
      script.withContext(
        context,
        () => script.withFrame(frameLabel(subject, rule), () => script.execute(text, readLine)),
      );
    }
  } finally {
    for (const restore of restores) restore?.();
  }
  return true;
}

function commandArgument({ binary, edit, fileformat, encoding, bad }: FileOptions = {}): Bytes {
  return [
    binary === undefined ? "" : binary ? " ++bin" : " ++nobin",
    edit ? " ++edit" : "",
    fileformat ? ` ++ff=${fileformat}` : "",
    encoding ? ` ++enc=${encoding}` : "",
    bad ? ` ++bad=${bad}` : "",
  ].join("");
}

/** Sets the `v:` variables of the event, and gives the action that takes them back. */
function publishDetails({ script }: Editor, { command, data }: EventDetails): () => void {
  const values: [string, Value][] = [];
  if (data) values.push(["event", data instanceof Dict ? data : freeze(Dict.of(data))]);
  if (command) values.push(["cmdbang", command.bang ? 1 : 0], ["cmdarg", commandArgument(command.fileOptions)]);
  const previous = values.map(([name]) => script.vimVariable(name));
  for (const [name, value] of values) script.setVimVariable(name, value);
  return () => values.forEach(([name], index) => script.setVimVariable(name, previous[index]));
}

/**
 * While a file is read again its cursors lie beyond the text. Autocommands see valid ones, but the old ones come back.
 */
function clampCursors(editor: Editor): (() => void) | undefined {
  const { buffer } = editor;
  const outside = windowsShowing(editor, buffer).filter(({ cursor, topLine }) =>
    Math.max(cursor.line, topLine) > buffer.lineCount
  );
  if (outside.length === 0) return undefined;
  const saved = outside.map((window) => {
    const { cursor, topLine } = window;
    clampCursor(editor, window);
    window.topLine = Math.min(topLine, buffer.lineCount);
    return { window, cursor, topLine, clamped: window.cursor };
  });
  return () => {
    for (const { window, cursor, topLine, clamped } of saved) {
      if (window.buffer === buffer && window.cursor === clamped) Object.assign(window, { cursor, topLine });
    }
  };
}
