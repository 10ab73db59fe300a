import { completionKind } from "../../model/input/completion.ts";
import { parseLangmap } from "../../model/input/langmap.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import type { Feature } from "../../model/wiring.ts";
import { mapCommands, mappingCandidates } from "./commands.ts";
import { mapFunctions } from "./functions.ts";
import { keymaps } from "./keymap.ts";

export const feature: Feature = [
  mapCommands,
  mapFunctions,
  keymaps,
  onOptionChange("langmap", (editor) => void parseLangmap(editor.options.langmap)),
  completionKind({ name: "mapclear", candidates: () => ["<buffer>"] }),
  completionKind({
    name: "mapping",
    candidates: mappingCandidates,
  }),
];
