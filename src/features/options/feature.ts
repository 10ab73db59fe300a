import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { exCommand } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/completion.ts";
import { withBatchOutput } from "../../model/messages/mod.ts";
import type { OptionTarget } from "../../model/options/hooks.ts";
import { findOption, getOption, setOption, storeOption } from "../../model/options/set.ts";
import { terminalOf } from "../../model/terminal/state.ts";
import type { Declaration, Feature } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import { applySettings } from "./apply.ts";
import { bounds } from "./bounds.ts";
import { codeOrigins } from "./code_origins.ts";
import { completeSetting, optionCompletions } from "./complete.ts";
import { couplings } from "./couplings.ts";
import { optionsWindow, showOptionsWindow } from "./options_window.ts";
import { listOptions } from "./show.ts";

function setCommand(name: string, target: OptionTarget, help: string): Declaration {
  return exCommand({
    name,
    accepts: ["bang"],
    argument: "optional",
    allowedIn: ["sandbox", "commandWindow", "lockedBuffer"],
    complete: (editor, argument) => completeSetting(editor, argument, target),
    help,
    run: (editor, { argument, bang }) => {
      if (editor.modifiers.browse && argument === "") showOptionsWindow(editor);
      else if (argument === "") withBatchOutput(editor, () => listOptions(editor, "changed", target, bang));
      else applySettings(editor, argument, { target, oneColumn: bang });
    },
  });
}

const BEHAVIOURS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  mswin: { selection: "exclusive", selectmode: "mouse,key", mousemodel: "popup", keymodel: "startsel,stopsel" },
  xterm: { selection: "inclusive", selectmode: "", mousemodel: "extend", keymodel: "" },
};

export const feature: Feature = [
  setCommand("se[t]", "both", "Show or change options. Alone, list those that differ from their defaults."),
  setCommand("setl[ocal]", "local", "Show or change options for this buffer or window only."),
  setCommand("setg[lobal]", "global", "Show or change the values that new buffers and windows start with."),
  exCommand({
    name: "be[have]",
    accepts: ["bang"],
    argument: "required",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "behave",
    help: 'Make the mouse and selections work as in "xterm" or in "mswin".',
    run: (editor, { argument }) => {
      if (argument !== "mswin" && argument !== "xterm") throw vimError("E475", argument);
      for (const [name, value] of Object.entries(BEHAVIOURS[argument])) setOption(editor, name, value);
    },
  }),
  completionKind({ name: "behave", candidates: () => Object.keys(BEHAVIOURS) }),
  builtin({
    name: "test_option_not_set",
    signature: "(name: string): void",
    help: "Forget that an option was set, so that it follows the terminal and other options again.",
    run: (editor, [name]) => {
      if (name === "t_8u") return void (terminalOf(editor).keepsUnderlineColor = false);
      const option = findOption(toText(name));
      if (option === undefined) throw vimError("E475", toText(name));
      storeOption(editor, option, getOption(editor, option), "both", editor.window, undefined);
    },
  }),
  optionCompletions,
  optionsWindow,
  bounds,
  codeOrigins,
  couplings,
];
