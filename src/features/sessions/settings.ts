/** Mappings and options, written as the commands that make them. */
import type { Buffer } from "../../model/buffer.ts";
import type { Editor } from "../../model/editor.ts";
import { defaultValue } from "../../model/options/defaults.ts";
import { hasTrait, type OptionValue } from "../../model/options/record.ts";
import { allOptions, findOption, getOption, isGlobalLocal, type Option, unsetValue } from "../../model/options/set.ts";
import type { Window } from "../../model/window.ts";
import type { Bytes } from "../../text/bytes.ts";
import { mappingCommands } from "../mappings/listing.ts";
import { valueText } from "../options/show.ts";

export function mappingLines(editor: Editor, owner: Editor | Buffer = editor): Bytes[] {
  const lines = mappingCommands(editor, owner);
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
