/** Each kind of random input, as steps for a {@link trial}. */
import { assert, assertEquals } from "@std/assert";
import fc, { type Arbitrary } from "fast-check";
import { keeperOf } from "../../src/features/recovery/keeping.ts";
import { encodeRecord } from "../../src/features/recovery/records.ts";
import { replayJournal } from "../../src/features/recovery/replay.ts";
import type { Editor } from "../../src/model/editor.ts";
import { commandLineRow } from "../../src/model/messages/state.ts";
import { receiveBytes } from "../../src/model/terminal/mod.ts";
import { redraw, requestRedraw, screenOf } from "../../src/model/viewport/mod.ts";
import { allWindows } from "../../src/model/windows/mod.ts";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { startEditor } from "../harness/editor.ts";
import { type Step, trial } from "./trial.ts";
import * as words from "./vocabulary.ts";
import { oneOf, sequence, several, typed } from "./vocabulary.ts";

export interface Kind {
  /** Parts, any of which can be left out when a failure is cut down. */
  readonly input: Arbitrary<string[]>;
  readonly run: (parts: string[]) => void;
}

const SCRIPT_WORDS = "let var const if else elseif endif for in endfor while endwhile try catch finally endtry throw " +
  "def enddef function endfunction return break echo call x F g:x ( ) [ ] { } = += + .. ? : , -> => 1 'a' \" # | list<any>";
const STATEMENTS =
  "if·x else endif for·x·in·[1,2] for·[x,y]·in·[[1]] endfor while·1 endwhile try catch finally endtry " +
  "throw·'a' break continue def·F(x=1) enddef function·F(...) endfunction return·x call·F() var·x·=·[1] let·x=1 { }";
const TERMINAL_WORDS =
  "\x1b \x1b[ \x1b[< \x1b[<0; \x1b[200~ \x1b[201~ O 0 1 5 27 32 64 999999 ; ; ~ M m u R c ? P \\ ] " +
  "\x07 \xff \xc3 \x80 l i";

const parts = (part: Arbitrary<string>, maxLength: number) =>
  fc.array(part, { minLength: maxLength >> 1, maxLength, size: "max" });
const typing = (part: Arbitrary<string>, most: number): Kind => ({
  input: parts(part, most),
  run: (steps) => trial([...checked(steps), "<C-\\><C-N>", checkJournals]),
});

const checked = (steps: string[], ...more: Step[]): Step[] => steps.flatMap((step) => [step, checkWindows, ...more]);

function checkWindows(editor: Editor): void {
  if (editor.mode !== "normal" && editor.mode !== "insert") return;
  const { window, buffer, window: { cursor } } = editor;
  assert(window.valid && editor.tabs.includes(editor.tab), "The current window is gone");
  for (const each of allWindows(editor)) assert(each.valid && each.buffer.valid, "A window shows a wiped buffer");
  assert(buffer.loaded, "The current buffer is not loaded");
  assert(cursor.line >= 1 && cursor.line <= buffer.lineCount, "The cursor is on no line");
  assert(cursor.column >= 0 && cursor.column <= buffer.line(cursor.line).length, "The cursor is outside its line");
  assert(!/[\n\u0100-\uffff]/.test(buffer.line(cursor.line)), "A line holds what is no byte of a line");
}

function windowRows(editor: Editor): string[] {
  const { grid: { glyphs, styles, columns } } = screenOf(editor);
  const cells = (row: number) => [glyphs, styles].map((each) => each.subarray(row * columns, (row + 1) * columns));
  return Array.from({ length: commandLineRow(editor) }, (_, row) => cells(row).join(" "));
}

/** What was drawn bit by bit must be what drawing everything gives. */
function checkScreen(editor: Editor): void {
  if (editor.mode !== "normal" && editor.mode !== "insert") return;
  const drawn = windowRows(editor);
  requestRedraw(editor, "clear");
  redraw(editor);
  assertEquals(drawn, windowRows(editor), "The screen was stale");
}

function checkJournals(editor: Editor): void {
  for (const buffer of editor.buffers) {
    const { journal } = keeperOf(buffer);
    if (!journal || !buffer.options.modified) continue;
    journal.flush(true);
    const { text } = replayJournal(editor, journal.path, { path: undefined, text: buffer.text });
    assertEquals(text.lines().join("\n"), buffer.text.lines().join("\n"), "The journal differs from the buffer");
  }
}

function undoable(steps: string[]): void {
  let original: string[] = [];
  trial([
    (editor) => original = editor.buffer.text.lines(),
    ...checked(steps, checkScreen),
    "<C-\\><C-N>",
    checkJournals,
    (editor) => {
      if (editor.buffer.number !== 1 || editor.mode !== "normal") return;
      editor.script.execute("silent! undo 0");
      assertEquals(editor.buffer.text.lines(), original, "Undo does not lead back");
    },
  ]);
}

/** Each change is a place from 0 to 1, and what to put there instead of a number or a byte. */
function damage(text: string, changes: string[]): string {
  return changes.reduce((whole, change) => {
    const index = Math.floor(parseFloat(change) * whole.length);
    return whole.slice(0, index) + whole.slice(index).replace(/^(\d+|[^])/, change.slice(change.indexOf(" ") + 1));
  }, text);
}

/** With their checksums made right again, so that the damage gets past the framing. */
function damageRecords(text: string, changes: string[]): string {
  const [magic, ...bodies] = damage(text, changes).split(/[\da-f]{1,8} \d+\n(?=\{)/);
  return magic + bodies.map((body) => {
    const end = body.indexOf("\n");
    try {
      return encodeRecord(JSON.parse(body.slice(0, end)), body.slice(end + 1));
    } catch {
      return "";
    }
  }).join("");
}

function damaging(store: string, path: string, spoil: typeof damage, load: string): Kind {
  const place = fc.nat(999).map((number) => `${number / 1000} `);
  return {
    input: parts(
      sequence(place, fc.constantFrom(...'0 1 2 9 -1 99999999999 1.5 [] null \n " | , \t \xff '.split(" "))),
      12,
    ),
    run: (changes) => {
      const spoilFile: Step = ({ host: { files } }) =>
        files.writeFile("bad.swp", spoil(files.readFile(path)!, changes));
      trial([`:set nomore<CR>ddAx<Esc>uyyPmA:${store}<CR>`, spoilFile, `:${load}<CR>`, "<CR>uu<C-R>g-g+pG`A`.g;<C-O>"]);
    },
  };
}

export function kinds(): Record<string, Kind> {
  const sample = startEditor();
  const [keys, situation, setting] = [words.keys(sample), typed(words.situation), typed(words.setting)];
  const [command, call] = [typed(words.command(sample)), typed(sequence("call ", words.call(sample)))];
  const search = fc.oneof(
    sequence(oneOf("%s/ g/"), words.pattern, oneOf(String.raw`/x/g /\r\1/g /\=submatch(0) /d //gn`)),
    sequence(oneOf("/ ? match·Search·/ syntax·match·A·/"), words.pattern, "/"),
  );
  const statement = fc.oneof(
    oneOf(STATEMENTS),
    several(oneOf(SCRIPT_WORDS), 6, " "),
    sequence("echo ", words.call(sample)),
  );
  return {
    keys: { input: parts(fc.oneof(keys, keys, keys, keys, situation), 40), run: undoable },
    commands: typing(fc.oneof(command, command, command, keys, situation), 30),
    options: typing(fc.oneof(setting, setting, keys, keys, situation), 40),
    functions: typing(fc.oneof(call, call, call, call, call, keys, situation), 40),
    autocommands: typing(fc.oneof(typed(words.autocommand(sample)), command, keys, situation), 40),
    patterns: typing(fc.oneof(typed(search), typed(search), keys), 12),
    scripts: {
      input: fc.tuple(oneOf("_ vim9script vim9script\ndef·G()"), parts(statement, 10)).map((lines) => lines.flat()),
      run: (lines) => {
        const write: Step = ({ host }) => host.files.writeFile("a.vim", encodeUtf8(lines.join("\n")));
        trial([write, ":set nomore | source a.vim<CR>", ":call F()<CR>"]);
      },
    },
    "terminal input": {
      input: parts(several(oneOf(TERMINAL_WORDS), 8), 12),
      run: (pieces) =>
        trial([":set mouse=a | vsplit<CR>", ...pieces.map((bytes): Step => (editor) => receiveBytes(editor, bytes))]),
    },
    journals: damaging("preserve", ".a.c.swp", damageRecords, "recover! bad.swp"),
    "undo files": damaging("wundo u", "u", damageRecords, "rundo bad.swp"),
    viminfo: damaging(
      "set vif= vi+=!,% | let A = [1] | wviminfo v",
      "v",
      damage,
      "rviminfo! bad.swp | wviminfo bad.swp",
    ),
  };
}
