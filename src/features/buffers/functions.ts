/** The functions that tell of buffers. */
import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { addBuffer, bufferArgument, exactBufferArgument, isModified, loadBuffer } from "../../model/buffers/mod.ts";
import { describeBuffer } from "../../model/buffers/hooks.ts";
import { rememberedPosition } from "../../model/buffers/visits.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { bufferVariables } from "../../model/script/variables.ts";
import type { Window } from "../../model/window.ts";
import { windowNumber, windowsShowing } from "../../model/windows/mod.ts";
import { toBoolean, toText } from "../../script/convert.ts";
import { Dict, isNumber, List, type Value } from "../../script/value.ts";

/** Like `bufferArgument`, but a value that is neither a number nor a string is an error. */
export function typedBufferArgument(editor: Editor, value: Value | undefined): Buffer | undefined {
  if (value !== undefined && !isNumber(value)) toText(value);
  return bufferArgument(editor, value);
}

function windowWith(editor: Editor, value: Value): Window | undefined {
  const buffer = typedBufferArgument(editor, value);
  return editor.tab.windows.find((window) => window.buffer === buffer);
}

function bufferInfo(editor: Editor, buffer: Buffer): Dict {
  const windows = windowsShowing(editor, buffer);
  const ids = (popups: boolean) =>
    new List(windows.filter(({ kind }) => (kind === "popup") === popups).map(({ id }) => id));
  const info = Dict.of({
    bufnr: buffer.number,
    name: buffer.fullPath ?? "",
    lnum: buffer === editor.buffer ? editor.window.cursor.line : rememberedPosition(editor, buffer).line,
    linecount: buffer.loaded ? buffer.lineCount : 0,
    loaded: Number(buffer.loaded),
    listed: Number(buffer.options.buflisted),
    changed: Number(isModified(editor, buffer)),
    changedtick: buffer.changedTick,
    hidden: Number(buffer.loaded && windows.length === 0),
    variables: bufferVariables(buffer),
    windows: ids(false),
    popups: ids(true),
    lastused: buffer.lastUsed,
  });
  describeBuffer(editor, buffer, info);
  return info;
}

function selectBuffers(editor: Editor, which: Value | undefined): Buffer[] {
  if (which === undefined) return editor.buffers;
  if (typeof which === "boolean" && editor.script.isVim9) throw vimError("E1174", 1);
  if (!(which instanceof Dict)) return [typedBufferArgument(editor, which) ?? []].flat();
  const [listed, loaded, modified] = ["buflisted", "bufloaded", "bufmodified"].map((key) => toBoolean(which.get(key)));
  return editor.buffers.filter((buffer) =>
    (!listed || buffer.options.buflisted) && (!loaded || buffer.loaded) && (!modified || buffer.options.modified)
  );
}

export const bufferFunctions = [
  builtin({
    name: "bufadd",
    signature: "(name: string): number",
    help: "The number of the buffer for {name}, which is made, unlisted and not loaded, if there is none.",
    run: (editor, [name]) => addBuffer(editor, toText(name), { listed: false }).number,
  }),
  builtin({
    name: "bufload",
    signature: "(buf: buffer): void",
    help: "Load a buffer without showing it.",
    run: (editor, [name]) => {
      const buffer = bufferArgument(editor, name);
      if (!buffer) throw vimError("E158", toText(name));
      loadBuffer(editor, buffer);
    },
  }),
  ["bufexists", "buffer_exists"].map((name) =>
    builtin({
      name,
      signature: "(buf: buffer): bool",
      help: "Whether there is a buffer with this number or exact name.",
      run: (editor, [value]) => Number(exactBufferArgument(editor, value) !== undefined),
    })
  ),
  builtin({
    name: "buflisted",
    signature: "(buf: buffer): bool",
    help: "Whether the buffer exists and is listed.",
    run: (editor, [value]) => Number(exactBufferArgument(editor, value)?.options.buflisted ?? false),
  }),
  builtin({
    name: "bufloaded",
    signature: "(buf: buffer): bool",
    help: "Whether the buffer exists and is loaded.",
    run: (editor, [value]) => Number(exactBufferArgument(editor, value)?.loaded ?? false),
  }),
  ["bufname", "buffer_name"].map((name) =>
    builtin({
      name,
      signature: "(buf?: buffer): string",
      help: "The name of a buffer, as `:ls` shows it.",
      run: (editor, [value]) => typedBufferArgument(editor, value)?.name ?? "",
    })
  ),
  ["bufnr", "buffer_number"].map((name) =>
    builtin({
      name,
      signature: name === "bufnr" ? "(buf?: buffer, create?: bool): number" : "(buf?: buffer): number",
      onError: -1,
      help: "The number of a buffer, or -1. With {create} a missing one is made.",
      run: (editor, [value, create]) => {
        const buffer = typedBufferArgument(editor, value);
        if (buffer || !toBoolean(create, editor.script.isVim9)) return buffer?.number ?? -1;
        return addBuffer(editor, toText(value), { listed: false, line: 1 }).number;
      },
    })
  ),
  builtin({
    name: "last_buffer_nr",
    signature: "(): number",
    help: "The highest number that a buffer has.",
    run: (editor) => editor.buffers.at(-1)?.number ?? 0,
  }),
  builtin({
    name: "bufwinid",
    signature: "(buf: buffer): number",
    onError: -1,
    help: "The id of the first window in this tab page that shows the buffer, or -1.",
    run: (editor, [value]) => windowWith(editor, value)?.id ?? -1,
  }),
  builtin({
    name: "bufwinnr",
    signature: "(buf: buffer): number",
    onError: -1,
    help: "The number of the first window in this tab page that shows the buffer, or -1.",
    run: (editor, [value]) => {
      const window = windowWith(editor, value);
      return window ? windowNumber(editor, window) : -1;
    },
  }),
  builtin({
    name: "getbufinfo",
    signature: "(buf?: string | number | dict<any>): list<dict<any>>",
    help: "Facts about all buffers, about one, or about those that a dictionary of conditions picks.",
    run: (editor, [which]) => new List(selectBuffers(editor, which).map((buffer) => bufferInfo(editor, buffer))),
  }),
];
