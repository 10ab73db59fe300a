/**
 * The flat module as a set of top-level statements. esbuild has seen to it that no inner name hides a top-level one.
 */
import { type AnyNode, type Expression, parse, type Pattern } from "acorn";
import { full } from "acorn-walk";

/** A piece of source, with text of ours around it. */
export interface Span {
  readonly source: string;
  readonly node: AnyNode;
  readonly before?: string;
  readonly after?: string;
}

export interface Statement {
  readonly names: readonly string[];
  /** The file it came from. */
  readonly module: string;
  readonly spans: Span[];
  /** What a variable starts as. */
  readonly value?: Expression;
}

export interface Program {
  /** By each name that they declare. */
  readonly statements: Map<string, Statement>;
  /** From exported names to top-level ones. */
  readonly exports: ReadonlyMap<string, string>;
  /** The top-level names of what `mod.ts` exports. */
  readonly publicNames: ReadonlySet<string>;
  /** Variables that change. Each is kept in a box, which chunks can share. */
  readonly boxed: ReadonlySet<string>;
}

function namesIn(pattern: Pattern | null): string[] {
  if (pattern?.type === "Identifier") return [pattern.name];
  if (pattern?.type === "ArrayPattern") return pattern.elements.flatMap(namesIn);
  if (pattern?.type !== "ObjectPattern") return [];
  return pattern.properties.flatMap((property) => property.type === "Property" ? namesIn(property.value) : []);
}

function assignedNames(root: AnyNode): Set<string> {
  const names = new Set<string>();
  full(root, (node) => {
    if (node.type === "AssignmentExpression") { for (const name of namesIn(node.left)) names.add(name); }
    if (node.type === "UpdateExpression" && node.argument.type === "Identifier") names.add(node.argument.name);
  });
  return names;
}

function declaration(span: Span, module: string, assigned: ReadonlySet<string>): Statement | undefined {
  const { source, node } = span;
  if (node.type === "FunctionDeclaration") return { names: [node.id!.name], module, spans: [span] };
  if (node.type !== "VariableDeclaration") return undefined;
  const names = node.declarations.flatMap(({ id }) => namesIn(id));
  const [{ init }] = node.declarations;
  if (!names.some((name) => assigned.has(name))) return { names, module, spans: [span], value: init ?? undefined };
  if (names.length > 1) throw new Error(`${module}: declare ${names.join(" and ")} apart, since one of them changes`);
  const before = `var ${names[0]} = { value: `;
  const box = init ? { source, node: init, before, after: " };" } : spanOf(`${before}undefined };`);
  return { names, module, spans: [box] };
}

export function spanOf(source: string): Span {
  return { source, node: parse(source, { ecmaVersion: "latest" }).body[0] };
}

export function addStatement({ statements }: Pick<Program, "statements">, statement: Statement): void {
  for (const name of statement.names) statements.set(name, statement);
}

export function allStatements({ statements }: Program): Statement[] {
  return [...new Set(statements.values())];
}

/** A statement that declares nothing, such as a loop that fills a table, goes with the one before it. */
export function readProgram(source: string): Program {
  const root = parse(source, { ecmaVersion: "latest", sourceType: "module" });
  const assigned = assignedNames(root);
  const [statements, exports] = [new Map<string, Statement>(), new Map<string, string>()];
  let [module, end] = ["", 0];
  let last: Statement | undefined;
  for (const node of root.body) {
    module = /\/\/ (\S+)\n$/.exec(source.slice(end, node.start))?.[1] ?? module;
    end = node.end;
    const statement = declaration({ source, node }, module, assigned);
    if (statement) addStatement({ statements }, last = statement);
    else if (node.type === "ExportNamedDeclaration") {
      for (const { exported, local } of node.specifiers) {
        exports.set(namesIn(exported as Pattern)[0], namesIn(local as Pattern)[0]);
      }
    } else if (last?.module === module) last.spans.push({ source, node });
    else if (module !== "mod.ts") throw new Error(`${module} runs a statement before it has declared anything`);
  }
  const publicNames = new Set([...exports].filter(([name]) => name[0] !== "$").map(([, local]) => local));
  return { statements, exports, publicNames, boxed: assigned.intersection(statements) };
}
