/** The checks of display options that have a grammar of their own. */
import { partialCommandColumn } from "../../model/messages/margins.ts";
import { vimError } from "../../errors/error.ts";
import { parseBreakIndentOptions } from "../../model/columns/break_indent.ts";
import { widthRules } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { requestRedraw } from "../../model/viewport/mod.ts";
import { allWindows, didArrangeWindows } from "../../model/windows/mod.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { countCharacters } from "../../text/utf8.ts";
import { textWidth } from "../../text/width.ts";
import { parseCharacters } from "../../view/special_characters.ts";
import { checkFormat } from "../../view/status_format.ts";

/** Throws if the widths of characters have changed so that 'listchars' or 'fillchars' holds a wide one. */
export function checkSpecialCharacters(editor: Editor): void {
  for (const [name, code] of [["listchars", "E834"], ["fillchars", "E835"]] as const) {
    const values = [editor.options[name], ...allWindows(editor).map(({ options }) => options[name] ?? "")];
    if (values.some((value) => !parseCharacters(name, value, widthRules(editor)))) throw vimError(code);
  }
}

function updateEchoSpace(editor: Editor): void {
  editor.script.setVimVariable("echospace", partialCommandColumn(editor) - 1);
}

function require(isValid: unknown): void {
  if (!isValid) throw vimError("E474");
}

export const displayOptions: Feature = [
  onOptionChange(["listchars", "fillchars"], (editor, { name, value }) => {
    require(parseCharacters(name as "listchars", String(value ?? ""), widthRules(editor)));
  }),
  onOptionChange(["ambiwidth", "emoji"], checkSpecialCharacters),
  onOptionChange("breakindentopt", (_, { value }) => require(parseBreakIndentOptions(String(value)))),
  onOptionChange("colorcolumn", (_, { value }) => require(/^([+-]?\d+(,[+-]?\d+)*)?$/.test(String(value)))),
  onOptionChange("showbreak", (editor, { value }) => {
    const text = String(value ?? "");
    if (textWidth(text, widthRules(editor)) !== countCharacters(text)) throw vimError("E595");
  }),
  onOptionChange(["statusline", "tabline", "rulerformat"], (_, { value }) => checkFormat(String(value ?? ""))),
  onOptionChange(["lines", "columns"], (editor, { value, previous }) => {
    if (value !== previous) requestRedraw(editor, "clear");
  }),
  onOptionChange("signcolumn", (editor) => requestRedraw(editor, "clear")),
  onOptionChange(["ruler", "rulerformat", "showcmd", "laststatus", "columns"], updateEchoSpace),
  listen(didArrangeWindows, updateEchoSpace),
  onOptionChange("smoothscroll", (_, { window, value }) => {
    if (!value) window.skipColumn = 0;
  }),
];
