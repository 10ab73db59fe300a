/** The expression tree of both dialects. `line` is the scanner's line, which matters where Vim9 continues a line. */
import type { VimError } from "../../errors/error.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Comparison } from "../compare.ts";
import type { Float, ScopeName, VimNumber } from "../value.ts";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type BinaryOperator = ArithmeticOperator | ".." | "<<" | ">>";
export type UnaryOperator = "!" | "-" | "+";
export type NullKind = "blob" | "channel" | "dict" | "function" | "job" | "list" | "partial" | "string";

/** A variable's or function's name. `g:count` has scope "g" and key "count"; `g:` has an empty key. */
export interface Name {
  readonly kind: "name";
  readonly name: Bytes;
  readonly scope: ScopeName | undefined;
  readonly key: Bytes;
  readonly line: number;
  /** In Vim9 script, the text after it, for messages. */
  readonly rest?: Bytes;
}

/** A name with `{expression}` parts. */
export interface CurlyName {
  readonly kind: "curlyName";
  readonly parts: readonly (Bytes | Expression)[];
  readonly text: Bytes;
}

export interface Parameter {
  readonly name: Bytes;
  /** Vim9's annotation, as written. */
  readonly type?: Bytes;
}

export interface Lambda {
  readonly kind: "lambda";
  readonly parameters: readonly Parameter[];
  /** Legacy's bare `...` has an empty name. */
  readonly rest: Parameter | undefined;
  readonly returnType: Bytes | undefined;
  /** For Vim9's `=> {`, the unparsed lines between the braces. */
  readonly body: Expression | { readonly kind: "block"; readonly lines: readonly Bytes[] };
  /** The body as written, a line each. */
  readonly source: readonly Bytes[];
  readonly vim9: boolean;
  readonly line: number;
}

export interface Member {
  readonly kind: "member";
  readonly base: Expression;
  readonly key: Bytes;
  /** In legacy script `a.b` concatenates unless `a` turns out to be a Dictionary. This parses the right side for that. */
  readonly asOperand: (() => Expression) | undefined;
  readonly line: number;
}

export interface Call {
  readonly kind: "call";
  /** The line of its `)`, where compiled code reports an error in the call. */
  readonly endLine?: number;
  readonly callee: Expression;
  readonly args: readonly Expression[];
  /** What stands before `->`. */
  readonly base: Expression | undefined;
  /** From the callee to the end of the line, for messages. */
  readonly text: Bytes;
  readonly line: number;
}

export interface Binary {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  readonly line: number;
}

export interface Compare {
  readonly kind: "compare";
  readonly operator: Comparison;
  /** Undefined where 'ignorecase' decides. */
  readonly ignoreCase: boolean | undefined;
  readonly left: Expression;
  readonly right: Expression;
  readonly line: number;
}

export interface Slice {
  readonly kind: "slice";
  readonly base: Expression;
  readonly first: Expression | undefined;
  readonly last: Expression | undefined;
  readonly line: number;
}

export interface Conditional {
  readonly kind: "conditional";
  readonly test: Expression;
  readonly then: Expression;
  readonly otherwise: Expression;
  readonly line: number;
}

export interface Logical {
  readonly kind: "logical";
  readonly operator: "&&" | "||" | "??";
  readonly left: Expression;
  readonly right: Expression;
  readonly line: number;
}

/** A syntax error. Vim evaluates as it reads, so what stood `before` it is evaluated first. */
export interface Invalid {
  readonly kind: "invalid";
  readonly before: Expression | undefined;
  readonly error: VimError;
}

export type Expression =
  | { readonly kind: "literal"; readonly value: VimNumber | Bytes | Float | boolean | null }
  | { readonly kind: "blob"; readonly bytes: Uint8Array }
  /** `null_list` and its like. */
  | { readonly kind: "null"; readonly of: NullKind }
  | { readonly kind: "interpolation"; readonly parts: readonly (Bytes | Expression)[] }
  | { readonly kind: "list"; readonly items: readonly Expression[] }
  | { readonly kind: "dict"; readonly entries: readonly (readonly [key: Expression, value: Expression])[] }
  | { readonly kind: "option"; readonly name: Bytes; readonly scope: "both" | "local" | "global" }
  | { readonly kind: "environment"; readonly name: Bytes }
  | { readonly kind: "register"; readonly name: Bytes }
  | { readonly kind: "group"; readonly body: Expression }
  /** Encloses the sum or product whose shape depends on what the dots of its {@link Member}s turn out to be. */
  | { readonly kind: "dotted"; readonly body: Expression }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expression; readonly line: number }
  | { readonly kind: "cast"; readonly type: Bytes; readonly operand: Expression; readonly line: number }
  | { readonly kind: "index"; readonly base: Expression; readonly index: Expression; readonly line: number }
  | Name
  | CurlyName
  | Lambda
  | Member
  | Call
  | Binary
  | Compare
  | Slice
  | Conditional
  | Logical
  | Invalid;

export function isScopeName(byte: string | undefined): byte is ScopeName {
  return byte !== undefined && byte.length === 1 && "gbwtslav".includes(byte);
}

export function nameNode(name: Bytes, line = 0): Name {
  const first = name[0];
  const scope = name[1] === ":" && isScopeName(first) ? first : undefined;
  return { kind: "name", name, scope, key: scope ? name.slice(2) : name, line };
}
