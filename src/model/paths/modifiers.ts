/** `:p`, `:h`, `:t` and the other file name modifiers. They count only in Vim's order; the first one out of it ends them. */
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { headOf, tailOf, withSlash } from "./names.ts";
import { absolutePath, currentDirectory, expandVariables, fullPath, homeRelative } from "./resolve.ts";

export interface Modified {
  readonly name: Bytes;
  /** How many bytes of the modifiers were understood. */
  readonly length: number;
}

const IN_ORDER = /^(:p)?((?::[.~8])*)((?::h)*)(?::8)?(:t)?((?::[er])*)/;

function toFullName(editor: Editor, name: Bytes): Bytes {
  const expanded = name[0] === "~" ? expandVariables(editor, name, { single: true }) : name;
  const path = /\/\.\.?(?:\/|$)/.test(expanded) ? fullPath(editor, expanded) : absolutePath(editor, expanded);
  return editor.host.files.isDirectory(path) ? withSlash(path) : path;
}

function toRelative(editor: Editor, name: Bytes, to: string): Bytes {
  const path = absolutePath(editor, name[0] === "~" && to === "." ? expandVariables(editor, name) : name);
  if (to === "~") return homeRelative(editor, path)[0] === "~" ? homeRelative(editor, path) : name;
  const directory = `${currentDirectory(editor)}/`;
  return path.startsWith(directory) ? path.slice(directory.length).replace(/^\/+/, "") : name;
}

/** `:e` and `:r` work on a part of the name, so that a second `:e` can take in more of it. */
function cutExtensions(name: Bytes, steps: string): Bytes {
  const tail = name.length - tailOf(name).length;
  let [start, end] = [0, name.length];
  for (const step of steps) {
    const dot = name.lastIndexOf(".", step === "e" && start > tail ? start - 2 : end - 1);
    if (step === "r") end = dot > Math.max(start, tail) ? dot : end;
    else if (dot > tail) start = dot + 1;
    else if (start <= tail) end = start;
  }
  return name.slice(start, end);
}

/** Applies the modifiers that `modifiers` starts with. */
export function applyModifiers(editor: Editor, given: Bytes, modifiers: Bytes): Modified {
  const [whole, full, relative, heads, tail, extensions] = IN_ORDER.exec(modifiers)!;
  let name = full ? toFullName(editor, given) : given;
  for (const to of relative.replace(/[:8]/g, "")) name = toRelative(editor, name, to);
  for (let count = heads.length / 2; count > 0; count--) name = headOf(name) || ".";
  name = cutExtensions(tail ? tailOf(name) : name, extensions.replaceAll(":", ""));

  const rest = modifiers.slice(whole.length);
  const substitution = /^:(g?)s([^])([^]*?)\2([^]*?)\2/.exec(rest);
  if (substitution) {
    const [used, flags, , pattern, replacement] = substitution;
    const replaced = toText(editor.script.call("substitute", [name, pattern, replacement, flags]));
    const further = applyModifiers(editor, replaced, rest.slice(used.length));
    return { name: further.name, length: whole.length + used.length + further.length };
  }
  if (!rest.startsWith(":S")) return { name, length: whole.length };
  return { name: toText(editor.script.call("shellescape", [name])), length: whole.length + 2 };
}

export function modifyFileName(editor: Editor, name: Bytes, modifiers: Bytes): Bytes {
  return applyModifiers(editor, name, modifiers).name;
}
