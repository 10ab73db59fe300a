/** `:language` keeps the locale's names, for scripts and child processes. Messages stay in English. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/completion.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { expandWildcards, tailOf } from "../../model/paths/mod.ts";
import { capability } from "../../model/script/ports.ts";
import { willConfigure } from "../../model/startup.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";

const CATEGORIES = [
  { word: "messages", variable: "lang", environment: "LC_MESSAGES" },
  { word: "ctype", variable: "ctype", environment: "LC_CTYPE" },
  { word: "time", variable: "lc_time", environment: "LC_TIME" },
  { word: "collate", variable: "collate", environment: "LC_COLLATE" },
] as const;

function readLocale({ host: { environment }, script }: Editor): void {
  for (const category of CATEGORIES) {
    const name = environment.get("LC_ALL") || environment.get(category.environment) || environment.get("LANG");
    script.setVimVariable(category.variable, name || "C");
  }
}

/** The two that every system has, and those that are compiled into folders of their own. */
function localeNames(editor: Editor): Bytes[] {
  return ["C", "POSIX", ...expandWildcards(editor, "/usr/lib/locale/*", { files: false }).map(tailOf)];
}

function runLanguage(editor: Editor, { argument }: ExCall): void {
  const [, first, rest] = /^(\S*)[ \t]*(.*)/s.exec(argument)!;
  const category = first.length >= 3 ? CATEGORIES.find(({ word }) => word.startsWith(first)) : undefined;
  const name = category ? rest : argument;
  const current = toText(editor.script.vimVariable(category?.variable ?? "lang"));
  if (name === "") return showMessage(editor, `Current ${category ? `${category.word} ` : ""}language: "${current}"`);
  if (!/^(C|POSIX|[a-z]{2,3}_[A-Z]{2})(\.[\w-]+)?(@\w+)?$/.test(name)) throw vimError("E197", name);
  for (const each of category ? [category] : CATEGORIES) {
    editor.script.setVimVariable(each.variable, name);
    if (each.word === "messages") editor.host.environment.set(each.environment, name);
  }
  if (!category) editor.host.environment.set("LANG", name);
}

export const language: Feature = [
  exCommand({
    name: "lan[guage]",
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: (editor, argument) => ({
      start: argument.lastIndexOf(" ") + 1,
      candidates: [...argument.includes(" ") ? [] : CATEGORIES.map(({ word }) => word), ...localeNames(editor)],
    }),
    help: "Show or set the name of the locale. Messages stay in English.",
    run: runLanguage,
  }),
  completionKind({ name: "locale", candidates: localeNames }),
  listen(willConfigure, readLocale),
  capability("multi_lang"),
  capability("startuptime"),
];
