/** `:ball` and `:unhide`: a window for each buffer. */
import type { Buffer } from "../../model/buffer.ts";
import { autoWrite, isModified, shouldHide } from "../../model/buffers/mod.ts";
import { replaceCurrentBuffer } from "../../model/buffers/switch.ts";
import { endSelection } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { withoutSomeEvents } from "../../model/events/mod.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { pushJump } from "../../model/marks/mod.ts";
import { reportingErrors } from "../../model/buffers/carry_on.ts";
import type { Window } from "../../model/window.ts";
import {
  closeWindow,
  enterTab,
  enterWindow,
  isLastWindow,
  openTab,
  splitWindow,
  tabNumber,
  windowsShowing,
} from "../../model/windows/mod.ts";
import { moveWindowAfter } from "../../model/windows/move.ts";

export const MOVING_EVENTS = ["WinEnter", "BufEnter", "WinLeave", "BufLeave"] as const;

/** Whether the window spans the screen across the direction in which new ones are about to be split off. */
function spansScreen(editor: Editor, { frame }: Window): boolean {
  const size = editor.modifiers.vertical ? "height" : "width";
  return frame?.[size] === frame?.root[size];
}

/** Opens the next window of a series: under `:tab` in a tab page of its own, as far as 'tabpagemax' allows. */
export function openNextWindow(editor: Editor, inTabs: boolean): boolean {
  const { options } = editor;
  const { equalalways } = options;
  options.equalalways = true;
  const asTab = inTabs && tabNumber(editor) < options.tabpagemax;
  const open = () =>
    asTab
      ? openTab(editor, editor.tabs.length)
      : splitWindow(editor, { position: "belowright", needsRoom: true, ignoreTab: true });
  try {
    return reportingErrors(editor, open) !== undefined;
  } finally {
    options.equalalways = equalalways;
  }
}

function closeSuperfluousWindows(editor: Editor, inTabs: boolean): void {
  for (const tab of inTabs ? editor.tabs.slice() : [editor.tab]) {
    if (tab.valid) enterTab(editor, tab);
    for (const window of tab.windows.slice()) {
      const isExtra = windowsShowing(editor, window.buffer).length > 1 || !spansScreen(editor, window) ||
        (inTabs && window !== tab.windows[0]);
      if (window.valid && window.frame && isExtra && tab.windows.length > 1 && !isLastWindow(editor)) {
        closeWindow(editor, window);
      }
    }
  }
}

function giveWindows(editor: Editor, buffers: readonly Buffer[], limit: number, inTabs: boolean): void {
  let hasRoom = true;
  for (const buffer of buffers) {
    if (!buffer.valid || (!inTabs && editor.tab.windows.length >= limit) || (inTabs && editor.tabs.length >= limit)) {
      continue;
    }
    const shown = (inTabs ? windowsShowing(editor, buffer) : editor.tab.windows).find((window) =>
      window.buffer === buffer
    );
    if (shown && !inTabs) moveWindowAfter(editor, shown, editor.window);
    if (shown || !(hasRoom &&= openNextWindow(editor, inTabs)) || !buffer.valid) continue;
    replaceCurrentBuffer(editor, buffer);
    if (!buffer.valid) return;
  }
}

function openAll(editor: Editor, { name, addressCount, range }: ExCall): void {
  const limit = addressCount > 0 ? range.last : Infinity;
  const inTabs = editor.modifiers.tab !== undefined;
  const buffers = editor.buffers.filter(({ options, loaded }) =>
    options.buflisted && (loaded || name.endsWith("ball"))
  );
  endSelection(editor);
  pushJump(editor);
  closeSuperfluousWindows(editor, inTabs);
  withoutSomeEvents(editor, MOVING_EVENTS, () => {
    enterWindow(editor, editor.tab.windows.at(-1)!);
    giveWindows(editor, buffers, limit, inTabs);
  });
  withoutSomeEvents(editor, ["WinLeave", "BufLeave"], () => enterWindow(editor, editor.tab.windows[0]));
  for (const window of editor.tab.windows.toReversed()) {
    const { buffer } = window;
    if (editor.tab.windows.length <= Math.max(1, limit)) break;
    if (!(shouldHide(editor, buffer) || !isModified(editor, buffer) || autoWrite(editor, buffer))) continue;
    if (window.valid) closeWindow(editor, window, { unload: !shouldHide(editor, buffer) });
  }
}

export const allBufferCommands = ["ba[ll]", "sba[ll]", "unh[ide]", "sun[hide]"].map((name) =>
  exCommand({
    name,
    range: "currentLine",
    address: "other",
    accepts: ["count"],
    help: `Open a window for each ${name.includes("ba") ? "listed" : "loaded"} buffer, but no more than the count.`,
    run: openAll,
  })
);
