/** File names as text: nothing here asks the file system. */
import type { Bytes } from "../../text/bytes.ts";
import { characterAt } from "../../text/utf8.ts";

export function tailOf(path: Bytes): Bytes {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The directory part, without trailing slashes unless it is the root. Empty if there is none. */
export function headOf(path: Bytes): Bytes {
  const root = /^\/*/.exec(path)![0].length;
  let end = path.lastIndexOf("/") + 1;
  while (end > root && path[end - 1] === "/") end--;
  return path.slice(0, end);
}

export function withSlash(path: Bytes): Bytes {
  return path === "" || path.endsWith("/") ? path : `${path}/`;
}

export function joinPath(directory: Bytes, name: Bytes): Bytes {
  return withSlash(directory) + name;
}

export function isUrl(path: Bytes): boolean {
  return /^[A-Za-z](?:[A-Za-z-]*[A-Za-z])?:(?:\/\/|\\\\)/.test(path);
}

/** As in Vim, a name that starts with `~` and a URL count as absolute. */
export function isAbsolute(path: Bytes): boolean {
  return path[0] === "/" || path[0] === "~" || isUrl(path);
}

/** What follows `directory` in `path`, or undefined if it lies elsewhere. */
export function pathBelow(directory: Bytes, path: Bytes): Bytes | undefined {
  return directory !== "" && path.startsWith(`${directory}/`) ? path.slice(directory.length + 1) : undefined;
}

/** Drops `.`, doubled slashes, and each `..` together with the part before it. */
export function simplifyPath(path: Bytes, leadsBack?: (part: Bytes) => boolean): Bytes {
  const root = path[0] === "/" ? "/" : "";
  const parts: Bytes[] = [];
  for (const part of path.split("/")) {
    if (part === "" || part === ".") continue;
    if (part !== "..") parts.push(part);
    else if (parts.length > 0 && parts.at(-1) !== ".." && (leadsBack?.(root + parts.join("/")) ?? true)) parts.pop();
    else if (root === "" || parts.length > 0) parts.push(part);
  }
  return root + parts.join("/") || (path && ".");
}

/** Cuts each directory down to `length` characters, not counting a leading `.` or `~`. */
export function shortenPath(path: Bytes, length = 1): Bytes {
  const parts = path.split("/");
  const shorten = (part: Bytes) => {
    let end = 0;
    for (let kept = 0; end < part.length && kept < length; end += characterAt(part, end).length) {
      if (part[end] !== "." && part[end] !== "~") kept++;
    }
    return part.slice(0, end);
  };
  return parts.map((part, index) => index < parts.length - 1 ? shorten(part) : part).join("/");
}

/** Makes a name safe as the argument of an Ex command. */
export function escapeFileName(name: Bytes): Bytes {
  const escaped = name.replace(/[ \t\n*?[{`$\\%#'"|!<]/g, "\\$&");
  return /^(?:[>+]|-$)/.test(escaped) ? `\\${escaped}` : escaped;
}

export function removeBackslashes(text: Bytes): Bytes {
  return text.includes("\\") ? text.replace(/\\([^])/g, "$1") : text;
}

/** Splits at blanks that are neither escaped nor inside backticks. The backslashes stay. */
export function splitFileNames(text: Bytes): Bytes[] {
  return text.match(/(?:\\[^]|`(?:\\[^]|[^`])*`?|[^ \t\n\r\v\f])+/g) ?? [];
}
