import type { Feature } from "../../model/wiring.ts";
import { commandAssertions } from "./commands.ts";
import { testHooks } from "./hooks.ts";
import { valueAssertions } from "./values.ts";

export const feature: Feature = [valueAssertions, commandAssertions, testHooks];
