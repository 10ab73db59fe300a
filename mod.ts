/**
 * Denim: Vim, written anew in TypeScript. Run as the main module, this is the editor.
 *
 * @module
 */
import { main } from "./src/app/main.ts";
import { launch } from "./src/host/launch.ts";

if (import.meta.main) launch(main);
