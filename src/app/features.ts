import type { Feature } from "../model/wiring.ts";
import { feature as autocommands } from "../features/autocommands/feature.ts";
import { feature as buffers } from "../features/buffers/feature.ts";
import { feature as quit } from "../features/quit/feature.ts";
import { feature as textFunctions } from "../features/text_functions/feature.ts";

/** Every `feature.ts` of the source, lower layers first. */
export const FEATURES: Feature = [
  autocommands,
  buffers,
  quit,
  textFunctions,
];
