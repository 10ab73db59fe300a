/** Showing the state of a completion: the popup menu, the mode message and the preview window. */
import { editFile } from "../../model/buffers/mod.ts";
import { resetText } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent, hasListeners } from "../../model/events/mod.ts";
import { announceMode, inputOf } from "../../model/input/mod.ts";
import type { Span } from "../../model/messages/mod.ts";
import { hasItem, optionIn } from "../../model/options/values.ts";
import { indicatorsOf } from "../../model/viewport/mod.ts";
import { enterWindow, setWindowHeight, splitWindow } from "../../model/windows/mod.ts";
import { Dict } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { at } from "../../text/position.ts";
import { Rope } from "../../text/rope.ts";
import { menuPlacement } from "../../model/input/menu_ports.ts";
import { type CompletionMode, completionOf, describeItem, type Item, type Session, showInfoPopup } from "./state.ts";

const TITLES: Readonly<Record<CompletionMode | "ctrl_x" | "scroll" | "local", string>> = {
  keyword: " Keyword completion (^N^P)",
  local: " Keyword Local completion (^N^P)",
  ctrl_x: " ^X mode (^]^D^E^F^I^K^L^N^O^Ps^U^V^Y)",
  scroll: " (insert) Scroll (^E/^Y)",
  whole_line: " Whole line completion (^L^N^P)",
  files: " File name completion (^F^N^P)",
  tags: " Tag completion (^]^N^P)",
  path_patterns: " Path pattern completion (^N^P)",
  path_defines: " Definition completion (^D^N^P)",
  dictionary: " Dictionary completion (^K^N^P)",
  thesaurus: " Thesaurus completion (^T^N^P)",
  cmdline: " Command-line completion (^V^N^P)",
  function: " User defined completion (^U^N^P)",
  omni: " Omni completion (^O^N^P)",
  spell: " Spelling suggestion (s^N^P)",
  eval: "",
};

export function completesWith(editor: Editor, option: string): boolean {
  return hasItem(optionIn(editor, "completeopt"), option);
}

export function wantsMenu(editor: Editor): boolean {
  return completesWith(editor, "menu") || completesWith(editor, "menuone");
}

export function hasMenu(editor: Editor): boolean {
  return indicatorsOf(editor).popupMenu !== undefined;
}

function noteFor({ items, item, selected, subject }: Session, backward: boolean): Span {
  if (items.length === 0) {
    return { text: subject.adding ? "Hit end of paragraph" : "Pattern not found", group: "ErrorMsg" };
  }
  if (!item) return { text: "Back at original", group: "WarningMsg" };
  if (item.crossesLine) return { text: "Word from other line" };
  if (items.length === 1) return { text: "The only match" };
  return { text: `match ${backward ? items.length - selected : selected + 1} of ${items.length}`, group: "Question" };
}

/** Brings the mode's name and message in line with the state. */
export function showStatus(editor: Editor): void {
  const { prefix, session } = completionOf(editor);
  const title = TITLES[prefix ?? (session?.subject.local ? "local" : session?.subject.mode ?? "eval")];
  const isQuiet = title === "" || (editor.options.shortmess.includes("c") && !prefix);
  indicatorsOf(editor).submode = isQuiet ? undefined : {
    text: (session?.subject.adding ? " Adding" : "") + title,
    note: session && noteFor(session, session.foundBackward),
  };
  const input = inputOf(editor);
  if (session && input.completion === "x") {
    // From CTRL-X to its kind of completion the way leads through plain Insert mode.
    input.completion = undefined;
    announceMode(editor);
  }
  input.completion = session ? "c" : prefix ? "x" : undefined;
  announceMode(editor);
}

export function hideMenu(editor: Editor): void {
  indicatorsOf(editor).popupMenu = undefined;
}

/** If the selected match is no longer offered, the next one that is takes its place. */
export function showMenu(editor: Editor, session: Session): void {
  const offered = session.items.filter((item) => session.isOffered(item));
  const needed = completesWith(editor, "menuone") ? 1 : 2;
  if (!wantsMenu(editor) || session.items.length < needed || offered.length === 0) return hideMenu(editor);
  if (session.item && !session.isOffered(session.item)) {
    const next = session.items.findIndex((item, index) => index > session.selected && session.isOffered(item));
    session.selected = next >= 0 ? next : session.items.indexOf(offered.at(-1)!);
  }
  const indicators = indicatorsOf(editor);
  const selected = session.item ? offered.indexOf(session.item) : -1;
  indicators.popupMenu = {
    items: offered.map(({ word, abbr, kind, menu, file }) => ({ text: abbr || word, kind, extra: menu ?? file })),
    selected,
    hasJumped: Math.abs(selected - (indicators.popupMenu?.selected ?? selected)) > 1,
    anchor: { textColumn: session.subject.start },
    first: indicators.popupMenu?.first,
  };
  showInfo(editor, session.item);
  announceSelection(editor, session.item);
}

function announceSelection(editor: Editor, item: Item | undefined): void {
  if (!hasListeners(editor, "CompleteChanged")) return;
  editor.textLock++;
  try {
    fireEvent(editor, "CompleteChanged", {
      data: { completed_item: item ? describeItem(item) : new Dict(), ...menuPlacement(editor) },
    });
  } finally {
    editor.textLock--;
  }
}

function showInfo(editor: Editor, item: Item | undefined): void {
  const inPopup = completesWith(editor, "popup") || completesWith(editor, "popuphidden");
  if (inPopup && showInfoPopup(editor, item)) return;
  if (item?.info && completesWith(editor, "preview") && editor.options.lines > 10 && !editor.commandWindow) {
    showInPreviewWindow(editor, item.info);
  }
}

function showInPreviewWindow(editor: Editor, info: Bytes): void {
  const { window: original, options } = editor;
  const { cursor } = original;
  const lines = info.replace(/\n$/, "").split("\n");
  const existing = editor.tab.windows.find((window) => window.options.previewwindow);
  if (existing === original) return;
  const window = existing ?? splitWindow(editor, { size: Math.min(3, options.previewheight || 3) });
  enterWindow(editor, window);
  Object.assign(window.options, { previewwindow: true, winfixheight: true, scrollbind: false, diff: false });
  if (window.buffer.options.buftype !== "nofile" || window.buffer.name !== undefined) {
    editFile(editor, undefined, { hide: true });
  }
  Object.assign(window.buffer.options, { buftype: "nofile", bufhidden: "wipe", swapfile: false, buflisted: false });
  resetText(editor, window.buffer, Rope.fromLines(lines));
  Object.assign(window, { cursor: at(1), topLine: 1 });
  if (window.height < Math.min(lines.length, options.previewheight)) {
    setWindowHeight(editor, window, Math.min(lines.length, options.previewheight));
  }
  if (original.valid) enterWindow(editor, original);
  original.cursor = cursor;
}
