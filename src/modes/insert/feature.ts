import { isInserting } from "../../model/cursor/mod.ts";
import { didTakeTypedKey, isExecutingKeys, isReadingKeyScript, runInsertMode } from "../../model/input/mod.ts";
import { redoOf } from "../../model/input/redo.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { specialRegister, textRegister } from "../../model/registers/mod.ts";
import { closeUndoBlock } from "../../model/undo/mod.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { stringToLine } from "../../text/bytes.ts";
import { unescapeKeys } from "../../text/keys.ts";
import { entryKeys } from "./entering.ts";
import { didLoadBuffer } from "../../model/buffers/mod.ts";
import { skipTextChangedInInsertMode } from "./events.ts";
import { erasingKeys } from "./erasing.ts";
import { hasMoved, insertionOf } from "./insertion.ts";
import { leavingKeys } from "./leaving.ts";
import { insertMode } from "./loop.ts";
import { movingKeys } from "./moving.ts";
import { sourceKeys } from "./sources.ts";
import { tabKeys } from "./tabs.ts";

export const feature: Feature = [
  provide(runInsertMode, insertMode),
  entryKeys,
  onOptionChange("insertmode", (editor, { value, previous }) => {
    if (value === previous) return;
    insertionOf(editor).stopRequested = !value;
    const runsKeys = editor.phase !== "starting" || isExecutingKeys(editor);
    if (!isInserting(editor) && runsKeys) editor.resumeMode = value ? "insert" : undefined;
  }),
  listen(didLoadBuffer, (_editor, buffer) => skipTextChangedInInsertMode(buffer)),
  leavingKeys,
  erasingKeys,
  tabKeys,
  movingKeys,
  sourceKeys,
  specialRegister({
    names: ".",
    read: (editor) => {
      const { lastInsertion } = redoOf(editor);
      return lastInsertion === undefined ? undefined : textRegister(stringToLine(unescapeKeys(lastInsertion)));
    },
  }),
  // Each typed command is an undo block. Keys of a mapping or a macro are not typed, so all they do is one block.
  listen(didTakeTypedKey, (editor) => {
    const isTyping = editor.mode === "commandLine" || (isInserting(editor) && !hasMoved(editor));
    if (!isTyping && !isReadingKeyScript(editor)) closeUndoBlock(editor);
  }),
];
