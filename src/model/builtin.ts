import type { Builtin } from "../script/builtin.ts";
import type { Editor } from "./editor.ts";
import { type Declaration, Registry } from "./wiring.ts";

/** The builtin functions that need an editor. Those that do not are in `script/builtins/`. */
export const editorBuiltins = new Registry<Builtin<Editor>>();

export function builtin(record: Builtin<Editor>): Declaration {
  return editorBuiltins.declare(record);
}
