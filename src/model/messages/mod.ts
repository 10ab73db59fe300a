/** Messages, errors, listings and prompts. */
export {
  closeCommandLine,
  type CommandLineView,
  drawCommandLine,
  openCommandLine,
  pushCommandLineDown,
} from "./command_line.ts";
export { clearCommandLine } from "./display.ts";
export { beep, beepAndFlush, didRingBell, reportError, showScriptPlace, showWarningInScript } from "./errors.ts";
export {
  clearRest,
  outputColumn,
  padTo,
  startLine,
  startMessage,
  willShowMessage,
  withBatchOutput,
  withCommandKept,
  writeColumns,
  writeLine,
  writePrintable,
  writeText,
} from "./output.ts";
export {
  acceptMessages,
  askForKey,
  askYesNo,
  confirm,
  pauseBeforeMode,
  pauseToRead,
  promptToContinue,
  settleMessages,
  withCommandOutput,
} from "./prompts.ts";
export { capture, redirect } from "./redirect.ts";
export {
  addToMessageHistory,
  isFilteredOut,
  roomForMessage,
  shortenInMiddle,
  showMessage,
  showMessageLater,
  showVerbose,
  showWarning,
} from "./show.ts";
export { errorStatusOf, messageAreaOf, silenceOf, type Span, startStacking, withSilence } from "./state.ts";
