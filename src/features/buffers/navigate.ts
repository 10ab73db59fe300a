/** `:buffer`, `:bnext` and the other commands that go to a buffer of the list, each with a form that splits first. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import {
  alternateBuffer,
  findBuffer,
  findBufferByPattern,
  isModified,
  jumpToBuffer,
  switchToBuffer,
} from "../../model/buffers/mod.ts";
import { goToOpenWindow, replaceCurrentBuffer, unbindWindow } from "../../model/buffers/switch.ts";
import type { Editor } from "../../model/editor.ts";
import { countOf, type ExCall, type ExCommand, exCommand } from "../../model/ex_command.ts";
import { splitWindow } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { trimBlanksEnd } from "../../text/ascii.ts";

type Chooser = (editor: Editor, call: ExCall) => Buffer;

/** The buffers in the order in which stepping meets them, ending with the current one. */
function around({ buffers, buffer }: Editor, step: 1 | -1): Buffer[] {
  const index = buffers.indexOf(buffer);
  const others = [...buffers.slice(index + 1), ...buffers.slice(0, index)];
  return [...step === 1 ? others : others.reverse(), buffer];
}

function stepping(step: 1 | -1): Chooser {
  return (editor, call) => {
    const candidates = around(editor, step).filter(({ options }) => options.buflisted);
    if (candidates.length === 0) throw vimError("E85");
    return countOf(call) === 0 ? editor.buffer : candidates[(countOf(call) - 1) % candidates.length];
  };
}

function atEnd(index: 0 | -1): Chooser {
  return ({ buffers }) => {
    const buffer = buffers.filter(({ options }) => options.buflisted).at(index);
    if (!buffer) throw vimError("E85");
    return buffer;
  };
}

function nextModified(editor: Editor, call: ExCall): Buffer {
  const candidates = around(editor, 1).filter((buffer) => isModified(editor, buffer));
  if (candidates.length === 0) throw vimError("E84");
  return candidates[(Math.max(1, countOf(call)) - 1) % candidates.length];
}

function named(editor: Editor, { argument, addressCount, range }: ExCall): Buffer {
  if (addressCount === 0) return argument === "" ? editor.buffer : findBufferByPattern(editor, trimBlanksEnd(argument));
  if (argument !== "") throw vimError("E488", argument);
  const buffer = findBuffer(editor, range.last);
  if (!buffer) throw vimError("E86", range.last);
  return buffer;
}

function splitTo(editor: Editor, buffer: Buffer): void {
  if (goToOpenWindow(editor, buffer)) return;
  splitWindow(editor);
  if (buffer === editor.buffer || !buffer.valid) return;
  replaceCurrentBuffer(editor, buffer);
  unbindWindow(editor.window);
}

function commandPair(names: [string, string], which: string, choose: Chooser, syntax: Partial<ExCommand>): Feature {
  return names.map((name, splits) =>
    exCommand({
      range: "currentLine",
      address: "other",
      ...syntax,
      name,
      accepts: ["bang", "plusCommand", ...syntax.accepts ?? []],
      help: `${splits ? "Split the window and go" : "Go"} to ${which}.`,
      run: (editor, call) => {
        const buffer = choose(editor, call);
        if (splits) splitTo(editor, buffer);
        else switchToBuffer(editor, buffer, { force: call.bang });
        if (call.plusCommand !== undefined) editor.script.execute(call.plusCommand);
      },
    })
  );
}

/** The buffer that CTRL-^ with this count means. */
export function alternateOrNumbered(editor: Editor, count: number | undefined): Buffer {
  const buffer = count === undefined ? alternateBuffer(editor) : findBuffer(editor, count);
  if (!buffer) throw count === undefined ? vimError("E23") : vimError("E92", count);
  return buffer;
}

const COUNTED = { accepts: ["count"] } as const;

export const navigation: Feature = [
  commandPair(["b[uffer]", "sb[uffer]"], "the buffer with the given number or name", named, {
    address: "buffers",
    accepts: ["count", "bufferName"],
    argument: "optional",
    complete: "buffer",
  }),
  commandPair(["bn[ext]", "sbn[ext]"], "the next buffer", stepping(1), COUNTED),
  commandPair(["bN[ext]", "sbN[ext]"], "the previous buffer", stepping(-1), COUNTED),
  commandPair(["bp[revious]", "sbp[revious]"], "the previous buffer", stepping(-1), COUNTED),
  commandPair(["bm[odified]", "sbm[odified]"], "the next buffer that has changes", nextModified, COUNTED),
  commandPair(["bf[irst]", "sbf[irst]"], "the first buffer", atEnd(0), {}),
  commandPair(["br[ewind]", "sbr[ewind]"], "the first buffer", atEnd(0), {}),
  commandPair(["bl[ast]", "sbl[ast]"], "the last buffer", atEnd(-1), {}),
  normalKey({
    keys: "<C-^>",
    modes: ["normal"],
    help: "Edit the alternate file, or the buffer with the count as its number.",
    run: (editor, { count }) => void jumpToBuffer(editor, alternateOrNumbered(editor, count), { jump: true }),
  }),
];
