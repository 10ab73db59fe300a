import type { Dict } from "../../script/value.ts";
import type { TabPage } from "../tab_page.ts";
import type { Window } from "../window.ts";
import { hook, port } from "../wiring.ts";

/** `window` was made from `original`, by a split or for a new tab page: copy jump lists, folds and the like. */
export const didSplitWindow = hook<[original: Window, window: Window]>();
/** The window is still whole, and no autocommand can save it any more. */
export const willCloseWindow = hook<[window: Window]>();
/** The window is gone, and another one is current. */
export const didCloseWindow = hook<[window: Window]>();
export const willLeaveWindow = hook<[window: Window]>();
/** Before WinEnter. Not for the passing visits of `withWindow`. */
export const didEnterWindow = hook<[window: Window]>();
export const didEnterTab = hook<[tab: TabPage]>();
/** Some window of the tab page has another place or size. */
export const didArrangeWindows = hook<[tab: TabPage]>();
/** The editor is about to end, after VimLeavePre and before VimLeave: the time to save state. */
export const willExit = hook<[status: number]>();

/** `:quit` and its like in the command-line window, which closes it. `command` is to run once it is closed. */
export const leaveCommandWindow = port<[command?: string]>();
/** A feature may add entries of its own to what `getwininfo()` gives, or change them. */
export const describeWindow = hook<[window: Window, info: Dict]>();
/** Whether a quickfix window shows a location list. */
export const showsLocationList = port<[window: Window], boolean>(() => false);
