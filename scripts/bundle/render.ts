/** Writes a statement out again, with its uses of other statements rewritten. */
import type { AnyNode, Function as FunctionNode } from "acorn";
import { full } from "acorn-walk";
import { lowerClasses } from "./classes.ts";
import type { Program, Statement } from "./program.ts";
import { EAGER, rewrite, type Rewriter, type TextOf } from "./rewrite.ts";

/** In generated code, the function that gives the value at an address. */
export const LOAD = "__load";
/** In a trial, called with its place in the source by each function that runs. */
export const RAN = "__ran";

export interface Rendering {
  /** An expression for the value of another statement. */
  readonly use: (name: string) => string;
  readonly address: (name: string) => number;
  /** The places of the functions to compile at once, or "record" to find them. */
  readonly eager?: ReadonlySet<number> | "record";
}

const ADDRESS = /\\"@([\w$]+)@\\"/g;

/** The module of the one statement that holds addresses. */
export const MANIFEST = "manifest";

/** In JSON within a string of the manifest, this becomes the address of the name. */
export function addressMark(name: string): string {
  return `@${name}@`;
}

export function addressedNames({ module, spans }: Statement): string[] {
  return module === MANIFEST ? Array.from(spans[0].source.matchAll(ADDRESS), (match) => match[1]) : [];
}

export function usedNames(program: Program, { spans }: Statement): Set<string> {
  const names = new Set<string>();
  for (const span of spans) {
    full(span.node, (node) => node.type === "Identifier" && program.statements.has(node.name) && names.add(node.name));
  }
  return names;
}

function recording({ start, end, body }: FunctionNode, text: TextOf): string {
  const call = `${RAN}(${start})`;
  if (body.type === "BlockStatement") return `${text(start, body.start + 1)}${call};${text(body.start + 1, end)}`;
  return `${text(start, body.start)}(${call}, ${text(body.start, body.end)})${text(body.end, end)}`;
}

function madeEager(node: AnyNode & FunctionNode, parent: AnyNode | undefined, text: TextOf): string | undefined {
  const isMethod = parent?.type === "MethodDefinition" ||
    parent?.type === "Property" && (parent.method || parent.kind !== "init");
  const isDeclaration = node.type === "FunctionDeclaration";
  if (isMethod || isDeclaration && parent) return undefined;
  const expression = `${EAGER}(${text(node.start, node.end)})`;
  return isDeclaration ? `var ${node.id!.name} = ${expression};` : expression;
}

function rewriterFor(program: Program, statement: Statement, { use, eager }: Rendering): Rewriter {
  const isPublic = statement.names.some((name) => program.publicNames.has(name));
  const ran = eager === "record" ? undefined : eager;
  return (node, ancestors, text) => {
    const parent = ancestors.at(-2);
    if (node.type === "Identifier") {
      if (!program.statements.has(node.name) || statement.names.includes(node.name)) return undefined;
      const key = parent?.type === "Property" && parent.shorthand ? `${node.name}: ` : "";
      return key + use(node.name) + (program.boxed.has(node.name) ? ".value" : "");
    }
    if ("params" in node) {
      if (parent?.type === "MethodDefinition" && parent.kind === "constructor") return undefined;
      if (eager === "record") return recording(node, text);
      return ran?.has(node.start) ? madeEager(node, parent, text) : undefined;
    }
    return isPublic ? undefined : lowerClasses(node, ancestors, text, ran);
  };
}

export function render(program: Program, statement: Statement, rendering: Rendering): string {
  const rewriter = rewriterFor(program, statement, rendering);
  const text = statement.spans.map(({ source, node, before = "", after = "" }) =>
    before + rewrite(source, node, rewriter) + after
  ).join("\n");
  return statement.module === MANIFEST ? text.replace(ADDRESS, (_, name) => String(rendering.address(name))) : text;
}
