import type { Bytes } from "../text/bytes.ts";
import { ATTRIBUTES, type Color, DEFAULT_COLOR, RGB, type Style } from "./grid.ts";
import { type TerminalCodes, withParameters } from "./terminal_codes.ts";

/** Each attribute's code, and the one that stands in if the terminal has none. */
const ATTRIBUTE_CODES: readonly (readonly [attribute: number, name: string, substitute?: string])[] = [
  [ATTRIBUTES.bold, "md"],
  [ATTRIBUTES.italic, "ZH", "mr"],
  [ATTRIBUTES.underline, "us"],
  [ATTRIBUTES.undercurl, "Cs", "us"],
  [ATTRIBUTES.underdouble, "Us", "us"],
  [ATTRIBUTES.underdotted, "ds", "us"],
  [ATTRIBUTES.underdashed, "Ds", "us"],
  [ATTRIBUTES.reverse, "mr"],
  [ATTRIBUTES.standout, "so", "mr"],
  [ATTRIBUTES.strikethrough, "Ts"],
];

function rgbCode(code: Bytes | undefined, color: Color): Bytes {
  return withParameters(code ?? "", (color >> 16) & 0xff, (color >> 8) & 0xff, color & 0xff);
}

/** `base` is 30 for the foreground and 40 for the background. */
function colorCode(color: Color, base: number, rgbForm: Bytes | undefined): Bytes {
  if (color === DEFAULT_COLOR) return "";
  if (color >= RGB) return rgbCode(rgbForm, color);
  if (color < 8) return `\x1b[${base + color}m`;
  return color < 16 ? `\x1b[${base + 52 + color}m` : `\x1b[${base + 8};5;${color}m`;
}

/** What makes the terminal write in a style, whatever it wrote in before. */
export function styleCode(style: Style, codes: TerminalCodes): Bytes {
  let code = codes.me || "\x1b[m";
  for (const [attribute, name, substitute = ""] of ATTRIBUTE_CODES) {
    if (style.attributes & attribute) code += codes[name] || codes[substitute] || "";
  }
  code += colorCode(style.foreground, 30, codes["8f"]) + colorCode(style.background, 40, codes["8b"]);
  if (style.underlineColor >= RGB) return code + rgbCode(codes["8u"], style.underlineColor);
  return style.underlineColor === DEFAULT_COLOR ? code : code + withParameters(codes.AU ?? "", style.underlineColor);
}
