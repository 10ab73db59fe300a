/** `prop_type_add()` and its family. */
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { requestRedraw } from "../../model/viewport/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { expectDict, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { groupById, groupId } from "../../syntax/highlight/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { bufferIn, flagIn, numberIn } from "./arguments.ts";
import { type PropertyType, typesOf } from "./store.ts";

function typeName(value: Value): Bytes {
  const name = toText(value);
  if (name === "") throw vimError("E475", '""');
  return name;
}

function typesFor(editor: Editor, request: Value | undefined): Map<Bytes, PropertyType> {
  return typesOf(bufferIn(editor, request) ?? editor);
}

function configure(editor: Editor, type: PropertyType, request: Dict): void {
  if (request.has("highlight")) {
    const name = toText(request.get("highlight")!);
    const group = groupById(editor, groupId(editor, name));
    if (group === undefined) throw vimError("E970", name);
    type.group = group.name;
  }
  type.priority = numberIn(request, "priority") ?? type.priority;
  type.combines = flagIn(request, "combine") ?? type.combines;
  type.overrides = flagIn(request, "override") ?? type.overrides;
  type.includesStart = flagIn(request, "start_incl") ?? type.includesStart;
  type.includesEnd = flagIn(request, "end_incl") ?? type.includesEnd;
}

/** As in Vim, the type exists afterwards even if its highlight group does not. */
function addType(editor: Editor, [given, request]: Value[]): void {
  const name = typeName(given);
  const buffer = bufferIn(editor, request);
  const types = typesOf(buffer ?? editor);
  if (types.has(name)) throw vimError("E969", name);
  const flags = { combines: true, overrides: false, includesStart: false, includesEnd: false, isDeleted: false };
  const type = { name, buffer, group: undefined, priority: 0, ...flags };
  types.set(name, type);
  configure(editor, type, expectDict(request));
}

function describeType(type: PropertyType): Dict {
  return Dict.of({
    highlight: type.group,
    priority: type.priority,
    combine: Number(type.combines),
    start_incl: Number(type.includesStart),
    end_incl: Number(type.includesEnd),
    bufnr: type.buffer?.number,
  });
}

export const typeFunctions: Feature = [
  builtin({
    name: "prop_type_add",
    signature: "(name: string, props: dict<any>): void",
    help: "Define a type of text property, for all buffers or for one.",
    run: addType,
  }),
  builtin({
    name: "prop_type_change",
    signature: "(name: string, props: dict<any>): void",
    help: "Change how a type of text property looks and grows.",
    run: (editor, [given, request]) => {
      const name = typeName(given);
      const type = typesFor(editor, request).get(name);
      if (type === undefined) throw vimError("E971", name);
      configure(editor, type, expectDict(request));
    },
  }),
  builtin({
    name: "prop_type_delete",
    signature: "(name: string, props?: dict<any>): void",
    help: "Forget a type of text property. Its properties stay, without effect.",
    run: (editor, [given, request]) => {
      const name = typeName(given);
      const types = typesFor(editor, request);
      if (!types.has(name)) return;
      types.get(name)!.isDeleted = true;
      types.delete(name);
      requestRedraw(editor, "clear");
    },
  }),
  builtin({
    name: "prop_type_get",
    signature: "(name: string, props?: dict<any>): dict<any>",
    help: "The definition of a type of text property; empty if there is none.",
    run: (editor, [given, request]) => {
      const name = typeName(given);
      const type = typesFor(editor, request).get(name);
      return type ? describeType(type) : new Dict();
    },
  }),
  builtin({
    name: "prop_type_list",
    signature: "(props?: dict<any>): list<string>",
    help: "The names of the global types of text property, or of one buffer's.",
    run: (editor, [request]) => new List([...typesFor(editor, request).keys()]),
  }),
];
