/** For a pure function that is often called again with the arguments that it had last. */
export function rememberingLast<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    if (!last?.args.every((each, index) => each === args[index])) last = { args, result: compute(...args) };
    return last.result;
  };
}
