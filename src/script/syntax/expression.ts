/**
 * The expression parser of both dialects: binary operators here, by precedence climbing, and operands in operand.ts.
 * It never throws. After a syntax error `scanner.error` is set, and the tree holds what was read up to there.
 */
import { vimError } from "../../errors/error.ts";
import { isBlank, isWordByte } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Comparison } from "../compare.ts";
import { parseOperand } from "./operand.ts";
import { type Dialect, Scanner, startsVim9Comment } from "./scanner.ts";
import type { BinaryOperator, Expression } from "./tree.ts";

const [CHOICE, OR, AND, COMPARISON, SHIFT, SUM, PRODUCT] = [1, 2, 3, 4, 5, 6, 7];

const PRECEDENCE: Readonly<Record<string, number>> = {
  "?": CHOICE,
  "??": CHOICE,
  "||": OR,
  "&&": AND,
  "<<": SHIFT,
  ">>": SHIFT,
  "+": SUM,
  "-": SUM,
  ".": SUM,
  "..": SUM,
  "*": PRODUCT,
  "/": PRODUCT,
  "%": PRODUCT,
};

const OPERATOR = /\?\??|\|\||&&|<<|>>|\.\.(?!=)|[-+*\/%.](?!\.?=)|(?:[=!][=~]|[<>]=?|is(?:not)?(?!\w))[#?]?/y;

/** The operator at the scanner, or nothing. */
function peekOperator(scanner: Scanner, isOnNextLine: boolean): string {
  const { text, index } = scanner;
  const byte = text[index];
  if (byte === undefined || byte === ")" || byte === "," || byte === "]" || (isWordByte(byte) && byte !== "i")) {
    return "";
  }
  OPERATOR.lastIndex = index;
  const operator = OPERATOR.exec(text)?.[0] ?? "";
  if (operator === "." && (scanner.vim9 || scanner.version >= 2)) return "";
  const isIncrement = isOnNextLine && (operator === "+" || operator === "-") && text[index + 1] === operator;
  return isIncrement ? "" : operator;
}

/** Vim9 wants white space on both sides. */
function takeOperator(scanner: Scanner, operator: string): void {
  const before = scanner.peek(-1);
  const isSpaced = (before === undefined || before === "\n" || isBlank(before)) && scanner.isWhiteAt(operator.length);
  if (scanner.vim9 && /^is.*[#?]/.test(operator)) scanner.fail(vimError("E15", scanner.rest));
  else if (scanner.vim9 && !isSpaced) scanner.fail(vimError("E1004", operator, scanner.rest));
  else scanner.index += operator.length;
  scanner.skipSpace();
}

function parseChoice(scanner: Scanner, test: Expression, line: number): Expression {
  const then = parseNested(scanner);
  scanner.skipSpace();
  if (scanner.peek() === ":") takeOperator(scanner, ":");
  else scanner.fail(vimError("E109"));
  return { kind: "conditional", test, then, otherwise: parseNested(scanner), line };
}

function parseRightSide(scanner: Scanner, operator: string, left: Expression, line: number): Expression {
  const precedence = PRECEDENCE[operator] ?? COMPARISON;
  if (operator === "?") return parseChoice(scanner, left, line);
  if (operator === "??") return { kind: "logical", operator, left, right: parseNested(scanner), line };
  if (precedence >= SUM) {
    const operand = parseOperand(scanner, operator !== ".");
    const right = precedence === SUM ? parseOperators(scanner, operand, PRODUCT) : operand;
    return { kind: "binary", operator: operator === "." ? ".." : operator as BinaryOperator, left, right, line };
  }
  const right = parseFrom(scanner, precedence + 1);
  if (operator === "||" || operator === "&&") return { kind: "logical", operator, left, right, line };
  if (operator === "<<" || operator === ">>") return { kind: "binary", operator, left, right, line };
  const suffix = operator.at(-1);
  const hasSuffix = suffix === "#" || suffix === "?";
  const ignoreCase = hasSuffix ? suffix === "?" : scanner.vim9 ? false : undefined;
  const comparison = (hasSuffix ? operator.slice(0, -1) : operator) as Comparison;
  return { kind: "compare", operator: comparison, ignoreCase, left, right, line };
}

/** Applies to `first` the operators that follow it and bind at least as tightly as `weakest`. */
function parseOperators(scanner: Scanner, first: Expression, weakest: number): Expression {
  let strongest = PRODUCT;
  for (let left = first;;) {
    if (scanner.error) return left;
    const { text, index, line } = scanner;
    scanner.skipSpace();
    const operator = peekOperator(scanner, scanner.line !== line);
    const precedence = operator === "" ? 0 : PRECEDENCE[operator] ?? COMPARISON;
    if (precedence < weakest || precedence > strongest) {
      scanner.moveTo({ text, index, line });
      return left;
    }
    const operatorLine = scanner.line;
    takeOperator(scanner, operator);
    left = parseRightSide(scanner, operator, left, operatorLine);
    // Comparisons do not chain.
    strongest = precedence === COMPARISON || precedence === CHOICE ? precedence - 1 : precedence;
  }
}

function parseFrom(scanner: Scanner, weakest: number): Expression {
  const hadOpenDot = scanner.hasOpenDot;
  scanner.hasOpenDot = false;
  const body = parseOperators(scanner, parseOperand(scanner), SUM);
  const sum: Expression = scanner.hasOpenDot ? { kind: "dotted", body } : body;
  scanner.hasOpenDot = hadOpenDot;
  return weakest >= SUM ? sum : parseOperators(scanner, sum, weakest);
}

/** An expression inside another. */
export function parseNested(scanner: Scanner): Expression {
  return scanner.error ? scanner.fail(scanner.error) : parseFrom(scanner, CHOICE);
}

/** Skips leading blanks, and leaves the scanner right behind the expression's last byte. */
export function parseExpression(scanner: Scanner): Expression {
  scanner.skipBlanks();
  scanner.expressionStart = scanner.place;
  const expression = parseNested(scanner);
  return scanner.error ? scanner.fail(scanner.error, expression) : expression;
}

/** Skips blanks, and tells whether only a separator, a comment or nothing follows. */
export function atCommandEnd(scanner: Scanner): boolean {
  scanner.skipBlanks();
  const byte = scanner.peek();
  if (byte === undefined || byte === "|" || byte === "\n") return true;
  return scanner.vim9 ? startsVim9Comment(scanner.text, scanner.index) && isBlank(scanner.peek(-1)) : byte === '"';
}

/** An expression that ends its command: anything else after it is an error. */
export function parseFinalExpression(scanner: Scanner): Expression {
  const expression = parseExpression(scanner);
  return atCommandEnd(scanner) ? expression : scanner.fail(vimError("E488", scanner.rest), expression);
}

export function parseExpressionText(text: Bytes, dialect: Dialect): Expression {
  return parseFinalExpression(new Scanner(text, 0, dialect));
}
