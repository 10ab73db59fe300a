/** `getbufvar()`, `setwinvar()` and their family: variables and options of any buffer, window or tab page. */
import type { Buffer } from "../../model/buffer.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { withoutEvents } from "../../model/events/mod.ts";
import { allOptions } from "../../model/options/set.ts";
import { optionValue, setOptionValue } from "../../model/script/option_values.ts";
import type { TabPage } from "../../model/tab_page.ts";
import type { Window } from "../../model/window.ts";
import { withBuffer, withWindow } from "../../model/windows/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import { Dict, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { typedBufferArgument } from "../buffers/functions.ts";
import { tabArgument, windowArgument } from "./functions.ts";

type Scope = "b" | "w" | "t";

/** Runs an action with the owner of the variables current. */
type Visit = <T>(action: () => T) => T;

function readOption(editor: Editor, scope: Scope, name: Bytes): Value | undefined {
  if (name === "") {
    const local = allOptions().filter((option) =>
      option.scope.toLowerCase().endsWith(scope === "b" ? "buffer" : "window")
    );
    return new Dict(new Map(local.map((option) => [option.name, optionValue(editor, option.name, "local")!])));
  }
  return optionValue(
    editor,
    name.replace(/^[lg]:/, ""),
    name.startsWith("l:") ? "local" : name.startsWith("g:") ? "global" : "both",
  );
}

function read(editor: Editor, scope: Scope, visit: Visit | undefined, [given, fallback = ""]: Value[]): Value {
  const name = toText(given);
  const lookUp = () =>
    name[0] === "&" && scope !== "t"
      ? readOption(editor, scope, name.slice(1))
      : editor.script.getVariable(`${scope}:${name}`);
  const value = visit?.(lookUp);
  return value === undefined ? fallback : value;
}

function write(editor: Editor, scope: Scope, visit: Visit | undefined, [given, value]: Value[]): void {
  const name = toText(given);
  visit?.(() =>
    name[0] === "&" && scope !== "t"
      ? setOptionValue(editor, name.slice(1), value, "local")
      : editor.script.setVariable(`${scope}:${name}`, value)
  );
}

/** Nothing but a look or an assignment follows, so the buffer need not get a window of its own. */
function glanceAt(editor: Editor, buffer: Buffer): Visit {
  return (action) => {
    const { window, buffer: shown } = editor;
    window.buffer = buffer;
    try {
      return action();
    } finally {
      window.buffer = shown;
    }
  };
}

function inWindow(editor: Editor, window: Window | undefined): Visit | undefined {
  return window &&
    ((action) => window === editor.window ? action() : withoutEvents(editor, () => withWindow(editor, window, action)));
}

function inTabWindow(editor: Editor, tab: TabPage | undefined, which: Value): Visit | undefined {
  return tab && inWindow(editor, windowArgument(editor, which, tab));
}

interface Family {
  readonly name: string;
  readonly scope: Scope;
  /** The parameters that name the owner. */
  readonly owner: readonly string[];
  readonly what: string;
  readonly find: (editor: Editor, args: Value[], setsOption: boolean) => Visit | undefined;
}

const FAMILIES: readonly Family[] = [
  {
    name: "buf",
    scope: "b",
    owner: ["buf: buffer"],
    what: "variable or option of a buffer",
    find: (editor, [which], setsOption) => {
      const buffer = typedBufferArgument(editor, which);
      return buffer && (setsOption ? (action) => withBuffer(editor, buffer, action) : glanceAt(editor, buffer));
    },
  },
  {
    name: "win",
    scope: "w",
    owner: ["nr: number"],
    what: "variable or option of a window",
    find: (editor, [which]) => inTabWindow(editor, editor.tab, which),
  },
  {
    name: "tabwin",
    scope: "w",
    owner: ["tabnr: number", "winnr: number"],
    what: "variable or option of a window in any tab page",
    find: (editor, [tab, which]) => inTabWindow(editor, tabArgument(editor, tab), which),
  },
  {
    name: "tab",
    scope: "t",
    owner: ["tabnr: number"],
    what: "variable of a tab page",
    find: (editor, [tab]) => inTabWindow(editor, tabArgument(editor, tab), 0),
  },
];

export const variableFunctions: Feature = FAMILIES.map(({ name, scope, owner, what, find }) => [
  builtin({
    name: `get${name}var`,
    signature: `(${owner.join(", ")}, varname: string, def?: any): any`,
    help: `A ${what}, or {def} if there is none. The empty name gives all variables.`,
    run: (editor, args) => read(editor, scope, find(editor, args, false), args.slice(owner.length)),
  }),
  builtin({
    name: `set${name}var`,
    signature: `(${owner.join(", ")}, varname: string, val: any): void`,
    methodBase: owner.length + 2,
    unsafe: true,
    help: `Set a ${what}.`,
    run: (editor, args) =>
      write(editor, scope, find(editor, args, toText(args[owner.length])[0] === "&"), args.slice(owner.length)),
  }),
]);
