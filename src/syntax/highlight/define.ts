/** Changing highlight groups, and loading colour schemes. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { fireEvent } from "../../model/events/mod.ts";
import { optionOrigin, setOption } from "../../model/options/set.ts";
import { sourceRuntime } from "../../model/script/source.ts";
import { slot } from "../../model/slot.ts";
import { colorCount } from "../../model/terminal/mod.ts";
import { requestRedraw } from "../../model/viewport/screen.ts";
import type { Bytes } from "../../text/bytes.ts";
import {
  ensureGroup,
  type Group,
  groupById,
  groupTable,
  hasSettings,
  kindOfSetting,
  normalSettings,
  renewDefaults,
} from "./groups.ts";
import { isBuiltinColor } from "./colors.ts";
import { applySetting, isRelativeColor, settingPairs } from "./settings.ts";

const schemeStateOf = slot((_: Editor) => ({ loading: 0, guessingBackground: false, hasNames: false }));

function groupNamed(editor: Editor, name: Bytes): Group {
  const group = groupById(editor, ensureGroup(editor, name))!;
  groupTable(editor).forgetStyles();
  return group;
}

function clear(group: Group): void {
  Object.assign(group, { settings: {}, cleared: true, link: group.defaultLink });
  if (group.defaultLink !== 0) group.origin = group.defaultLinkOrigin;
  group.customized.clear();
}

export function clearGroup(editor: Editor, name: Bytes): void {
  clear(groupNamed(editor, name));
}

/** `target` may be "NONE". */
export function linkGroup(editor: Editor, name: Bytes, target: Bytes, { isDefault = false, force = false }): void {
  const group = groupNamed(editor, name);
  const link = target.startsWith("NONE") ? 0 : ensureGroup(editor, target);
  if (isDefault && (force || group.defaultLink === 0)) {
    Object.assign(group, { defaultLink: link, defaultLinkOrigin: editor.script.context });
  }
  if (link !== 0 && !force && (hasSettings(group) || (isDefault && group.link !== 0))) {
    if (!isDefault && editor.script.stack.describe() === "") throw vimError("E414");
    return;
  }
  group.customized.add("link");
  Object.assign(group, { link, cleared: false, origin: editor.script.context });
}

/** A dark or light `ctermbg` for Normal says what the background is, unless the user has. */
function guessBackground(editor: Editor, color: number): void {
  const isDark = colorCount(editor) < 16 ? color === 0 || color === 4 : color < 7 || color === 8;
  const background = isDark ? "dark" : "light";
  if (color >= 16 || background === editor.options.background || optionOrigin(editor, "background")) return;
  editor.options.background = background;
  renewDefaults(editor);
}

function needsColorList(name: Bytes): boolean {
  return !/^(#|NONE$)/.test(name) && !isRelativeColor(name) && !isBuiltinColor(name);
}

/** Fills `v:colornames` from the runtime, if that has a list: for a colour scheme, or a name beyond the built-in ones. */
function loadColorNames(editor: Editor): void {
  const state = schemeStateOf(editor);
  if (state.hasNames) return;
  state.hasNames = true;
  sourceRuntime(editor, "colors/lists/default.vim", { all: true });
}

/** `text` holds the `key=value` pairs. */
export function defineGroup(editor: Editor, name: Bytes, text: Bytes, isDefault = false): void {
  const group = groupNamed(editor, name);
  if (isDefault && (hasSettings(group) || group.link !== 0)) return;
  for (const { key, value, pair } of settingPairs(text)) {
    if (value === undefined) {
      clear(group);
      for (const kind of ["term", "cterm", "gui"]) group.customized.add(kind);
      continue;
    }
    if (/^gui../.test(key) && needsColorList(value)) loadColorNames(editor);
    applySetting(editor, group.settings, normalSettings(editor), key, value, pair);
    group.customized.add(kindOfSetting(key));
    Object.assign(group, { link: 0, cleared: false, origin: editor.script.context });
    const { ctermbg } = group.settings;
    if (/^cterm.g$/.test(key) && group.name === "Normal") requestRedraw(editor, "clear");
    if (key === "ctermbg" && group.name === "Normal" && ctermbg !== undefined) guessBackground(editor, ctermbg);
  }
}

/** False if there is no such scheme. */
export function loadColorScheme(editor: Editor, name: Bytes): boolean {
  const state = schemeStateOf(editor);
  if (state.loading > 0) return true;
  state.loading++;
  let found: boolean;
  try {
    loadColorNames(editor);
    fireEvent(editor, "ColorSchemePre", { match: name, file: editor.buffer.name });
    found = Boolean(sourceRuntime(editor, `colors/${name}.vim`, { where: "everywhere" }));
    if (!found && name === "default") {
      clearAllGroups(editor);
      editor.script.setVariable("g:colors_name", name);
      found = true;
    }
  } finally {
    state.loading--;
  }
  if (found) fireEvent(editor, "ColorScheme", { match: name, file: editor.buffer.name });
  return found;
}

/** Brings the built-in groups, and those for syntax, in line with 'background' and the number of colours. */
export function refreshDefaults(editor: Editor): void {
  const scheme = editor.script.getVariable("g:colors_name");
  renewDefaults(editor);
  if (typeof scheme === "string" && schemeStateOf(editor).loading === 0 && loadColorScheme(editor, scheme)) return;
  if (editor.script.getVariable("g:syntax_on") !== undefined) {
    sourceRuntime(editor, "syntax/syncolor.vim", { all: true });
  }
}

export function clearAllGroups(editor: Editor): void {
  editor.script.setVariable("g:colors_name", undefined);
  for (const group of groupTable(editor).groups) clear(group);
  refreshDefaults(editor);
}

/** A scheme that sets 'background' back to what it was cannot serve the new value, and is dropped. */
export function followBackground(editor: Editor): void {
  const { background } = editor.options;
  refreshDefaults(editor);
  if (editor.options.background === background || editor.script.getVariable("g:colors_name") === undefined) return;
  editor.script.setVariable("g:colors_name", undefined);
  setOption(editor, "background", background, "both");
}
