/** The commands that bring back one window: its file, options, folds and cursor. */
import type { Buffer } from "../../model/buffer.ts";
import { argumentCursor, type ArgumentList, argumentName, argumentsOf } from "../../model/buffers/arguments.ts";
import { hasNoFileName } from "../../model/buffers/mod.ts";
import { screenColumns } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { currentFolds } from "../../model/folds/compute.ts";
import type { Fold } from "../../model/folds/tree.ts";
import { hasItem } from "../../model/options/values.ts";
import { escapeFileName, fullPath, homeRelative, tailOf } from "../../model/paths/mod.ts";
import type { Window } from "../../model/window.ts";
import { port } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { MAX_COLUMN } from "../../text/position.ts";
import { foldOptionLines, localOptionLines, mappingLines } from "./settings.ts";

/** The commands that fill a window whose buffer is no file, such as a terminal. Undefined leaves it blank. */
export const restoringCommands = port<[window: Window], Bytes[] | undefined>(() => undefined);

export class Writer {
  readonly lines: Bytes[] = [];
  /** Names may be relative for as long as the script is known to be in the present directory. */
  relative: boolean;

  /** `wanted` is 'sessionoptions' or 'viewoptions'. */
  constructor(readonly editor: Editor, readonly wanted: Bytes, readonly kind: "session" | "view") {
    this.relative = kind === "session" && !editor.options.autochdir && (this.wants("curdir") || this.wants("sesdir"));
  }

  wants(item: string): boolean {
    return hasItem(this.wanted, item);
  }

  add(...lines: (Bytes | readonly Bytes[])[]): void {
    for (const line of lines.flat()) this.lines.push(line);
  }

  path(path: Bytes): Bytes {
    return escapeFileName(homeRelative(this.editor, this.wants("slash") ? path.replaceAll("\\", "/") : path))
      .replaceAll("\\\n", "\x16\n");
  }

  nameOf(buffer: Buffer): Bytes {
    return this.path(this.relative ? buffer.name! : buffer.fullPath!);
  }

  addArguments(command: string, { entries }: ArgumentList, relative: boolean): void {
    const names = entries.map((entry) =>
      relative ? argumentName(entry) : entry.buffer.fullPath ?? fullPath(this.editor, argumentName(entry))
    );
    this.add(command, "%argdel", names.map((name) => `$argadd ${this.path(name)}`));
  }
}

export function showsFile({ buffer }: Window): boolean {
  return buffer.fullPath !== undefined && !hasNoFileName(buffer) && buffer.options.buftype !== "quickfix";
}

function addFile(out: Writer, window: Window): void {
  const { buffer } = window;
  if (!showsFile(window)) return out.add("enew", buffer.fullPath === undefined ? [] : `file ${out.nameOf(buffer)}`);
  if (buffer.options.buftype === "help") return out.add("enew | setl bt=help", `help ${tailOf(buffer.name!)}`);
  const name = out.nameOf(buffer);
  const quoted = (out.relative ? buffer.name! : buffer.fullPath!).replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n");
  // `:edit` of a buffer that is loaded would read it again, and so reset its folds in other windows.
  out.add(`if bufexists(fnamemodify("${quoted}", ":p")) | buffer ${name} | else | edit ${name} | endif`);
}

function foldCreation(folds: readonly Fold[]): Bytes[] {
  return folds.flatMap(({ first, last, nested }) => [...foldCreation(nested), `silent! ${first},${last}fold`]);
}

/** A fold is opened so that those inside it can be reached, and closed again after them. */
function foldStates(folds: readonly Fold[], level: number, depth = 1): Bytes[] {
  return folds.flatMap(({ first, state, nested }) => {
    if (state === "level") return [];
    const at = (keys: string) => [`${first}`, `silent! normal! ${keys}`];
    if (nested.length > 0) {
      return [...at("zo"), ...foldStates(nested, level, depth + 1), ...state === "closed" ? at("zc") : []];
    }
    return (state === "closed") === depth > level ? [] : at(state === "closed" ? "zc" : "zo");
  });
}

function addFolds(out: Writer, window: Window): void {
  const { tree } = currentFolds(out.editor, window);
  if (window.options.foldmethod === "manual") out.add("silent! normal! zE", foldCreation(tree), "let &fdl = &fdl");
  out.add(foldStates(tree, window.options.foldlevel));
}

function addCursor(out: Writer, window: Window): void {
  const { cursor, topLine, height, width, leftColumn } = window;
  const above = height <= 0 ? "" : ` - ((${cursor.line - topLine} * winheight(0) + ${height >> 1}) / ${height})`;
  out.add(
    `let s:l = ${cursor.line}${above}`,
    "if s:l < 1 | let s:l = 1 | endif",
    "keepjumps exe s:l",
    "normal! zt",
    `keepjumps ${cursor.line}`,
  );
  if (cursor.column === 0) return out.add("normal! 0");
  const column = screenColumns(out.editor, window, cursor).cursor + 1;
  const toColumn = window.wantedColumn === MAX_COLUMN ? "normal! $" : `normal! 0${column}|`;
  if (window.options.wrap || leftColumn === 0 || width === 0) return out.add(toColumn);
  out.add(
    `let s:c = ${column} - ((${column - 1 - leftColumn} * winwidth(0) + ${width >> 1}) / ${width})`,
    "if s:c > 0",
    `  exe 'normal! ' . s:c . '|zs' . ${column} . '|'`,
    "else",
    `  ${toColumn}`,
    "endif",
  );
}

/** With `isEdited` the script has the window's file in it already. */
export function addView(out: Writer, window: Window, isEdited = false): void {
  const { editor, kind } = out;
  const { local, index, strayed } = argumentCursor(window);
  const { buffer, alternateBuffer: alternate } = window;
  if (local) out.addArguments("arglocal", local, out.relative && window.directory === undefined);
  else out.add("argglobal");
  const goesToArgument = kind === "session" && index > 0 && index < argumentsOf(editor, window).entries.length;
  if (goesToArgument) out.add(`${index + 1}argu`);
  const special = restoringCommands(editor, window);
  if (special) out.add(special);
  else if (goesToArgument ? strayed : !isEdited) addFile(out, window);
  if (
    kind === "session" && alternate?.valid && alternate.name && alternate.options.buflisted &&
    alternate.options.buftype !== "terminal"
  ) {
    out.add(`balt ${out.nameOf(alternate)}`);
  }
  if (out.wants("options") || out.wants("localoptions")) {
    out.add(mappingLines(editor, buffer), localOptionLines(editor, window));
  } else if (out.wants("folds")) out.add(foldOptionLines(editor, window));
  if (out.wants("folds") && showsFile(window)) addFolds(out, window);
  if (showsFile(window) && (kind === "session" || out.wants("cursor"))) addCursor(out, window);
  if (window.directory !== undefined && (kind === "session" || out.wants("curdir"))) {
    out.add(`lcd ${out.path(window.directory)}`);
    out.relative = false;
  }
}
