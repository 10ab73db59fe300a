/** Registers by name. An undefined name, `""`, `"` and `@` all stand for the unnamed register. */
import { isAlphanumeric, isUpper } from "../../text/ascii.ts";
import { type Bytes, lineToString } from "../../text/bytes.ts";
import type { Editor, Shape } from "../editor.ts";
import { slot } from "../slot.ts";
import { type Declaration, Registry } from "../wiring.ts";
import { grownRegister } from "./growing.ts";

/** Immutable, so that several registers can share one. */
export interface Register {
  readonly shape: Shape;
  /** As in a buffer: a NUL stands for itself. Characterwise text that ends in a line break has an empty last line. */
  readonly lines: readonly Bytes[];
  /** A block's width in screen cells. */
  readonly width?: number;
}

/** A register whose contents live elsewhere: `+ * / : . % # =`. */
export interface SpecialRegister {
  /** One character for each register that it serves. */
  readonly names: string;
  readonly read: (editor: Editor, name: string) => Register | undefined;
  readonly write?: (editor: Editor, name: string, contents: Register) => void;
}

const specialRegisters = new Registry<SpecialRegister>();

export function specialRegister(record: SpecialRegister): Declaration {
  return specialRegisters.declare(record);
}

class RegisterFile {
  /** `0` to `9` */
  readonly numbered: (Register | undefined)[] = new Array(10).fill(undefined);
  readonly named: Map<string, Register | undefined> = new Map();
  /** The register that the unnamed one points to. */
  unnamed: string | undefined;
  /** The source text of the `=` register. */
  expression: Bytes | undefined;
  /** What `@@` runs. */
  lastExecuted: string | undefined;
}

export const registersOf: (editor: Editor) => RegisterFile = slot((_: Editor) => new RegisterFile());

export function isUnnamed(name: string | undefined): name is undefined | "" | '"' | "@" {
  return name === undefined || name === "" || name === '"' || name === "@";
}

export function isWritableRegister(name: string): boolean {
  return name.length === 1 && (isAlphanumeric(name) || '"-_*+'.includes(name));
}

export function isRegisterName(name: string): boolean {
  return isWritableRegister(name) || (name.length === 1 && "/.%:=#".includes(name));
}

function specialFor(editor: Editor, name: string): SpecialRegister | undefined {
  return isAlphanumeric(name) || name === "-"
    ? undefined
    : specialRegisters.all(editor).find(({ names }) => names.includes(name));
}

/** Undefined if it is empty. Reading `=` evaluates its expression. */
export function getRegister(editor: Editor, name?: string): Register | undefined {
  const file = registersOf(editor);
  const actual = isUnnamed(name) ? file.unnamed ?? "0" : name;
  if (actual >= "0" && actual <= "9") return file.numbered[Number(actual)];
  if (actual === "_") return { shape: "character", lines: [""] };
  const special = specialFor(editor, actual);
  return special ? special.read(editor, actual) : file.named.get(actual.toLowerCase());
}

/** What a yank into an uppercase register makes of the two. */
function appended(old: Register, added: Register, onNewLine: boolean): Register {
  const shape = added.shape === "line" ? "line" : old.shape;
  return grownRegister(old, { shape, width: old.width, lines: added.lines }, shape === "character" && !onNewLine);
}

/** An uppercase name appends. The unnamed register is written by way of register 0, and then points there. */
export function setRegister(editor: Editor, name: string | undefined, contents: Register | undefined): void {
  const file = registersOf(editor);
  const actual = isUnnamed(name) ? (file.unnamed = "0") : name;
  if (actual >= "0" && actual <= "9") {
    file.numbered[Number(actual)] = contents;
  } else if (isUpper(actual)) {
    const old = getRegister(editor, actual);
    const onNewLine = editor.options.cpoptions.includes(">");
    file.named.set(actual.toLowerCase(), old && contents ? appended(old, contents, onNewLine) : contents ?? old);
  } else if (actual !== "_") {
    const special = specialFor(editor, actual);
    if (special) special.write?.(editor, actual, contents ?? textRegister(""));
    else file.named.set(actual, contents);
  }
}

/** Characterwise contents of one line. */
export function textRegister(text: Bytes): Register {
  return { shape: "character", lines: [text] };
}

/** Splits a script string at line feeds. Without a shape it is linewise if it ends in a line break. */
export function registerFromString(text: Bytes, given?: Shape): Register {
  const shape = given ?? (text.endsWith("\n") || text.endsWith("\r") ? "line" : "character");
  const lines = text.split("\n");
  if (shape !== "character" && lines.length > 1 && lines.at(-1) === "") lines.pop();
  return { shape, lines };
}

/** The contents as a script string: what `@a` gives. */
export function registerToString({ shape, lines }: Register): Bytes {
  return lines.map(lineToString).join("\n") + (shape === "line" && lines.length > 0 ? "\n" : "");
}

/** Registers that come back the same from a script string, as one with a NUL does not. */
const madeOfStrings = new WeakSet<Register>();

/** What `:let @a .= text` stores. */
export function registerWithString(old: Register | undefined, text: Bytes): Register {
  const register = old && madeOfStrings.has(old) && text !== ""
    ? grownRegister(old, registerFromString(text), old.shape === "character")
    : registerFromString((old ? registerToString(old) : "") + text);
  madeOfStrings.add(register);
  return register;
}
