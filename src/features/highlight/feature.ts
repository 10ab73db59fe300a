import { checkOccasions } from "../../syntax/highlight/styles.ts";
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { type ArgumentCompletion, type ExCall, exCommand } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/mod.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { didChangeTerminalCode } from "../../model/terminal/mod.ts";
import { styleOf } from "../../model/viewport/mod.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import {
  clearAllGroups,
  clearGroup,
  defineGroup,
  followBackground,
  linkGroup,
  loadColorScheme,
  refreshDefaults,
} from "../../syntax/highlight/define.ts";
import { listGroup } from "../../syntax/highlight/listing.ts";
import { groupById, groupId, groupNames, groupTable, styleOfName } from "../../syntax/highlight/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { highlightFunctions } from "./functions.ts";

function firstWord(text: Bytes): [word: Bytes, rest: Bytes] {
  const [, word, rest] = /^([^ \t]*)[ \t]*(.*)$/s.exec(text)!;
  return [word, rest];
}

function highlight(editor: Editor, { argument, bang }: ExCall): void {
  if (argument === "") return groupTable(editor).groups.forEach((group) => listGroup(editor, group));
  let [word, rest] = firstWord(argument);
  const isDefault = "default".startsWith(word);
  if (isDefault) [word, rest] = firstWord(rest);
  if (word === "") throw vimError("E475", argument);
  if ("clear".startsWith(word)) return rest === "" ? clearAllGroups(editor) : clearGroup(editor, firstWord(rest)[0]);
  if ("link".startsWith(word)) {
    const [from, to, extra] = rest.split(/[ \t]+/);
    if (!to || extra) throw vimError(extra ? "E413" : "E412", rest);
    return linkGroup(editor, from, to, { isDefault, force: bang });
  }
  if (rest !== "") return defineGroup(editor, word, rest, isDefault);
  const group = groupById(editor, groupId(editor, word));
  if (group === undefined) throw vimError("E411", argument);
  listGroup(editor, group);
}

function completeHighlight(editor: Editor, argument: Bytes): ArgumentCompletion | undefined {
  const start = argument.search(/[^ \t]*$/);
  const words = argument.slice(0, start).split(/[ \t]+/).filter(Boolean);
  const isDefault = words.length > 0 && "default".startsWith(words[0]);
  const [command, ...names] = words.slice(isDefault ? 1 : 0);
  if (command === undefined) {
    return {
      start,
      candidates: [...groupNames(editor), "clear", "link", ...isDefault ? [] : ["default"]],
      ignoreCase: true,
    };
  }
  return ("link".startsWith(command) || "clear".startsWith(command)) && names.length < 2
    ? { start, kind: "highlight" }
    : undefined;
}

export const feature: Feature = [
  highlightFunctions,
  provide(styleOf, styleOfName),
  completionKind({ name: "highlight", ignoreCase: true, candidates: groupNames }),
  onOptionChange("highlight", (editor, { value }) => checkOccasions(editor, String(value))),
  onOptionChange("background", followBackground),
  onOptionChange(["termguicolors", "highlight"], (editor) => groupTable(editor).forgetStyles()),
  listen(didChangeTerminalCode, (editor, name) => name === "Co" && refreshDefaults(editor)),
  exCommand({
    name: "hi[ghlight]",
    accepts: ["bang"],
    argument: "optional",
    allowedIn: ["sandbox", "commandWindow", "lockedBuffer"],
    complete: completeHighlight,
    help: "List, define, link or clear highlight groups.",
    run: highlight,
  }),
  exCommand({
    name: "colo[rscheme]",
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "color",
    help: "Load a colour scheme from a colors folder in 'runtimepath', or show the name of the current one.",
    run: (editor, { argument }) => {
      if (argument === "") showMessage(editor, String(editor.script.getVariable("g:colors_name") ?? "default"));
      else if (!loadColorScheme(editor, argument)) throw vimError("E185", argument);
    },
  }),
];
