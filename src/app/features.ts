import type { Feature } from "../model/wiring.ts";
import { feature as exScript } from "../ex/script/feature.ts";
import { feature as arguments } from "../features/arguments/feature.ts";
import { feature as assert } from "../features/assert/feature.ts";
import { feature as autocommands } from "../features/autocommands/feature.ts";
import { feature as binding } from "../features/binding/feature.ts";
import { feature as buffers } from "../features/buffers/feature.ts";
import { feature as clipboard } from "../features/clipboard/feature.ts";
import { feature as clock } from "../features/clock/feature.ts";
import { feature as debugger } from "../features/debugger/feature.ts";
import { feature as diff } from "../features/diff/feature.ts";
import { feature as digraphs } from "../features/digraphs/feature.ts";
import { feature as directories } from "../features/directories/feature.ts";
import { feature as environment } from "../features/environment/feature.ts";
import { feature as fileFunctions } from "../features/file_functions/feature.ts";
import { feature as fileNames } from "../features/file_names/feature.ts";
import { feature as files } from "../features/files/feature.ts";
import { feature as filetype } from "../features/filetype/feature.ts";
import { feature as history } from "../features/history/feature.ts";
import { feature as jobs } from "../features/jobs/feature.ts";
import { feature as mappings } from "../features/mappings/feature.ts";
import { feature as modelines } from "../features/modelines/feature.ts";
import { feature as options } from "../features/options/feature.ts";
import { feature as profile } from "../features/profile/feature.ts";
import { feature as quit } from "../features/quit/feature.ts";
import { feature as scriptFunctions } from "../features/script_functions/feature.ts";
import { feature as sessions } from "../features/sessions/feature.ts";
import { feature as shell } from "../features/shell/feature.ts";
import { feature as source } from "../features/source/feature.ts";
import { feature as tabs } from "../features/tabs/feature.ts";
import { feature as terminalOptions } from "../features/terminal_options/feature.ts";
import { feature as textFunctions } from "../features/text_functions/feature.ts";
import { feature as timers } from "../features/timers/feature.ts";
import { feature as userCommands } from "../features/user_commands/feature.ts";
import { feature as windows } from "../features/windows/feature.ts";

/** Every `feature.ts` of the source, lower layers first. */
export const FEATURES: Feature = [
  exScript,
  arguments,
  assert,
  autocommands,
  binding,
  buffers,
  clipboard,
  clock,
  debugger,
  diff,
  digraphs,
  directories,
  environment,
  fileFunctions,
  fileNames,
  files,
  filetype,
  history,
  jobs,
  mappings,
  modelines,
  options,
  profile,
  quit,
  scriptFunctions,
  sessions,
  shell,
  source,
  tabs,
  terminalOptions,
  textFunctions,
  timers,
  userCommands,
  windows,
];
