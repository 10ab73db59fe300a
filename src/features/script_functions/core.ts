/** The builtin functions that need no editor. Each topic is a part of its own, so that the build can defer it. */
import { coreBuiltins } from "../../model/builtin.ts";
import type { Feature } from "../../model/wiring.ts";
import { conversions } from "../../script/builtins/conversions.ts";
import { extending } from "../../script/builtins/extend.ts";
import { inspection } from "../../script/builtins/inspection.ts";
import { lists } from "../../script/builtins/lists.ts";
import { mapping } from "../../script/builtins/mapping.ts";
import { matchFuzzy } from "../../script/builtins/match_fuzzy.ts";
import { math } from "../../script/builtins/math.ts";
import { printf } from "../../script/builtins/printf.ts";
import { random } from "../../script/builtins/random.ts";
import { sorting } from "../../script/builtins/sorting.ts";
import { strings } from "../../script/builtins/strings.ts";

export const coreFunctions: Feature = [
  coreBuiltins(conversions),
  coreBuiltins(extending),
  coreBuiltins(inspection),
  coreBuiltins(lists),
  coreBuiltins(mapping),
  coreBuiltins(matchFuzzy),
  coreBuiltins(math),
  coreBuiltins([printf]),
  coreBuiltins(random),
  coreBuiltins(sorting),
  coreBuiltins(strings),
];
