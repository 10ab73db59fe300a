import { conversions } from "./conversions.ts";
import { extending } from "./extend.ts";
import { inspection } from "./inspection.ts";
import { lists } from "./lists.ts";
import { mapping } from "./mapping.ts";
import { matchFuzzy } from "./match_fuzzy.ts";
import { math } from "./math.ts";
import { printf } from "./printf.ts";
import { random } from "./random.ts";
import type { CoreBuiltin } from "./record.ts";
import { sorting } from "./sorting.ts";
import { strings } from "./strings.ts";

export const coreBuiltins: readonly CoreBuiltin[] = [
  ...conversions,
  ...extending,
  ...inspection,
  ...lists,
  ...mapping,
  ...matchFuzzy,
  ...math,
  printf,
  ...random,
  ...sorting,
  ...strings,
];
