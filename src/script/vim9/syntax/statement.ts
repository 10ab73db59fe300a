/** The statements of Vim9 script. They are read one at a time, because what a name means depends on those before. */
import type { Place } from "../../syntax/scanner.ts";
import type { VimError } from "../../../errors/error.ts";
import type { Bytes } from "../../../text/bytes.ts";
import type { Target } from "../../syntax/targets.ts";
import type { ArithmeticOperator, Call, Expression } from "../../syntax/tree.ts";
import type { FunctionSource } from "../../user_function.ts";
import type { Vim9Command } from "../host.ts";
import type { Type } from "../type.ts";

export type Keyword = "var" | "final" | "const";
export type AssignmentOperator = ArithmeticOperator | "..";

export interface TypedTarget extends Target {
  readonly type: Type | undefined;
}

/** What stands left of `=` or `in`: one target, or those of `[a, b; rest]`. */
export interface Pattern {
  readonly targets: readonly TypedTarget[];
  readonly unpacks: boolean;
  /** The last target takes the items that are left. */
  readonly hasRest: boolean;
}

export interface Parameter {
  readonly name: Bytes;
  /** Undefined where the default value gives it. */
  readonly type: Type | undefined;
  readonly fallback?: { readonly expression: Expression; readonly text: Bytes };
}

/** A `:def` function or a lambda. */
export interface Definition {
  readonly parameters: readonly Parameter[];
  /** The last parameter takes the arguments that are left. */
  readonly variadic: boolean;
  /** Undefined where the body gives it. */
  readonly result: Type | undefined;
  readonly lines: readonly (Bytes | undefined)[];
  /** The body of a lambda without a block, and the number that its first line has in the tree. */
  readonly expression?: { readonly node: Expression; readonly line: number };
  readonly isLambda: boolean;
}

export interface Declaration {
  readonly kind: "declare";
  readonly keyword: Keyword;
  readonly pattern: Pattern;
  readonly expression: Expression | undefined;
}

export interface Assignment {
  readonly kind: "assign";
  readonly pattern: Pattern;
  readonly operator: AssignmentOperator | undefined;
  readonly expression: Expression;
}

export interface ForLoop {
  readonly kind: "for";
  readonly pattern: Pattern;
  readonly expression: Expression;
}

export interface Import {
  readonly kind: "import";
  readonly isAutoload: boolean;
  readonly path: Expression;
  readonly alias: Bytes | undefined;
}

export interface Def {
  readonly kind: "def";
  readonly name: Bytes;
  readonly definition: Definition;
}

export interface LegacyFunction {
  readonly kind: "function";
  readonly name: Bytes;
  readonly source: FunctionSource;
}

export interface Row {
  /** `:echo` and its like, and `:execute`. */
  readonly kind: "row";
  readonly expressions: readonly Expression[];
}

export interface EditorCommand {
  readonly kind: "command";
  /** The lines of its `{` block. */
  readonly block: readonly Bytes[];
  /** For `:put =` and `:cexpr`, whose expression may go on over lines: it, and the command with only its first line. */
  readonly operand?: { readonly expression: Expression; readonly text: Bytes; readonly command: Vim9Command };
}

/** `:function` without parameters, and `:delfunction`. */
export interface FunctionCommand {
  readonly kind: "list" | "delete";
  readonly name: Bytes;
}

export interface Locking {
  readonly kind: "unlet" | "lockvar" | "unlockvar";
  readonly targets: readonly Target[];
  readonly depth: number;
}

export type Form =
  | { readonly kind: "empty" | "else" | "endif" | "endwhile" | "endfor" | "break" | "continue" | "finish" }
  | { readonly kind: "try" | "finally" | "endtry" | "{" | "}" }
  | { readonly kind: "invalid"; readonly error: VimError }
  | { readonly kind: "if" | "elseif" | "while" | "throw"; readonly expression: Expression }
  | { readonly kind: "evaluate"; readonly expression: Expression; readonly text: Bytes }
  | { readonly kind: "return"; readonly expression: Expression | undefined }
  | { readonly kind: "catch"; readonly pattern: Bytes | undefined }
  | { readonly kind: "defer"; readonly call: Call }
  | EditorCommand
  | FunctionCommand
  /** A command that legacy script is to run. */
  | { readonly kind: "legacy"; readonly text: Bytes }
  | Declaration
  | Assignment
  | ForLoop
  | Import
  | Def
  | LegacyFunction
  | Row
  | Locking;

export type Statement<Kind extends Form = Form> = Kind & {
  readonly command: Vim9Command;
  /** The command that an exception says it came from. */
  readonly label: string;
  readonly line: number;

  /** Its first line, from where it starts. */
  readonly written: Bytes;
  readonly isExported: boolean;
  /** Where its syntax error is, if it has one. */
  readonly errorPlace: Place | undefined;
  readonly syntaxError: VimError | undefined;
};

export const BLOCK_ENDS = { "if": "endif", "while": "endwhile", "for": "endfor", "try": "endtry", "{": "}" } as const;

export type BlockKind = keyof typeof BLOCK_ENDS;

const DIVIDERS: ReadonlySet<string> = new Set(["elseif", "else", "catch", "finally", ...Object.values(BLOCK_ENDS)]);

export function opensBlock(kind: Form["kind"]): kind is BlockKind {
  return kind in BLOCK_ENDS;
}

/** Whether it ends a block or one of its clauses. */
export function endsClause(kind: Form["kind"]): boolean {
  return DIVIDERS.has(kind);
}

export const MISSING_END = { "if": "E171", "while": "E170b", "for": "E170", "try": "E600", "{": "E1026" } as const;

export const MISPLACED = {
  "elseif": "E582",
  "else": "E581",
  "endif": "E580",
  "endwhile": "E588b",
  "endfor": "E588",
  "catch": "E603",
  "finally": "E606",
  "endtry": "E602",
  "}": "E1128",
} as const;

/** Reads past a clause, and gives the statement that ends it, or undefined if the lines end first. */
export function skipClause(next: () => Statement | undefined): Statement | undefined {
  for (let depth = 0, statement = next(); statement; statement = next()) {
    if (depth === 0 && endsClause(statement.kind)) return statement;
    if (opensBlock(statement.kind)) depth++;
    else if (/^(?:end|\})/.test(statement.kind)) depth--;
  }
}
