/** The more-prompt, and the rows of output that it can scroll back to. */
import { Interrupt } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseKeys } from "../../text/keys.ts";
import type { Grid } from "../../tty/grid.ts";
import { widthRules } from "../columns/rules.ts";
import type { Editor } from "../editor.ts";
import { hasUntypedKeys, inputOf, unreadKey } from "../input/mod.ts";
import { withoutTypeahead } from "../input/typeahead.ts";
import { slot } from "../slot.ts";
import { paintText } from "../viewport/paint.ts";
import { screenOf, styleOf } from "../viewport/screen.ts";
import { readAnswer } from "./answer.ts";
import { messageAreaOf } from "./state.ts";

const MAX_REMEMBERED_ROWS = 20_000;
const PROMPT = "-- More --";
const HELP = " SPACE/d/j: screen/page/line down, b/u/k: up, q: quit ";

const scrollbackOf = slot((_: Editor) => ({ rows: [] as Grid[], isFinished: false }));

export function rememberRow(editor: Editor, row: number): void {
  if (!editor.options.more || editor.mode === "hitEnter") return;
  const scrollback = scrollbackOf(editor);
  if (scrollback.isFinished) Object.assign(scrollback, { rows: [], isFinished: false });
  const { grid } = screenOf(editor);
  const copy = grid.blank(1);
  copy.blit(0, 0, grid, row);
  if (scrollback.rows.push(copy) > MAX_REMEMBERED_ROWS) scrollback.rows.splice(0, MAX_REMEMBERED_ROWS / 2);
}

/** The rows stay for `g<` until new output scrolls. */
export function finishScrollback(editor: Editor): void {
  scrollbackOf(editor).isFinished = true;
}

export function rememberedRows(editor: Editor): readonly Grid[] {
  return scrollbackOf(editor).rows;
}

/** How many rows a key moves on, or back if negative. */
export function pagerStep(editor: Editor, key: Bytes): number | undefined {
  const { lines } = editor.options;
  const steps: [keys: string[], rows: number][] = [
    [["<CR>", "<NL>", "j", "<Down>"], 1],
    [["<BS>", "<C-H>", "k", "<Up>"], -1],
    [["d"], lines >> 1],
    [["u"], -(lines >> 1)],
    [[" ", "f", "<PageDown>", "<LeftMouse>"], lines - 1],
    [["b", "<PageUp>"], 1 - lines],
    [["G"], Infinity],
    [["g"], -Infinity],
  ];
  return steps.find(([keys]) => keys.some((name) => parseKeys(name) === key))?.[1];
}

function showPage(editor: Editor, back: number): void {
  const { grid } = screenOf(editor);
  const rows = rememberedRows(editor);
  for (let row = 0; row < grid.rows - 1; row++) {
    const source = rows[rows.length - back - (grid.rows - 1) + row];
    if (source === undefined) continue;
    grid.clearRows(row, row + 1);
    grid.blit(row, 0, source, 0);
  }
}

function showPrompt(editor: Editor, text: Bytes): void {
  const screen = screenOf(editor);
  const row = screen.grid.rows - 1;
  screen.grid.clearRows(row);
  const column = paintText(screen.grid, widthRules(editor), row, 0, text, styleOf(editor, "MoreMsg"));
  screen.cursor = { row, column };
}

/** The rest of a mapping or macro is meant for after the listing, and does not turn its pages. */
function readOwnKey(editor: Editor): Bytes {
  const input = inputOf(editor);
  const { executing } = input;
  if (!hasUntypedKeys(editor)) return readAnswer(editor);
  input.executing = 0;
  try {
    return withoutTypeahead(editor, () => readAnswer(editor));
  } finally {
    input.executing = executing;
  }
}

/** How many new rows the user wants, or undefined to quit. */
function browse(editor: Editor, firstKey: Bytes | undefined): number | undefined {
  let back = 0;
  for (let prompt = PROMPT, key = firstKey;; key = undefined) {
    showPrompt(editor, prompt);
    key ??= readOwnKey(editor);
    if (key === ":") {
      unreadKey(editor, key);
      Object.assign(messageAreaOf(editor), { keepsOutput: true, startRow: editor.options.lines - 1, rowIsUsed: false });
    }
    if (":q\x1b\x03".includes(key)) return undefined;
    const step = pagerStep(editor, key);
    prompt = step === undefined ? PROMPT + HELP : PROMPT;
    const wanted = back - (step ?? 0);
    const limit = Math.max(0, rememberedRows(editor).length - (editor.options.lines - 1));
    back = Math.max(0, Math.min(wanted, limit));
    showPage(editor, back);
    if (wanted < 0 || (firstKey !== undefined && back === 0)) return Math.max(0, -wanted);
  }
}

/** Lets the user page through the output so far. `firstKey` is one that was typed at the hit-enter prompt. */
export function pauseForMore(editor: Editor, firstKey?: Bytes): void {
  const area = messageAreaOf(editor);
  const { mode } = editor;
  editor.mode = "more";
  let rows: number | undefined;
  try {
    rows = browse(editor, firstKey);
  } finally {
    editor.mode = mode;
    showPrompt(editor, "");
  }
  area.rowsUntilMore = rows ?? editor.options.lines - 1;
  if (rows !== undefined || mode === "confirm") return;
  area.discarding = true;
  area.needsPrompt = false;
  if (firstKey === undefined) throw new Interrupt();
}
