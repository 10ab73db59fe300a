/** The tree of menus. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { sharesMode } from "../../model/input/mappings.ts";
import type { Remap } from "../../model/input/queue.ts";
import { slot } from "../../model/slot.ts";
import type { Window } from "../../model/window.ts";
import type { Bytes } from "../../text/bytes.ts";

/** The modes in the order in which they are listed. `x` is Visual mode, `T` Terminal mode, and `t` the tooltip. */
export const MENU_MODES = "nxsoicTt";
const DEFAULT_PRIORITY = 500;

export interface MenuAction {
  readonly keys: Bytes;
  readonly remap: Remap;
  readonly silent: boolean;
}

export class Menu {
  children: Menu[] = [];
  /** By mode. */
  readonly actions: Map<string, MenuAction> = new Map();
  /** The modes in which it or something below it is defined. */
  modes = "";
  disabledModes = "t";
  /** The name without `&` and the text after a tab. */
  readonly display: Bytes;
  readonly accelerator: Bytes | undefined;
  readonly shortcut: Bytes;

  /** `untranslated` is the name before `:menutranslate` changed it. */
  constructor(readonly name: Bytes, readonly priority: number, readonly untranslated: Bytes = name) {
    [, this.accelerator] = name.split("\t");
    this.display = displayOf(name);
    this.shortcut = /^(?:&&|[^&\t])*&(.)/.exec(name)?.[1] ?? "";
  }

  get isSeparator(): boolean {
    return /^-.*-$|^-$/.test(this.display);
  }

  /** A name that starts with `]` keeps a menu out of menu bars and completion. */
  get isHidden(): boolean {
    return this.display.startsWith("]");
  }

  child(name: Bytes): Menu | undefined {
    const [wanted] = name.split("\t");
    return this.children.find((menu) =>
      [menu.name, menu.untranslated].some((own) => own.split("\t")[0] === wanted || displayOf(own) === wanted)
    );
  }

  isEnabledIn(mode: string): boolean {
    return this.modes.includes(mode) && !this.disabledModes.includes(mode);
  }
}

function displayOf(name: Bytes): Bytes {
  return name.split("\t")[0].replace(/&(.)/g, "$1");
}

export const menusOf = slot((_: Editor) => ({
  root: new Menu("", 0),
  /** By the lower-case name without `&`. */
  translations: new Map<Bytes, Bytes>(),
  /** Above 0 while a listing walks the tree. */
  listing: 0,
}));

/** The root of a window's own menus: only "WinBar". */
export const windowMenusOf = slot((_: Window) => new Menu("", 0));

export function rootFor(editor: Editor, path: readonly Bytes[]): Menu {
  return path[0] === "WinBar" ? windowMenusOf(editor.window) : menusOf(editor).root;
}

export function splitPath(text: Bytes): Bytes[] {
  const names = text === "" ? [] : [""];
  for (const [piece] of text.replace(/<tab>/gi, "\t").matchAll(/[\\\x16].|./gs)) {
    if (piece === ".") names.push("");
    else names[names.length - 1] += piece.at(-1);
  }
  return names;
}

export function translationKey(name: Bytes): Bytes {
  return name.replace(/&(.)/g, "$1").toLowerCase();
}

export function withoutModes(modes: string, removed: string): string {
  return [...modes].filter((mode) => !removed.includes(mode)).join("");
}

/** Gives the item, with every menu on the way to it defined for `modes`. Nothing is added if the path is bad. */
export function addPath(editor: Editor, path: readonly Bytes[], priorities: readonly number[], modes: string): Menu {
  const { translations } = menusOf(editor);
  const names = path.at(-1) === "" ? path.slice(0, -1) : path;
  const chain = [rootFor(editor, names)];
  names.forEach((given, depth) => {
    const name = translations.get(translationKey(given)) ?? given;
    const isLast = depth === names.length - 1;
    const existing = chain[depth].child(name);
    const menu = existing ?? new Menu(name, priorities[depth] || DEFAULT_PRIORITY, given);
    if (menu.display === "") throw vimError("E792");
    if (existing && isLast === existing.children.length > 0) throw vimError(isLast ? "E330" : "E327");
    if (isLast && depth === 0) throw vimError("E331");
    if (!isLast && menu.isSeparator) throw vimError("E332");
    chain.push(menu);
  });
  chain.slice(1).forEach((menu, depth) => {
    const { children } = chain[depth];
    if (!children.includes(menu)) {
      children.splice(children.findLastIndex(({ priority }) => priority <= menu.priority) + 1, 0, menu);
    }
    menu.modes = withoutModes(menu.modes, modes) + modes;
    menu.disabledModes = withoutModes(menu.disabledModes, withoutModes(modes, "t"));
  });
  return chain.at(-1)!;
}

/** The menus along a path, after the root. Throws if it leads nowhere in these modes. */
export function followPath(editor: Editor, path: readonly Bytes[], modes: string): Menu[] {
  let menu = rootFor(editor, path);
  return (path.at(-1) === "" ? path.slice(0, -1) : path).map((name, depth) => {
    if (depth > 0 && menu.children.length === 0) throw vimError("E327");
    const child = menu.child(name);
    if (!child) throw vimError("E329", name);
    if (!sharesMode(child.modes, modes) && depth === path.length - 1) throw vimError("E328");
    return menu = child;
  });
}

export function findMenu(editor: Editor, path: readonly Bytes[]): Menu | undefined {
  return path.reduce<Menu | undefined>((menu, name) => menu?.child(name), rootFor(editor, path));
}

export function removeModes(menu: Menu, modes: string): void {
  for (const mode of modes) menu.actions.delete(mode);
  for (const child of menu.children) removeModes(child, modes);
  settle(menu);
}

/** Drops the children that are left without a mode. */
export function settle(menu: Menu): void {
  const isBranch = menu.children.length > 0;
  menu.children = menu.children.filter(({ modes }) => modes !== "");
  const modes = isBranch ? menu.children.map((child) => child.modes).join("") : [...menu.actions.keys()].join("");
  menu.modes = [...new Set(modes)].join("");
}
