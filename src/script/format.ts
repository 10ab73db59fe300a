/** Values as `string()` and `:echo` show them. */
import { vimError } from "../errors/error.ts";
import type { Bytes } from "../text/bytes.ts";
import { toText } from "./convert.ts";
import { concatenable } from "./operators.ts";
import { Blob, Dict, Funcref, Handle, List, NONE, type Value } from "./value.ts";

const MAX_DEPTH = 100;

export function quote(text: Bytes): Bytes {
  return `'${text.replaceAll("'", "''")}'`;
}

function blobLiteral({ bytes }: Blob): Bytes {
  let text = "0z";
  for (let index = 0; index < bytes.length; index++) {
    if (index > 0 && index % 4 === 0) text += ".";
    text += bytes[index].toString(16).toUpperCase().padStart(2, "0");
  }
  return text;
}

class Printer {
  readonly #seen = new Set<List | Dict>();
  #depth = 0;

  /** `:echo` abbreviates a container whenever it comes again; `string()` only inside itself. */
  constructor(readonly abbreviates: "repeats" | "cycles" | "nothing", readonly vim9: boolean) {}

  print(value: Value): Bytes {
    if (this.#depth >= MAX_DEPTH) throw vimError("E724");
    if (typeof value === "string") return quote(value);
    if (value instanceof List) return this.#container(value, "[...]", () => this.#items(value.items));
    if (value instanceof Dict) return this.#container(value, "{...}", () => this.#entries(value));
    if (value instanceof Funcref) return this.#funcref(value);
    if (value instanceof Blob) return blobLiteral(value);
    const text = toText(value);
    if (value instanceof Handle && this.#depth > 0) return quote(text);
    return this.vim9 && value !== NONE && text.startsWith("v:") ? text.slice(2) : text;
  }

  #container(value: List | Dict, abbreviation: Bytes, contents: () => Bytes): Bytes {
    if (this.#seen.has(value) && this.abbreviates !== "nothing") return abbreviation;
    this.#seen.add(value);
    this.#depth++;
    const text = contents();
    this.#depth--;
    if (this.abbreviates !== "repeats" || text.length === 2) this.#seen.delete(value);
    return text;
  }

  #items(items: readonly Value[]): Bytes {
    return `[${items.map((item) => this.print(item)).join(", ")}]`;
  }

  #entries({ pairs }: Dict): Bytes {
    return `{${pairs.map(([key, item]) => `${quote(key)}: ${this.print(item)}`).join(", ")}}`;
  }

  #funcref({ name, bound, self, target }: Funcref): Bytes {
    target?.keepFindable();
    const parts = [quote(target && /^[A-Z]/.test(name) ? `g:${name}` : name)];
    if (bound.length > 0) parts.push(this.#items(bound));
    if (self) parts.push(this.print(self));
    return `function(${parts.join(", ")})`;
  }
}

/** What `string()` gives. Vim9 script spells `v:true` and its like without the `v:`. */
export function literalOf(value: Value, vim9 = false): Bytes {
  return typeof value === "number" ? String(value) : new Printer("cycles", vim9).print(value);
}

/** Like {@link literalOf}, but a container that holds itself is an error. */
export function fullLiteralOf(value: Value, vim9: boolean): Bytes {
  return new Printer("nothing", vim9).print(value);
}

/** What an interpolated string makes of a value. A List gives its items, a line each. */
export function interpolationOf(value: Value, vim9: boolean): Bytes {
  return value instanceof List
    ? value.items.map((item) => `${displayOf(item, vim9)}\n`).join("")
    : concatenable(value, vim9);
}

/** What `:echo` shows. */
export function displayOf(value: Value, vim9 = false): Bytes {
  if (typeof value === "string") return value;
  if (typeof value === "number") return String(value);
  if (value instanceof Funcref) value.target?.keepFindable();
  if (value instanceof Funcref && !value.isPartial) return value.name || "function()";
  return new Printer("repeats", vim9).print(value);
}
