import type { Builtin } from "../script/builtin.ts";
import type { CoreBuiltin } from "../script/builtins/record.ts";
import type { BoundBuiltin } from "../script/host.ts";
import type { Bytes } from "../text/bytes.ts";
import type { Editor } from "./editor.ts";
import { type Declaration, type Feature, Registry } from "./wiring.ts";

interface DeclaredBuiltin {
  readonly record: Builtin<unknown>;
  /** Those that do not are in `script/builtins/`. */
  readonly needsEditor: boolean;
}

export const builtins = new Registry<DeclaredBuiltin>(({ record }) => [record.name]);

export function builtin(record: Builtin<Editor>): Declaration {
  return builtins.declare({ record: record as Builtin<unknown>, needsEditor: true });
}

export function coreBuiltins(records: readonly CoreBuiltin[]): Feature {
  return records.map((record) => builtins.declare({ record: record as Builtin<unknown>, needsEditor: false }));
}

export function allBuiltins(editor: Editor): Builtin<unknown>[] {
  return builtins.all(editor).map(({ record }) => record);
}

export function findBuiltin(editor: Editor, name: Bytes): BoundBuiltin | undefined {
  const found = builtins.named(editor, name).at(-1);
  return found && { record: found.record, context: found.needsEditor ? editor : editor.script };
}
