/** `:menu`, `:unmenu` and their families, and `:menutranslate`. */
import { vimError } from "../../errors/error.ts";
import { endsCommand } from "../../ex/parse_modifiers.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { writeKeys } from "../../model/input/display.ts";
import { sharesMode } from "../../model/input/mappings.ts";
import type { Remap } from "../../model/input/queue.ts";
import { translateKeys } from "../../model/input/translate.ts";
import { startLine, writeLine, writePrintable, writeText } from "../../model/messages/mod.ts";
import { layoutScreen } from "../../model/windows/mod.ts";
import type { Declaration } from "../../model/wiring.ts";
import { skipBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { completeMenuPath } from "./completion.ts";
import {
  addPath,
  followPath,
  type Menu,
  MENU_MODES,
  menusOf,
  removeModes,
  rootFor,
  settle,
  splitPath,
  translationKey,
  windowMenusOf,
  withoutModes,
} from "./tree.ts";

export const MODES_BY_PREFIX: Readonly<Record<string, string>> = {
  "": "nxso",
  "!": "ic",
  a: "nxsoic",
  n: "n",
  v: "xs",
  x: "x",
  s: "s",
  o: "o",
  i: "i",
  c: "c",
  tl: "T",
  t: "t",
};

/** The prefix, then the commands to define, to define without remapping and to remove. */
const FAMILIES: readonly (readonly [string, string, string | undefined, string])[] = [
  ["", "me[nu]", "noreme[nu]", "unme[nu]"],
  ["a", "am[enu]", "an[oremenu]", "aun[menu]"],
  ["n", "nme[nu]", "nnoreme[nu]", "nunme[nu]"],
  ["v", "vme[nu]", "vnoreme[nu]", "vunme[nu]"],
  ["x", "xme[nu]", "xnoreme[nu]", "xunme[nu]"],
  ["s", "sme[nu]", "snoreme[nu]", "sunme[nu]"],
  ["o", "ome[nu]", "onoreme[nu]", "ounme[nu]"],
  ["i", "ime[nu]", "inoreme[nu]", "iunme[nu]"],
  ["c", "cme[nu]", "cnoreme[nu]", "cunme[nu]"],
  ["tl", "tlm[enu]", "tln[oremenu]", "tlu[nmenu]"],
  ["t", "tm[enu]", undefined, "tu[nmenu]"],
];

const ARGUMENT =
  /^((?:<(?:script|silent|special)>[ \t]*)*)(?:icon=(?:\\.|[^ ])*[ \t]*)?(?:([\d.]+)[ \t]+)?(?:(enable|disable)[ \t]+)?((?:[\\\x16].|[^ \t])*)[ \t]*(.*)$/s;

export function modeLabel(mode: string): string {
  return mode === "x" ? "v" : mode === "T" ? "tl" : mode;
}

function showMenu(editor: Editor, menu: Menu, modes: string, depth: number): void {
  if (!sharesMode(menu.modes, modes)) return;
  writeLine(editor, "  ".repeat(depth) + `${menu.priority} `);
  writePrintable(editor, menu.name, "Directory");
  for (const child of menu.children) showMenu(editor, child, modes, depth + 1);
  for (const mode of MENU_MODES) {
    const action = modes.includes(mode) ? menu.actions.get(mode) : undefined;
    if (!action) continue;
    const remap = action.remap === "none" ? "*" : action.remap === "script" ? "&" : " ";
    const flags = remap + (action.silent ? "s" : " ") + (menu.isEnabledIn(mode) ? " " : "-");
    writeLine(editor, "  ".repeat(depth + 2) + modeLabel(mode) + flags + " ");
    if (action.keys === "") writeText(editor, "<Nop>", "SpecialKey");
    else writeKeys(editor, action.keys);
  }
}

function listMenus(editor: Editor, path: readonly Bytes[], modes: string): void {
  const state = menusOf(editor);
  const menu = followPath(editor, path, modes).at(-1);
  startLine(editor);
  writeText(editor, "--- Menus ---", "Title");
  state.listing++;
  try {
    for (const each of menu ? [menu] : state.root.children) showMenu(editor, each, modes, 0);
  } finally {
    state.listing--;
  }
}

function setEnabled(editor: Editor, path: readonly Bytes[], modes: string, enabled: boolean): void {
  const all = path.at(-1) === "*" || path.at(-1) === "";
  const menu = followPath(editor, all ? path.slice(0, -1) : path, MENU_MODES).at(-1) ?? rootFor(editor, path);
  for (const each of all ? menu.children : [menu]) {
    each.disabledModes = withoutModes(each.disabledModes, modes) + (enabled ? "" : modes);
  }
}

/** `:amenu` first goes to Normal mode, and afterwards back. */
function wrapForMode(keys: Bytes, mode: string): Bytes {
  if (keys === "" || mode === "n") return keys;
  return mode === "i" ? "\x1c\x0f" + keys : "\x03" + keys + "\x1c\x07";
}

function checkNotListing(editor: Editor): void {
  if (menusOf(editor).listing > 0) throw vimError("E1310");
}

/** A window has a row for its toolbar while that has items. */
function fitToolbar(editor: Editor): void {
  const { window } = editor;
  const height = windowMenusOf(window).children.length > 0 ? 1 : 0;
  if (height === window.toolbarHeight || window.height + window.toolbarHeight <= height) return;
  window.height -= height - window.toolbarHeight;
  window.toolbarHeight = height;
  layoutScreen(editor);
}

function runMenu(editor: Editor, prefix: string, call: ExCall, remaps: boolean): void {
  const [, flags, numbers, switching, pathText, original] = ARGUMENT.exec(call.argument)!;
  const modes = MODES_BY_PREFIX[call.bang ? "!" : prefix];
  const path = splitPath(pathText);
  if (pathText.startsWith(".")) throw vimError("E475", pathText);
  if (switching && original !== "") throw vimError("E488", original);
  if (switching) return setEnabled(editor, path, modes, switching === "enable");
  if (original === "") return listMenus(editor, path, modes);
  checkNotListing(editor);
  const priorities = numbers?.split(".").map(Number) ?? (call.addressCount > 0 ? [call.range.last] : []);
  const special = flags.includes("<special>");
  const keys = prefix === "t"
    ? original
    : /^<nop>$/i.test(original)
    ? ""
    : translateKeys(editor, original, { special });
  const remap: Remap = flags.includes("<script>") ? "script" : remaps ? "all" : "none";
  const item = addPath(editor, path, priorities, modes);
  for (const mode of modes) {
    item.actions.set(mode, {
      keys: prefix === "a" ? wrapForMode(keys, mode) : keys,
      remap,
      silent: flags.includes("<silent>"),
    });
  }
  fitToolbar(editor);
}

function runUnmenu(editor: Editor, prefix: string, { argument, bang }: ExCall): void {
  const [, , , , pathText, rest] = ARGUMENT.exec(argument)!;
  if (rest !== "") throw vimError("E488", rest);
  checkNotListing(editor);
  const modes = MODES_BY_PREFIX[bang ? "!" : prefix];
  const path = splitPath(pathText.replace(/^\*$/, ""));
  const chain = [rootFor(editor, path), ...followPath(editor, path, modes)];
  removeModes(chain.pop()!, modes);
  chain.reverse().forEach(settle);
  fitToolbar(editor);
}

function translateMenu(editor: Editor, { argument }: ExCall): void {
  const { translations } = menusOf(editor);
  if (argument.startsWith("clear") && endsCommand(argument, skipBlanks(argument, 5), editor.script.isVim9)) {
    return translations.clear();
  }
  const [both = "", from, to] = /^((?:[\\\x16].|[^ \t])+)[ \t]+((?:[\\\x16].|[^ \t])+)/s.exec(argument) ?? [];
  if (to === undefined || !endsCommand(argument, skipBlanks(argument, both.length), editor.script.isVim9)) {
    throw vimError("E474");
  }
  translations.set(translationKey(splitPath(from).join(".")), splitPath(to).join("."));
}

export const menuCommands: Declaration[] = [
  ...FAMILIES.flatMap(([prefix, define, noremap, remove]) => {
    const shared = {
      accepts: prefix === "" ? ["bang", "zeroLine"] as const : ["zeroLine"] as const,
      argument: "optional",
      ending: "keys",
      allowedIn: ["commandWindow", "lockedBuffer"],
      complete: (_: Editor, argument: Bytes) => completeMenuPath(argument),
    } as const;
    const definer = (name: string, remaps: boolean) =>
      exCommand({
        ...shared,
        name,
        range: "currentLine",
        address: "other",
        help: prefix === "t" ? "Define or list tooltips of menu items." : "Define, list, enable or disable menu items.",
        run: (editor, call) => runMenu(editor, prefix, call, remaps),
      });
    const remover = exCommand({
      ...shared,
      name: remove,
      help: "Remove menu items.",
      run: (editor, call) => runUnmenu(editor, prefix, call),
    });
    return [definer(define, true), ...(noremap ? [definer(noremap, false)] : []), remover];
  }),
  exCommand({
    name: "menut[ranslate]",
    argument: "optional",
    ending: "keys",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: 'Give a menu name another for when it is defined; "clear" forgets them all.',
    run: translateMenu,
  }),
];
