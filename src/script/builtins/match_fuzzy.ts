import { vimError } from "../../errors/error.ts";
import { type FuzzyMatch, fuzzyMatcher } from "../../text/fuzzy.ts";
import { expectRealDict, toNumber, toText } from "../convert.ts";
import type { Interpreter } from "../interpreter.ts";
import { Dict, Funcref, List, type Value } from "../value.ts";
import type { CoreBuiltin } from "./record.ts";

interface Found extends FuzzyMatch {
  readonly item: Value;
}

/** How the text of an item that is a Dictionary is found. */
function textReader(script: Interpreter, options: Dict): (item: Dict) => Value | undefined {
  const key = options.get("key");
  if (key !== undefined) {
    if (typeof key !== "string" || key === "") throw vimError("E475", toText(key));
    return (item) => item.has(key) ? toText(item.get(key)!) : undefined;
  }
  const callback = options.get("text_cb");
  if (callback === undefined) return () => undefined;
  if (!(callback instanceof Funcref || typeof callback === "string")) throw vimError("E921");
  if ((callback instanceof Funcref ? callback.name : callback) === "") throw vimError("E475b", "text_cb");
  return (item) => script.call(callback, [item]);
}

function bestMatches(script: Interpreter, name: string, args: Value[]): Found[] {
  const [list, pattern] = args;
  if (!(list instanceof List) || list.isNull) throw vimError("E686", `${name}()`);
  if (typeof pattern !== "string") throw vimError("E475", toText(pattern));
  const options = expectRealDict(args.length > 2 ? args[2] : new Dict(), 3);
  const readText = textReader(script, options);
  const limit = options.get("limit") ?? 0;
  if (typeof limit === "string") throw vimError("E475", limit);
  const matcher = fuzzyMatcher(pattern, options.has("matchseq"));
  const found: Found[] = [];
  for (const item of list.items) {
    if (toNumber(limit) > 0 && found.length >= toNumber(limit)) break;
    const text = item instanceof Dict ? readText(item) : item;
    const match = typeof text === "string" ? matcher(text) : undefined;
    if (match) found.push({ ...match, item });
  }
  return found.sort((left, right) => right.score - left.score);
}

const PARAMETERS = "(list: list<any>, pattern: string, options?: dict<any>)";

export const matchFuzzy: CoreBuiltin[] = [
  {
    name: "matchfuzzy",
    signature: `${PARAMETERS}: list<any>`,
    help: "The items of {list} that hold the characters of {pattern} in order, best first.",
    run: (script, args) => new List(bestMatches(script, "matchfuzzy", args).map(({ item }) => item)),
  },
  {
    name: "matchfuzzypos",
    signature: `${PARAMETERS}: list<any>`,
    help: "Like matchfuzzy(), but gives three Lists: the items, the matching character indexes, and the scores.",
    run: (script, args) => {
      const found = bestMatches(script, "matchfuzzypos", args);
      return new List([
        new List(found.map(({ item }) => item)),
        new List(found.map(({ positions }) => new List(positions))),
        new List(found.map(({ score }) => score)),
      ]);
    },
  },
];
