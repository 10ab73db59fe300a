/** Colour names, for terminals with a palette and for true colour. */
// @ts-ignore: the package has no declarations
import cssColors from "color-name";
import type { Editor } from "../../model/editor.ts";
import { Dict } from "../../script/value.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

/** For 16, 88 and 256 colours. */
const PALETTE: Readonly<Record<string, readonly number[] | undefined>> = {
  black: [0, 0, 0],
  darkblue: [4, 4, 4],
  darkgreen: [2, 2, 2],
  darkcyan: [6, 6, 6],
  darkred: [1, 1, 1],
  darkmagenta: [5, 5, 5],
  brown: [3, 32, 130],
  darkyellow: [3, 72, 3],
  gray: [7, 84, 248],
  lightgray: [7, 7, 7],
  darkgray: [8, 82, 242],
  blue: [12, 12, 12],
  lightblue: [12, 43, 81],
  green: [10, 10, 10],
  lightgreen: [10, 61, 121],
  cyan: [14, 14, 14],
  lightcyan: [14, 63, 159],
  red: [9, 9, 9],
  lightred: [9, 74, 224],
  magenta: [13, 13, 13],
  lightmagenta: [13, 75, 225],
  yellow: [11, 11, 11],
  lightyellow: [11, 78, 229],
  white: [15, 15, 15],
};

export function paletteIndex(name: Bytes, colors: number): number | undefined {
  const key = asciiLower(name).replace("grey", "gray");
  return Object.hasOwn(PALETTE, key) ? PALETTE[key]![colors >= 256 ? 2 : colors === 88 ? 1 : 0] : undefined;
}

/** Where the X11 names, and Vim's few own, differ from those of CSS. */
const X11: Readonly<Record<string, number>> = {
  gray: 0xbebebe,
  green: 0x00ff00,
  maroon: 0xb03060,
  purple: 0xa020f0,
  darkyellow: 0x8b8b00,
  lightred: 0xff8b8b,
  lightmagenta: 0xff8bff,
  navyblue: 0x000080,
  lightgoldenrod: 0xeedd82,
  lightslateblue: 0x8470ff,
  violetred: 0xd02090,
};
/** The brightness of X11's numbered shades, such as "red3". */
const SHADES = [1, 0.932, 0.804, 0.548];

function namedColor(name: string): number | undefined {
  if (Object.hasOwn(X11, name)) return X11[name];
  const css = cssColors as Record<string, readonly number[]>;
  if (Object.hasOwn(css, name)) return css[name].reduce((rgb, part) => rgb << 8 | part);
  const [, base, digits] = /^([a-z]+)(\d+)$/.exec(name) ?? [];
  if (base === "gray") return Number(digits) <= 100 ? Math.round(Number(digits) * 2.55 - 0.001) * 0x010101 : undefined;
  const rgb = base === undefined ? undefined : namedColor(base);
  const shade = SHADES[Number(digits) - 1];
  if (rgb === undefined || shade === undefined) return undefined;
  const parts = [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff];
  const scale = shade * 255 / Math.max(1, ...parts);
  return parts.reduce((sum, part) => sum << 8 | Math.round(part * scale), 0);
}

/** Whether `name` has a colour without any list from the runtime. */
export function isBuiltinColor(name: Bytes): boolean {
  const lower = asciiLower(name);
  return paletteIndex(name, 256) !== undefined || Object.hasOwn(X11, lower) || Object.hasOwn(cssColors, lower);
}

/** 0xrrggbb for `#rrggbb`, an entry of `v:colornames` or a known name. */
export function rgbColor(editor: Editor, name: Bytes): number | undefined {
  const lower = asciiLower(name);
  const custom = editor.script.vimVariable("colornames");
  const value = (lower[0] !== "#" && custom instanceof Dict && custom.get(lower)) || lower;
  if (typeof value === "string" && /^#[\da-f]{6}$/i.test(value)) return parseInt(value.slice(1), 16);
  return namedColor(lower.replaceAll(" ", "").replace("grey", "gray"));
}
