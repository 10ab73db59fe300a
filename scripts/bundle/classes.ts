/**
 * Makes classes cheaper to start with. The engine parses a whole class again to set up its fields, cannot be asked to
 * compile a method ahead, and is slow with private names until it has optimised. So fields are set in the constructor,
 * that and the methods that rehearsals ran become functions, and private names become properties. So no code may copy
 * one instance's properties onto another, or use its `constructor`.
 */
import type { AnyNode, Class, ClassBody, MethodDefinition, PropertyDefinition } from "acorn";
import { full } from "acorn-walk";
import { EAGER, type TextOf } from "./rewrite.ts";

/** The properties that were private names. */
export const PRIVATE_NAME = /\$\d+$/;

/** In a chunk that is compiled ahead, the places of the functions that rehearsals ran. */
type Eager = ReadonlySet<number> | undefined;

type Member = MethodDefinition | PropertyDefinition;

function membersOf({ body }: ClassBody): Member[] {
  return body.filter((member) => member.type !== "StaticBlock");
}

function privateName(name: string, ancestors: readonly AnyNode[]): string {
  const declares = (body: ClassBody) =>
    membersOf(body).some(({ key }) => key.type === "PrivateIdentifier" && key.name === name);
  return `${name}$${ancestors.findLast((node) => node.type === "ClassBody" && declares(node))!.start}`;
}

function usesSuper(root: AnyNode): boolean {
  let isFound = false;
  full(root, (node) => isFound ||= node.type === "Super");
  return isFound;
}

/** The fields that a constructor starts by setting to its parameters. */
function parameterFields(constructor: MethodDefinition | undefined): string[] {
  const names: string[] = [];
  for (const statement of constructor?.value.body.body ?? []) {
    const node = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    if (node?.type !== "AssignmentExpression" || node.right.type !== "Identifier") break;
    const { left } = node;
    if (
      left.type !== "MemberExpression" || left.object.type !== "ThisExpression" || left.property.type !== "Identifier"
    ) break;
    names.push(left.property.name);
  }
  return names;
}

class Lowering {
  constructor(readonly node: Class, readonly ancestors: readonly AnyNode[], readonly text: TextOf) {}

  #nameOf({ key, computed }: Member): string | undefined {
    if (key.type === "PrivateIdentifier") return privateName(key.name, this.ancestors);
    return key.type === "Identifier" && !computed ? key.name : undefined;
  }

  #inPlace(member: ClassBody["body"][number]): string {
    if (member.type === "StaticBlock" || member.key.type !== "PrivateIdentifier") {
      return this.text(member.start, member.end);
    }
    return this.text(member.start, member.key.start) + this.#nameOf(member) + this.text(member.key.end, member.end);
  }

  #asFunction(method: MethodDefinition): string {
    const { kind, value } = method;
    const name = this.#nameOf(method)!;
    const head = `${value.async ? "async " : ""}function${value.generator ? "*" : ""} ${name.split("$")[0]}$`;
    const key = PRIVATE_NAME.test(name) ? `/* @__KEY__ */ "${name}"` : `"${name}"`;
    const descriptor = `configurable: true, ${kind === "method" ? "writable: true, value" : kind}`;
    const implementation = `${EAGER}(${head}${this.text(value.start, value.end)})`;
    return `Object.defineProperty(this${
      method.static ? "" : ".prototype"
    }, ${key}, { ${descriptor}: ${implementation} });`;
  }

  /** Its parameters and its body. */
  #constructorWith(fields: readonly PropertyDefinition[], constructor: MethodDefinition | undefined): string {
    const parameters = parameterFields(constructor);
    const assignments = fields.map((field) => {
      const [name, { value }] = [this.#nameOf(field)!, field];
      if (!value && parameters.includes(name)) return "";
      return `this.${name} = (${value ? this.text(value.start, value.end) : "undefined"});`;
    }).join("\n");
    if (!constructor) return `() { ${assignments} }`;
    const inside = constructor.value.body.start + 1;
    return this.text(constructor.value.start, inside) + assignments + this.text(inside, constructor.end);
  }

  result(eager: Eager): string {
    const { node, ancestors } = this;
    const members = membersOf(node.body);
    const methods = members.filter((member) => member.type === "MethodDefinition");
    const constructor = methods.find(({ kind }) => kind === "constructor");
    const ran = methods.filter((method) =>
      method !== constructor && eager?.has(method.value.start) && this.#nameOf(method) && !usesSuper(method.value)
    );
    const fields = members.filter((member): member is PropertyDefinition =>
      member.type === "PropertyDefinition" && !member.static
    );
    // Elsewhere a parameter could hide a name that a field uses, or the fields would have to wait for `super()`.
    const isPlain = !node.superClass && !ancestors.some((outer) => "params" in outer) &&
      fields.every((field) => this.#nameOf(field));
    const moved = new Set<unknown>([...ran, ...isPlain ? [...fields, constructor] : []]);
    const withBody = (first: string) =>
      `${this.text(node.start, node.body.start)}{ ${first}\n` +
      (ran.length > 0 ? `static { ${ran.map((method) => this.#asFunction(method)).join("\n")} }` : "") +
      `${node.body.body.filter((member) => !moved.has(member)).map((member) => this.#inPlace(member)).join("\n")} }`;
    if (!isPlain) return withBody("");
    const construct = this.#constructorWith(fields, constructor);
    const isOnlyPrototype = !node.id && node.body.body.every((each) => each.type !== "StaticBlock" && !each.static);
    if (!eager || !isOnlyPrototype) return withBody(`constructor${construct}`);
    return `(Object.assign(${EAGER}(function ${construct}), { prototype: (${withBody("")}).prototype }))`;
  }
}

export function lowerClasses(
  node: AnyNode,
  ancestors: readonly AnyNode[],
  text: TextOf,
  eager: Eager,
): string | undefined {
  if (node.type === "ClassExpression" || node.type === "ClassDeclaration") {
    return new Lowering(node, [...ancestors, node.body], text).result(eager);
  }
  if (node.type !== "MemberExpression" || node.property.type !== "PrivateIdentifier") return undefined;
  return text(node.start, node.property.start) + privateName(node.property.name, ancestors);
}
