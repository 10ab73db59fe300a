/** `:options`: every option with its value and its help, in a window where Enter applies the line under the cursor. */
import { editFile } from "../../model/buffers/mod.ts";
import { resetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { exCommand } from "../../model/ex_command.ts";
import { allOptions, getOption, type Option } from "../../model/options/set.ts";
import { splitWindow } from "../../model/windows/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import type { Bytes } from "../../text/bytes.ts";
import { Rope } from "../../text/rope.ts";
import { valueText } from "./show.ts";

function describe(editor: Editor, option: Option): Bytes[] {
  const { name } = option;
  const value = option.type === "boolean" ? "" : valueText(editor, option, "both").replace(/[\\ \t|"]/g, "\\$&");
  const setting = option.type === "boolean" ? (getOption(editor, option) ? name : `no${name}`) : `${name}=${value}`;
  return [`" ${option.help}`, `set ${setting}`];
}

export function showOptionsWindow(editor: Editor): void {
  const lines = allOptions().flatMap((option) => describe(editor, option));
  const origin = editor.window.id;
  splitWindow(editor, {});
  editFile(editor, "option-window", { hide: true, newWindow: true });
  resetText(
    editor,
    editor.buffer,
    Rope.fromLines(['" Change a line and press Enter on it to apply it.', "", ...lines]),
  );
  editor.script.execute("setlocal buftype=nofile bufhidden=wipe noswapfile filetype=vim");
  editor.script.execute(`noremap <buffer> <CR> <Cmd>call win_execute(${origin}, getline('.'))<CR>`);
}

export const optionsWindow: Declaration = exCommand({
  name: "opt[ions]",
  help: "Open a window that lists every option, and lets it be changed.",
  run: showOptionsWindow,
});
