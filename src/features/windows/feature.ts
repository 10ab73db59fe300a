import { willWaitForKey } from "../../model/input/ports.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { willAwaitCommand } from "../../modes/normal/key.ts";
import { didDefineAutocommand } from "../autocommands/definitions.ts";
import { windowActions } from "./actions.ts";
import { windowCommands } from "./commands.ts";
import { tourCommands } from "./each.ts";
import { windowFunctions } from "./functions.ts";
import { wincmd, windowKeys } from "./keys.ts";
import { layoutOptions } from "./options.ts";
import { announceViewChanges, startWatchingViews } from "./scroll_events.ts";
import { variableFunctions } from "./variables.ts";

export const feature: Feature = [
  layoutOptions,
  tourCommands,
  variableFunctions,
  wincmd,
  windowActions,
  windowCommands,
  windowFunctions,
  windowKeys,
  listen(didDefineAutocommand, (editor, event) => {
    if (event === "WinScrolled" || event === "WinResized") startWatchingViews(editor);
  }),
  listen(willAwaitCommand, announceViewChanges),
  listen(willWaitForKey, (editor) => {
    if (editor.mode === "insert" || editor.mode === "replace") announceViewChanges(editor);
  }),
];
