/** What typing remembers from one key to the next. Opening and wrapping lines share it with Insert mode. */
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at, type Position } from "../../text/position.ts";

export class Typing {
  /** Where the text that is being typed starts. */
  start: Position = at(1);
  /** Where backspacing stops. It is `start`, unless that was moved on by CTRL-G u. */
  limit: Position = at(1);
  /** The width of the first line before typing began, for `l` in 'formatoptions'. */
  startWidth = 0;
  /** The screen column of the first blank typed in that line, for `b` in 'formatoptions'. */
  firstBlankColumn = Infinity;

  /** Nothing has been typed after an automatic indent or comment leader, so its blanks go if the line is left. */
  autoIndented = false;
  /** The length of that indent. */
  autoIndentLength = 0;
  /** The indent that `^ CTRL-D` removed, for the next line. */
  savedIndent = 0;
  /** The character that would turn a fresh middle leader into the end of the comment. */
  commentEnd: Bytes | undefined;
  /** 'smartindent' added a level, which a `{` takes away again. */
  smartIndented = false;
  /** A `}` or `#` typed now is indented by 'smartindent'. */
  smartClosers = false;
  /** The line was opened above another, so a `{` may lose a level. */
  smartOpeners = false;
  /** False once the user has changed the line's indent by hand. */
  mayReindent = true;

  /**
   * In Replace mode, one entry for each character and line break between `start` and the cursor: the text that it
   * replaced, and that backspacing brings back.
   */
  replaced: Bytes[] = [];
  /** Virtual Replace mode moves through the lines that were there, and only adds lines below them. */
  originalLineCount = 0;

  /** Insert mode begins, perhaps after an automatic indent of the given length. */
  restart(autoIndentLength: number | undefined): void {
    this.autoIndentLength = autoIndentLength ?? (this.autoIndented ? this.autoIndentLength : 0);
    this.autoIndented ||= autoIndentLength !== undefined;
    this.firstBlankColumn = Infinity;
    this.savedIndent = 0;
    this.mayReindent = true;
    this.replaced = [];
  }

  /** Something real was typed, so the automatic indent stays as it is. */
  settleIndent(): void {
    this.autoIndented = false;
    this.settleSmartIndent();
  }

  settleSmartIndent(): void {
    this.smartIndented = this.smartClosers = this.smartOpeners = false;
  }
}

export const typingOf = slot((_: Editor) => new Typing());

export function isReplacing({ mode }: Editor): boolean {
  return mode === "replace" || mode === "virtualReplace";
}

/** 'paste' turns all of 'formatoptions' off. */
export function formatsWith(editor: Editor, flag: string): boolean {
  return !editor.options.paste && editor.buffer.options.formatoptions.includes(flag);
}
