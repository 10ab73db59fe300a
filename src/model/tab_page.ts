import { Dict } from "../script/value.ts";
import type { Window } from "./window.ts";

export class TabPage {
  readonly slots: unknown[] = [];
  /** `t:` */
  readonly variables: Dict = new Dict();
  valid = true;
  /** In order of their numbers. */
  windows: Window[];
  /** The window that is current whenever this tab page is. */
  window: Window;
  previousWindow: Window | undefined;

  constructor(window: Window) {
    this.windows = [window];
    this.window = window;
  }
}
