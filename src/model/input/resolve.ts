/**
 * Deciding what the front of the typeahead means: a mapping, the start of one, a terminal code or just a key.
 *
 * A key with modifiers is first tried as it came, so that `<C-I>` can be mapped apart from `<Tab>`. If no mapping
 * wants it, it is simplified in place and tried again.
 */
import { suspendsMappings } from "../windows/popup_ports.ts";
import { errorText, VimError } from "../../errors/error.ts";
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";
import { MODIFIER_PREFIX } from "../../text/key_codes.ts";
import {
  encodeKey,
  escapeKeys,
  keyAt,
  KEYS,
  MODIFIER,
  modifierPrefix,
  parseKeys,
  simplifyKey,
} from "../../text/keys.ts";
import type { Editor } from "../editor.ts";
import { reportError } from "../messages/mod.ts";
import { setOption } from "../options/set.ts";
import { langmapFor } from "./langmap.ts";
import { currentMapMode, type Mapping, mappingsOf, startsMapping } from "./mappings.ts";
import { decodeTerminalCode } from "./ports.ts";
import type { KeyQueue, KeySource } from "./queue.ts";
import { consumeTypeahead } from "./recording.ts";
import { inputOf } from "./state.ts";
import { flushTypeahead, preservingLastKey } from "./typeahead.ts";

export interface MappingRules {
  /** The default is "mode": those of the current mode. "language" is `:lmap` alone, and "both" adds it. */
  readonly mappings?: "mode" | "none" | "language" | "both";
  /** Keys that start with such a byte are not mapped: `0` inside a count. */
  readonly unmapped?: (byte: Bytes) => boolean;
  /** Leave modifiers as they are, and terminal codes too, for CTRL-V. */
  readonly raw?: boolean;
}

/** "key": the front is to be read as it is. "partial": more keys would decide. "changed": look again. */
export type Resolution = "key" | "partial" | "changed" | "mapped";

/** No left-hand side is longer. */
export const MAX_MAPPING_LENGTH = 50;
const LOOKAHEAD = 4 * MAX_MAPPING_LENGTH;

export function resolveFront(editor: Editor, rules: MappingRules, timedOut: boolean): Resolution {
  const { queue } = inputOf(editor).typeahead;
  queue.announceFront();
  const mayMap = (editor.options.langmap !== "" || startsMapping(editor, queue.firstByte)) && !suspendsMappings(editor);
  const match = mayMap ? findMapping(editor, queue, rules, timedOut) : undefined;
  if (match === "partial") return match;
  if (match) {
    expandMapping(editor, match.mapping, match.length);
    return "mapped";
  }
  if (editor.options.pastetoggle !== "" && rules.mappings !== "none") {
    const toggled = matchPasteToggle(editor, queue, timedOut);
    if (toggled) return toggled;
  }
  if (rules.raw) return "key";
  const first = queue.firstByte;
  if (first === "\x1b") return decodeFront(editor, queue) ? "changed" : "key";
  return first === "\x80" && simplifyFront(queue) ? "changed" : "key";
}

function activeModes(editor: Editor, { mappings = "mode" }: MappingRules, source: KeySource): string {
  const mode = mappings === "mode" || mappings === "both" ? currentMapMode(editor) ?? "" : "";
  if (editor.options.paste && (mode === "i" || mode === "c")) return "";
  return mode + ((mappings === "language" || mappings === "both") && source.typed ? "l" : "");
}

function isRemappable({ remap }: KeySource): boolean {
  return remap === "all" || remap === "script";
}

interface Match {
  readonly mapping: Mapping;
  /** Bytes of typeahead, which 'langmap' can make other than the length of the mapping's keys. */
  readonly length: number;
}

function findMapping(
  editor: Editor,
  queue: KeyQueue,
  rules: MappingRules,
  timedOut: boolean,
): Match | "partial" | undefined {
  const source = queue.source!;
  const isPlug = queue.firstByte === "\x80" && queue.peek(3) === KEYS.plug;
  if (rules.mappings === "none" || !(isRemappable(source) || isPlug)) return undefined;
  const modes = activeModes(editor, rules, source);
  const langmap = /[nxo]/.test(modes) ? langmapFor(editor, source) : undefined;
  const translate = (keys: Bytes) => langmap ? translateBytes(keys, langmap) : keys;
  const first = translate(queue.firstByte);
  const local = mappingsOf(editor.buffer).startingWith(first);
  const global = mappingsOf(editor).startingWith(first);
  if (modes === "" || local.length + global.length === 0) return undefined;
  if (rules.unmapped?.(simplifiedAt(queue.peek(16), 0)?.keys ?? first)) return undefined;

  const available = queue.peek(LOOKAHEAD).length;
  const keys = translate(queue.peek(LOOKAHEAD, isPlug ? undefined : isRemappable));
  const { distinctKeys } = inputOf(editor);
  let best: Mapping | undefined;
  for (const mapping of local.length === 0 ? global : [...local, ...global]) {
    if (!mapping.modes.includes(modes[0]) && !(modes.length > 1 && mapping.modes.includes(modes[1]))) continue;
    if (mapping.simplified && distinctKeys && source.decoded && source.typed) continue;
    if (source.remap === "script" && !isPlug && !mapping.keys.startsWith(KEYS.scriptNumber)) continue;
    if (keys.startsWith(mapping.keys)) {
      if (mapping.keys.length > (best?.keys.length ?? 0)) best = mapping;
    } else if (!timedOut && !best?.nowait && keys.length === available && mapping.keys.startsWith(keys)) {
      return "partial";
    } else if (source.remap === "all" && simplifyLaterKey(queue, keys, mapping.keys)) {
      return findMapping(editor, queue, rules, timedOut);
    }
  }
  return best && { mapping: best, length: best.keys.length };
}

/** Mappings see only the one-byte characters of 'langmap' translated. */
function translateBytes(keys: Bytes, langmap: ReadonlyMap<Bytes, Bytes>): Bytes {
  return keys.replace(/\x80\xfc..|\x80..|[\0-\x7f]/gs, (key) => {
    const translated = langmap.get(key);
    return translated?.length === 1 ? translated : key;
  });
}

/** The typeahead follows a mapping up to a key with modifiers, and the mapping has that key in its simple form. */
function simplifyLaterKey(queue: KeyQueue, keys: Bytes, wanted: Bytes): boolean {
  const index = keys.indexOf(MODIFIER_PREFIX, 1);
  if (index < 0 || !wanted.startsWith(keys.slice(0, index)) || wanted.includes(MODIFIER_PREFIX)) return false;
  const simple = simplifiedAt(keys, index);
  if (!simple || !wanted.startsWith(simple.keys, index)) return false;
  replaceFront(queue, simple.end, keys.slice(0, index) + simple.keys);
  return true;
}

function simplifiedAt(keys: Bytes, index: number): { keys: Bytes; end: number } | undefined {
  if (!keys.startsWith(MODIFIER_PREFIX, index) || keys.length < index + 4) return undefined;
  const { key, modifiers, end } = keyAt(keys, index);
  const simple = simplifyKey(key, modifiers);
  if (simple.modifiers === modifiers) return undefined;
  return { keys: modifierPrefix(simple.modifiers) + encodeKey(simple.key), end };
}

function replaceFront(queue: KeyQueue, length: number, keys: Bytes): void {
  const source = queue.source!;
  queue.drop(length);
  queue.prepend(keys, { ...source, decoded: true });
}

/** The control character of a letter keeps its Shift, which CTRL-SHIFT-V and CTRL-SHIFT-W go by. */
function simplifyFront(queue: KeyQueue): boolean {
  const keys = queue.peek(16);
  const simple = simplifiedAt(keys, 0);
  const shift = simple?.keys.length === 1 ? keys.charCodeAt(2) & MODIFIER.shift : 0;
  if (simple) replaceFront(queue, simple.end, modifierPrefix(shift) + simple.keys);
  return simple !== undefined;
}

function decodeFront(editor: Editor, queue: KeyQueue): boolean {
  const source = queue.source!;
  if (source.decoded || source.remap !== "all") return false;
  if (!editor.options.esckeys && currentMapMode(editor) === "i") return false;
  const code = decodeTerminalCode(editor, queue.peek(LOOKAHEAD, isRemappable));
  if (code) replaceFront(queue, code.length, code.keys);
  return code !== undefined;
}

function matchPasteToggle(editor: Editor, queue: KeyQueue, timedOut: boolean): Resolution | undefined {
  if (!/[in]/.test(currentMapMode(editor) ?? "")) return undefined;
  const toggle = pasteToggleKeys(editor);
  const keys = queue.peek(toggle.length);
  // As with a terminal code, the rest is not waited for if a mapping made all that is there.
  const mayGoOn = !timedOut && queue.peek(toggle.length, ({ typed }) => !typed) !== keys;
  if (keys !== toggle) return mayGoOn && toggle.startsWith(keys) ? "partial" : undefined;
  consumeTypeahead(editor, toggle.length);
  setOption(editor, "paste", !editor.options.paste, "both");
  return "changed";
}

function pasteToggleKeys({ options: { pastetoggle } }: Editor): Bytes {
  return pastetoggle.includes("\x80") ? pastetoggle : parseKeys(pastetoggle);
}

function expandMapping(editor: Editor, mapping: Mapping, length: number): void {
  const input = inputOf(editor);
  const wasSilent = input.typeahead.queue.source?.silent === true;
  consumeTypeahead(editor, length);
  if (editor.selection?.select && mapping.modes.includes("x")) {
    editor.selection.select = false;
    input.typeahead.queue.prepend(KEYS.select, { remap: "none", typed: false });
  }
  const keys = mapping.expression ? evaluateReplacement(editor, mapping, "") ?? KEYS.ignore : mapping.replacement;
  if (keys.includes(KEYS.scriptCommand)) input.scriptContext = mapping.context;
  const source: KeySource = { remap: mapping.remap, typed: false, silent: mapping.silent || wasSilent };
  const { queue } = input.typeahead;
  // As in Vi, a right-hand side that starts with the left-hand side does not map its first key again.
  const startsWithItself = keys.startsWith(mapping.keys) || (mapping.twinKeys && keys.startsWith(mapping.twinKeys));
  const kept = mapping.remap === "all" && startsWithItself ? keyAt(keys, 0).end : 0;
  queue.prepend(keys.slice(kept), editor.options.remap ? source : { ...source, remap: "none" });
  queue.prepend(keys.slice(0, kept), { ...source, remap: "abbreviations" });
}

/** The keys that an `<expr>` mapping or abbreviation gives. Undefined after an error, which has been reported. */
export function evaluateReplacement(editor: Editor, mapping: Mapping, trigger: Bytes): Bytes | undefined {
  const { script, window, mode } = editor;
  const { cursor, wantedColumn } = window;
  const input = inputOf(editor);
  const expression = mapping.replacement.replaceAll("\x80\xfeX", "\x80");
  script.setVimVariable("char", trigger);
  editor.textLock++;
  input.normalLock++;
  try {
    const evaluate = () => script.withContext(mapping.context, () => script.evaluate(expression));
    return escapeKeys(toText(preservingLastKey(editor, evaluate)));
  } catch (error) {
    if (!(error instanceof VimError)) throw error;
    reportError(editor, error.message);
    return undefined;
  } finally {
    editor.textLock--;
    input.normalLock--;
    editor.mode = mode;
    Object.assign(window, { cursor, wantedColumn });
  }
}

export function reportRecursiveMapping(editor: Editor): void {
  reportError(editor, errorText("E223"));
  flushTypeahead(editor);
}
