/** The kinds of completion that belong to no other feature. */
import { commandNames } from "../../ex/lookup.ts";
import { MODIFIERS } from "../../ex/parse_modifiers.ts";
import type { Editor } from "../../model/editor.ts";
import { completionKind } from "../../model/input/completion.ts";
import { expandWildcards, joinPath, tailOf } from "../../model/paths/mod.ts";
import { findRuntimeFiles } from "../../model/script/source.ts";
import type { Declaration } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { findKind } from "./matches.ts";

function allCommands(editor: Editor): Bytes[] {
  const modifiers = MODIFIERS.map(({ name }) => name.replace(/[[\]]/g, ""));
  return [
    ...commandNames(editor),
    "++",
    "--",
    ...modifiers,
    ...findKind(editor, "user_command")?.candidates(editor, "") ?? [],
  ];
}

/** Programs in `$PATH`, then the directories here. A name with a directory is looked for only there. */
function shellCommands(editor: Editor, typed: Bytes): Bytes[] {
  const pattern = typed + "*";
  if (/^\.{0,2}\//.test(typed)) return expandWildcards(editor, pattern, { executablesOnly: true, addSlash: true });
  const programs = (editor.host.environment.get("PATH") ?? "").split(":").flatMap((directory) =>
    expandWildcards(editor, joinPath(directory || ".", pattern), { executablesOnly: true, directories: false }).map(
      tailOf,
    )
  );
  const dots = typed === "." ? ["./", "../"] : [];
  return [...programs, ...dots, ...expandWildcards(editor, pattern, { files: false, addSlash: true })];
}

function runtimeKind(name: string, folder: string): Declaration {
  return completionKind({
    name,
    candidates: (editor) =>
      findRuntimeFiles(editor, `${folder}/*.vim`, { all: true }).map((path) => tailOf(path).slice(0, -".vim".length)),
  });
}

export const generalKinds: Declaration[] = [
  completionKind({ name: "command", candidates: allCommands }),
  completionKind({ name: "shellcmd", filtered: true, paths: true, candidates: shellCommands }),
  completionKind({ name: "environment", candidates: ({ host }) => host.environment.all().keys() }),
  completionKind({ name: "user", candidates: ({ host }) => host.system.accountNames() }),
  completionKind({ name: "messages", candidates: () => ["clear"] }),
  completionKind({ name: "breakpoint", candidates: () => ["expr", "file", "func", "here"] }),
  runtimeKind("color", "colors"),
  runtimeKind("compiler", "compiler"),
  runtimeKind("syntax", "syntax"),
];
