/** The `-nargs=1` and its like in front of a command's name. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import type { AddressKind } from "../../model/ex_command.ts";
import { completionKinds } from "../../model/input/completion.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Attributes } from "./store.ts";

/** The name in `-addr=`, the kind, and the name in listings. */
export const ADDRESSES: readonly (readonly [name: string, kind: AddressKind, short: string])[] = [
  ["arguments", "arguments", "arg"],
  ["buffers", "buffers", "buf"],
  ["lines", "lines", "line"],
  ["loaded_buffers", "loadedBuffers", "load"],
  ["other", "other", "?"],
  ["quickfix", "quickfix", "qf"],
  ["tabs", "tabs", "tab"],
  ["windows", "windows", "win"],
];

const SWITCHES = ["bang", "buffer", "register", "keepscript", "bar"] as const;
const VALUED = ["nargs", "range", "count", "complete", "addr"] as const;
export const ATTRIBUTE_NAMES: readonly string[] = [...SWITCHES, ...VALUED];

export function completionNames(editor: Editor): string[] {
  return ["custom", "customlist", ...completionKinds.all(editor).map(({ name }) => name)];
}

function readDefaultCount(attributes: Attributes, value: Bytes): void {
  if (attributes.defaultCount !== undefined) throw vimError("E177");
  if (!/^-?\d+$/.test(value)) throw vimError("E178");
  attributes.defaultCount = attributes.countAfterName ? Math.max(0, Number(value)) : Number(value);
}

function readCompletion(editor: Editor, value: Bytes): Bytes {
  const [kind, callback] = value.split(/,(.*)/s);
  const isKnown = kind === "custom" || kind === "customlist" || completionKinds.named(editor, kind).length > 0;
  if (!isKnown) throw vimError("E180b", value);
  if (kind.startsWith("custom") !== (callback !== undefined)) throw vimError(callback === undefined ? "E467" : "E468");
  return value;
}

function readValued(
  editor: Editor,
  attributes: Attributes,
  name: typeof VALUED[number],
  value: Bytes | undefined,
): void {
  if (name === "nargs") {
    if (!/^[01*?+]$/.test(value ?? "")) throw vimError("E176");
    attributes.nargs = value as Attributes["nargs"];
  } else if (name === "range") {
    attributes.range = value === undefined ? "." : value === "%" ? "%" : "count";
    if (attributes.range === "count") readDefaultCount(attributes, value!);
    attributes.address ??= "lines";
  } else if (name === "count") {
    Object.assign(attributes, { range: "count", countAfterName: true, address: attributes.address ?? "other" });
    readDefaultCount(attributes, value ?? "0");
  } else if (value === undefined) {
    throw vimError("E179", `-${name}`);
  } else if (name === "complete") {
    attributes.complete = readCompletion(editor, value);
  } else {
    attributes.address = ADDRESSES.find(([known]) => known === value)?.[1];
    if (attributes.address === undefined) throw vimError("E180", value);
    attributes.range ??= ".";
  }
}

/** `text` is without its dash. A name may be cut short, in either case. */
export function readAttribute(editor: Editor, attributes: Attributes, text: Bytes): void {
  if (text === "") throw vimError("E175");
  const [typed, value] = text.split(/=(.*)/s);
  const flag = SWITCHES.find((name) => name.startsWith(asciiLower(text)));
  const valued = VALUED.find((name) => name.startsWith(asciiLower(typed)));
  if (flag !== undefined) attributes[flag] = true;
  else if (valued !== undefined) readValued(editor, attributes, valued, value);
  else throw vimError("E181", text);
}
