/** From highlight groups to the styles of cells. */
import { vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { findOption } from "../../model/options/set.ts";
import { colorCount } from "../../model/terminal/mod.ts";
import { screenOf } from "../../model/viewport/screen.ts";
import type { Bytes } from "../../text/bytes.ts";
import { ATTRIBUTES, type Color, DEFAULT_COLOR, PLAIN_STYLE, RGB, type Style, type StyleId } from "../../tty/grid.ts";
import { rgbColor } from "./colors.ts";
import { ensureGroup, groupById, groupId, groupTable, normalSettings, resolveGroup } from "./groups.ts";
import { isRelativeColor, type Settings } from "./settings.ts";

/** 0xrrggbb for the value of `guifg` and its like, which may be "fg" or "bg". */
export function guiColor(editor: Editor, name: Bytes | undefined): number | undefined {
  if (name !== undefined && isRelativeColor(name)) {
    const isForeground = /^f/i.test(name);
    name = normalSettings(editor)[isForeground ? "guifg" : "guibg"];
    if (name === undefined) return isForeground === (editor.options.background === "dark") ? 0xffffff : 0;
  }
  return name === undefined ? undefined : rgbColor(editor, name);
}

function styleFor(editor: Editor, settings: Settings): Style {
  const { termguicolors } = editor.options;
  if (colorCount(editor) <= 1 && !termguicolors) return { ...PLAIN_STYLE, attributes: settings.term ?? 0 };
  const usesRgb = termguicolors && (settings.guifg ?? settings.guibg ?? settings.guisp) !== undefined;
  const color = (index: number | undefined, name: Bytes | undefined): Color => {
    const rgb = usesRgb ? guiColor(editor, name) : undefined;
    return rgb !== undefined ? RGB | rgb : usesRgb || index === undefined ? DEFAULT_COLOR : index & 0xff;
  };
  return {
    attributes: settings.cterm ?? 0,
    foreground: color(settings.ctermfg, settings.guifg),
    background: color(settings.ctermbg, settings.guibg),
    underlineColor: color(settings.ctermul, settings.guisp),
  };
}

/** The Normal group, which shows wherever a cell has no colour of its own. */
export function baseStyle(editor: Editor): StyleId {
  return screenOf(editor).grid.styleTable.intern(styleFor(editor, normalSettings(editor)));
}

/** Follows links. Normal itself is the plain style. */
export function styleOfGroup(editor: Editor, id: number): StyleId {
  const { styles } = groupTable(editor);
  if (styles[id] !== undefined) return styles[id];
  const group = groupById(editor, resolveGroup(editor, id));
  if (group === undefined || group.name === "Normal") return styles[id] = 0;
  return styles[id] = screenOf(editor).grid.styleTable.intern(styleFor(editor, group.settings));
}

const MODE_LETTERS: Readonly<Record<string, number | undefined>> = {
  r: ATTRIBUTES.reverse,
  i: ATTRIBUTES.italic,
  b: ATTRIBUTES.bold,
  s: ATTRIBUTES.standout,
  u: ATTRIBUTES.underline,
  c: ATTRIBUTES.undercurl,
  2: ATTRIBUTES.underdouble,
  d: ATTRIBUTES.underdotted,
  "=": ATTRIBUTES.underdashed,
  t: ATTRIBUTES.strikethrough,
};

/** What 'highlight' puts in place of a built-in group, if anything. */
function substitute(editor: Editor, name: Bytes): StyleId | undefined {
  const standard = String(findOption("highlight")?.default);
  if (editor.options.highlight === standard) return undefined;
  const occasion = standard.split(",").find((item) => item.slice(2) === name)?.[0];
  const item = editor.options.highlight.split(",").findLast((item) => occasion !== undefined && item[0] === occasion);
  if (item === undefined) return undefined;
  if (item[1] === ":") return styleOfGroup(editor, groupId(editor, item.slice(2)));
  const attributes = [...item.slice(1)].reduce((bits, letter) => bits | (MODE_LETTERS[letter] ?? 0), 0);
  return screenOf(editor).grid.styleTable.intern({ ...PLAIN_STYLE, attributes });
}

/** Throws if a value of 'highlight' is malformed. */
export function checkOccasions(editor: Editor, value: Bytes): void {
  const standard = String(findOption("highlight")?.default).split(",");
  for (const item of value.match(/[^,]+,?|,/g)?.map((each) => each.replace(/(?<=..),$/, "")) ?? []) {
    const isKnown = standard.some((known) => known[0] === item[0]);
    if (!isKnown || !/^.(:.+|[ \-nribsuc2d=t]+|,)$/.test(item)) throw vimError("E474");
    if (item[1] === ":") ensureGroup(editor, item.slice(2));
  }
}

export function styleOfName(editor: Editor, name: Bytes): StyleId {
  const { namedStyles } = groupTable(editor);
  let style = namedStyles.get(name);
  if (style === undefined) {
    namedStyles.set(name, style = substitute(editor, name) ?? styleOfGroup(editor, groupId(editor, name)));
  }
  return style;
}
