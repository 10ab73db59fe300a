import { VimError, vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { requireBuffer } from "../../model/buffers/mod.ts";
import { builtin } from "../../model/builtin.ts";
import { lineArgument } from "../../model/cursor/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { reportError } from "../../model/messages/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { expectDict, expectList, expectRealDict, expectString, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { jumpToSign } from "./command.ts";
import {
  defineSign,
  definitionsOf,
  LOOKS,
  matchingSigns,
  placeSign,
  removeSigns,
  requireDefinition,
  shownName,
  signName,
  signsOf,
} from "./store.ts";

/** An item that fails is reported and gives -1, and the rest are still done. */
function forEachItem(editor: Editor, list: Value, action: (item: Value) => number): List {
  return new List(
    expectList(list, 1).items.map((item) => {
      try {
        return action(item);
      } catch (error) {
        if (!(error instanceof VimError)) throw error;
        reportError(editor, error.message);
        return -1;
      }
    }),
  );
}

function define(editor: Editor, name: Value | undefined, request: Dict): number {
  if (name === undefined || toText(name) === "") return -1;
  defineSign(
    editor,
    signName(toText(name)),
    Object.fromEntries(LOOKS.filter((part) => request.has(part)).map((part) => [part, toText(request.get(part)!)])),
  );
  return 0;
}

function undefine(editor: Editor, name: Value): number {
  requireDefinition(editor, toText(name));
  definitionsOf(editor).delete(toText(name));
  return 0;
}

function place(editor: Editor, request: Dict): number {
  const [id, group] = [toNumber(request.get("id") ?? 0), toText(request.get("group") ?? "")];
  const [name, buffer, line, priority] = ["name", "buffer", "lnum", "priority"].map<Value | undefined>((key) =>
    request.get(key)
  );
  if (id < 0) throw vimError("E474");
  if (name === undefined || buffer === undefined || group === "*") return -1;
  const target = requireBuffer(editor, buffer);
  const at = line === undefined ? undefined : lineArgument(editor, line);
  if (at !== undefined && at <= 0) throw vimError("E474");
  return placeSign(editor, target, {
    id,
    group,
    name: toText(name),
    line: at,
    priority: priority === undefined ? undefined : toNumber(priority),
  });
}

function unplace(editor: Editor, group: Value, request: Dict): number {
  const buffer = request.get("buffer");
  const id = request.get("id");
  if (id !== undefined && toNumber(id) <= 0) throw vimError("E474");
  let count = 0;
  for (const each of buffer === undefined ? editor.buffers : [requireBuffer(editor, buffer)]) {
    const signs = matchingSigns(each, { group: toText(group), id: toNumber(id ?? 0) });
    removeSigns(editor, each, signs);
    count += signs.length;
  }
  return id !== undefined && count === 0 ? -1 : 0;
}

export function signValues(editor: Editor, buffer: Buffer, filter = { group: "*", id: 0, line: 0 }): List {
  return new List(
    matchingSigns(buffer, filter).map(({ id, group, line, name, priority }) =>
      Dict.of({ id, group, lnum: line, name: shownName(editor, name), priority })
    ),
  );
}

function getPlaced(editor: Editor, [given, options = new Dict()]: Value[]): List {
  const buffers = given === undefined
    ? editor.buffers.filter((buffer) => signsOf(buffer).length > 0)
    : [requireBuffer(editor, given)];
  const request = expectRealDict(options, 2);
  const toLine = (value: Value) => editor.script.isVim9 ? toNumber(value, true) : lineArgument(editor, value);
  const line = request.has("lnum") ? toLine(request.get("lnum")!) : 0;
  const filter = { group: toText(request.get("group") ?? ""), id: toNumber(request.get("id") ?? 0), line };
  return new List(
    buffers.map((buffer) => Dict.of({ bufnr: buffer.number, signs: signValues(editor, buffer, filter) })),
  );
}

export const signFunctions: Feature = [
  builtin({
    name: "sign_define",
    signature: "(name: string | list<any>, dict?: dict<any>): any",
    onError: -1,
    help: "Define or change a sign, or each of a list.",
    run: (editor, [name, request = new Dict()]) =>
      name instanceof List
        ? forEachItem(editor, name, (item) => define(editor, expectDict(item).get("name"), expectDict(item)))
        : define(editor, name, expectDict(request, 2)),
  }),
  builtin({
    name: "sign_undefine",
    signature: "(name?: string | list<any>): any",
    onError: -1,
    help: "Forget a sign, each of a list, or all.",
    run: (editor, [name]) => {
      if (name === undefined) return definitionsOf(editor).clear();
      return name instanceof List
        ? forEachItem(editor, name, (item) => undefine(editor, item))
        : undefine(editor, name);
    },
  }),
  builtin({
    name: "sign_getdefined",
    signature: "(name?: string): list<dict<any>>",
    help: "The definitions of all signs, or of one.",
    run: (editor, [wanted]) => {
      const only = wanted === undefined ? undefined : toText(wanted);
      return new List(
        [...definitionsOf(editor)].filter(([name]) => (only ?? name) === name).map(([name, looks]) =>
          Dict.of({ name, ...looks })
        ),
      );
    },
  }),
  builtin({
    name: "sign_getplaced",
    signature: "(buf?: buffer, dict?: dict<any>): list<dict<any>>",
    help: 'The signs in each buffer, or in one; {dict} may name a "group", an "id" or an "lnum".',
    run: getPlaced,
  }),
  builtin({
    name: "sign_place",
    signature: "(id: number, group: string, name: string, buf: buffer, dict?: dict<any>): number",
    onError: -1,
    help: "Place a sign, and give its id. An {id} of 0 asks for a new one.",
    run: (editor, [id, group, name, buffer, options = new Dict()]) =>
      place(editor, Dict.of({ ...Object.fromEntries(expectRealDict(options, 5).entries), id, group, name, buffer })),
  }),
  builtin({
    name: "sign_placelist",
    signature: "(list: list<any>): list<number>",
    help: "Place several signs, and give their ids.",
    run: (editor, [list]) => forEachItem(editor, list, (item) => place(editor, expectDict(item))),
  }),
  builtin({
    name: "sign_unplace",
    signature: "(group: string, dict?: dict<any>): number",
    onError: -1,
    help: 'Remove the signs of a group; {dict} may name a "buffer" or an "id".',
    run: (editor, [group, request = new Dict()]) => unplace(editor, expectString(group, 1), expectDict(request, 2)),
  }),
  builtin({
    name: "sign_unplacelist",
    signature: "(list: list<any>): list<number>",
    help: "Remove several signs.",
    run: (editor, [list]) =>
      forEachItem(editor, list, (item) => unplace(editor, expectDict(item).get("group") ?? "", expectDict(item))),
  }),
  builtin({
    name: "sign_jump",
    signature: "(id: number, group: string, buf: buffer): number",
    onError: -1,
    help: "Go to a sign, and give its line.",
    run: (editor, [id, group, buffer]) => {
      if (toNumber(id) <= 0) throw vimError("E474");
      return jumpToSign(editor, requireBuffer(editor, buffer), toNumber(id), toText(group));
    },
  }),
];
