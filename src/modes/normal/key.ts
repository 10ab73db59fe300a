/**
 * The records through which any feature declares keys for Normal, Visual and Operator-pending mode. The command loop
 * reads count, register and trailing character, and hands them to the record.
 */
import type { MotionKind, Region, TextSpan } from "../../edit/region.ts";
import type { Editor } from "../../model/editor.ts";
import { type Declaration, hook, Registry } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";

export type KeyMode = "normal" | "visual" | "operatorPending";

/** One use of a key. */
export interface KeyCall {
  /** Which of the record's keys it was, as written there. */
  readonly keys: string;
  /** The count before an operator is multiplied in. Undefined if none was typed. */
  readonly count: number | undefined;
  /** The count, or 1. */
  readonly times: number;
  readonly register: Bytes | undefined;
  /** The trailing character; empty if the record takes none. */
  readonly character: Bytes;
  /** The trailing character was typed after CTRL-V, or as a digraph. */
  readonly literal: boolean;
  /** The keys of the operator that is waiting for this motion. */
  readonly operator: string | undefined;
}

interface KeyRecord {
  /** In key notation, such as `"zf"` or `["<C-W>v", "<C-W><C-V>"]`. */
  readonly keys: string | readonly string[];
  /** "name" is a register, a mark or the like; "text" is a character of the text, so digraphs and 'keymap' apply. */
  readonly argument?: "name" | "text";
  readonly help: string;
}

/** A command that is no motion. Returning false makes it fail: Vim beeps and drops pending keys. */
export interface NormalKey extends KeyRecord {
  /** The default is Normal and Visual mode. A command that runs in Operator-pending mode acts as an exclusive motion. */
  readonly modes?: readonly KeyMode[];
  /** `.` repeats it. */
  readonly repeatable?: boolean;
  /** Refused while text is locked, and with "window" also in the command-line window. */
  readonly needs?: "text" | "window";
  readonly run: (editor: Editor, call: KeyCall) => boolean | void;
}

/** How one use of a motion differs from its record. */
export interface MotionOutcome {
  readonly kind?: MotionKind;
  /** An exclusive end in column 0 stays there. */
  readonly exactEnd?: boolean;
  /** What `.` types after the keys, such as a search pattern with its line feed. */
  readonly redoSuffix?: Bytes;
}

/** Moves the cursor of the current window. Returning false makes it fail, along with a waiting operator. */
export interface Motion extends KeyRecord {
  readonly kind: MotionKind;
  /** The default is all three. */
  readonly modes?: readonly KeyMode[];
  /** The loop puts the starting point in the jump list if the motion succeeds. */
  readonly jump?: boolean;
  /** It sets or keeps `window.wantedColumn` itself. */
  readonly keepsColumn?: boolean;
  /** The item of 'foldopen' under which it opens a fold. */
  readonly opensFold?: "hor" | "block" | "jump" | "mark" | "percent" | "search";
  /** A delete over it goes to register 1 even within a line. */
  readonly numberedRegister?: boolean;
  readonly run: (editor: Editor, call: KeyCall) => MotionOutcome | boolean | void;
}

/** With an operator waiting it gives the text to work on. In Visual mode it changes the selection and gives true. */
export interface TextObject extends KeyRecord {
  readonly modes?: readonly KeyMode[];
  readonly run: (editor: Editor, call: KeyCall) => TextSpan | boolean;
}

/** Runs with the cursor at the start of the region, and with Visual mode ended. */
export interface Operator extends KeyRecord {
  /** It always works on whole lines. */
  readonly linewise?: boolean;
  /** Runs as soon as the key is typed, and may throw to refuse it. */
  readonly check?: (editor: Editor) => void;
  /** A characterwise selection counts as a linewise one. */
  readonly selectsLines?: boolean;
  /** It changes text, so it is refused where 'modifiable' is off. */
  readonly modifies?: boolean;
  /** `.` does not repeat it. */
  readonly unrepeatable?: boolean;
  /** Closed folds at either end are not taken in whole. */
  readonly ignoresFolds?: boolean;
  /** The default is Normal and Visual mode. */
  readonly modes?: readonly KeyMode[];
  /** The call's count is the one typed in Visual mode; after a motion there is none. */
  readonly run: (editor: Editor, region: Region, call: KeyCall) => boolean | void;
}

export type KeyBinding =
  | { readonly role: "command"; readonly record: NormalKey }
  | { readonly role: "motion"; readonly record: Motion }
  | { readonly role: "object"; readonly record: TextObject }
  | { readonly role: "operator"; readonly record: Operator };

export const keyBindings = new Registry<KeyBinding>();

export function normalKey(record: NormalKey): Declaration {
  return keyBindings.declare({ role: "command", record });
}

export function motion(record: Motion): Declaration {
  return keyBindings.declare({ role: "motion", record });
}

export function textObject(record: TextObject): Declaration {
  return keyBindings.declare({ role: "object", record });
}

export function operator(record: Operator): Declaration {
  return keyBindings.declare({ role: "operator", record });
}

/** Normal mode has run out of keys and is about to draw and wait: the time for CursorMoved, TextChanged and the like. */
export const willAwaitCommand = hook();
/** A Normal mode command is complete, typed or not: the time for 'scrollbind' and 'cursorbind'. */
export const didRunCommand = hook();
