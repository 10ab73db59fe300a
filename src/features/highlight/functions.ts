import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { colorCount } from "../../model/terminal/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { expectDict, expectList, expectString, isTruthy, toBoolean, toNumber, toText } from "../../script/convert.ts";
import { Dict, List } from "../../script/value.ts";
import { clearGroup, defineGroup, linkGroup } from "../../syntax/highlight/define.ts";
import { type Group, groupById, groupId, groupTable, resolveGroup } from "../../syntax/highlight/mod.ts";
import { ATTRIBUTE_NAMES, attributeBit, attributeNames, SETTING_KEYS } from "../../syntax/highlight/settings.ts";
import { guiColor } from "../../syntax/highlight/styles.ts";
import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";

function isAttributeList(key: string): key is "term" | "cterm" | "gui" {
  return key === "term" || key === "cterm" || key === "gui";
}

function describeGroup(editor: Editor, group: Group, resolves: boolean): Dict {
  const { settings, link, defaultLink } = resolves ? groupById(editor, resolveGroup(editor, group.id))! : group;
  const dict = Dict.of({ name: group.name, id: group.id });
  for (const key of SETTING_KEYS) {
    const value = settings[key];
    if (value === undefined) continue;
    dict.set(
      key,
      isAttributeList(key) ? new Dict(new Map(attributeNames(Number(value)).map((name) => [name, true]))) : `${value}`,
    );
  }
  if (link !== 0) dict.set("linksto", groupById(editor, link)!.name);
  if (link !== 0 && defaultLink !== 0) dict.set("default", true);
  if (dict.entries.size === 2) dict.set("cleared", true);
  return dict;
}

function applyDescription(editor: Editor, dict: Dict): boolean {
  const textOf = (key: string) => {
    const value = dict.get(key);
    if (value !== undefined && typeof value !== "string") throw vimError("E928");
    return value;
  };
  const name = textOf("name");
  if (!name) return false;
  const [isDefault, force] = [toBoolean(dict.get("default")), toBoolean(dict.get("force"))];
  const target = textOf("linksto");
  if (toBoolean(dict.get("cleared"))) clearGroup(editor, name);
  if (target !== undefined) linkGroup(editor, name, target, { isDefault, force });
  if (target !== undefined || dict.has("cleared")) return true;
  const pairs = SETTING_KEYS.filter((key) => dict.has(key) && dict.get(key) !== "").map((key) => {
    if (!isAttributeList(key)) return `${key}='${textOf(key)}'`;
    const flags = expectDict(dict.get(key));
    return `${key}=${
      [...ATTRIBUTE_NAMES, "inverse"].filter((flag) => isTruthy(flags.get(flag) ?? 0)).join() || "NONE"
    }`;
  });
  defineGroup(editor, name, pairs.join(" "), isDefault);
  return true;
}

function groupAttribute(editor: Editor, { name, settings }: Group, what: Bytes, mode: "term" | "cterm" | "gui"): Bytes {
  const [, color, hash] = /^(fg|bg|sp|ul)(#?)/.exec(what) ?? [];
  if (color === undefined) {
    return what === "name"
      ? name
      : (settings[mode] ?? 0) & (attributeBit(what === "strike" ? "strikethrough" : what) ?? 0)
      ? "1"
      : "";
  }
  if (mode === "term") return "";
  if (mode === "cterm") return color === "sp" ? "" : String(settings[`cterm${color as "fg"}`] ?? "");
  const value = color === "ul" ? undefined : settings[`gui${color as "fg"}`];
  if (hash === "" || !editor.options.termguicolors) return value ?? "";
  const rgb = guiColor(editor, value);
  return rgb === undefined ? "" : `#${rgb.toString(16).padStart(6, "0")}`;
}

export const highlightFunctions: Feature = [
  ["hlID", "highlightID"].map((name) =>
    builtin({
      name,
      signature: "(name: string): number",
      help: "The id of a highlight group, or 0 if there is none of that name.",
      run: (editor, [group]) => groupId(editor, toText(group)),
    })
  ),
  ["hlexists", "highlight_exists"].map((name) =>
    builtin({
      name,
      signature: "(name: string): bool",
      help: "Whether there is a highlight group of that name.",
      run: (editor, [group]) => Number(groupId(editor, toText(group)) !== 0),
    })
  ),
  builtin({
    name: "hlget",
    signature: "(name?: string, resolve?: bool): list<dict<any>>",
    help: "Describes one highlight group, or all. With {resolve} links are followed.",
    run: (editor, [name, resolves]) => {
      const id = name === undefined ? undefined : groupId(editor, expectString(name, 1));
      if (typeof resolves === "string") throw vimError("E1212", 2);
      const groups = groupTable(editor).groups.filter((group) => id === undefined || group.id === id);
      return new List(groups.map((group) => describeGroup(editor, group, toBoolean(resolves))));
    },
  }),
  builtin({
    name: "hlset",
    signature: "(list: list<any>): bool",
    onError: -1,
    help: "Sets highlight groups from descriptions such as hlget() gives. Gives 0, or -1 on failure.",
    run: (editor, [list]) =>
      expectList(list, 1).items.every((item) => applyDescription(editor, expectDict(item))) ? 0 : -1,
  }),
  builtin({
    name: "synIDtrans",
    signature: "(id: number): number",
    help: "The id of the group that a highlight group links to in the end.",
    run: (editor, [id]) => resolveGroup(editor, toNumber(id)),
  }),
  builtin({
    name: "synIDattr",
    signature: "(id: number, what: string, mode?: string): string",
    help: 'One property of a highlight group, such as "name", "fg" or "bold", for "term", "cterm" or "gui".',
    run: (editor, [id, what, mode]) => {
      const group = groupById(editor, toNumber(id));
      const letter = mode === undefined ? "" : asciiLower(toText(mode))[0];
      if (group === undefined) return "";
      if (what === "name") return group.name;
      const usual = editor.options.termguicolors ? "gui" : colorCount(editor) > 1 ? "cterm" : "term";
      const given = (["term", "cterm", "gui"] as const).find((name) => name[0] === letter);
      return groupAttribute(editor, group, asciiLower(toText(what)), given ?? usual);
    },
  }),
];
