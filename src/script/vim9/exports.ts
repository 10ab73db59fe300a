import { vimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Value } from "../value.ts";
import { type Names, valueOfItem } from "./names.ts";
import { type ImportedScript, ScriptVariable } from "./scopes.ts";
import { storeInVariable } from "./stores.ts";

/** What a script exports, as the entries of a Dictionary: that is how legacy script reads and sets `name.item`. */
export class ExportedItems extends Map<Bytes, Value> {
  constructor(readonly names: Names, readonly imported: ImportedScript) {
    super();
  }

  override get(name: Bytes): Value {
    return valueOfItem(this.names.exported(this.imported, name));
  }

  override has(name: Bytes): boolean {
    return this.names.exported(this.imported, name) !== undefined;
  }

  override set(name: Bytes, value: Value): this {
    const item = this.names.exported(this.imported, name);
    if (!(item instanceof ScriptVariable)) throw vimError("E46", name);
    storeInVariable(this.names.engine.script, item, value);
    return this;
  }
}
