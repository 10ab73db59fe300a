import type { Feature } from "../model/wiring.ts";
import { feature as textFunctions } from "../features/text_functions/feature.ts";

/** Every `feature.ts` of the source, lower layers first. */
export const FEATURES: Feature = [
  textFunctions,
];
