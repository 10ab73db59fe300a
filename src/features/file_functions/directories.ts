/** readdir() and readdirex(). */
import { vimError } from "../../errors/error.ts";
import type { DirectoryEntry } from "../../host/host.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { joinPath } from "../../model/paths/mod.ts";
import { collation } from "../../script/builtins/sorting.ts";
import { expectRealDict, toNumber, toText } from "../../script/convert.ts";
import { Dict, Funcref, List, type Value } from "../../script/value.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { permissionText, sizeOf, typeName } from "./status.ts";

function sorted(
  { script }: Editor,
  entries: DirectoryEntry[],
  options: Value | undefined,
): DirectoryEntry[] {
  const order = options === undefined ? "case" : expectRealDict(options, 3).get("sort");
  if (order === undefined) throw vimError("E857");
  if (order === "collate") {
    const compare = collation(script);
    return entries.sort((a, b) => compare(a.name, b.name));
  }
  const key = ({ name }: DirectoryEntry) => order === "icase" ? asciiLower(name) : name;
  return order === "none" ? entries : entries.sort((a, b) => key(a) < key(b) ? -1 : Number(key(a) > key(b)));
}

/** 1 keeps the item, 0 drops it, and -1 ends the list. */
function judge({ script }: Editor, test: Value | undefined, item: Value): number {
  if (test === undefined) return 1;
  const saved = script.vimVariables.get("val");
  script.setVimVariable("val", item);
  try {
    return toNumber(test instanceof Funcref ? script.call(test, [item]) : script.evaluate(toText(test)));
  } finally {
    script.setVimVariable("val", saved);
  }
}

function listDirectory(
  editor: Editor,
  [pathValue, test, options]: Value[],
  describe: (path: Bytes, entry: DirectoryEntry) => Value,
): List {
  const path = toText(pathValue);
  const entries = editor.host.files.list(path);
  const ordered = sorted(editor, entries ?? [], options);
  if (!entries) throw vimError("E484", path);
  const items: Value[] = [];
  for (const entry of ordered) {
    const item = describe(joinPath(path, entry.name), entry);
    const verdict = judge(editor, test, item);
    if (verdict < 0) break;
    if (verdict > 0) items.push(item);
  }
  return new List(items);
}

function details({ host: { files, system } }: Editor, path: Bytes, { name, kind }: DirectoryEntry): Dict {
  const status = files.status(path) ?? files.linkStatus(path);
  if (!status) return Dict.of({ name, size: -1, time: -1, type: "", perm: "", user: "", group: "" });
  return Dict.of({
    name,
    size: sizeOf(status),
    time: Math.floor(status.modified / 1000),
    type: kind === "link" ? (status.kind === "directory" ? "linkd" : "link") : typeName(status.kind),
    perm: permissionText(status),
    user: system.account(status.owner)?.name ?? "",
    group: system.groupName(status.group) ?? "",
  });
}

export const directoryFunctions = [
  builtin({
    name: "readdir",
    signature: "(directory: string, expr?: any, dict?: dict<any>): list<string>",
    help: "The names in a directory. {expr} gives 1 to keep one, 0 to drop it and -1 to stop; {dict} says how to sort.",
    run: (editor, args) => listDirectory(editor, args, (_, { name }) => name),
  }),
  builtin({
    name: "readdirex",
    signature: "(directory: string, expr?: any, dict?: dict<any>): list<dict<any>>",
    help: "Like readdir(), with the size, time, type, permissions and owner of each entry.",
    run: (editor, args) => listDirectory(editor, args, (path, entry) => details(editor, path, entry)),
  }),
];
