import { CATALOGUE } from "./catalogue.ts";

export type ErrorCode = keyof typeof CATALOGUE;
export type ErrorDetail = string | number | bigint;

/**
 * A failure that the user is told about. Throwing it aborts the current command; whoever runs that command reports it.
 * It is no `Error`, because scripts fail often and on purpose, and a stack trace costs microseconds each time.
 */
export class VimError {
  constructor(readonly message: string) {}
}

/** Thrown when the user presses CTRL-C. */
export class Interrupt {}

/** Fills in the message that has as many `%s` as there are details. */
export function errorText(code: ErrorCode, ...details: ErrorDetail[]): string {
  const entry: string | readonly string[] = CATALOGUE[code];
  const forms = typeof entry === "string" ? [entry] : entry;
  const form = forms.find((candidate) => candidate.split("%s").length - 1 === details.length) ?? forms[0];
  let next = 0;
  return `${code.replace(/[a-z]$/, "")}: ${
    form.replace(/%s|%\{s\}/g, (mark) => mark === "%s" ? String(details[next++] ?? "") : "%s")
  }`;
}

export function vimError(code: ErrorCode, ...details: ErrorDetail[]): VimError {
  return new VimError(errorText(code, ...details));
}

/** Unwinds to the entry point, which ends the process with this status. Nothing else may catch it. */
export class Exit {
  constructor(readonly status: number) {}
}

/** They see each bug with its stack, even where `:silent!` or `:try` hides the message. */
export const bugWatchers = new Set<(bug: Error) => void>();

/**
 * The message for something that was thrown; empty if the user has been told already. A JavaScript error is a bug of
 * ours, and aborts only the command. {@link Interrupt} and {@link Exit} are no failures, and are thrown on.
 */
export function failureText(thrown: unknown): string {
  if (thrown instanceof VimError) return thrown.message;
  if (!(thrown instanceof Error)) throw thrown;
  for (const watch of bugWatchers) watch(thrown);
  if (thrown instanceof RangeError && thrown.message.includes("call stack")) return errorText("E169");
  return errorText("E685", thrown.message.replace(/[^ -~]/g, "?").slice(0, 200));
}
