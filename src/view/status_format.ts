/** The format language of 'statusline', 'tabline', 'rulerformat' and 'titlestring'. */
import { groupId } from "../syntax/highlight/mod.ts";
import { VimError, vimError } from "../errors/error.ts";
import { widthRules } from "../model/columns/mod.ts";
import type { Editor } from "../model/editor.ts";
import { reportError } from "../model/messages/mod.ts";
import { evaluateOption } from "../model/script/expression_option.ts";
import type { Window } from "../model/window.ts";
import { toText } from "../script/convert.ts";
import type { Bytes } from "../text/bytes.ts";
import { characters } from "../text/utf8.ts";
import { printableText, textWidth } from "../text/width.ts";
import { type ItemValue, statusItem } from "./status_items.ts";

export type FormatOption = "statusline" | "tabline" | "rulerformat" | "titlestring" | "iconstring";

/** One character of the result. A wide one is followed by a cell with no text. */
export interface StatusCell {
  readonly text: Bytes;
  /** Undefined for the line's own. */
  readonly group: Bytes | undefined;
  /** What a click means in a tab line: a tab page to go to, or if negative to close. */
  readonly tab: number;
}

const ITEM = /%(0?)(-?)(\d*)(?:\.(\d*))?([^]?)/y;
const LETTERS = "fFtcvVlLnkoObBrRhHyYwWmMqpPaNS{*#TX(=<%)";
const MAX_NESTING = 100;
const CLOSE_CURRENT_TAB = -999;

/** Throws if a value is malformed. */
export function checkFormat(format: Bytes): void {
  let depth = 0;
  for (
    let index = format.startsWith("%!") ? -1 : format.indexOf("%");
    index >= 0 && depth >= 0;
    index = format.indexOf("%", index)
  ) {
    ITEM.lastIndex = index;
    const letter = ITEM.exec(format)![5];
    if (!LETTERS.includes(letter) || letter === "") throw vimError("E539", letter || "^@");
    index = ITEM.lastIndex;
    depth += letter === "(" ? 1 : letter === ")" ? -1 : 0;
    if (letter !== "{") continue;
    if (format.startsWith("%}", index)) throw vimError("E539", "}");
    index = format.indexOf(format[index] === "%" ? "%}" : "}", index) + 1;
    if (index === 0) throw vimError("E540");
  }
  if (depth !== 0) throw vimError("E542");
}

interface Field {
  readonly zeros: boolean;
  readonly left: boolean;
  readonly min: number;
  readonly max: number;
}

class Formatter {
  cells: StatusCell[] = [];
  /** Where `%=` and `%<` stand. */
  readonly separators: { index: number; cell: StatusCell }[] = [];
  truncation: number | undefined;
  failed = false;
  #group: Bytes | undefined;
  #tab = 0;
  /** All items so far, and those that gave some text. */
  #itemCount = 0;
  #shownCount = 0;
  #previous: "flag" | "item" | "text" = "flag";
  readonly #open: { field: Field; start: number; items: number; shown: number; group: Bytes | undefined }[] = [];

  constructor(readonly editor: Editor, readonly window: Window, readonly option: FormatOption, readonly fill: Bytes) {}

  cellsOf(text: Bytes): StatusCell[] {
    const rules = widthRules(this.editor);
    return characters(printableText(text, rules)).flatMap((character) => {
      const cell = { text: character, group: this.#group, tab: this.#tab };
      return textWidth(character, rules) > 1 ? [cell, { ...cell, text: "" }] : [cell];
    });
  }

  /** With `asWindow`, as if the window were the current one. */
  evaluate(expression: Bytes, asWindow: boolean): Bytes {
    const { editor, editor: { script, window, selection } } = this;
    const variables = asWindow
      ? { "g:actual_curbuf": String(editor.buffer.number), "g:actual_curwin": String(window.id) }
      : { "g:statusline_winid": this.window.id };
    for (const [name, value] of Object.entries(variables)) script.setVariable(name, value);
    if (asWindow && this.window !== window) Object.assign(editor, { window: this.window, selection: undefined });
    editor.textLock++;
    try {
      return toText(evaluateOption(editor, this.option, expression));
    } catch (error) {
      if (!(error instanceof VimError)) throw error;
      reportError(editor, error.message);
      this.failed = true;
      return "";
    } finally {
      editor.textLock--;
      Object.assign(editor, { window, selection });
      for (const name of Object.keys(variables)) script.setVariable(name, undefined);
    }
  }

  run(format: Bytes, depth = 0): void {
    for (let index = 0; index < format.length;) {
      const percent = `${format}%`.indexOf("%", index);
      if (percent > index) this.#previous = "text", this.cells.push(...this.cellsOf(format.slice(index, percent)));
      ITEM.lastIndex = percent;
      const [, zeros, left, min, max, letter] = ITEM.exec(format) ?? [];
      if (letter === undefined) return;
      const field = {
        zeros: zeros !== "",
        left: left !== "",
        min: Math.min(Number(min), 50),
        max: max === undefined ? Infinity : Number(max) || 50,
      };
      index = ITEM.lastIndex;
      if (letter !== "%" && letter !== "(" && letter !== "=") this.#itemCount++;
      if (letter === "{" || letter === "#") index = this.#enclosed(format, index, letter, field, depth);
      else this.#item(letter, field, Number(min));
    }
  }

  #enclosed(format: Bytes, start: number, opener: string, field: Field, depth: number): number {
    const closer = opener === "#" ? "#" : format[start] === "%" ? "%}" : "}";
    const end = format.indexOf(closer, start);
    if (end < 0) return format.length;
    if (opener === "#") {
      const name = format.slice(start, end);
      this.#group = groupId(this.editor, name) === 0 ? undefined : name;
      return end + 1;
    }
    const text = this.evaluate(format.slice(start + closer.length - 1, end), true);
    if (closer === "%}" && text.includes("%") && depth < MAX_NESTING) this.run(text, depth + 1);
    else this.#value(/^\d{1,15}$/.test(text) ? { number: Number(text) } : { text, isFlag: true }, field);
    return end + closer.length;
  }

  #item(letter: string, field: Field, number: number): void {
    if (letter === "%") this.#previous = "text", this.cells.push(...this.cellsOf("%"));
    else if (letter === "=") {
      this.#open.length === 0 && this.separators.push({ index: this.cells.length, cell: this.cellsOf(this.fill)[0] });
    } else if (letter === "<") this.truncation ??= this.cells.length;
    else if (letter === "*") this.#group = number === 0 ? undefined : `User${number > 9 ? 1 : number}`;
    else if (letter === "T") this.#tab = number;
    else if (letter === "X") this.#tab = number === 999 ? CLOSE_CURRENT_TAB : -number;
    else if (letter === "(") {
      this.#open.push({
        field,
        start: this.cells.length,
        items: this.#itemCount,
        shown: this.#shownCount,
        group: this.#group,
      });
    } else if (letter === ")") this.#closeGroup();
    else this.#value(statusItem(this.editor, this.window, letter) ?? { text: "" }, field);
  }

  /** A group whose items are all empty vanishes, with its plain text. */
  #closeGroup(): void {
    const open = this.#open.pop();
    if (open === undefined) return;
    const inner = this.cells.splice(open.start);
    const vanishes = this.#itemCount > open.items + 1 && this.#shownCount === open.shown && open.group === this.#group;
    if (this.truncation !== undefined) {
      this.truncation = Math.min(this.truncation, this.cells.length + (vanishes ? 0 : inner.length));
    }
    this.#append(vanishes ? [] : inner, open.field, this.fill);
  }

  #append(cells: StatusCell[], { left, min, max }: Field, fill: Bytes): void {
    if (cells.length > max) {
      const kept = cells.slice(cells.length - max + 1);
      min = Math.min(min, max);
      cells = [{ ...cells[cells.length - max], text: "<" }, ...kept[0]?.text === "" ? kept.slice(1) : kept];
    }
    const padding = this.cellsOf(fill.repeat(Math.max(0, min - cells.length)));
    this.cells = this.cells.concat(left ? cells : padding, left ? padding : cells);
  }

  #value(value: ItemValue, field: Field): void {
    if ("number" in value) {
      const radix = value.radix ?? 10;
      let digits = value.number.toString(radix).toUpperCase();
      const excess = digits.length + (value.sign ? 1 : 0) - field.max + 2;
      if (excess > 2) digits = `${digits.slice(0, -excess) || "0"}>${excess}`;
      const text = (value.sign ?? "") + digits;
      this.#append(this.cellsOf(text), { ...field, max: Infinity }, field.zeros && !field.left ? "0" : " ");
    } else if (value.text !== "") {
      const drops = value.isFlag &&
        (value.text[0] === ","
          ? this.#previous === "text" || this.cells.length === 0
          : value.text[0] === " " && this.#previous === "flag");
      const text = value.text.slice(drops ? 1 : 0);
      // A dash in front of a digit would read as a sign.
      const blanks = this.fill === "-" ? / (?!\d)/g : / /g;
      this.#append(this.cellsOf(value.isFlag ? text.replace(blanks, () => this.fill) : text), field, this.fill);
    } else {
      return;
    }
    this.#shownCount++;
    this.#previous = "isFlag" in value && value.isFlag ? "flag" : "item";
  }
}

function truncate(cells: StatusCell[], at: number, width: number, fill: Bytes): StatusCell[] {
  if (at >= width) {
    const kept = cells.slice(0, cells[width - 1].text === "" ? width - 2 : width - 1);
    return [...kept, { ...cells[width - 1], text: ">" }];
  }
  const rest = cells.slice(cells.length - (width - at - 1));
  if (rest[0]?.text === "") rest.push({ ...rest.shift()!, text: fill });
  return [...cells.slice(0, at), { ...cells[at], text: "<" }, ...rest];
}

/** At most `width` cells, unless that is 0. An option whose expression fails is emptied, or it would fail for ever. */
export function formatStatus(
  editor: Editor,
  window: Window,
  option: FormatOption,
  format: Bytes,
  width: number,
  fill = " ",
): StatusCell[] {
  const formatter = new Formatter(editor, window, option, fill);
  formatter.run(format.startsWith("%!") ? formatter.evaluate(format.slice(2), false) : format);
  if (formatter.failed && option === "statusline" && window.options.statusline) window.options.statusline = undefined;
  else if (formatter.failed) editor.options[option] = "";
  const { cells, separators } = formatter;
  if (width > 0 && cells.length > width) return truncate(cells, formatter.truncation ?? 0, width, fill);
  const spare = Math.max(0, width - cells.length);
  const share = Math.floor(spare / separators.length);
  for (let index = separators.length - 1; index >= 0; index--) {
    const count = index === separators.length - 1 ? spare - share * index : share;
    cells.splice(separators[index].index, 0, ...new Array<StatusCell>(count).fill(separators[index].cell));
  }
  if (separators.length === 0 && option !== "titlestring" && option !== "iconstring") {
    cells.push(...formatter.cellsOf(fill.repeat(spare)));
  }
  return cells;
}
