export {
  autoWrite,
  autoWriteAll,
  canAbandon,
  checkAbandon,
  isModified,
  requireAbandon,
  shouldHide,
  wantsConfirmation,
} from "./abandon.ts";
export { argumentIndex, argumentName, argumentsOf, argumentStatus, makeArgument } from "./arguments.ts";
export { editFile, type EditOptions, setAlternate } from "./edit_file.ts";
export { isShortened, showFileInfo } from "./file_info.ts";
export * from "./hooks.ts";
export {
  addBuffer,
  alternateBuffer,
  bufferArgument,
  exactBufferArgument,
  findBuffer,
  findBufferByPattern,
  namedBufferArgument,
  requireBuffer,
  setListed,
} from "./list.ts";
export { loadBuffer, openBuffer, readOnlyMode } from "./load.ts";
export {
  displayName,
  findBufferByName,
  hasNoFileName,
  isNeverWritten,
  nameBuffer,
  renameBuffer,
  specialName,
  swapBufferNames,
} from "./names.ts";
export { removeBuffer, wipeBuffer } from "./remove.ts";
export { jumpToBuffer, switchToBuffer } from "./switch.ts";
