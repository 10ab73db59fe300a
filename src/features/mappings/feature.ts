import { didResetBuffer } from "../../model/buffers/hooks.ts";
import { completionKind } from "../../model/input/completion.ts";
import { parseLangmap } from "../../model/input/langmap.ts";
import { abbreviationsOf, mappingsOf } from "../../model/input/mappings.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { mapCommands, mappingCandidates } from "./commands.ts";
import { mapFunctions } from "./functions.ts";
import { keymaps } from "./keymap.ts";

export const feature: Feature = [
  mapCommands,
  mapFunctions,
  keymaps,
  listen(
    didResetBuffer,
    (_editor, buffer) => [mappingsOf(buffer), abbreviationsOf(buffer)].forEach((table) => table.clear()),
  ),
  onOptionChange("langmap", (editor) => void parseLangmap(editor.options.langmap)),
  completionKind({ name: "mapclear", candidates: () => ["<buffer>"] }),
  completionKind({
    name: "mapping",
    candidates: mappingCandidates,
  }),
];
