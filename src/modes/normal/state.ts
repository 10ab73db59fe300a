/** What Normal mode remembers between commands. */
import type { SelectionSize } from "../../edit/selection_region.ts";
import type { Editor } from "../../model/editor.ts";
import { slot } from "../../model/slot.ts";
import type { Bytes } from "../../text/bytes.ts";

class NormalState {
  /** The keys of the operator that waits for its motion. */
  operator: string | undefined;
  /** That of the last selection that an operator worked on, for `1v`. */
  lastSize: SelectionSize | undefined;
  /** The last such selection, not counting lines or characters up to `$`, reached beyond its first cell. */
  lastWasWide = false;
  /** `.` is replaying a Visual operator, with this size and count. */
  replay: { readonly size: SelectionSize; readonly count: number | undefined } | undefined;
  /** CTRL-O left Select mode: how many commands end before it comes back. */
  commandsUntilSelect = 0;
  /** Where the text goes that typing in Select mode replaces. */
  selectRegister: Bytes | undefined;
  /** A selection was ended by a command of a Select mode mapping that does not want it back. */
  keepsDeselected = false;
  /** The value of `v:count`, to become `v:prevcount`. */
  count = 0;
  /** The last `f`, `F`, `t` or `T`. */
  characterSearch = { character: "" as Bytes, forward: true, until: true };
}

export const normalStateOf: (editor: Editor) => NormalState = slot((_: Editor) => new NormalState());
