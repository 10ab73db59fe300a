import { builtin } from "../../model/builtin.ts";
import { convertText } from "../../model/files/encodings.ts";
import type { Feature } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import { changeFunctions } from "./changes.ts";
import { contentFunctions } from "./contents.ts";
import { directoryFunctions } from "./directories.ts";
import { statusFunctions } from "./status.ts";

export const feature: Feature = [
  contentFunctions,
  statusFunctions,
  changeFunctions,
  directoryFunctions,
  builtin({
    name: "iconv",
    signature: "(string: string, from: string, to: string): string",
    help: "Convert a text from one encoding to another. What cannot be converted becomes a question mark.",
    run: (_, [text, from, to]) => convertText(toText(text), toText(from), toText(to)).split("\0", 1)[0],
  }),
];
