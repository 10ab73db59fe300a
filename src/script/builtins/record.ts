import type { Builtin } from "../builtin.ts";
import type { Interpreter } from "../interpreter.ts";

/** A builtin function that needs the language alone, and no editor. */
export type CoreBuiltin = Builtin<Interpreter>;
