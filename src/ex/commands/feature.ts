import type { Feature } from "../../model/wiring.ts";
import { alignCommands } from "./align.ts";
import { copyAndMove } from "./copy_move.ts";
import { cursorCommands } from "./cursor_info.ts";
import { lineCommands } from "./lines.ts";
import { markCommands } from "./marks.ts";
import { printCommands } from "./print.ts";
import { registerCommands } from "./registers.ts";
import { textEntryCommands } from "./text_entry.ts";
import { undoCommands } from "./undo.ts";

export const feature: Feature = [
  alignCommands,
  copyAndMove,
  cursorCommands,
  lineCommands,
  markCommands,
  printCommands,
  registerCommands,
  textEntryCommands,
  undoCommands,
];
