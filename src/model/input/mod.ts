/** Keys on their way from the terminal, mappings, registers and scripts to the modes. */
export { readCharacterArgument, readDigraph, readLiteralKey, readPastedText } from "./characters.ts";
export { completionKind } from "./completion.ts";
export { addHistory } from "./history.ts";
export { applyLangmap } from "./langmap.ts";
export { announceMode, modeName } from "./mode_name.ts";
export { isInterruptMapped } from "./mappings.ts";
export * from "./ports.ts";
export { peekKey, readKey, type ReadOptions, readPlainKey } from "./read.ts";
export {
  executingRegister,
  keepingExecutingRegister,
  recordingRegister,
  setExecutingRegister,
  startRecording,
  stopRecording,
} from "./recording.ts";
export {
  appendRedo,
  appendRedoText,
  cancelRedo,
  preservingRedo,
  replayRedo,
  setLastInsertion,
  startRedo,
  stuffLastInsertion,
} from "./redo.ts";
export { inputOf } from "./state.ts";
export * from "./typeahead.ts";
