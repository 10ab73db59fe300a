/** Who set each `t_` option last, for `:verbose set`. */
import type { Editor } from "../../model/editor.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { optionOrigin } from "../../model/options/set.ts";
import { slot } from "../../model/slot.ts";
import { didChangeTerminalCode } from "../../model/terminal/mod.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import type { Context } from "../../script/context.ts";

const originsOf = slot((_: Editor) => new Map<string, Context>());

/** Setting 'term' sets them all. */
export function codeOrigin(editor: Editor, name: string): Context | undefined {
  return originsOf(editor).get(name) ?? optionOrigin(editor, "term")?.context;
}

export const codeOrigins: Feature = [
  listen(didChangeTerminalCode, (editor, name) => originsOf(editor).set(name, editor.script.context)),
  onOptionChange("term", (editor) => originsOf(editor).clear()),
];
