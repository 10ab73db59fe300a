export {
  arrangeWindows,
  dragSeparator,
  dragStatusLine,
  layoutScreen,
  saveWindowSizes,
  setWindowHeight,
  setWindowWidth,
} from "./arrange.ts";
export { closeWindow, closeWindowsOn } from "./close.ts";
export { changeDirectory } from "./directory.ts";
export { enterTab, enterWindow, goToWindow } from "./enter.ts";
export { equalizeWindows } from "./equalize.ts";
export * from "./find.ts";
export * from "./hooks.ts";
export * from "./locks.ts";
export { commandRow, tabLineHeight } from "./sizes.ts";
export { openTab, type SplitOptions, splitWindow } from "./split.ts";
export { withBuffer, withWindow } from "./visit.ts";
export { closeOtherWindows, dismissTab, dismissWindow } from "./dismiss.ts";
export { enterPreviewWindow } from "./preview.ts";
