/** The options that shape the layout. */
import { errorText, vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { messageAreaOf, reportError } from "../../model/messages/mod.ts";
import { onOptionChange } from "../../model/options/hooks.ts";
import { requestRedraw } from "../../model/viewport/mod.ts";
import { holdingViews } from "../../model/viewport/follow.ts";
import { setWindowSize } from "../../model/windows/arrange.ts";
import { type Axis, HEIGHT, WIDTH } from "../../model/windows/frame.ts";
import { equalizeWindows, isOnlyWindowInTab, layoutScreen } from "../../model/windows/mod.ts";
import { availableRows, commandRow, minimumSize } from "../../model/windows/sizes.ts";

/** A minimum that the windows have no room for is lowered until they have. */
function checkMinimum(editor: Editor, axis: Axis): void {
  const { options } = editor;
  if (options[axis.minimum] > options[axis.preferred]) {
    options[axis.minimum] = options[axis.preferred];
    reportError(editor, errorText(axis === HEIGHT ? "E591" : "E592"));
  }
  const room = axis === HEIGHT ? availableRows(editor) : options.columns;
  const fits = () => editor.tabs.every(({ frame }) => minimumSize(editor, frame, axis, "current") <= room);
  if (fits()) return;
  options[axis.minimum] = Math.min(options[axis.minimum], room);
  while (options[axis.minimum] > 0 && !fits()) options[axis.minimum]--;
  reportError(editor, errorText("E36"));
}

function applyPreferred(editor: Editor, axis: Axis): void {
  const { options, window } = editor;
  if (options[axis.preferred] < options[axis.minimum]) {
    options[axis.preferred] = options[axis.minimum];
    reportError(editor, errorText(axis === HEIGHT ? "E591" : "E592"));
  }
  const preferred = options[axis.preferred];
  if (!isOnlyWindowInTab(editor) && window[axis.size] < preferred) setWindowSize(editor, window, axis, preferred);
}

function applyCommandHeight(editor: Editor): void {
  const { options } = editor;
  const needed = Math.max(...editor.tabs.map(({ frame }) => minimumSize(editor, frame, HEIGHT, "current")));
  options.cmdheight = Math.max(1, Math.min(options.cmdheight, options.cmdheight + availableRows(editor) - needed));
  const before = commandRow(editor);
  holdingViews(editor, () => layoutScreen(editor));
  if (commandRow(editor) === before) return;
  requestRedraw(editor, "clear");
  const area = messageAreaOf(editor);
  if (area.scrolled === 0) Object.assign(area, { row: commandRow(editor), startRow: undefined, rowIsUsed: false });
}

export const layoutOptions = [
  onOptionChange(["lines", "columns", "laststatus", "showtabline"], layoutScreen),
  onOptionChange("cmdheight", applyCommandHeight),
  [HEIGHT, WIDTH].map((axis) => [
    onOptionChange(axis.minimum, (editor) => checkMinimum(editor, axis)),
    onOptionChange(axis.preferred, (editor) => applyPreferred(editor, axis)),
  ]),
  onOptionChange("helpheight", (editor) => {
    const { window, options: { helpheight } } = editor;
    const grows = window.buffer.options.buftype === "help" && window.height < helpheight;
    if (grows && !isOnlyWindowInTab(editor)) setWindowSize(editor, window, HEIGHT, helpheight);
  }),
  onOptionChange("scroll", (_, { window }) => {
    if (window.options.scroll > window.height && window.height > 0) throw vimError("E49");
    window.options.scroll ||= Math.max(1, window.height >> 1);
  }),
  onOptionChange("scrolljump", ({ options }) => {
    if (options.scrolljump < -100 || options.scrolljump >= options.lines) throw vimError("E49");
  }),
  onOptionChange("equalalways", (editor, { value, previous }) => {
    if (value && !previous) equalizeWindows(editor);
  }),
  onOptionChange("previewwindow", (editor, { window, value }) => {
    if (value && editor.tab.windows.some((other) => other !== window && other.options.previewwindow)) {
      throw vimError("E590");
    }
  }),
];
