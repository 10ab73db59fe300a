import { vimError } from "../../errors/error.ts";
import type { Buffer } from "../../model/buffer.ts";
import { printableWidth } from "../../model/columns/mod.ts";
import type { Editor } from "../../model/editor.ts";
import { type Pinned, PinnedList } from "../../model/marks/pinned.ts";
import { slot } from "../../model/slot.ts";
import { ensureGroup } from "../../syntax/highlight/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { replaceItems } from "../../text/replace_items.ts";

export const LOOKS = ["icon", "text", "linehl", "texthl", "culhl", "numhl"] as const;
export type Looks = Partial<Record<typeof LOOKS[number], Bytes>>;

export class PlacedSign {
  /** `group` is empty for the global group. */
  constructor(
    readonly id: number,
    readonly group: Bytes,
    readonly name: Bytes,
    public anchor: Pinned["anchor"],
    readonly priority: number,
  ) {}

  get line(): number {
    return this.anchor.line;
  }
}

export const DEFAULT_PRIORITY = 10;

export const definitionsOf = slot((_: Editor) => new Map<Bytes, Looks>());
export const pinnedSignsOf = slot((_: Buffer) => new PinnedList<PlacedSign>([]));
/** One id can be in several groups and lines. */
const signsByIdOf = slot((_: Buffer) => new Map<number, PlacedSign[]>());
const nextIds = slot((_: Editor) => new Map<Bytes, number>());

/** By line; within a line the sign that shows comes first. */
export function signsOf(buffer: Buffer): PlacedSign[] {
  return pinnedSignsOf(buffer).items;
}

/** A name that is a number has no leading zeros. */
export function signName(name: Bytes): Bytes {
  return name.replace(/^0+(?=\d+$)/, "");
}

export function defineSign(editor: Editor, name: Bytes, given: Looks): void {
  const looks = { ...definitionsOf(editor).get(name), ...given };
  if (given.text !== undefined) {
    const width = printableWidth(editor, given.text);
    if (width < 1 || width > 2 || /[\x00-\x1f\x7f]/.test(given.text)) throw vimError("E239", given.text);
    looks.text = given.text + " ".repeat(2 - width);
  }
  for (const part of LOOKS.filter((each) => each.endsWith("hl"))) {
    if (looks[part]) ensureGroup(editor, looks[part]);
    else delete looks[part];
  }
  definitionsOf(editor).set(name, looks);
}

export function requireDefinition(editor: Editor, name: Bytes): Looks {
  const looks = definitionsOf(editor).get(name);
  if (looks === undefined) throw vimError("E155", name);
  return looks;
}

function freeId(editor: Editor, buffer: Buffer, group: Bytes): number {
  let id = nextIds(editor).get(group) ?? 1;
  while (matchingSigns(buffer, { group, id }).length > 0) id++;
  nextIds(editor).set(group, id + 1);
  return id;
}

export interface Placement extends Partial<PlacedSign> {
  readonly group: Bytes;
  readonly name: Bytes;
}

/** Without a line, it changes the sign that has this id. Gives the id. */
export function placeSign(
  editor: Editor,
  buffer: Buffer,
  { id: given, group, name, line, priority = DEFAULT_PRIORITY }: Placement,
): number {
  requireDefinition(editor, name);
  const [pinned, signs] = [pinnedSignsOf(buffer), signsOf(buffer)];
  const id = given || freeId(editor, buffer, group);
  const [old] = matchingSigns(buffer, { group, id, line });
  if (!line && !old) throw vimError("E885", name);
  const anchor = line ? pinned.anchors.anchorAt(line) : old.anchor;
  const sign = new PlacedSign(id, group, name, anchor, priority);
  if (old) takeOut(buffer, [old]);
  signsByIdOf(buffer).getOrInsert(id, []).push(sign);
  let index = pinned.indexFrom(sign.line);
  while (signs[index]?.line === sign.line && signs[index].priority > priority) index++;
  signs.splice(index, 0, sign);
  return id;
}

export interface SignFilter {
  /** "*" stands for every group. */
  readonly group: Bytes;
  readonly id?: number;
  readonly line?: number;
}

/** All that can match, in order, and as few others as the indexes allow. */
function candidates(buffer: Buffer, { id, line }: SignFilter): readonly PlacedSign[] {
  const [pinned, signs] = [pinnedSignsOf(buffer), signsOf(buffer)];
  if (line) return signs.slice(pinned.indexFrom(line), pinned.indexFrom(line + 1));
  if (!id) return signs;
  const placeOf = (sign: PlacedSign) => signs.indexOf(sign, pinned.indexFrom(sign.line));
  return signsByIdOf(buffer).get(id)?.toSorted((a, b) => placeOf(a) - placeOf(b)) ?? [];
}

export function matchingSigns(buffer: Buffer, filter: SignFilter): PlacedSign[] {
  const { group, id } = filter;
  return candidates(buffer, filter).filter((sign) =>
    (group === "*" || sign.group === group) && (!id || sign.id === id)
  );
}

/** `doomed` is in order. */
function takeOut(buffer: Buffer, doomed: readonly PlacedSign[]): void {
  if (doomed.length === 0) return;
  const [pinned, byId, gone] = [pinnedSignsOf(buffer), signsByIdOf(buffer), new Set(doomed)];
  const stays = (sign: PlacedSign) => !gone.has(sign);
  for (const id of new Set(doomed.map(({ id }) => id))) {
    const others = byId.get(id)!.filter(stays);
    if (others.length > 0) byId.set(id, others);
    else byId.delete(id);
  }
  const [start, end] = [pinned.indexFrom(doomed[0].line), pinned.indexFrom(doomed.at(-1)!.line + 1)];
  replaceItems(pinned.items, start, end - start, pinned.items.slice(start, end).filter(stays));
}

/** `doomed` is in order. */
export function removeSigns(editor: Editor, buffer: Buffer, doomed: readonly PlacedSign[]): void {
  const groups = new Set(doomed.map((sign) => sign.group));
  takeOut(buffer, doomed);
  for (const group of groups) {
    const isInUse = editor.buffers.some((each) => signsOf(each).some((sign) => sign.group === group));
    if (!isInUse) nextIds(editor).delete(group);
  }
}

/** The name of a placed sign's definition, which may be gone. */
export function shownName(editor: Editor, name: Bytes): Bytes {
  return definitionsOf(editor).has(name) ? name : "[Deleted]";
}
