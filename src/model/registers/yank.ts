/** Which registers a yank or a delete fills. */
import { List } from "../../script/value.ts";
import { type Bytes, lineToString } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { fireEvent, hasListeners } from "../events/mod.ts";
import { hasItem } from "../options/values.ts";
import { getRegister, isUnnamed, type Register, registersOf, setRegister } from "./mod.ts";

/** How text came to be stored, as TextYankPost tells it. */
export interface Taking {
  readonly operator: "y" | "d" | "c";
  readonly register: Bytes | undefined;
  readonly visual?: boolean;
  readonly inclusive?: boolean;
  /** A delete goes to register 1 even within a line. */
  readonly numbered?: boolean;
}

/** The register that 'clipboard' puts in the place of the unnamed one. */
export function defaultRegister({ options: { clipboard } }: Editor): "+" | "*" | undefined {
  if (!clipboard.includes("unnamed")) return undefined;
  return hasItem(clipboard, "unnamedplus") ? "+" : hasItem(clipboard, "unnamed") ? "*" : undefined;
}

/** What `getregtype()` gives. */
export function registerType({ shape, width }: Register): Bytes {
  return shape === "block" ? `\x16${width ?? 1}` : shape === "line" ? "V" : "v";
}

function announce(editor: Editor, contents: Register, taking: Taking): void {
  if (!hasListeners(editor, "TextYankPost")) return;
  const regcontents = new List(contents.lines.map(lineToString));
  regcontents.lock = "fixed";
  const data = {
    regcontents,
    regname: taking.register ?? "",
    regtype: registerType(contents),
    operator: taking.operator,
    inclusive: taking.inclusive ?? false,
    visual: taking.visual ?? false,
  };
  editor.textLock++;
  try {
    fireEvent(editor, "TextYankPost", { data });
  } finally {
    editor.textLock--;
  }
}

function store(editor: Editor, name: Bytes, contents: Register): void {
  setRegister(editor, name, contents);
  registersOf(editor).unnamed = name.toLowerCase();
}

export function storeYank(editor: Editor, contents: Register, taking: Taking): void {
  const { register } = taking;
  if (register === "_") return;
  const clipboard = register === undefined ? defaultRegister(editor) : undefined;
  if (clipboard === "+" && hasItem(editor.options.clipboard, "unnamed")) setRegister(editor, "*", contents);
  if (clipboard !== undefined) setRegister(editor, clipboard, contents);
  store(editor, isUnnamed(register) ? "0" : register, contents);
  announce(editor, /^[A-Z]$/.test(register ?? "") ? getRegister(editor)! : contents, taking);
}

export function storeDeletion(editor: Editor, contents: Register, taking: Taking): void {
  const { register } = taking;
  if (register === "_") return;
  const file = registersOf(editor);
  const name = register ?? defaultRegister(editor);
  if (name !== undefined) store(editor, isUnnamed(name) ? "0" : name, contents);
  const isSmall = contents.shape !== "line" && contents.lines.length === 1;
  if (!isSmall || taking.numbered) {
    for (let index = 9; index > 1; index--) file.numbered[index] = file.numbered[index - 1];
    file.numbered[1] = contents;
    if (name === undefined || name === name.toLowerCase()) file.unnamed = "1";
  }
  if (isSmall && register === undefined) store(editor, "-", contents);
  announce(editor, contents, taking);
}
