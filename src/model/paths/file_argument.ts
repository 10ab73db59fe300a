/** The expansion that the file argument of an Ex command gets. */
import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { removeBackslashes } from "./names.ts";
import { expandVariables } from "./resolve.ts";
import { expandSpecialAt } from "./specials.ts";
import { expandWildcards, hasLowPriority, hasWildcards } from "./wildcards.ts";

export interface SpecialsOptions {
  /** Applied to each name that is put in. */
  readonly escape?: (name: Bytes) => Bytes;
  readonly mayBeEmpty?: boolean;
}

/** Replaces `%`, `#`, `<cword>` and their like. A backslash before one makes it plain text, and is dropped. */
export function expandSpecials(editor: Editor, text: Bytes, { escape, mayBeEmpty }: SpecialsOptions = {}): Bytes {
  const candidates = /`=[^`]*`?|[%#<]/g;
  let result = "";
  let done = 0;
  for (let found; (found = candidates.exec(text));) {
    const { index } = found;
    if (found[0][0] === "`") continue;
    if (text[index - 1] === "\\") {
      if (found[0] === "<" && !/^<(?:[cs]\w+|a(?:file|buf|match)|SID)>/.test(text.slice(index))) continue;
      result += text.slice(done, index - 1);
      done = index;
      continue;
    }
    const special = expandSpecialAt(editor, text, index, mayBeEmpty);
    if (!special) continue;
    result += text.slice(done, index) + (escape && !special.escaped ? escape(special.text) : special.text);
    candidates.lastIndex = done = index + special.length;
  }
  return result + text.slice(done);
}

/** The one file that a pattern stands for. Of several, a single one that 'suffixes' does not rank low will do. */
function expandToOneFile(editor: Editor, pattern: Bytes): Bytes {
  const names = expandWildcards(editor, pattern, {
    keepUnmatched: true,
    addSlash: true,
    ignoreCase: editor.options.wildignorecase,
  });
  if (names.length === 0) throw vimError("E480", pattern);
  if (names.length > 1 && (hasLowPriority(editor, names[0]) || !hasLowPriority(editor, names[1]))) {
    throw vimError("E77");
  }
  return names[0];
}

/**
 * "one" gives a file's name. "many" gives patterns, still escaped, for `splitFileNames` and `expandWildcards`. "shell"
 * gives a command in which `!` from a name is escaped.
 */
export function expandFileArgument(editor: Editor, text: Bytes, kind: "one" | "many" | "shell"): Bytes {
  const escaping = (bytes: RegExp) => ({ escape: (name: Bytes) => name.replace(bytes, "\\$&") });
  if (kind === "shell") return expandSpecials(editor, text, escaping(/!/g));
  if (kind === "many") return expandSpecials(editor, text, escaping(/[ \t\\"|]/g));
  const expanded = expandSpecials(editor, text, escaping(/[\\*?[{`'$]/g));
  const pattern = hasWildcards(expanded) ? expandVariables(editor, expanded, { escape: true, single: true }) : expanded;
  return hasWildcards(pattern) ? expandToOneFile(editor, pattern) : removeBackslashes(pattern);
}
