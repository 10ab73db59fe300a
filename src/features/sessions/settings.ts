/** Mappings and options, written as the commands that make them. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { abbreviationsOf, type Mapping, mappingsOf } from "../../model/input/mappings.ts";
import { defaultValue } from "../../model/options/defaults.ts";
import { hasTrait, type OptionValue } from "../../model/options/record.ts";
import { allOptions, findOption, getOption, isGlobalLocal, type Option, unsetValue } from "../../model/options/set.ts";
import type { Window } from "../../model/window.ts";
import type { Bytes } from "../../text/bytes.ts";
import { keyNotation } from "../../text/keys.ts";
import { valueText } from "../options/show.ts";

const MODE_COMMANDS = [["nxso", "%"], ["xs", "v%"], ["ic", "%!"], ...[..."nxsoiclt"].map((mode) => [mode, `${mode}%`])];

/** In key notation, with nothing left that a map command would read as its own syntax. */
function keysText(keys: Bytes, isLeftSide: boolean): Bytes {
  if (keys === "") return "<Nop>";
  const parts = keys.split(/(?<!\x80[^]?)([<|\\ ])/);
  const names: Record<string, Bytes> = { "<": "<lt>", "|": "<Bar>", "\\": "<Bslash>" };
  const text = parts.map((part, index) => index % 2 === 0 ? keyNotation(part) : names[part] ?? " ").join("");
  return text.replace(isLeftSide ? / /g : /^ /, "<Space>").replace(
    /[\x00-\x1f]/g,
    (byte) => `<Char-${byte.charCodeAt(0)}>`,
  );
}

function mappingCommands(mapping: Mapping, kind: "map" | "abbr", isLocal: boolean): Bytes[] {
  const { keys, replacement, remap, nowait, silent, expression } = mapping;
  const flags = Object.entries({ buffer: isLocal, nowait, silent, expr: expression }).map(([flag, on]) =>
    on ? ` <${flag}>` : ""
  ).join("");
  const sides = `${keysText(keys, true)} ${keysText(replacement, false)}`;
  const commands: Bytes[] = [];
  let { modes } = mapping;
  for (const [covered, form] of MODE_COMMANDS) {
    if (![...covered].every((mode) => modes.includes(mode))) continue;
    modes = modes.replace(new RegExp(`[${covered}]`, "g"), "");
    const name = form.replace("%", (remap === "all" ? "" : "nore") + kind);
    commands.push(`${kind === "abbr" ? name.replace("!", "") : name}${flags} ${sides}`);
  }
  return commands;
}

/** Mappings that name a script's own functions are left out: that script will have another number. */
export function mappingLines(owner: Editor | Buffer, isLocal: boolean): Bytes[] {
  const isPortable = ({ simplified, remap, replacement }: Mapping) =>
    !simplified && remap !== "script" && !keyNotation(replacement).includes("<SNR>");
  const lines = ([["map", mappingsOf], ["abbr", abbreviationsOf]] as const).flatMap(([kind, tableOf]) =>
    tableOf(owner).all().toReversed().filter(isPortable).flatMap((mapping) => mappingCommands(mapping, kind, isLocal))
  );
  return lines.length === 0
    ? []
    : ["let s:cpo_save=&cpo", "set cpo&vim", ...lines, "let &cpo=s:cpo_save", "unlet s:cpo_save"];
}

function settingLines(command: string, option: Option, value: OptionValue, shown: Bytes = String(value)): Bytes[] {
  const { name } = option;
  if (option.type === "boolean") return value === -1 ? [] : [`${command} ${value ? "" : "no"}${name}`];
  const escape = (text: Bytes) => text.replace(/[ \t\\"|]/g, "\\$&").replace(/[\x00-\x08\x0a-\x1f]/g, "\x16$&");
  const line = `${command} ${name}=${escape(shown)}`;
  // Setting these again would load their scripts again.
  if (name === "filetype" || name === "syntax") return [`if &${name} != '${shown}'`, line, "endif"];
  if (line.length < 4096 || option.list !== "commas") return [line];
  return [`${command} ${name}=`, ...shown.split(",").map((item) => `${command} ${name}+=${escape(item)}`)];
}

function isSaved(option: Option): boolean {
  return !hasTrait(option, "hidden") && !hasTrait(option, "notSaved") && option.name !== "compatible";
}

export function globalOptionLines(editor: Editor, skipped: readonly string[] = []): Bytes[] {
  return allOptions().filter((option) => isSaved(option) && !skipped.includes(option.name)).flatMap((option) => {
    const value = getOption(editor, option, "global");
    const isOwn = hasTrait(option, "notInherited") && option.scope !== "global";
    return isOwn || value === defaultValue(editor, option)
      ? []
      : settingLines("set", option, value, valueText(editor, option, "global"));
  });
}

/** A window option has a global value in each window, so that is written too where it is not the default. */
export function localOptionLines(editor: Editor, window: Window): Bytes[] {
  return allOptions().filter((option) => isSaved(option) && option.scope !== "global").flatMap((option) => {
    const [value, global] = (["local", "global"] as const).map((target) => getOption(editor, option, target, window));
    if (isGlobalLocal(option) && value === unsetValue(option)) return [];
    const setsGlobal = option.scope === "window" && global !== defaultValue(editor, option);
    return [...setsGlobal ? settingLines("set", option, global) : [], ...settingLines("setlocal", option, value)];
  });
}

export function foldOptionLines(editor: Editor, window: Window): Bytes[] {
  return ["fdm", "fde", "fmr", "fdi", "fdl", "fml", "fdn", "fen"].flatMap((name) => {
    const option = findOption(name)!;
    return settingLines("setlocal", option, getOption(editor, option, "local", window));
  });
}
