/** What the last row shows between messages: the mode and the partial command. */
import { widthRules } from "../model/columns/mod.ts";
import type { Editor } from "../model/editor.ts";
import { recordingRegister } from "../model/input/mod.ts";
import { clearCommandLine } from "../model/messages/display.ts";
import { PARTIAL_COMMAND_WIDTH, partialCommandColumn } from "../model/messages/margins.ts";
import { messageAreaOf, silenceOf } from "../model/messages/state.ts";
import { indicatorsOf, screenOf, styleOf } from "../model/viewport/mod.ts";
import { paintText } from "../model/viewport/paint.ts";
import type { Bytes } from "../text/bytes.ts";
import { partialCommand } from "./status_items.ts";

const MODE_NAMES: Readonly<Record<string, string | undefined>> = {
  insert: "INSERT",
  replace: "REPLACE",
  virtualReplace: "VREPLACE",
};
const SHAPE_NAMES = { character: "", line: " LINE", block: " BLOCK" };

function modeName({ mode, resumeMode, selection, options, buffer }: Editor): Bytes {
  const inserts = MODE_NAMES[mode];
  const words = [
    mode === "insert" && options.revins && "REVERSE",
    inserts ?? (resumeMode && `(${MODE_NAMES[resumeMode]!.toLowerCase()})`),
    inserts && options.hkmap && "Hebrew",
    inserts && buffer.options.iminsert === 1 && `(${buffer.options.keymap || "lang"})`,
    inserts && options.paste && "(paste)",
    selection && (selection.select ? "SELECT" : "VISUAL") + SHAPE_NAMES[selection.shape],
  ].filter(Boolean);
  return words.length === 0 ? "" : `-- ${words.join(" ")} --`;
}

/** Rewrites the last row only when the mode has changed, so that a message stays until then. */
export function showMode(editor: Editor): void {
  const area = messageAreaOf(editor);
  const { showmode, shortmess, lines } = editor.options;
  const submode = shortmess.includes("c") ? undefined : indicatorsOf(editor).submode;
  const register = recordingRegister(editor);
  const name = !showmode ? "" : submode ? `--${submode.text}` : modeName(editor);
  const text = name + (register && !submode ? `recording${shortmess.includes("q") ? "" : ` @${register}`}` : "");
  const note = showmode && submode?.note ? submode.note : undefined;
  const shown = text + (note?.text ?? "");
  if (shown === area.shownMode || silenceOf(editor).messages > 0) return;
  // In Visual mode a key's own message, such as that of `g CTRL-G`, stays until the next key.
  const givesWay = name === "" || (editor.selection !== undefined && area.isFromKey && area.scrolled === 0);
  if (area.shownMode === "" && area.hasOutput && givesWay) return;
  clearCommandLine(editor);
  area.shownMode = shown;
  const { grid } = screenOf(editor);
  const end = paintText(grid, widthRules(editor), lines - 1, 0, note ? `${text} ` : text, styleOf(editor, "ModeMsg"));
  if (note) paintText(grid, widthRules(editor), lines - 1, end, note.text, styleOf(editor, note.group ?? "ModeMsg"));
}

export function drawPartialCommand(editor: Editor): void {
  const { showcmd, showcmdloc, lines } = editor.options;
  if (!showcmd || showcmdloc !== "last") return;
  const keys = partialCommand(editor);
  const indicators = indicatorsOf(editor);
  if (keys === "" && !indicators.showedPartialCommand) return;
  indicators.showedPartialCommand = keys !== "";
  const text = keys.slice(-PARTIAL_COMMAND_WIDTH).padEnd(PARTIAL_COMMAND_WIDTH);
  paintText(screenOf(editor).grid, widthRules(editor), lines - 1, partialCommandColumn(editor), text, 0);
}
