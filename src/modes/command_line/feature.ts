import { openCommandWindow, readCommandLine, runExMode } from "../../model/input/mod.ts";
import { specialRegister, textRegister } from "../../model/registers/mod.ts";
import { leaveCommandWindow } from "../../model/windows/hooks.ts";
import { type Feature, provide } from "../../model/wiring.ts";
import { stringToLine } from "../../text/bytes.ts";
import { insertKey } from "../insert/key.ts";
import { colonKeys, openWindowFromNormalMode } from "./colon.ts";
import { exMode, openCommand, readPlainLine } from "./ex_mode.ts";
import { commandLineFunctions } from "./functions.ts";
import { editingKeys } from "./keys.ts";
import { commandLineMode } from "./loop.ts";
import { commandLinesOf, finishCommandWindow } from "./state.ts";

export const feature: Feature = [
  provide(readCommandLine, (editor, request) => {
    if (request.kind === "-" && editor.exMode === "plain") return readPlainLine(editor, "", request.text?.length);
    if (editor.exMode !== "plain" || request.kind !== ":") return commandLineMode(editor, request);
    return readPlainLine(editor, editor.options.prompt ? ":" + " ".repeat(request.indent ?? 0) : "");
  }),
  provide(runExMode, exMode),
  provide(openCommandWindow, openWindowFromNormalMode),
  provide(leaveCommandWindow, (editor, command) => {
    commandLinesOf(editor).windowCommand = command;
    finishCommandWindow(editor, "abandon");
  }),
  insertKey({
    keys: ["<CR>", "<NL>"],
    when: (editor) => editor.commandWindow === editor.window,
    help: "In the command-line window, run the line.",
    run: (editor) => (finishCommandWindow(editor, "accept"), "stop"),
  }),
  specialRegister({
    names: ":",
    read: (editor) => {
      const { lastCommand } = commandLinesOf(editor);
      return lastCommand === undefined ? undefined : textRegister(stringToLine(lastCommand));
    },
  }),
  openCommand,
  colonKeys,
  editingKeys,
  commandLineFunctions,
];
