import type { Dict } from "../../script/value.ts";
import type { Buffer, Visit } from "../buffer.ts";
import type { Window } from "../window.ts";
import { hook, port } from "../wiring.ts";

/** Before BufNew. */
export const didCreateBuffer = hook<[buffer: Buffer]>();
/** The text was read, and BufRead has fired. */
export const didLoadBuffer = hook<[buffer: Buffer]>();
/** No window shows it any more, but it stays loaded. */
export const didHideBuffer = hook<[buffer: Buffer]>();
/** After BufUnload, while the text is still there. With `reloading` the same file is about to be read again. */
export const willUnloadBuffer = hook<[buffer: Buffer, reloading: boolean]>();
/** `:bdelete`, or reuse for another file: forget local mappings, commands, marks and signs. */
export const didResetBuffer = hook<[buffer: Buffer]>();
export const didWipeBuffer = hook<[buffer: Buffer]>();
export const didRenameBuffer = hook<[buffer: Buffer]>();

/** The window is about to show another buffer or to close: keep its folds in the slots of `visit`. */
export const didSaveVisit = hook<[window: Window, visit: Visit]>();
/** The window's options were taken from `source`, and its folds should be too. Without one it starts afresh. */
export const didRestoreVisit = hook<[window: Window, source: Window | Visit | undefined]>();
/** The window now shows another buffer, or the same one read again. */
export const didShowBuffer = hook<[window: Window]>();

/** Applies the current buffer's modelines; with "window" only their window options. */
export const applyModelines = port<[scope: "all" | "window" | "buffer"]>(() => {});
/** Whether a job runs in the buffer, which then counts as modified. */
export const hasRunningJob = port<[buffer: Buffer], boolean>(() => false);
/** A feature may add entries of its own to what `getbufinfo()` gives. */
export const describeBuffer = hook<[buffer: Buffer, info: Dict]>();
