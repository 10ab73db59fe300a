import type { Feature } from "../../model/wiring.ts";
import { historyFunctions } from "./history.ts";
import { lineFunctions } from "./lines.ts";
import { positionFunctions } from "./positions.ts";
import { registerFunctions } from "./registers.ts";

export const feature: Feature = [historyFunctions, lineFunctions, positionFunctions, registerFunctions];
