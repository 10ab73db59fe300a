import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { tabNumber } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { toNumber, toText } from "../../script/convert.ts";
import { Dict, List } from "../../script/value.ts";
import { numberOfWindow, tabArgument } from "../windows/functions.ts";
import { goToTab, lastUsedTabNumber, stepTabs, tabCommands } from "./commands.ts";

export const feature: Feature = [
  tabCommands,
  normalKey({
    keys: ["gt", "<C-W>gt", "<C-PageDown>"],
    help: "Go to the next tab page, or to the one with the count as its number.",
    run: (editor, { count }) => count === undefined ? stepTabs(editor, 1) : goToTab(editor, count),
  }),
  normalKey({
    keys: ["gT", "<C-W>gT", "<C-PageUp>"],
    help: "Go back one tab page, or as many as the count says.",
    run: (editor, { times }) => stepTabs(editor, -times),
  }),
  normalKey({
    keys: ["g<Tab>", "<C-W>g<Tab>", "<C-Tab>"],
    help: "Go to the tab page that was current before.",
    run: (editor) => goToTab(editor, lastUsedTabNumber(editor)),
  }),
  builtin({
    name: "tabpagenr",
    signature: "(arg?: string): number",
    methodBase: 0,
    help: "The number of the current tab page, of the last ($) or of the previous one (#).",
    run: (editor, [which]) => {
      if (which === undefined) return tabNumber(editor);
      if (which !== "$" && which !== "#") throw vimError("E15", toText(which));
      return which === "$" ? editor.tabs.length : lastUsedTabNumber(editor);
    },
  }),
  builtin({
    name: "tabpagewinnr",
    signature: "(tabarg: number, arg?: string): number",
    help: "Like `winnr()`, for any tab page.",
    run: (editor, [number, which]) => {
      const tab = tabArgument(editor, number);
      return tab ? numberOfWindow(editor, tab, which) : 0;
    },
  }),
  builtin({
    name: "tabpagebuflist",
    signature: "(arg?: number): list<number>",
    help: "The numbers of the buffers in the windows of a tab page, or 0 if there is no such tab page.",
    run: (editor, [number]) => {
      const tab = tabArgument(editor, number);
      return tab ? new List(tab.windows.map(({ buffer }) => buffer.number)) : 0;
    },
  }),
  builtin({
    name: "gettabinfo",
    signature: "(tabnr?: number): list<dict<any>>",
    help: "Facts about all tab pages, or about one.",
    run: (editor, [number]) => {
      const tabs = number === undefined
        ? editor.tabs
        : [toNumber(number) < 0 ? [] : tabArgument(editor, number) ?? []].flat();
      return new List(
        tabs.map((tab) =>
          Dict.of({
            tabnr: tabNumber(editor, tab),
            windows: new List(tab.windows.map(({ id }) => id)),
            variables: tab.variables,
          })
        ),
      );
    },
  }),
];
