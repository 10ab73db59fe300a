/** What drawing and the mouse ask of menus. */
import type { Bytes } from "../../text/bytes.ts";
import type { Window } from "../window.ts";
import { port } from "../wiring.ts";

/** Shows the "PopUp" menu at the cursor, and runs the item that the user picks. */
export const openContextMenu = port<[]>(() => {});
/** The buttons of a window's toolbar. */
export const toolbarLabels = port<[window: Window], readonly Bytes[]>(() => []);
/** Runs a button of the current window's toolbar. */
export const clickToolbar = port<[index: number]>(() => {});

/** As `pum_getpos()` names the fields; `row` and `col` count from 0. */
export interface MenuPlacement {
  readonly height: number;
  readonly width: number;
  readonly row: number;
  readonly col: number;
  readonly size: number;
  readonly scrollbar: boolean;
}

/** Where the popup menu is drawn, if it is showing. */
export const menuPlacement = port<[], MenuPlacement | undefined>(() => undefined);
