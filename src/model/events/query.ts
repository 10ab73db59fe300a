import { asciiLower } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { findEvent } from "./names.ts";
import { eventsOf } from "./store.ts";

/** `exists("#…")`, given the text after the first `#`: `#event`, `group`, `event#pattern`, `group#event#pattern`. */
export function autocommandExists(editor: Editor, text: Bytes): boolean {
  if (text[0] === "#") return findEvent(text.slice(1)) !== undefined;
  const { groups, rules } = eventsOf(editor);
  const parts = text.split("#");
  const group = groups.get(parts[0]);
  if (group && parts.length === 1) return true;
  const [name, ...rest] = group ? parts.slice(1) : parts;
  const event = findEvent(name);
  const given = rest.join("#");
  const pattern = asciiLower(given) === "<buffer>" ? `<buffer=${editor.buffer.number}>` : given;
  const candidates = event && rules.get(event) || [];
  return candidates.some((rule) => (!group || rule.group === group) && (rest.length === 0 || rule.pattern === pattern));
}
