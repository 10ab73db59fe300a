import { searchForLine } from "../../edit/search/command.ts";
import { vimError } from "../../errors/error.ts";
import { type AddressSearch, searchForAddress } from "../../ex/range.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import { addHistory } from "../../model/input/history.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import {
  assignSearchPattern,
  lastPattern,
  lastPatternsOf,
  NO_OFFSET,
  publishSearchState,
  rememberPattern,
  resolvePattern,
  showHighlighting,
} from "../../model/patterns/last.ts";
import { registerToString, specialRegister, textRegister } from "../../model/registers/mod.ts";
import { onVimVariableAssigned } from "../../model/script/ports.ts";
import { type Feature, provide } from "../../model/wiring.ts";
import { stringToLine } from "../../text/bytes.ts";
import { parseCharacterSet } from "../../text/character_set.ts";
import { bufferFunctions } from "./buffer_functions.ts";
import { searchKeys } from "./keys.ts";
import { selectMatchKeys } from "./select_match.ts";
import { stringFunctions } from "./string_functions.ts";

function findAddress(editor: Editor, { pattern, reuse, backward, from }: AddressSearch): number {
  const saved = resolvePattern(editor, pattern, reuse === "search" ? "latest" : reuse);
  if (pattern !== "" && !editor.modifiers.keeppatterns) {
    rememberPattern(editor, saved, "search");
    addHistory(editor, "search", pattern);
    Object.assign(lastPatternsOf(editor), { offset: NO_OFFSET, backward });
    publishSearchState(editor);
  }
  return searchForLine(editor, saved, from, backward);
}

export const feature: Feature = [
  searchKeys,
  selectMatchKeys,
  stringFunctions,
  bufferFunctions,
  provide(searchForAddress, findAddress),
  exCommand({
    name: "noh[lsearch]",
    allowedIn: ["sandbox", "commandWindow", "lockedBuffer"],
    help: "Stop highlighting the last pattern until the next search.",
    run: (editor) => showHighlighting(editor, false),
  }),
  specialRegister({
    names: "/",
    read: (editor) => {
      const last = lastPattern(editor);
      return last && textRegister(stringToLine(last.source));
    },
    write: (editor, _name, contents) => {
      if (contents.shape === "line" && contents.lines.length > 1) throw vimError("E883");
      assignSearchPattern(editor, registerToString(contents));
    },
  }),
  onOptionChange("hlsearch", (editor) => {
    lastPatternsOf(editor).unhighlighted = false;
    publishSearchState(editor);
  }),
  onOptionChange(["iskeyword", "isident", "isfname", "isprint"], (_editor, { value }) => {
    if (parseCharacterSet(String(value)) === undefined) throw vimError("E474");
  }),
  onVimVariableAssigned("hlsearch", (editor, value) => lastPatternsOf(editor).unhighlighted = value === 0),
  onVimVariableAssigned("searchforward", (editor, value) => lastPatternsOf(editor).backward = value === 0),
];
