/** 'guicursor', once the user has changed it, as the styles that terminals have for their cursor. */
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { DISPLAY } from "../options/table/display.ts";

/** The style that the terminal's own settings give. */
export const USUAL_CURSOR = "\x1b[0 q";
const BLINKING_STYLES = { block: 1, hor: 3, ver: 5 };

function modeNames({ mode, selection, options }: Editor): string[] {
  if (mode === "insert") return ["i"];
  if (mode === "replace" || mode === "virtualReplace") return ["r"];
  if (mode === "commandLine") return ["c"];
  if (mode === "operatorPending") return ["o"];
  return selection ? ["v", ...options.selection === "exclusive" ? ["ve"] : []] : ["n"];
}

export function cursorStyle(editor: Editor): Bytes {
  const { guicursor } = editor.options;
  if (guicursor === DISPLAY.guicursor.default || guicursor === "") return USUAL_CURSOR;
  const names = ["a", ...modeNames(editor)];
  const settings = asciiLower(guicursor).split(",").map((item) => item.split(":"))
    .filter(([modes]) => modes.split("-").some((name) => names.includes(name))).map((parts) => parts[1]).join("-");
  const shape = settings.match(/\b(block\b|(hor|ver)(?=\d))/g)?.at(-1) ?? "block";
  const blinks = /blinkon0*[1-9]/.test(settings.match(/blinkon\d+/g)?.at(-1) ?? "");
  return `\x1b[${BLINKING_STYLES[shape as "block"] + Number(!blinks)} q`;
}
