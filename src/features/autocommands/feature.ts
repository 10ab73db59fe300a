import { vimError } from "../../errors/error.ts";
import { allEventNames, findEvent } from "../../model/events/mod.ts";
import { completionKind } from "../../model/input/completion.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import type { Feature } from "../../model/wiring.ts";
import { asciiLower } from "../../text/ascii.ts";
import { autocommandCommands } from "./commands.ts";
import { groupNames } from "./definitions.ts";
import { autocommandFunctions } from "./functions.ts";

export const feature: Feature = [
  autocommandCommands,
  autocommandFunctions,
  completionKind({
    name: "event",
    ignoreCase: true,
    candidates: (editor) => [...groupNames(editor), ...allEventNames()],
  }),
  completionKind({ name: "augroup", ignoreCase: true, candidates: (editor) => [...groupNames(editor), "END"] }),
  onOptionChange("eventignore", (editor) => {
    const isKnown = (item: string) => item === "" || asciiLower(item) === "all" || findEvent(item) !== undefined;
    if (!editor.options.eventignore.split(",").every(isKnown)) throw vimError("E474");
  }),
];
