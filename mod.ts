/**
 * Denim: Vim, written anew in TypeScript. Run as the main module, this is the editor. Imported, it gives {@link Denim},
 * an editor for a program to drive.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * using editor = new Denim({
 *   commands: { Shout: (editor, { argument }) => editor.text = argument.toUpperCase() },
 *   functions: { twice: (_, number) => 2 * Number(number) },
 * });
 * editor.execute("Shout hello");
 * assertEquals(editor.text, "HELLO");
 * assertEquals(editor.evaluate("twice(21)"), 42);
 * ```
 *
 * @module
 */
import { main } from "./src/app/main.ts";
import { launch } from "./src/host/launch.ts";

export { type CommandCall, Denim, DenimError, type DenimOptions, type ScriptValue } from "./src/app/embedded.ts";

if (import.meta.main) launch(main);
