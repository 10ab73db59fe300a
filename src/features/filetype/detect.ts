import type { Editor } from "../../model/editor.ts";
import { fullPath, tailOf } from "../../model/paths/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { AMBIGUITIES, type Ambiguity } from "./ambiguous.ts";
import { typeOfContents } from "./contents.ts";
import { matchesGlob, nameTablesOf } from "./names.ts";

/** Signs stand near the start of a line, and a huge line must not slow down opening its file. */
const LINE_PREFIX = 300;
const BACKUP_ENDING =
  /(?<=[^\/])(\.(orig|bak|old|new|dpkg-(dist|old|new|bak)|rpm(save|new)|pac(save|new))|(?<!configure)\.in|~+)$/;
const COMPRESSED = /\.(Z|gz|bz2|zip|tgz)$/;

function headOf({ buffer }: Editor, lines: number): Bytes {
  return buffer.text.lines(1, lines).map((line) => line.slice(0, LINE_PREFIX)).join("\n");
}

function userChoice({ script }: Editor, variable: string | undefined): string | undefined {
  const value = variable && script.getVariable(`g:${variable}`);
  return typeof value === "string" ? value : undefined;
}

/** What an ambiguous name falls back on can be a setting too. */
function fallback(editor: Editor, { otherwise }: Ambiguity): string | undefined {
  const flavor = otherwise === "plaintex" ? userChoice(editor, "tex_flavor") : undefined;
  if (flavor !== undefined) return flavor === "plain" ? "plaintex" : flavor === "context" ? flavor : "tex";
  return otherwise === "cpp" && editor.script.getVariable("g:c_syntax_for_h") !== undefined ? "c" : otherwise;
}

function settle(editor: Editor, rule: Ambiguity): string | undefined {
  const head = rule.signs ? headOf(editor, rule.lines ?? 1) : "";
  const named = rule.signs && /\.(asm|inc)\b/.test(rule.names) ? /(?:^|\s)asmsyntax=(\w+)/.exec(head)?.[1] : undefined;
  return named ?? userChoice(editor, rule.override) ?? rule.signs?.find(([, sign]) => sign.test(head))?.[0] ??
    fallback(editor, rule);
}

function typeOfName(editor: Editor, path: Bytes): string | undefined {
  const { certain } = nameTablesOf(editor);
  const named = certain.byName(editor, path);
  if (named !== undefined || path.endsWith("/debian/patches/series")) return named;
  for (const rule of AMBIGUITIES) {
    const type = rule.names.split(" ").some((glob) => matchesGlob(editor, glob, path))
      ? settle(editor, rule)
      : undefined;
    if (type !== undefined) return type;
  }
  return certain.byExtension(path) ??
    (BACKUP_ENDING.test(path) ? typeOfName(editor, path.replace(BACKUP_ENDING, "")) : undefined);
}

function guessType(editor: Editor, path: Bytes): string | undefined {
  if (COMPRESSED.test(path)) return undefined;
  const { buffer } = editor;
  const guesses = nameTablesOf(editor).guesses();
  const type = typeOfContents(headOf(editor, 5)) ?? guesses.byName(editor, path) ?? guesses.byExtension(path);
  return type === "text" && /vim:.*ft=help/.test(buffer.line(buffer.lineCount)) ? undefined : type;
}

/** Which shell a script is for, in the variables that syntax files look at. */
function noteShell(editor: Editor, path: Bytes): void {
  const first = headOf(editor, 1);
  const clue = first.startsWith("#!") ? first : tailOf(path);
  const variable = /bash|ebuild|eclass|PKGBUILD/.test(clue)
    ? "is_bash"
    : /\bksh/.test(clue)
    ? "is_kornshell"
    : undefined;
  if (variable !== undefined || /^#!.*\b(da)?sh\b/.test(first)) editor.buffer.variables.set(variable ?? "is_sh", 1);
}

/** "name" goes by what is certain. "guess" comes after the user's own rules, and goes by contents and loose patterns. */
export function detectFiletype(editor: Editor, name: Bytes, stage: "name" | "guess"): string | undefined {
  const path = name && fullPath(editor, name);
  const type = stage === "name" ? typeOfName(editor, path) : guessType(editor, path);
  if (type === "sh") noteShell(editor, path);
  return type;
}
