/** One round of completion on a command line: its matches, the one that is chosen, and how they are shown. */
import type { Editor } from "../../model/editor.ts";
import { printableWidth } from "../../model/columns/mod.ts";
import {
  beep,
  messageAreaOf,
  openCommandLine,
  padTo,
  pushCommandLineDown,
  startLine,
  writeLine,
  writePrintable,
} from "../../model/messages/mod.ts";
import { hasItem } from "../../model/options/values.ts";
import { slot } from "../../model/slot.ts";
import { indicatorsOf, redraw } from "../../model/viewport/mod.ts";
import { showLine } from "../../modes/command_line/display.ts";
import type { CommandLine } from "../../modes/command_line/state.ts";
import type { Bytes } from "../../text/bytes.ts";
import { commandTarget, expressionTarget, kindTarget, type Target } from "./context.ts";
import { commonPrefix, escapeMatch, findKind, findMatches, isPathTarget, kindName } from "./matches.ts";

export class Session {
  /** -1 for the text as it was typed. */
  index = -1;
  /** How often 'wildchar' was typed before, which picks the part of 'wildmode'. */
  step = 0;
  shown: "no" | "list" | "row" | "popup" = "no";
  readonly typed: Bytes;
  /** As they are listed. */
  readonly matches: readonly Bytes[];

  constructor(readonly editor: Editor, readonly line: CommandLine, readonly target: Target) {
    this.typed = line.text.slice(target.start, line.cursor);
    this.matches = findMatches(editor, target, line.text, line.cursor);
  }

  get hasMenu(): boolean {
    return this.shown === "row" || this.shown === "popup";
  }

  #escaped(match: Bytes): Bytes {
    return escapeMatch(this.editor, this.target, match, this.typed);
  }

  #put(text: Bytes): void {
    this.line.replace(this.target.start, this.line.cursor, text);
  }

  select(index: number): void {
    this.index = index;
    this.#put(index < 0 ? this.typed : this.#escaped(this.matches[index]));
    if (this.hasMenu) this.#updateMenu();
  }

  /** Past either end comes the text as it was typed. */
  cycle(step: 1 | -1): void {
    const count = this.matches.length + 1;
    this.select((this.index + 1 + step + count) % count - 1);
  }

  page(step: 1 | -1): void {
    const last = this.matches.length - 1;
    const height = Math.min(
      this.matches.length,
      this.editor.options.pumheight || Infinity,
      this.editor.options.lines - 2,
    );
    if (this.index === (step > 0 ? last : 0) || this.index < 0) return this.cycle(step);
    this.select(Math.max(0, Math.min(last, this.index + step * (height > 3 ? height - 2 : height))));
  }

  insertAll(): void {
    this.#put(this.matches.map((match) => this.#escaped(match)).join(" "));
  }

  /** What was typed stays if it is longer, up to its first wildcard, than what the matches share. */
  insertLongest(): void {
    const { options } = this.editor;
    const isFile = isPathTarget(this.editor, this.target) || kindName(this.target) === "buffer";
    const ignoreCase = isFile && (options.fileignorecase || options.wildignorecase);
    const common = commonPrefix(this.matches.map((match) => this.#escaped(match)), ignoreCase);
    if (this.matches.length > 1) beep(this.editor, "wildmode");
    if (common.length >= this.typed.search(/[*?]|$/)) this.#put(common);
    this.index = -1;
  }

  /** Files are shown without their directory, unless wildcards make those differ. */
  #labels(): Bytes[] {
    const showsTails = isPathTarget(this.editor, this.target) && !/[*?[].*\//.test(this.typed);
    return showsTails ? this.matches.map((match) => /[^/]*\/*$/.exec(match)![0]) : [...this.matches];
  }

  show(asMenu: boolean): void {
    const { editor } = this;
    if (asMenu) {
      this.shown = hasItem(editor.options.wildoptions, "pum") ? "popup" : "row";
      if (this.shown === "row") this.#makeRoomBelowOutput();
      return this.#updateMenu();
    }
    this.hideMenu();
    this.shown = "list";
    showLine(editor, this.line);
    this.#list();
    messageAreaOf(editor).stacks = true;
    openCommandLine(editor, false);
  }

  /** Where output has pushed the windows up there is no status line to cover, so the menu gets a row of its own. */
  #makeRoomBelowOutput(): void {
    const state = completionOf(this.line);
    const { scrolled } = messageAreaOf(this.editor);
    if (scrolled === 0 || scrolled === state.scrolledForMenu) return;
    pushCommandLineDown(this.editor);
    state.scrolledForMenu = messageAreaOf(this.editor).scrolled;
  }

  /** In columns, filling each column first. */
  #list(): void {
    const { editor } = this;
    const labels = this.#labels();
    const width = labels.reduce((widest, label) => Math.max(widest, printableWidth(editor, label)), 0) + 2;
    const describe = findKind(editor, kindName(this.target))?.describe;
    if (describe) {
      writeLine(editor, "tagname".padEnd(width - 3) + " kind file", "Title");
      for (const label of labels) {
        for (const note of describe(editor, label)) writeLine(editor, label.padEnd(width - 1) + note);
      }
      return;
    }
    const rows = Math.ceil(labels.length / Math.max(1, Math.floor((editor.options.columns + 2) / width)));
    const isPath = isPathTarget(editor, this.target);
    for (let row = 0; row < rows; row++) {
      startLine(editor);
      if (row === 0) messageAreaOf(editor).rowsUntilMore = editor.options.lines - 1;
      for (let index = row; index < labels.length; index += rows) {
        padTo(editor, (index - row) / rows * width);
        writePrintable(editor, labels[index], isPath && labels[index].endsWith("/") ? "Directory" : undefined);
      }
    }
  }

  #updateMenu(): void {
    const { editor, line, index: selected } = this;
    const indicators = indicatorsOf(editor);
    if (this.shown === "row") indicators.wildMenu = { items: this.#labels(), ...indicators.wildMenu, selected };
    else if (indicators.popupMenu) {
      const hasJumped = Math.abs(selected - indicators.popupMenu.selected) > 1;
      indicators.popupMenu = { ...indicators.popupMenu, selected, hasJumped };
    } else {
      const directory = isPathTarget(editor, this.target) ? this.typed.lastIndexOf("/") + 1 : 0;
      const prompt = line.request.prompt ?? (line.kind === "@" ? "" : line.kind);
      const commandColumn = printableWidth(editor, prompt + line.text.slice(0, this.target.start + directory));
      indicators.popupMenu = { items: this.#labels().map((text) => ({ text })), selected, anchor: { commandColumn } };
    }
    this.#draw();
  }

  hideMenu(): void {
    if (!this.hasMenu) return;
    const { editor, shown } = this;
    Object.assign(indicatorsOf(editor), { wildMenu: undefined, popupMenu: undefined });
    this.shown = "no";
    // Closing the popup menu takes a listing above the line with it.
    if (shown === "popup" && !editor.batch) redraw(editor);
    else this.#draw();
  }

  #draw(): void {
    if (!this.editor.batch && messageAreaOf(this.editor).scrolled === 0) redraw(this.editor);
  }
}

export const completionOf = slot((
  _: CommandLine,
): { session?: Session; previousKey?: Bytes; scrolledForMenu?: number } => ({}));

export function targetOf(editor: Editor, line: CommandLine): Target | undefined {
  const { completion } = line.request;
  if (line.kind === ":" || line.kind === ">") return commandTarget(editor, line.beforeCursor);
  if (line.kind === "=") return expressionTarget(line.beforeCursor, "expression");
  if (completion === undefined) return undefined;
  return completion.startsWith("custom")
    ? { start: 0, kind: completion }
    : kindTarget(editor, completion, line.beforeCursor);
}
