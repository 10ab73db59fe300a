/** File names in relation to the current directory, the home directory and the environment. */
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import { isAbsolute, isUrl, joinPath, pathBelow, tailOf } from "./names.ts";

export function currentDirectory(editor: Editor): Bytes {
  return editor.host.files.currentDirectory();
}

/** The absolute name, with the links among its directories resolved where those exist. */
export function fullPath(editor: Editor, name: Bytes): Bytes {
  if (isUrl(name)) return name;
  const { files } = editor.host;
  const tail = name.endsWith("/..") ? "" : tailOf(name);
  const directory = name.slice(0, name.length - tail.length);
  const resolved = directory === "" ? files.currentDirectory() : files.realPath(directory);
  if (resolved && (directory === "" || files.isDirectory(resolved))) {
    return tail === "." || tail === "" ? resolved : joinPath(resolved, tail);
  }
  return name[0] === "/" ? name : joinPath(files.currentDirectory(), name);
}

/** Like {@link fullPath}, but a name that is absolute already stays as it is. */
export function absolutePath(editor: Editor, name: Bytes): Bytes {
  return isAbsolute(name) ? name : fullPath(editor, name);
}

/** Relative to the current directory if it lies below that. */
export function shortPath(editor: Editor, path: Bytes): Bytes {
  return pathBelow(currentDirectory(editor), path) || path;
}

const resolvedHome = slot((_: Editor): { given?: Bytes; real?: Bytes } => ({}));

export function homeDirectory(editor: Editor): Bytes | undefined {
  const home = editor.host.environment.get("HOME");
  const known = resolvedHome(editor);
  // Vim remembers it once $HOME is removed.
  if (home !== undefined && known.given !== home) {
    [known.given, known.real] = [home, home ? editor.host.files.realPath(home) ?? home : undefined];
  }
  return known.real;
}

/** With `~` in place of the home directory. */
export function homeRelative(editor: Editor, path: Bytes): Bytes {
  if (path[0] !== "/") return path;
  for (const home of [homeDirectory(editor), editor.host.environment.get("HOME")]) {
    if (home && (path === home || path.startsWith(`${home}/`))) return `~${path.slice(home.length)}`;
  }
  return path;
}

/** What identifies an existing file under any of its names. */
export function fileIdentity(editor: Editor, path: Bytes): string | undefined {
  const status = editor.host.files.status(path);
  return status?.inode ? `${status.device}:${status.inode}` : undefined;
}

export function isSameFile(editor: Editor, first: Bytes, second: Bytes): boolean {
  if (first === second) return true;
  const identity = fileIdentity(editor, first);
  if (identity !== undefined) return identity === fileIdentity(editor, second);
  return fullPath(editor, first) === fullPath(editor, second);
}

export interface VariableOptions {
  /** Put a backslash before blanks in the values. */
  readonly escape?: boolean;
  /** The text is one name, so a `~` after a space or a comma is no home directory. */
  readonly single?: boolean;
}

const VARIABLE = /\\[^]|`=[^`]*`?|\$\{([^}]*)\}\/?|\$(\w+)\/?|(?<=^|[ ,])~([^/ \t\n,]*)\/?/g;

/** Expands `$VAR`, `${VAR}`, `~` and `~user`. What is not set stays as it is. */
export function expandVariables(editor: Editor, text: Bytes, options: VariableOptions = {}): Bytes {
  if (!text.includes("$") && !text.includes("~")) return text;
  const { environment, system } = editor.host;
  const expand = (
    whole: Bytes,
    braced: Bytes | undefined,
    plain: Bytes | undefined,
    user: Bytes | undefined,
    index: number,
  ) => {
    const name = braced ?? plain;
    let value: Bytes | undefined;
    if (name !== undefined) value = environment.get(name);
    else if (user === undefined || (options.single && index > 0)) return whole;
    else value = user === "" ? homeDirectory(editor) : system.account(user)?.home;
    if (!value) return whole;
    if (options.escape) value = value.replace(/[ \t]/g, "\\$&");
    return whole.endsWith("/") && !value.endsWith("/") ? `${value}/` : value;
  };
  return text.replace(VARIABLE, expand);
}
