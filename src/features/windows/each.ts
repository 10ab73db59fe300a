/** `:windo`, `:tabdo`, `:bufdo` and `:argdo`. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import {
  argumentIndex,
  argumentsOf,
  checkAbandon,
  didShowBuffer,
  shouldHide,
  switchToBuffer,
} from "../../model/buffers/mod.ts";
import { isArgument } from "../../model/buffers/arguments.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent, withoutSomeEvents } from "../../model/events/mod.ts";
import { type AddressKind, type ExCall, exCommand } from "../../model/ex_command.ts";
import { pushJump, withoutJumps } from "../../model/marks/mod.ts";
import { slot } from "../../model/slot.ts";
import { scrollToCursor } from "../../model/viewport/mod.ts";
import { enterTab, goToWindow, windowsShowing, withBuffer } from "../../model/windows/mod.ts";
import { type Declaration, listen } from "../../model/wiring.ts";
import { editArgumentAt } from "../arguments/navigate.ts";
import { bufferSyntaxOf } from "../../syntax/mod.ts";

/** Goes to each place in turn, and pauses there. It ends early where it does not arrive. */
type Tour = (editor: Editor, call: ExCall) => Generator<void>;

function* windows(editor: Editor, { range }: ExCall): Generator<void> {
  const { tab } = editor;
  for (
    let window = tab.windows[range.first - 1], number = range.first;
    window?.valid && number <= range.last;
    number++
  ) {
    goToWindow(editor, window);
    if (editor.window !== window) return;
    window = tab.windows[tab.windows.indexOf(window) + 1];
    yield;
    scrollToCursor(editor, editor.window);
  }
}

function* tabs(editor: Editor, { range }: ExCall): Generator<void> {
  for (let tab = editor.tabs[range.first - 1], number = range.first; tab?.valid && number <= range.last; number++) {
    enterTab(editor, tab);
    tab = editor.tabs[editor.tabs.indexOf(tab) + 1];
    yield;
  }
}

function* buffers(editor: Editor, { range, bang }: ExCall): Generator<void> {
  let isFirst = true;
  for (const buffer of editor.buffers.filter(({ number }) => number >= range.first && number <= range.last)) {
    if (!buffer.valid || !buffer.options.buflisted) continue;
    const move = () => switchToBuffer(editor, buffer, { force: bang });
    if (isFirst) move();
    else keepingMessages(editor, move);
    isFirst = false;
    if (editor.buffer !== buffer) return;
    yield;
  }
}

function* files(editor: Editor, { range, bang }: ExCall): Generator<void> {
  if (argumentsOf(editor).entries.length === 0) throw vimError("E163");
  for (
    let index = Math.max(0, range.first - 1);
    index < Math.min(range.last, argumentsOf(editor).entries.length);
    index++
  ) {
    const isThere = argumentIndex(editor.window) === index &&
      isArgument(editor, argumentsOf(editor).entries[index], editor.buffer);
    if (!isThere) keepingMessages(editor, () => editArgumentAt(editor, index, { force: bang }));
    if (argumentIndex(editor.window) !== index) return;
    yield;
  }
}

/** With 'shortmess' empty, the message about the next file does not replace what the command said about the last. */
export function keepingMessages({ options }: Editor, action: () => void): void {
  const { shortmess } = options;
  options.shortmess = "";
  try {
    action();
  } finally {
    if (options.shortmess === "") options.shortmess = shortmess;
  }
}

function runTour(editor: Editor, call: ExCall, tour: Tour): void {
  pushJump(editor);
  withoutJumps(editor, () => {
    for (const _ of tour(editor, call)) {
      editor.script.execute(call.argument, call.readLine);
      if (editor.script.aborting) return;
    }
  });
}

const syntaxDueOf = slot((_: Buffer) => ({ isDue: false }));

function setUpDueSyntax(editor: Editor, buffer: Buffer): void {
  const due = syntaxDueOf(buffer);
  if (!due.isDue) return;
  due.isDue = false;
  const { name: file, options: { syntax: match } } = buffer;
  withBuffer(editor, buffer, () => fireEvent(editor, "Syntax", { match, file, force: true }));
}

/** Syntax is put off until the end, and for a hidden buffer until it is shown. */
export function withDeferredSyntax(editor: Editor, action: () => void): void {
  const before = new Map<Buffer, string>(
    editor.buffers.map((buffer) => [buffer, buffer.loaded ? buffer.options.syntax : ""]),
  );
  try {
    withoutSomeEvents(editor, ["Syntax"], action);
  } finally {
    for (const buffer of editor.buffers.slice()) {
      const { syntax } = buffer.options;
      const wasDropped = syntax !== "" && bufferSyntaxOf(buffer).definition.isEmpty;
      if (!buffer.valid || !buffer.loaded || (syntax === (before.get(buffer) ?? "") && !wasDropped)) continue;
      syntaxDueOf(buffer).isDue = true;
      if (windowsShowing(editor, buffer).length > 0) setUpDueSyntax(editor, buffer);
    }
  }
}

function tourCommand(name: string, address: AddressKind, each: string, tour: Tour): Declaration {
  const changesBuffer = address === "buffers" || address === "arguments";
  return exCommand({
    name,
    range: "wholeFile",
    address,
    accepts: changesBuffer ? ["bang"] : [],
    argument: "required",
    ending: "line",
    complete: "cmdline",
    help: `Run a command in each ${each}.`,
    run: (editor, call) => {
      if (!changesBuffer) return runTour(editor, call, tour);
      if (
        !shouldHide(editor, editor.buffer) &&
        !checkAbandon(editor, editor.buffer, { force: call.bang, autowrite: true })
      ) return;
      withDeferredSyntax(editor, () => runTour(editor, call, tour));
    },
  });
}

export const tourCommands = [
  listen(didShowBuffer, (editor, { buffer }) => setUpDueSyntax(editor, buffer)),
  tourCommand("windo", "windows", "window of the tab page", windows),
  tourCommand("tabd[o]", "tabs", "tab page", tabs),
  tourCommand("bufd[o]", "buffers", "listed buffer", buffers),
  tourCommand("argdo", "arguments", "file of the argument list", files),
];
