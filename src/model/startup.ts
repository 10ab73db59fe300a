/** The points of start-up at which features take part, and what the command line asked of them. */
import type { Editor } from "./editor.ts";
import { slot } from "./slot.ts";
import { hook, port } from "./wiring.ts";

/** Before `--cmd` and the vimrc: the place to define built-in autocommands and defaults. */
export const willConfigure = hook();
/** The vimrc and plugins are loaded, and no file is read yet. */
export const didConfigure = hook();
/** Just before VimEnter. */
export const didStart = hook();

/** `-r` without a file. */
export const listJournals = port<[]>();

export const startupOf = slot((_: Editor) => ({
  /** `-Z`: no other program may be run. */
  restricted: false,
  /** `--clean`: nothing of the user's is read. */
  clean: false,
}));
