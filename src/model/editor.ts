import type { Host } from "../host/host.ts";
import type { Interpreter } from "../script/interpreter.ts";
import type { Position } from "../text/position.ts";
import { Buffer } from "./buffer.ts";
import { type Modifiers, NO_MODIFIERS } from "./modifiers.ts";
import { defaultOptions, type OptionValues } from "./options/values.ts";
import { createInterpreter } from "./script/interpreter.ts";
import { TabPage } from "./tab_page.ts";
import { FIRST_WINDOW_ID, Window } from "./window.ts";
import { type Feature, Wiring } from "./wiring.ts";

/** What the next key will be read by. Visual and Select mode are Normal mode with a {@link Selection}. */
export type Mode =
  | "normal"
  | "operatorPending"
  | "insert"
  | "replace"
  | "virtualReplace"
  | "commandLine"
  | "terminal"
  | "hitEnter"
  | "more"
  | "confirm"
  | "external";

/** The shape of a selection, a register's contents or the text that an operator works on. */
export type Shape = "character" | "line" | "block";

/** The active Visual area, from `anchor` to the cursor. */
export interface Selection {
  shape: Shape;
  anchor: Position;
  /** Select mode rather than Visual mode. */
  select: boolean;
}

/** The root of all state. Only what every layer needs stands here; a feature keeps the rest in slots. */
export class Editor {
  readonly wiring: Wiring;
  readonly slots: unknown[] = [];

  /** Global options, and the global values of local ones. */
  readonly options: OptionValues = defaultOptions();

  /** In order of their numbers, unlisted ones included. */
  readonly buffers: Buffer[] = [];
  readonly tabs: TabPage[] = [];
  tab: TabPage;
  /** The current window. */
  window: Window;
  lastBufferNumber = 0;
  lastWindowId: number = FIRST_WINDOW_ID - 1;

  phase: "starting" | "running" | "exiting" = "starting";
  mode: Mode = "normal";
  selection: Selection | undefined;
  /** The mode that CTRL-O or `:startinsert` goes on in once the current command is done. */
  resumeMode: "insert" | "replace" | "virtualReplace" | undefined;
  /** Ex mode: `Q` and `-e` are plain, `gQ` and `-E` improved. */
  exMode: "plain" | "improved" | undefined;
  /** `-es`: no screen, no prompts, and no messages but those of `:print` and its like. */
  batch = false;
  /** The command-line window while it is open. */
  commandWindow: Window | undefined;

  /** Those of the Ex command that is running. */
  modifiers: Modifiers = NO_MODIFIERS;
  /** Above 0 while an expression runs that may change neither text nor windows (E565). */
  textLock = 0;
  /** `:global` is running its command. */
  inGlobal = false;

  #script: Interpreter | undefined;

  constructor(readonly host: Host, features: Feature) {
    this.wiring = new Wiring(features);
    const buffer = new Buffer(++this.lastBufferNumber, this.options);
    this.window = new Window(++this.lastWindowId, buffer, this.options);
    this.tab = new TabPage(this.window);
    this.buffers.push(buffer);
    this.tabs.push(this.tab);
  }

  /** The current window's buffer. */
  get buffer(): Buffer {
    return this.window.buffer;
  }

  get script(): Interpreter {
    return this.#script ??= createInterpreter(this);
  }
}
