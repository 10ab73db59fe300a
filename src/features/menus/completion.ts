import type { Editor } from "../../model/editor.ts";
import type { ArgumentCompletion } from "../../model/ex_command.ts";
import type { Bytes } from "../../text/bytes.ts";
import { findMenu, splitPath } from "./tree.ts";

/** The path starts after the flags and the priority, and there is nothing to complete after it. */
export function completeMenuPath(argument: Bytes): ArgumentCompletion | undefined {
  const start = /^(?:<\w+>[ \t]*)*(?:[\d.]+[ \t]+)?(?:(?:enable|disable|[nvsoict])[ \t]+)?/.exec(argument)![0].length;
  return /(?<![\\\x16])[ \t]/.test(argument.slice(start)) ? undefined : { start, kind: "menu" };
}

/** The names that could take the place of the last one in a path. Those of submenus end in a dot. */
export function menuCandidates(editor: Editor, path: Bytes, submenusOnly = false): Bytes[] {
  const children = findMenu(editor, splitPath(path).slice(0, -1))?.children ?? [];
  return children
    .filter((menu) => !menu.isHidden && !menu.isSeparator && (!submenusOnly || menu.children.length > 0))
    .map((menu) => menu.display.replace(/[ \t\\.|]/g, "\\$&") + (menu.children.length > 0 && !submenusOnly ? "." : ""));
}
