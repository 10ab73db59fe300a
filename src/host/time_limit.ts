/** Stops JavaScript, a native pattern match included, after a time: only a script run by `node:vm` can be. */
import process from "node:process";
import type { Script } from "node:vm";

const ACTION = "denim.timeLimitedAction";

type Holder = Record<symbol, (() => unknown) | undefined>;

export class TimeLimiter {
  #script: Script | undefined;

  run<Result>(milliseconds: number, action: () => Result): { value: Result } | undefined {
    this.#script ??= new (process.getBuiltinModule("node:vm").Script)(`globalThis[Symbol.for("${ACTION}")]()`);
    const holder = globalThis as unknown as Holder;
    let outcome: { value: Result } | { thrown: unknown } | undefined;
    holder[Symbol.for(ACTION)] = () => {
      try {
        outcome = { value: action() };
      } catch (thrown) {
        outcome = { thrown };
      }
    };
    try {
      this.#script.runInThisContext({ timeout: Math.max(1, Math.ceil(milliseconds)) });
    } catch (error) {
      if (!/timed out/i.test(String(error))) throw error;
    } finally {
      holder[Symbol.for(ACTION)] = undefined;
    }
    if (outcome && "thrown" in outcome) throw outcome.thrown;
    return outcome;
  }
}
