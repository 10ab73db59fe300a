/** Whole messages, and their history. */
import type { Bytes } from "../../text/bytes.ts";
import { headThatFits, tailThatFits } from "../../text/width.ts";
import { printableWidth, widthRules } from "../columns/rules.ts";
import type { Editor } from "../editor.ts";
import { matchesText } from "../patterns/compile.ts";
import { slot } from "../slot.ts";
import { partialCommandColumn } from "./margins.ts";
import { startMessage, writePrintable } from "./output.ts";
import { redirectionOf } from "./redirect.ts";
import {
  commandLineRow,
  isStacking,
  messageAreaOf,
  silenceOf,
  type Span,
  startStacking,
  withSilence,
} from "./state.ts";

const HISTORY_SIZE = 201;

/** Oldest first. */
export const messageHistoryOf = slot((_: Editor): Span[] => []);

export interface MessageOptions {
  readonly group?: Bytes;
  /** False keeps it out of `:messages`. */
  readonly history?: boolean;
  /** Show it again if the screen is wiped before the next key. */
  readonly keep?: boolean;
  /** A message about a file: it loses its start if too long (`t` in 'shortmess'), and replaces the last (`o`, `O`). */
  readonly file?: "read" | "written";
  /** It replaces the last message even where output stacks up. */
  readonly overwrite?: boolean;
}

/** Whether `:filter` holds this line of output back. */
export function isFilteredOut(editor: Editor, text: Bytes): boolean {
  const { filter } = editor.modifiers;
  return filter !== undefined && matchesText(editor, filter.pattern, text) === filter.invert;
}

export function addToMessageHistory(editor: Editor, text: Bytes, group?: Bytes): void {
  const silence = silenceOf(editor);
  if (silence.messages > 0 || silence.unrecorded > 0) return;
  const history = messageHistoryOf(editor);
  if (history.push({ text: text.replace(/^\n+|\n+$/g, ""), group }) > HISTORY_SIZE) history.shift();
}

/** The cells that a message may take without the hit-enter prompt. */
export function roomForMessage(editor: Editor): number {
  const { lines, columns } = editor.options;
  const row = messageAreaOf(editor).startRow ?? commandLineRow(editor);
  return (lines - row - 1) * columns + partialCommandColumn(editor) - 1;
}

/** Replaces the middle by "..." if the text is wider than `room`. */
export function shortenInMiddle(editor: Editor, text: Bytes, room: number): Bytes {
  if (room <= 3 || printableWidth(editor, text) <= room) return text;
  const head = headThatFits(text, (room - 3) >> 1, widthRules(editor));
  return `${head}...${tailThatFits(text, room - 3 - printableWidth(editor, head), widthRules(editor))}`;
}

function shortened(editor: Editor, text: Bytes, isFile: boolean): Bytes {
  const { shortmess } = editor.options;
  const area = messageAreaOf(editor);
  if (editor.exMode !== undefined || editor.batch || silenceOf(editor).messages > 0) return text;
  const room = roomForMessage(editor);
  if (isFile && shortmess.includes("t") && room > 1 && printableWidth(editor, text) > room) {
    return `<${tailThatFits(text, room - 1, widthRules(editor))}`;
  }
  return shortmess.includes("T") && !isStacking(editor) && !area.needsPrompt
    ? shortenInMiddle(editor, text, room)
    : text;
}

function fileMessageOverwrites({ options, phase }: Editor, file: "read" | "written"): boolean {
  if (phase === "exiting") return false;
  return file === "read" ? options.shortmess.includes("O") && options.verbose === 0 : options.shortmess.includes("o");
}

function roomBelowWindows(editor: Editor): number {
  return (editor.options.lines - commandLineRow(editor)) * editor.options.columns - 1;
}

/** A kept message is shown again with no prompt, so it must not scroll the windows away. */
function roomForKept(editor: Editor): number {
  return Math.min(roomForMessage(editor), roomBelowWindows(editor));
}

export function showMessage(editor: Editor, text: Bytes, options: MessageOptions = {}): void {
  const { group, history = true, keep = false, file } = options;
  if (isFilteredOut(editor, text)) return;
  const area = messageAreaOf(editor);
  editor.script.setVimVariable("statusmsg", text);
  if (history) addToMessageHistory(editor, text, group);
  const { stacks, needsPrompt } = area;
  const overwrite = file === undefined ? options.overwrite : fileMessageOverwrites(editor, file);
  if (overwrite) area.stacks = false;
  startMessage(editor);
  const shown = shortened(editor, text, file !== undefined);
  area.stacks = stacks;
  writePrintable(editor, shown, group);
  if (file === "read") area.kept = undefined;
  if (silenceOf(editor).messages > 0) return;
  if (!(keep || file) || printableWidth(editor, shown) > roomForKept(editor)) return;
  area.kept = { text: shown, group };
  // After a listing, as in `:ls` and then `:b 2`, the user need not confirm it: it is shown again below the windows.
  if (file === "read" && overwrite) area.needsPrompt = needsPrompt;
}

/** Shows a message once the screen is next updated, unless another comes first. */
export function showMessageLater(editor: Editor, text: Bytes): void {
  if (silenceOf(editor).messages > 0) return;
  const room = editor.options.shortmess.includes("T") ? roomForKept(editor) : roomBelowWindows(editor);
  const shown = shortenInMiddle(editor, text, room);
  Object.assign(messageAreaOf(editor), { kept: { text: shown }, mustClear: true });
}

/** Sets `v:warningmsg`. The next message may replace it. */
export function showWarning(editor: Editor, text: Bytes, highlighted = true): void {
  if (silenceOf(editor).messages > 0) return;
  editor.script.setVimVariable("warningmsg", text);
  showMessage(editor, text, { group: highlighted ? "WarningMsg" : undefined, keep: true });
  messageAreaOf(editor).rowIsUsed = false;
}

/** What 'verbose' asks for. It goes to 'verbosefile' alone when that is set. */
export function showVerbose(editor: Editor, text: Bytes): void {
  if (redirectionOf(editor).verboseFile !== undefined) {
    return withSilence(editor, "messages", () => showMessage(editor, text));
  }
  startStacking(editor);
  showMessage(editor, text);
}
