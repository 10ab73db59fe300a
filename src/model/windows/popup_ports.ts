/** Where the rest of the editor hands over to popup windows. */
import type { Bytes } from "../../text/bytes.ts";
import type { Cell } from "../../tty/grid.ts";
import type { Window } from "../window.ts";
import { port } from "../wiring.ts";

/** The topmost popup window at a cell, with the top left corner of its border. */
export const popupWindowAt = port<[cell: Cell], { window: Window; corner: Cell } | undefined>(() => undefined);
/** Throws if the command with this full name cannot run while a popup window is the current one. */
export const checkCommandInPopup = port<[name: string]>(() => {});
export const closePopupWindow = port<[window: Window]>(() => {});
/** Makes the popup that 'previewpopup' asks for the current window. Gives whether it is new. */
export const enterPreviewPopup = port<[], boolean>();
/** Whether a popup's filter wants keys as they were typed. */
export const suspendsMappings = port<[], boolean>(() => false);
/** Shows the text of `:echowindow`, for the usual time if `seconds` is 0. */
export const showInMessageWindow = port<[text: Bytes, group: Bytes | undefined, seconds: number]>();
/** Gives whether it was showing. */
export const hideMessageWindow = port<[], boolean>(() => false);
