/** Between the editor's state and a viminfo file's contents. */
import type { Buffer } from "../../model/buffer.ts";
import { addBuffer, argumentsOf, findBufferByName } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { HISTORY_KINDS, historyOf } from "../../model/input/history.ts";
import { type FileMark, fileMarkDeletions, fileMarksOf, marksOf, windowMarksOf } from "../../model/marks/store.ts";
import { expandVariables, homeRelative, shortPath } from "../../model/paths/mod.ts";
import { lastPatternsOf, lastReplacementOf, type PatternUse } from "../../model/patterns/last.ts";
import { getRegister, type Register, registersOf, setRegister } from "../../model/registers/mod.ts";
import { slot } from "../../model/slot.ts";
import { undoClock } from "../../model/undo/record.ts";
import { allWindows } from "../../model/windows/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";
import { Contents, isNumbered, merge, mergeMarks, type StoredFile, type StoredMark } from "./contents.ts";
import { REGISTER_NAMES } from "./format.ts";
import { isRemovable, limit, setting } from "./settings.ts";
import { restoreVariables, storedVariables } from "./variables.ts";

const HISTORY_LETTERS = { cmd: ":", search: "/", expr: "", input: "@", debug: "" };
const LOCAL_MARKS = { '"': "lastCursor", "^": "lastInsert", ".": "lastChange" } as const;

/**
 * Registers never change in place, so one that came from the file is known by its identity and keeps its
 * time. Any other was made in this session, and counts as made now.
 */
const timesOf = slot((_: Editor) => new WeakMap<Register, number>());

function patternText(editor: Editor, use: PatternUse): Bytes | undefined {
  const { [use]: pattern, offset, latest } = lastPatternsOf(editor);
  if (pattern === undefined) return undefined;
  const { from, amount } = use === "search" ? offset : { from: "start", amount: 0 };
  const flags = `${pattern.magic ? "M" : "m"}${pattern.smartCase ? "S" : "s"}${from === "line" ? "L" : "l"}${
    from === "end" ? "E" : "e"
  }`;
  return `${flags}${amount}${latest === use ? "~" : ""}${use === "search" ? "/" : "&"}${pattern.source}`;
}

function restorePattern(editor: Editor, use: PatternUse, text: Bytes | undefined, force: boolean): void {
  const state = lastPatternsOf(editor);
  const [, magic, smart, line, end, amount, latest, source] = /^(.)(.)(.)(.)(-?\d*)(~?)[\/&](.*)/s.exec(text ?? "") ??
    [];
  if (source === undefined || (state[use] && !force)) return;
  state[use] = { source, magic: magic === "M", smartCase: smart === "S" };
  if (use === "search") {
    state.offset = { from: line === "L" ? "line" : end === "E" ? "end" : "start", amount: Number(amount) || 0 };
  }
  if (latest) state.latest = use;
}

function keepsMarks(editor: Editor, buffer: Buffer): boolean {
  return buffer.fullPath !== undefined && !/quickfix|terminal/.test(buffer.options.buftype) &&
    !isRemovable(editor, buffer.fullPath);
}

function storedFile(editor: Editor, buffer: Buffer, now: number): StoredFile {
  const own = marksOf(buffer);
  const shown = allWindows(editor).find((window) => window.buffer === buffer);
  const places: [string, Position | undefined][] = [
    ['"', (buffer === editor.buffer ? editor.window : shown)?.cursor ?? own.lastCursor],
    ["^", own.lastInsert],
    [".", own.lastChange],
    ...own.changes.map((position): [string, Position] => ["+", position]),
    ...[...own.named].sort(([a], [b]) => a < b ? -1 : 1),
  ];
  const marks = places.flatMap(([name, position]) =>
    position ? { name, line: position.line, column: position.column } : []
  );
  return {
    path: homeRelative(editor, buffer.fullPath!),
    time: buffer === editor.buffer ? now : buffer.lastUsed,
    marks,
  };
}

function storedMark(editor: Editor, name: string, { buffer, file, position, time }: FileMark): StoredMark[] {
  const path = buffer ? (keepsMarks(editor, buffer) ? buffer.fullPath : undefined) : file;
  const place = { line: position.line, column: position.column, time: time ?? undoClock(editor) };
  return path === undefined ? [] : [{ name, path: homeRelative(editor, path), ...place }];
}

function storedMarks(editor: Editor): StoredMark[] {
  const here = { buffer: editor.buffer, position: { ...editor.window.cursor } };
  const jumps = [...windowMarksOf(editor.window).jumps, here].reverse();
  return [
    ...[["0", here] as const, ...fileMarksOf(editor)].flatMap(([name, mark]) => storedMark(editor, name, mark)),
    ...jumps.flatMap((jump) => storedMark(editor, "'", jump)),
  ];
}

function gatherRegisters(editor: Editor, contents: Contents, now: number): void {
  const mostLines = limit(editor, "<", limit(editor, '"', Infinity));
  const mostBytes = 1024 * limit(editor, "s", Infinity);
  const { unnamed, lastExecuted } = registersOf(editor);
  for (const name of REGISTER_NAMES) {
    const whole = getRegister(editor, name);
    if (!whole || mostLines === 0 || (whole.shape === "character" && whole.lines.join("\n") === "")) continue;
    if (whole.lines.reduce((total, line) => total + line.length + 1, 0) > mostBytes) continue;
    const register = { ...whole, lines: whole.lines.slice(0, mostLines) };
    contents.registers.set(name, {
      register,
      isUnnamed: unnamed === name,
      wasExecuted: lastExecuted === name,
      time: timesOf(editor).get(whole) ?? now,
    });
  }
}

function gatherHistory(editor: Editor): Contents["history"] {
  return HISTORY_KINDS.flatMap((kind) =>
    historyOf(editor, kind).entries.toReversed().map((entry) => ({ ...entry, kind }))
  );
}

export function gather(editor: Editor): Contents {
  const now = undoClock(editor);
  const contents = new Contents();
  const kept = editor.buffers.filter((buffer) => keepsMarks(editor, buffer));
  contents.history = gatherHistory(editor);
  gatherRegisters(editor, contents, now);
  contents.marks = storedMarks(editor);
  contents.files = [...new Set([editor.buffer, ...kept])].filter((buffer) =>
    kept.includes(buffer) && !buffer.neverLoaded
  ).map((buffer) => storedFile(editor, buffer, now));
  if (setting(editor, "!") !== undefined) contents.variables = storedVariables(editor);
  if (setting(editor, "%") !== undefined) {
    const listed = kept.filter(({ options }) => options.buflisted).slice(0, limit(editor, "%", Infinity));
    contents.buffers = listed.map((buffer) => ({
      ...storedFile(editor, buffer, now).marks[0] ?? at(1),
      path: homeRelative(editor, buffer.fullPath!),
    }));
  }
  const patterns = {
    search: patternText(editor, "search"),
    substitute: patternText(editor, "substitute"),
    replacement: lastReplacementOf(editor).source,
  };
  const highlighted = setting(editor, "h") === undefined && !lastPatternsOf(editor).unhighlighted;
  contents.patterns = {
    highlighted,
    ...Object.fromEntries(Object.entries(patterns).filter(([, text]) => text !== undefined)),
  };
  return contents;
}

/** Cuts merged contents down to what 'viminfo' allows. */
export function withinLimits(editor: Editor, contents: Contents): Contents {
  const mostOf = (kind: keyof typeof HISTORY_LETTERS) => limit(editor, HISTORY_LETTERS[kind], editor.options.history);
  contents.history = HISTORY_KINDS.flatMap((kind) =>
    contents.history.filter((entry) => entry.kind === kind).slice(0, mostOf(kind))
  );
  contents.files = contents.files.filter(({ path }) => !isRemovable(editor, path)).slice(0, limit(editor, "'", 0));
  const isDeleted = ({ name, time }: StoredMark) =>
    /[A-Z]/.test(name) && !fileMarksOf(editor).has(name) && time <= (fileMarkDeletions(editor).get(name) ?? -1);
  contents.marks = contents.marks.filter((mark) =>
    limit(editor, "f", 1) !== 0 && !isRemovable(editor, mark.path) && !isDeleted(mark)
  );
  if (mostOf("search") === 0) contents.patterns = {};
  return contents;
}

function restoreHistory(editor: Editor, stored: Contents): void {
  const { history } = merge(Object.assign(new Contents(), { history: gatherHistory(editor) }), stored);
  for (const kind of HISTORY_KINDS) {
    const kept = history.filter((entry) => entry.kind === kind).slice(0, editor.options.history).reverse();
    const entries = kept.map(({ text, separator, time }, index) => ({ number: index + 1, text, separator, time }));
    Object.assign(historyOf(editor, kind), { entries, lastNumber: entries.length });
  }
}

export function restoreMarks(editor: Editor, marks: readonly StoredMark[], force: boolean): void {
  const window = windowMarksOf(editor.window);
  const jumps: FileMark[] = [];
  for (const { name, path, line, column, time } of marks) {
    const file = expandVariables(editor, path);
    const mark = { buffer: findBufferByName(editor, file), file, position: at(line, column), time };
    if (name === "'") jumps.unshift(mark);
    else if (force || time > (fileMarksOf(editor).get(name)?.time ?? (fileMarksOf(editor).has(name) ? Infinity : -1))) {
      fileMarksOf(editor).set(name, mark);
    }
  }
  window.jumps = [...jumps, ...window.jumps].sort((a, b) => (a.time ?? Infinity) - (b.time ?? Infinity) || 0).slice(
    -100,
  );
  window.jumpIndex = window.jumps.length;
}

/** Without `force`, what is set already stays. */
export function restore(editor: Editor, stored: Contents, force: boolean): void {
  const { patterns } = stored;
  const registers = registersOf(editor);
  restoreHistory(editor, stored);
  for (const [name, { register, isUnnamed, wasExecuted, time }] of stored.registers) {
    if (!force && getRegister(editor, name)?.lines.some((line) => line !== "")) continue;
    const { unnamed } = registers;
    setRegister(editor, name, register);
    timesOf(editor).set(getRegister(editor, name) ?? register, time);
    registers.unnamed = isUnnamed ? name : unnamed;
    if (wasExecuted && (force || !registers.lastExecuted)) registers.lastExecuted = name;
  }
  restoreMarks(editor, stored.marks.filter((mark) => !isNumbered(mark)), force);
  const numbered = [...fileMarksOf(editor)].flatMap(([name, mark]) => storedMark(editor, name, mark));
  restoreMarks(editor, mergeMarks([...force ? [] : numbered, ...stored.marks].filter(isNumbered)), true);
  for (const use of ["search", "substitute"] as const) restorePattern(editor, use, patterns[use], force);
  if (patterns.search !== undefined) {
    lastPatternsOf(editor).unhighlighted = !patterns.highlighted || setting(editor, "h") !== undefined;
  }
  if (patterns.replacement !== undefined && (force || lastReplacementOf(editor).source === undefined)) {
    Object.assign(lastReplacementOf(editor), { source: patterns.replacement, expanded: patterns.replacement });
  }
  if (setting(editor, "!") !== undefined) restoreVariables(editor, stored.variables);
  if (setting(editor, "%") === undefined || argumentsOf(editor).entries.length > 0) return;
  for (const { path, line } of stored.buffers) {
    addBuffer(editor, shortPath(editor, expandVariables(editor, path)), { listed: true, line });
  }
}

export function restoreLocalMarks(buffer: Buffer, { marks }: StoredFile): void {
  const own = marksOf(buffer);
  const changes: Position[] = [];
  for (const { name, line, column } of marks.filter((mark) => mark.line > 0)) {
    if (name === "+") changes.push(at(line, column));
    else if (name in LOCAL_MARKS) own[LOCAL_MARKS[name as keyof typeof LOCAL_MARKS]] = at(line, column);
    else if (/[a-z]/.test(name)) own.named.set(name, at(line, column));
  }
  own.changes = changes;
}
