import type { Feature } from "../model/wiring.ts";
import { feature as modesCommandLineFeature } from "../modes/command_line/feature.ts";
import { feature as modesInsertFeature } from "../modes/insert/feature.ts";
import { feature as modesNormalFeature } from "../modes/normal/feature.ts";
import { feature as exCommandsFeature } from "../ex/commands/feature.ts";
import { feature as exScriptFeature } from "../ex/script/feature.ts";
import { feature as aboutFeature } from "../features/about/feature.ts";
import { feature as argumentsFeature } from "../features/arguments/feature.ts";
import { feature as assertFeature } from "../features/assert/feature.ts";
import { feature as autocommandsFeature } from "../features/autocommands/feature.ts";
import { feature as bindingFeature } from "../features/binding/feature.ts";
import { feature as buffersFeature } from "../features/buffers/feature.ts";
import { feature as clipboardFeature } from "../features/clipboard/feature.ts";
import { feature as clockFeature } from "../features/clock/feature.ts";
import { feature as commandCompletionFeature } from "../features/command_completion/feature.ts";
import { feature as compressionFeature } from "../features/compression/feature.ts";
import { feature as debuggerFeature } from "../features/debugger/feature.ts";
import { feature as diffFeature } from "../features/diff/feature.ts";
import { feature as digraphsFeature } from "../features/digraphs/feature.ts";
import { feature as directoriesFeature } from "../features/directories/feature.ts";
import { feature as displayFeature } from "../features/display/feature.ts";
import { feature as environmentFeature } from "../features/environment/feature.ts";
import { feature as fileFunctionsFeature } from "../features/file_functions/feature.ts";
import { feature as fileNamesFeature } from "../features/file_names/feature.ts";
import { feature as filesFeature } from "../features/files/feature.ts";
import { feature as filetypeFeature } from "../features/filetype/feature.ts";
import { feature as foldsFeature } from "../features/folds/feature.ts";
import { feature as globalFeature } from "../features/global/feature.ts";
import { feature as helpFeature } from "../features/help/feature.ts";
import { feature as highlightFeature } from "../features/highlight/feature.ts";
import { feature as historyFeature } from "../features/history/feature.ts";
import { feature as includesFeature } from "../features/includes/feature.ts";
import { feature as indentFeature } from "../features/indent/feature.ts";
import { feature as inputFunctionsFeature } from "../features/input_functions/feature.ts";
import { feature as insertCompletionFeature } from "../features/insert_completion/feature.ts";
import { feature as jobsFeature } from "../features/jobs/feature.ts";
import { feature as listenersFeature } from "../features/listeners/feature.ts";
import { feature as mappingsFeature } from "../features/mappings/feature.ts";
import { feature as matchesFeature } from "../features/matches/feature.ts";
import { feature as menusFeature } from "../features/menus/feature.ts";
import { feature as messagesFeature } from "../features/messages/feature.ts";
import { feature as modelinesFeature } from "../features/modelines/feature.ts";
import { feature as mouseFeature } from "../features/mouse/feature.ts";
import { feature as optionsFeature } from "../features/options/feature.ts";
import { feature as popupsFeature } from "../features/popups/feature.ts";
import { feature as profileFeature } from "../features/profile/feature.ts";
import { feature as promptBuffersFeature } from "../features/prompt_buffers/feature.ts";
import { feature as quickfixFeature } from "../features/quickfix/feature.ts";
import { feature as quitFeature } from "../features/quit/feature.ts";
import { feature as recoveryFeature } from "../features/recovery/feature.ts";
import { feature as remoteFeature } from "../features/remote/feature.ts";
import { feature as scriptFunctionsFeature } from "../features/script_functions/feature.ts";
import { feature as scrollingFeature } from "../features/scrolling/feature.ts";
import { feature as searchFeature } from "../features/search/feature.ts";
import { feature as sessionsFeature } from "../features/sessions/feature.ts";
import { feature as shellFeature } from "../features/shell/feature.ts";
import { feature as signsFeature } from "../features/signs/feature.ts";
import { feature as sortFeature } from "../features/sort/feature.ts";
import { feature as sourceFeature } from "../features/source/feature.ts";
import { feature as spellFeature } from "../features/spell/feature.ts";
import { feature as substituteFeature } from "../features/substitute/feature.ts";
import { feature as syntaxFeature } from "../features/syntax/feature.ts";
import { feature as tabsFeature } from "../features/tabs/feature.ts";
import { feature as tagsFeature } from "../features/tags/feature.ts";
import { feature as terminalFeature } from "../features/terminal/feature.ts";
import { feature as terminalOptionsFeature } from "../features/terminal_options/feature.ts";
import { feature as textFunctionsFeature } from "../features/text_functions/feature.ts";
import { feature as textPropertiesFeature } from "../features/text_properties/feature.ts";
import { feature as timersFeature } from "../features/timers/feature.ts";
import { feature as undoFileFeature } from "../features/undo_file/feature.ts";
import { feature as userCommandsFeature } from "../features/user_commands/feature.ts";
import { feature as vim9Feature } from "../features/vim9/feature.ts";
import { feature as viminfoFeature } from "../features/viminfo/feature.ts";
import { feature as windowsFeature } from "../features/windows/feature.ts";

/** Every `feature.ts` of the source, lower layers first. */
export const FEATURES: Feature = [
  modesCommandLineFeature,
  modesInsertFeature,
  modesNormalFeature,
  exCommandsFeature,
  exScriptFeature,
  aboutFeature,
  argumentsFeature,
  assertFeature,
  autocommandsFeature,
  bindingFeature,
  buffersFeature,
  clipboardFeature,
  clockFeature,
  commandCompletionFeature,
  compressionFeature,
  debuggerFeature,
  diffFeature,
  digraphsFeature,
  directoriesFeature,
  displayFeature,
  environmentFeature,
  fileFunctionsFeature,
  fileNamesFeature,
  filesFeature,
  filetypeFeature,
  foldsFeature,
  globalFeature,
  helpFeature,
  highlightFeature,
  historyFeature,
  includesFeature,
  indentFeature,
  inputFunctionsFeature,
  insertCompletionFeature,
  jobsFeature,
  listenersFeature,
  mappingsFeature,
  matchesFeature,
  menusFeature,
  messagesFeature,
  modelinesFeature,
  mouseFeature,
  optionsFeature,
  popupsFeature,
  profileFeature,
  promptBuffersFeature,
  quickfixFeature,
  quitFeature,
  recoveryFeature,
  remoteFeature,
  scriptFunctionsFeature,
  scrollingFeature,
  searchFeature,
  sessionsFeature,
  shellFeature,
  signsFeature,
  sortFeature,
  sourceFeature,
  spellFeature,
  substituteFeature,
  syntaxFeature,
  tabsFeature,
  tagsFeature,
  terminalFeature,
  terminalOptionsFeature,
  textFunctionsFeature,
  textPropertiesFeature,
  timersFeature,
  undoFileFeature,
  userCommandsFeature,
  vim9Feature,
  viminfoFeature,
  windowsFeature,
];
