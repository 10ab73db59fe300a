/** The table of highlight groups. Ids start at 1, and 0 stands for no group. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { showMessage } from "../../model/messages/show.ts";
import { slot } from "../../model/slot.ts";
import { colorCount } from "../../model/terminal/mod.ts";
import type { Context } from "../../script/context.ts";
import { asciiUpper } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { StyleId } from "../../tty/grid.ts";
import { DEFAULT_GROUPS, defaultSettings } from "./defaults.ts";
import { applySetting, SETTING_KEYS, type Settings } from "./settings.ts";

const MAX_GROUPS = 20_000;
const MAX_NAME_LENGTH = 200;
const MAX_LINK_DEPTH = 100;

export interface Group {
  readonly id: number;
  readonly name: Bytes;
  settings: Settings;
  link: number;
  /** What `:highlight clear` makes it link to. */
  defaultLink: number;
  /** Which of "term", "cterm", "gui" and "link" the user has set. Defaults leave those alone. */
  readonly customized: Set<string>;
  /** `:highlight clear` was the last thing done to it. */
  cleared: boolean;
  origin: Context | undefined;
  defaultLinkOrigin?: Context;
}

class GroupTable {
  readonly groups: Group[] = [];
  /** By the name as it was first given, and in capitals. */
  readonly ids = new Map<Bytes, number>();
  /** The 'background' and number of colours that the defaults were made for. */
  defaultsFor: readonly [background: Bytes, colors: number] | undefined;
  /** By id and by name. Emptied by every change. */
  styles: (StyleId | undefined)[] = [];
  readonly namedStyles = new Map<Bytes, StyleId>();

  add(name: Bytes): Group {
    const id = this.groups.length + 1;
    this.ids.set(name, id).set(asciiUpper(name), id);
    this.groups.push({
      id,
      name,
      settings: {},
      link: 0,
      defaultLink: 0,
      customized: new Set(),
      cleared: false,
      origin: undefined,
    });
    return this.groups[id - 1];
  }

  forgetStyles(): void {
    if (this.styles.length > 0) this.styles = [];
    if (this.namedStyles.size > 0) this.namedStyles.clear();
  }
}

const tableOf = slot((_: Editor) => new GroupTable());

export function kindOfSetting(key: Bytes): string {
  return key.startsWith("cterm") ? "cterm" : key.startsWith("gui") ? "gui" : "term";
}

function applyDefaults(editor: Editor, table: GroupTable): void {
  table.defaultsFor = [editor.options.background, colorCount(editor)];
  if (table.groups.length === 0) { for (const [name] of DEFAULT_GROUPS) table.add(name); }
  DEFAULT_GROUPS.forEach((entry, index) => {
    const group = table.groups[index];
    for (const pair of defaultSettings(entry, editor.options.background === "dark", colorCount(editor)).split(" ")) {
      const [key, value] = pair.split("=");
      if (pair.startsWith("->")) {
        group.defaultLink = table.ids.get(asciiUpper(pair.slice(2)))!;
        if (group.customized.size === 0) group.link = group.defaultLink;
      } else if (value !== undefined && !group.customized.has(kindOfSetting(key))) {
        if (/^gui../.test(key)) group.settings[key as "guifg"] = value === "NONE" ? undefined : value;
        else applySetting(editor, group.settings, {}, key, value, pair);
        group.cleared = false;
      }
    }
  });
  table.forgetStyles();
}

/** With the built-in groups fitted to 'background' and the terminal. */
export function groupTable(editor: Editor): GroupTable {
  const table = tableOf(editor);
  if (table.defaultsFor === undefined) applyDefaults(editor, table);
  return table;
}

/** Has the built-in groups made anew on next use, as far as the user has not changed them. */
export function renewDefaults(editor: Editor): void {
  tableOf(editor).defaultsFor = undefined;
}

/** 0 if there is no such group. Case does not matter. */
export function groupId(editor: Editor, name: Bytes): number {
  const { ids } = groupTable(editor);
  return ids.get(name) ?? ids.get(asciiUpper(name)) ?? 0;
}

export function groupById(editor: Editor, id: number): Group | undefined {
  return groupTable(editor).groups[id - 1];
}

/** The id of a group, which is made if need be. */
export function ensureGroup(editor: Editor, name: Bytes): number {
  const known = groupId(editor, name);
  if (known !== 0) return known;
  if (name.length > MAX_NAME_LENGTH) throw vimError("E1249");
  if (/[\0-\x1f\x7f-\x9f]/.test(name)) throw vimError("E669");
  if (/\W/.test(name)) showMessage(editor, "W18: Invalid character in group name", { group: "WarningMsg" });
  const table = groupTable(editor);
  if (table.groups.length >= MAX_GROUPS) throw vimError("E849");
  return table.add(name).id;
}

/** Follows links, as `synIDtrans()`. */
export function resolveGroup(editor: Editor, id: number): number {
  const { groups } = groupTable(editor);
  if (groups[id - 1] === undefined) return 0;
  for (let depth = 0; depth < MAX_LINK_DEPTH && groups[id - 1].link !== 0; depth++) id = groups[id - 1].link;
  return id;
}

export function hasSettings({ settings }: Group): boolean {
  return SETTING_KEYS.some((key) => settings[key] !== undefined);
}

export function normalSettings(editor: Editor): Settings {
  return groupById(editor, groupId(editor, "Normal"))!.settings;
}

/** Those that are not cleared, for completion. */
export function groupNames(editor: Editor): Bytes[] {
  return groupTable(editor).groups.filter(({ cleared }) => !cleared).map(({ name }) => name);
}
