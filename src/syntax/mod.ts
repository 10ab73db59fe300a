/** The syntax of the text in a window. */
import type { Buffer } from "../model/buffer.ts";
import type { Change } from "../model/edit.ts";
import type { Editor } from "../model/editor.ts";
import { characterClasses } from "../model/patterns/characters.ts";
import { BufferLines } from "../model/patterns/lines.ts";
import { slot } from "../model/slot.ts";
import type { Window } from "../model/window.ts";
import { CharacterClasses } from "../text/character_set.ts";
import type { Position } from "../text/position.ts";
import { Definition } from "./definition.ts";
import type { SyntaxLines } from "./finder.ts";
import { Highlighter } from "./highlighter.ts";
import { namesCluster } from "./items.ts";
import { NEXT_LINE } from "./point.ts";
import { type Run, runHolding } from "./runs.ts";

export type { Run };

export const timingOf = slot((_: Editor) => ({ isOn: false }));

class Source extends BufferLines implements SyntaxLines {
  columnLimit = NEXT_LINE;
  isTimed = false;
  keepsSerials = false;
  current!: CharacterClasses;

  override classes(): CharacterClasses {
    return this.current;
  }
}

/** A definition, with what has been worked out from it. */
export class Syntax {
  readonly definition: Definition = new Definition();
  /** 'redrawtime' ran out, and it is no longer drawn. */
  isTooSlow = false;
  /** Set once a script has asked for the serial number of an item. */
  keepsSerials = false;
  #source: Source | undefined;
  #highlighter: Highlighter | undefined;
  #version = -1;
  #bufferClasses: CharacterClasses | undefined;

  constructor(readonly buffer: Buffer) {}

  /** With a deadline, on the clock of `performance.now()`, its methods may throw `PatternTimeout`. */
  highlighter(editor: Editor, deadline = Infinity): Highlighter {
    const { buffer, definition } = this;
    const source = this.#source ??= new Source(editor, buffer, undefined);
    const classes = characterClasses(editor, buffer);
    const columnLimit = buffer.options.synmaxcol || NEXT_LINE;
    source.deadline = deadline;
    source.isTimed = timingOf(editor).isOn;
    const isCurrent = this.#version === definition.version && classes === this.#bufferClasses &&
      columnLimit === source.columnLimit && this.keepsSerials === source.keepsSerials;
    if (isCurrent && this.#highlighter) return this.#highlighter;
    const { iskeyword } = definition;
    source.current = iskeyword === undefined
      ? classes
      : new CharacterClasses(iskeyword, classes.isident, classes.isfname, classes.isprint);
    source.columnLimit = columnLimit;
    source.keepsSerials = this.keepsSerials;
    this.#bufferClasses = classes;
    this.#version = definition.version;
    return this.#highlighter = new Highlighter(definition, source);
  }

  applyChange({ line, removed, added }: Change): void {
    this.#highlighter?.applyChange(line, removed, added);
  }

  forgetStates(): void {
    this.#highlighter = undefined;
  }
}

export const bufferSyntaxOf = slot((buffer: Buffer) => new Syntax(buffer));
/** What `:ownsyntax` gave a window. It lasts until the window shows another buffer. */
export const ownSyntaxOf = slot((_: Window): { syntax?: Syntax } => ({}));

export function syntaxOf(window: Window): Syntax {
  const own = ownSyntaxOf(window).syntax;
  return own?.buffer === window.buffer ? own : bufferSyntaxOf(window.buffer);
}

export function hasSyntax(window: Window): boolean {
  return !syntaxOf(window).definition.isEmpty;
}

/** Undefined without syntax. */
export function runAt(editor: Editor, window: Window, { line, column }: Position): Run | undefined {
  const syntax = syntaxOf(window);
  if (syntax.definition.isEmpty) return undefined;
  return runHolding(syntax.highlighter(editor).runsOf(line), column);
}

/** By `:syntax spell` and the clusters `@Spell` and `@NoSpell`. */
export function isSpellChecked(definition: Definition, { shown }: Run): boolean {
  const [spell, noSpell] = [definition.findCluster("Spell"), definition.findCluster("NoSpell")];
  if (!shown?.visibleGroup) {
    return definition.spell === "default" ? spell === undefined : definition.spell === "toplevel";
  }
  const members = shown.contains?.base === undefined ? shown.contains?.members ?? [] : [];
  return (spell === undefined || namesCluster(members, spell)) && !(noSpell && namesCluster(members, noSpell));
}
