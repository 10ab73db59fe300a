import { Dict } from "../script/value.ts";
import type { Bytes } from "../text/bytes.ts";
import type { Window } from "./window.ts";
import { Frame } from "./windows/frame.ts";

export class TabPage {
  readonly slots: unknown[] = [];
  /** `t:` */
  readonly variables: Dict = Dict.forScope("t");
  valid = true;
  /** In order of their numbers. While the autocommand window is in use it is among them, without a `frame`. */
  windows: Window[];
  /** The window that is current whenever this tab page is. */
  window: Window;
  previousWindow: Window | undefined;
  /** The root of the layout. */
  frame: Frame;
  /** Set by `:tcd`. */
  directory: Bytes | undefined;
  previousDirectory: Bytes | undefined;

  constructor(window: Window) {
    this.windows = [window];
    this.window = window;
    this.frame = Frame.around(window);
  }
}
