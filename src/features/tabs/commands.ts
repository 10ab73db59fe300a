import { vimError } from "../../errors/error.ts";
import { displayName, isModified } from "../../model/buffers/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { countOf, type ExCall, type ExCommand, exCommand } from "../../model/ex_command.ts";
import { beepAndFlush, showMessage, writeLine, writePrintable } from "../../model/messages/mod.ts";
import { requestRedraw } from "../../model/viewport/mod.ts";
import { lastUsedTab } from "../../model/windows/enter.ts";
import {
  checkLayoutUnlocked,
  checkTextUnlocked,
  dismissTab,
  enterTab,
  leaveCommandWindow,
  tabNumber,
} from "../../model/windows/mod.ts";
import { splitCommand } from "../windows/commands.ts";

/** Gives false if there is no such tab page. */
export function goToTab(editor: Editor, number: number): boolean {
  checkTextUnlocked(editor);
  const tab = editor.tabs[number - 1];
  if (tab) enterTab(editor, tab);
  return tab !== undefined;
}

export function stepTabs(editor: Editor, step: number): boolean {
  const { length } = editor.tabs;
  return goToTab(editor, ((tabNumber(editor) - 1 + step) % length + length) % length + 1);
}

export function lastUsedTabNumber(editor: Editor): number {
  const { tab } = lastUsedTab(editor);
  return tab?.valid ? tabNumber(editor, tab) : 0;
}

/** The tab page that the argument or the range names. For `:tabmove` it is the one to go after, so 0 is allowed. */
function namedTab(editor: Editor, { name, argument, addressCount, range, text }: ExCall): number | undefined {
  const moves = name === "tabmove";
  const least = moves ? 0 : 1;
  if (argument === "") {
    const number = range.last - (moves && /^[ \t:]*-/.test(text) ? 1 : 0);
    if (addressCount > 0 && number < least) throw vimError("E16");
    return addressCount > 0 ? number : undefined;
  }
  const [, sign, digits] = /^([-+]?)(\d*)$/.exec(argument) ?? [];
  let number = NaN;
  if (argument === "$") number = editor.tabs.length;
  else if (argument === "#") {
    number = lastUsedTabNumber(editor);
    if (number === 0) throw vimError("E475b", argument);
  } else if (sign === "") number = Number(digits);
  else if (sign && Number(digits || 1) > 0) {
    number = tabNumber(editor) + Number(sign + (digits || 1)) - (moves && sign === "-" ? 1 : 0);
  }
  if (!(number >= least && number <= editor.tabs.length)) {
    const isTyped = editor.script.frame === editor.script.rootFrame;
    throw vimError("E475", isTyped ? argument : `${argument}: ${text}`);
  }
  return number;
}

function goBack(editor: Editor, call: ExCall): void {
  const { argument } = call;
  if (argument !== "" && !/^0*[1-9]\d*$/.test(argument)) throw vimError("E475", argument);
  if (argument === "" && countOf(call) < 1) throw vimError("E16");
  stepTabs(editor, -(argument !== "" ? Number(argument) : countOf(call)));
}

function closeTab(editor: Editor, call: ExCall): void {
  if (editor.commandWindow) return leaveCommandWindow(editor);
  if (editor.tabs.length === 1) throw vimError("E784");
  checkLayoutUnlocked(editor);
  const tab = editor.tabs[(namedTab(editor, call) ?? tabNumber(editor)) - 1];
  if (tab === editor.tab) checkTextUnlocked(editor);
  if (tab) dismissTab(editor, tab, call.bang);
  else beepAndFlush(editor);
}

function keepOnlyTab(editor: Editor, call: ExCall): void {
  if (editor.commandWindow) return leaveCommandWindow(editor);
  if (editor.tabs.length === 1) return showMessage(editor, "Already only one tab page");
  checkLayoutUnlocked(editor);
  goToTab(editor, namedTab(editor, call) ?? tabNumber(editor));
  for (const tab of editor.tabs.slice()) if (tab !== editor.tab && tab.valid) dismissTab(editor, tab, call.bang);
}

function moveTab(editor: Editor, call: ExCall): void {
  const { tabs, tab } = editor;
  const after = namedTab(editor, call) ?? tabs.length;
  const index = tabs.indexOf(tab);
  tabs.splice(index, 1);
  tabs.splice(after > index ? after - 1 : after, 0, tab);
  requestRedraw(editor, "all");
}

function listTabs(editor: Editor): void {
  for (const tab of editor.tabs) {
    writeLine(editor, `Tab page ${tabNumber(editor, tab)}`, "Title");
    for (const window of tab.windows) {
      writeLine(editor, `${window === editor.window ? ">" : " "} ${isModified(editor, window.buffer) ? "+" : " "} `);
      writePrintable(editor, displayName(editor, window.buffer));
    }
  }
}

const ON_A_TAB = { range: "currentLine", address: "tabs", accepts: ["zeroLine"], argument: "optional" } as const;
const OPENS_TAB: Partial<ExCommand> = { address: "tabs", accepts: ["bang", "plusCommand", "fileOptions", "zeroLine"] };
const CLOSES: Partial<ExCommand> = { accepts: ["bang", "zeroLine"], allowedIn: ["commandWindow", "lockedBuffer"] };

export const tabCommands = [
  splitCommand("tabnew", "Open a tab page with a new buffer, or with the file that is given.", OPENS_TAB),
  splitCommand("tabe[dit]", "The same as `:tabnew`.", OPENS_TAB),
  splitCommand("tabf[ind]", "Find a file in 'path' and edit it in a new tab page.", {
    ...OPENS_TAB,
    argument: "required",
    complete: "file_in_path",
  }),
  exCommand({ ...ON_A_TAB, ...CLOSES, name: "tabc[lose]", help: "Close a tab page.", run: closeTab }),
  exCommand({ ...ON_A_TAB, ...CLOSES, name: "tabo[nly]", help: "Close all tab pages but one.", run: keepOnlyTab }),
  exCommand({
    ...ON_A_TAB,
    name: "tabm[ove]",
    help: "Move the tab page to after the given one; 0 makes it the first.",
    run: moveTab,
  }),
  exCommand({
    ...ON_A_TAB,
    name: "tabn[ext]",
    help: "Go to the next tab page, or to the given one.",
    run: (editor, call) => {
      const number = namedTab(editor, call);
      if (!(number === undefined ? stepTabs(editor, 1) : goToTab(editor, number))) beepAndFlush(editor);
    },
  }),
  ["tabp[revious]", "tabN[ext]"].map((name) =>
    exCommand({
      ...ON_A_TAB,
      address: "relativeTabs",
      name,
      help: "Go back one tab page, or as many as given.",
      run: goBack,
    })
  ),
  ["tabfir[st]", "tabr[ewind]"].map((name) =>
    exCommand({ name, help: "Go to the first tab page.", run: (editor) => void goToTab(editor, 1) })
  ),
  exCommand({
    name: "tabl[ast]",
    help: "Go to the last tab page.",
    run: (editor) => void goToTab(editor, editor.tabs.length),
  }),
  exCommand({
    name: "tabs",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "List the tab pages and their windows.",
    run: listTabs,
  }),
];
