import { builtin } from "../../model/builtin.ts";
import type { Feature } from "../../model/wiring.ts";
import { toNumber } from "../../script/convert.ts";
import { skipBlanks } from "../../text/ascii.ts";

export const feature: Feature = [
  builtin({
    name: "nextnonblank",
    signature: "(lnum: line): number",
    help: "The first line at or below {lnum} that holds more than blanks, or 0 if there is none.",
    run: ({ buffer }, [start]) => {
      for (let line = toNumber(start); line >= 1 && line <= buffer.lineCount; line++) {
        if (skipBlanks(buffer.line(line)) < buffer.line(line).length) return line;
      }
      return 0;
    },
  }),
];
