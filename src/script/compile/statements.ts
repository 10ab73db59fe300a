/**
 * A function's body or a loop as JavaScript. Only the paths on which nothing goes wrong are compiled. Before each step
 * the code notes its number in `at`; on an error it gives up, and the {@link Execution} in `x` goes on from that step.
 */
import type { Block } from "../run/blocks.ts";
import type { Execution, Outcome } from "../run/execution.ts";
import { evaluateSequence, type Sequence } from "../run/sequence.ts";
import type { ForLoop, Statement } from "../run/statement.ts";
import type { Step } from "../run/step.ts";
import type { Expression } from "../syntax/tree.ts";
import { assignmentCode } from "./assignments.ts";
import type { ExpressionCompiler } from "./expressions.ts";

interface OpenBlock {
  readonly header: Step;
  readonly kind: "if" | "while" | "for";
  /** The variable that holds a `:for` loop's sequence. */
  readonly sequence?: string;
  /** Each `:elseif` opens one more brace. */
  readonly braces: number;
  readonly hasElse?: boolean;
}

/** A step, and the blocks that are open around it. */
interface Point {
  readonly step: Step;
  readonly blocks: readonly OpenBlock[];
}

export interface Handover {
  readonly step: Step;
  readonly blocks: Block[];
  readonly outcome: Outcome;
}

/** What a compiled loop gives when it is to be called again. */
export const AGAIN = Symbol("again");

const SIMPLE: ReadonlySet<Statement["kind"]> = new Set(["command", "action", "let", "evaluate"]);

export class StatementCompiler {
  #source = "";
  #blocks: readonly OpenBlock[] = [];
  readonly #points: Point[] = [];
  /** The variables that hold sequences, by the depth of their blocks. */
  readonly #sequences: string[] = [];

  /** A loop that is compiled on its own starts with its `sequence` at hand, and leaves `:return` to the interpreter. */
  constructor(
    readonly expressions: ExpressionCompiler,
    readonly unit: "function" | "loop",
    readonly execution: string,
  ) {}

  get isBalanced(): boolean {
    return this.#blocks.length === 0;
  }

  /** The body of the function. It ends with `ending`, or by giving what `giveUp` makes of a {@link Handover}. */
  finish(ending: string, giveUp: (execution: Execution, handover: Handover) => unknown): string {
    const { code } = this.expressions;
    const handOver = (execution: Execution, at: number, sequences: Sequence[], value: unknown, pending: number) =>
      giveUp(execution, this.#handover(this.#points[at], sequences, value, pending));
    const sequences = `[${Array.from(this.#sequences, (name) => name ?? "").join(",")}]`;
    return `let at=0,pending=0,value;stop:{try{${this.#source}${ending}}catch(error){value=error;pending=~pending}}` +
      `return ${code.call(handOver, this.execution, "at", sequences, "value", "pending")}`;
  }

  /** A negative `pending` means that `value` was thrown. */
  #handover(
    { step, blocks: open }: Point,
    sequences: (Sequence | undefined)[],
    value: unknown,
    pending: number,
  ): Handover {
    const blocks = open.map(({ kind, header, hasElse = false }, depth): Block => {
      if (kind !== "if") return { kind, active: true, header, sequence: kind === "for" ? sequences[depth] : undefined };
      const isTesting = step.statement.kind === "elseif" && depth === open.length - 1;
      return { kind, active: !isTesting, decided: !isTesting, hasElse };
    });
    if (pending >= 0) return { step, blocks, outcome: () => value as ReturnType<Outcome> };
    if (step.statement.kind === "for") sequences[open.length]?.close();
    const error = this.expressions.explain(value, ~pending);
    const outcome = () => {
      throw error;
    };
    return { step, blocks, outcome };
  }

  #mark(step: Step): string {
    const line = step.program.kind === "script" || step.program.kind === "function" ? `frame.line=${step.line};` : "";
    return `at=${this.#points.push({ step, blocks: this.#blocks }) - 1};${line}`;
  }

  /** Gives up with `value` if what `generate` ran has reported an error. */
  #checked(generate: () => string, value = "undefined"): string {
    const { expressions } = this;
    expressions.mayReport = false;
    const source = generate();
    const errors = expressions.code.constant(expressions.script.errors);
    return expressions.mayReport ? `${source}if(${errors}.unsettled){value=${value};break stop}` : source;
  }

  /** Statements, and the variable in which they leave the answer. */
  #condition(step: Step, expression: Expression): [string, string] {
    const holds = this.expressions.code.temporary();
    return [this.#mark(step) + this.#checked(() => `${holds}=${this.expressions.test(expression)};`, holds), holds];
  }

  /**
   * The start of a loop and of each of its turns. A loop that is compiled on its own returns to refuel and is called
   * again: the engine makes better code for a function that is called often than for one that it has to replace while
   * it runs.
   */
  #loopHead(step: Step): string {
    const [mark, script] = [this.#mark(step), this.expressions.scriptName];
    if (this.unit === "function" || this.#blocks.length > 0) {
      return `for(;;){${mark}if(--${script}.fuel<=0)${script}.refuel();`;
    }
    return `${mark}if(${script}.fuel<=1)${script}.refuel();for(;;){${mark}if(--${script}.fuel<=0)return ${
      this.expressions.code.constant(AGAIN)
    };`;
  }

  /** False if the step cannot be compiled, and so neither can what it is part of. */
  add(step: Step): boolean {
    const { statement, command } = step;
    const isPerformed = statement.kind === "command" || statement.kind === "action" ||
      (statement.kind === "let" && statement.isConst) || (command.hasModifiers && SIMPLE.has(statement.kind));
    const source = isPerformed
      ? `${this.#mark(step)}if(!${this.execution}.perform(${this.expressions.code.constant(step)}))break stop;`
      : command.hasModifiers
      ? undefined
      : this.#statement(step, statement);
    this.#source += source ?? "";
    return source !== undefined && this.#blocks.length < 40;
  }

  #statement(step: Step, statement: Statement): string | undefined {
    const { expressions } = this;
    switch (statement.kind) {
      case "empty":
        return "";
      case "evaluate":
        return this.#mark(step) + this.#checked(() => `${expressions.value(statement.expression)};`);
      case "let": {
        const { assignee, operator, expression } = statement;
        const value = expressions.code.temporary();
        return this.#mark(step) +
          this.#checked(() =>
            `${value}=${expressions.value(expression)};${assignmentCode(expressions, assignee, operator, value)}`
          );
      }
      case "return":
        return this.#return(step, statement.expression);
      case "while": {
        const head = this.#loopHead(step);
        const [test, holds] = this.#condition(step, statement.expression);
        this.#blocks = [...this.#blocks, { header: step, kind: "while", braces: 1 }];
        return `${head}${test}if(!${holds})break;`;
      }
      case "for":
        return this.#for(step, statement);
      case "break":
      case "continue":
        return this.#blocks.some(({ kind }) => kind !== "if")
          ? `${statement.kind === "break" ? "break" : "continue"};`
          : undefined;
      case "endif":
      case "endwhile":
      case "endfor":
        return this.#close(statement.kind);
      default:
        return this.#branch(step, statement);
    }
  }

  #branch(step: Step, statement: Statement): string | undefined {
    if (statement.kind === "if") {
      const [test, holds] = this.#condition(step, statement.expression);
      this.#blocks = [...this.#blocks, { header: step, kind: "if", braces: 1 }];
      return `${test}if(${holds}){`;
    }
    const top = this.#blocks.at(-1);
    if (top?.kind !== "if" || top.hasElse) return undefined;
    if (statement.kind === "else") {
      this.#blocks = this.#blocks.with(-1, { ...top, hasElse: true });
      return "}else{";
    }
    if (statement.kind !== "elseif") return undefined;
    const [test, holds] = this.#condition(step, statement.expression);
    this.#blocks = this.#blocks.with(-1, { ...top, braces: top.braces + 1 });
    return `}else{${test}if(${holds}){`;
  }

  #for(step: Step, { assignee, expression }: ForLoop): string {
    const { expressions } = this;
    const { code } = expressions;
    const depth = this.#blocks.length;
    const sequence = this.#sequences[depth] ??= code.temporary();
    const item = code.temporary();
    const mark = this.#mark(step);
    const start = this.unit === "loop" && depth === 0 ? `${sequence}=sequence;` : this.#checked(() => {
      expressions.mayReport = true;
      return `${sequence}=${code.call(evaluateSequence, expressions.evaluatorName, code.constant(expression))};`;
    }, sequence);
    const head = this.#loopHead(step);
    this.#blocks = [...this.#blocks, { header: step, kind: "for", sequence, braces: 1 }];
    return `${mark}${start}${head}if((${item}=${sequence}.take())===undefined)break;` +
      assignmentCode(expressions, assignee, undefined, item);
  }

  #close(word: "endif" | "endwhile" | "endfor"): string | undefined {
    const top = this.#blocks.at(-1);
    if (!top || word !== `end${top.kind}`) return undefined;
    this.#blocks = this.#blocks.slice(0, -1);
    return "}".repeat(top.braces) + (top.sequence ? `${top.sequence}.close();` : "");
  }

  #return(step: Step, expression: Expression | undefined): string {
    const { expressions } = this;
    const result = expressions.code.temporary();
    const source = this.#mark(step) +
      this.#checked(() => `${result}=${expression ? expressions.value(expression) : 0};`, result);
    if (this.unit === "loop") return `${source}value=${result};break stop;`;
    const closing = this.#blocks.map(({ sequence }) => sequence ? `${sequence}.close();` : "").join("");
    return `${source}${closing}return ${result};`;
  }
}
