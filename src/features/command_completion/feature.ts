import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { currentCommandLine, offerToCommandCompletion, willLeaveCommandLine } from "../../modes/command_line/state.ts";
import { expectString, toBoolean, toText } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { commandTarget, kindTarget, type Target } from "./context.ts";
import { endSession, offerKey } from "./keys.ts";
import { generalKinds } from "./kinds.ts";
import { findKind, findMatches, kindName } from "./matches.ts";
import { completionOf, targetOf } from "./session.ts";

function targetForKind(editor: Editor, kind: Bytes, text: Bytes): Target | undefined {
  if (kind === "cmdline") return commandTarget(editor, text);
  if (!findKind(editor, kind)) throw vimError("E475", kind);
  if (kind === "sign" || kind === "cscope") return commandTarget(editor, `${kind} ${text}`);
  return kind === "menu" ? kindTarget(editor, kind, text) : { start: 0, kind };
}

function getCompletion(editor: Editor, [pattern, type, filtered]: Value[]): List {
  const [text, kind] = [toText(pattern), expectString(type, 2)];
  const target = targetForKind(editor, kind, text);
  const { options } = editor;
  const { wildignore } = options;
  if (!toBoolean(filtered)) options.wildignore = "";
  try {
    return new List(
      target ? findMatches(editor, target, kind === "sign" || kind === "cscope" ? `${kind} ${text}` : text) : [],
    );
  } finally {
    options.wildignore = wildignore;
  }
}

export const feature: Feature = [
  provide(offerToCommandCompletion, offerKey),
  listen(willLeaveCommandLine, (_editor, line) => endSession(line)),
  generalKinds,
  builtin({
    name: "getcompletion",
    signature: "(pat: string, type: string, filtered?: bool): list<string>",
    help:
      'What the command line would offer for {pat}, as a thing of the given kind or, for "cmdline", as a whole line.',
    run: getCompletion,
  }),
  builtin({
    name: "getcmdcompltype",
    signature: "(): string",
    help: "The kind of thing that would be completed on the command line now.",
    run: (editor) => {
      const line = currentCommandLine(editor);
      const target = line && targetOf(editor, line);
      return target ? kindName(target) : "";
    },
  }),
  builtin({
    name: "wildmenumode",
    signature: "(): number",
    help: "Whether the menu of 'wildmenu' is showing.",
    run: (editor) => {
      const line = currentCommandLine(editor);
      return Number(line !== undefined && completionOf(line).session?.hasMenu === true);
    },
  }),
];
