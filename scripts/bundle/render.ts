/** Writes a statement out again, with its uses of other statements rewritten. */
import type { AnyNode, ClassBody, Function as FunctionNode, MethodDefinition } from "acorn";
import { full, fullAncestor } from "acorn-walk";
import type { Program, Span, Statement } from "./program.ts";

/** In generated code, the function that gives the value at an address. */
export const LOAD = "__load";
/** In a trial, called with its place in the source by each function that runs. */
export const RAN = "__ran";
/** Stands for a parenthesis, which the minifier would drop. The engine compiles a function in one at once, and caches it. */
export const EAGER = "__eager";

export interface Rendering {
  /** An expression for the value of another statement. */
  readonly use: (name: string) => string;
  readonly address: (name: string) => number;
  /** The places of the functions to compile at once, or "record" to find them. */
  readonly eager?: ReadonlySet<number> | "record";
}

type Edit = [start: number, end: number, text: string];

const ADDRESS = /\\"@([\w$]+)@\\"/g;

/** In JSON within a string, this becomes the address of the name. */
export function addressMark(name: string): string {
  return `@${name}@`;
}

export function addressedNames({ spans }: Statement): string[] {
  return spans.flatMap(({ source, node }) => [...source.slice(node.start, node.end).matchAll(ADDRESS)]).map((match) =>
    match[1]
  );
}

export function usedNames(program: Program, { spans }: Statement): Set<string> {
  const names = new Set<string>();
  for (const span of spans) {
    full(span.node, (node) => node.type === "Identifier" && program.statements.has(node.name) && names.add(node.name));
  }
  return names;
}

function recordingEdits({ start, body }: FunctionNode): Edit[] {
  if (body.type === "BlockStatement") return [[body.start + 1, body.start + 1, `${RAN}(${start});`]];
  return [[body.start, body.start, `(${RAN}(${start}), `], [body.end, body.end, ")"]];
}

function usesSuper(root: AnyNode): boolean {
  let isFound = false;
  full(root, (node) => isFound ||= node.type === "Super");
  return isFound;
}

/** A method cannot stand in parentheses, so it is made a function and put on the prototype. */
function eagerMethodEdits(method: MethodDefinition, { body: members }: ClassBody): Edit[] {
  const { key, kind, value } = method;
  const isPlain = (kind === "method" || kind === "get") && !method.computed && key.type === "Identifier";
  if (!isPlain || method.static || value.async || usesSuper(value)) return [];
  const hasStatics = members.some((member) =>
    member.type === "StaticBlock" || member.type === "PropertyDefinition" && member.static
  );
  if (
    hasStatics ||
    kind === "get" && members.some((member) => member.type === "MethodDefinition" && member.kind === "set")
  ) return [];
  const slot = kind === "get" ? "get" : "writable: true, value";
  const head = `static { Object.defineProperty(this.prototype, "${key.name}", { configurable: true, ${slot}: `;
  return [[method.start, value.start, `${head}${EAGER}(function${value.generator ? "*" : ""}`], [
    value.end,
    value.end,
    ") }); }",
  ]];
}

function eagerEdits(node: AnyNode & FunctionNode, ancestors: readonly AnyNode[]): Edit[] {
  const { start, end } = node;
  const parent = ancestors.at(-2);
  if (node.type === "FunctionDeclaration") {
    if (parent) return [];
    const head = `var ${node.id!.name} = ${EAGER}(${node.async ? "async " : ""}function${node.generator ? "*" : ""}`;
    return [[start, node.id!.end, head], [end, end, ");"]];
  }
  if (parent?.type === "MethodDefinition") return eagerMethodEdits(parent, ancestors.at(-3) as ClassBody);
  if (parent?.type === "Property" && (parent.method || parent.kind !== "init")) return [];
  return [[start, start, `${EAGER}(`], [end, end, ")"]];
}

function editsFor(program: Program, statement: Statement, root: AnyNode, { use, eager }: Rendering): Edit[] {
  const edits: Edit[] = [];
  fullAncestor(root, (node, _, ancestors) => {
    const parent = ancestors.at(-2);
    if (node.type === "Identifier" && program.statements.has(node.name) && !statement.names.includes(node.name)) {
      const key = parent?.type === "Property" && parent.shorthand ? `${node.name}: ` : "";
      edits.push([node.start, node.end, key + use(node.name) + (program.boxed.has(node.name) ? ".value" : "")]);
    } else if ("params" in node && eager !== undefined) {
      if (eager === "record") edits.push(...recordingEdits(node));
      else if (eager.has(node.start)) edits.push(...eagerEdits(node, ancestors));
    }
  });
  return edits;
}

/** `edits` came from inner nodes first, so at one place the later opens first and the earlier closes first. */
function applyEdits({ source, node, before = "", after = "" }: Span, edits: readonly Edit[]): string {
  const rank = ([start, end, text]: Edit, index: number) =>
    start < end ? Infinity : text[0] === ")" ? index - 2 * edits.length : -index;
  const ordered = edits.map((edit, index) => ({ edit, rank: rank(edit, index) }))
    .sort((a, b) => a.edit[0] - b.edit[0] || a.rank - b.rank);
  let [text, done] = [before, node.start];
  for (const { edit: [start, end, replacement] } of ordered) {
    text += source.slice(done, start) + replacement;
    done = end;
  }
  return text + source.slice(done, node.end) + after;
}

export function render(program: Program, statement: Statement, rendering: Rendering): string {
  return statement.spans.map((span) => applyEdits(span, editsFor(program, statement, span.node, rendering)))
    .join("\n").replace(ADDRESS, (_, name) => String(rendering.address(name)));
}
