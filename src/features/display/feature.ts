import { vimError } from "../../errors/error.ts";
import { didCrossInsertMode } from "../../modes/insert/key.ts";
import { capability } from "../../model/script/ports.ts";
import { menuDisplay } from "./menus.ts";
import { screenFunctions } from "./screen_functions.ts";
import { widthFunctions } from "./width_functions.ts";
import { listMarkerLength } from "../../model/columns/break_indent.ts";
import { exCommand } from "../../model/ex_command.ts";
import { isExecutingKeys, keyWasTyped, willWaitForKey } from "../../model/input/mod.ts";
import { clearCommandLine, didRingBell, messageAreaOf, promptToContinue } from "../../model/messages/mod.ts";
import { patternFor } from "../../model/patterns/compile.ts";
import { ringBell } from "../../model/terminal/mod.ts";
import {
  catchUpScreen,
  echoTyping,
  flushScreen,
  redraw,
  requestRedraw,
  screenOf,
  updateScreen,
} from "../../model/viewport/mod.ts";
import { didAskForRedraw } from "../../model/viewport/screen.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { echoCursorLine } from "../../view/echo.ts";
import { drawIntro } from "../../view/intro.ts";
import { catchUp, prepareForKey, present, redrawNow } from "../../view/screen.ts";
import { displayOptions } from "./options.ts";

const REDRAW_COMMANDS = {
  "redr[aw]": "Draw the screen now. With ! it is cleared first.",
  "redraws[tatus]": "Draw the status lines now.",
  "redrawt[abline]": "Draw the tab line now.",
  "mod[e]": "Clear the screen and draw it again.",
};

export const feature: Feature = [
  [
    "cmdline_info",
    "conceal",
    "extra_search",
    "linebreak",
    "rightleft",
    "showcmd",
    "statusline",
    "termguicolors",
    "title",
  ].map((name) => capability(name)),
  displayOptions,
  menuDisplay,
  screenFunctions,
  widthFunctions,
  provide(redraw, redrawNow),
  provide(updateScreen, prepareForKey),
  provide(catchUpScreen, catchUp),
  provide(flushScreen, present),
  provide(echoTyping, echoCursorLine),
  listen(willWaitForKey, present),
  // Keys that arrive together give the mode no chance to show, but it would have wiped the last message.
  listen(didCrossInsertMode, (editor) => {
    const isShown = editor.options.showmode && keyWasTyped(editor) && !isExecutingKeys(editor);
    if (isShown && messageAreaOf(editor).scrolled === 0) clearCommandLine(editor);
  }),
  listen(didRingBell, ringBell),
  provide(listMarkerLength, (editor, { buffer }, text) => {
    const match = patternFor(editor, buffer.options.formatlistpat, { ignoreCase: false, magic: true }).exec(text);
    return match && match.end - match.start;
  }),
  Object.entries(REDRAW_COMMANDS).map(([name, help]) =>
    exCommand({
      name,
      accepts: ["bang"],
      argument: name === "mod[e]" ? "optional" : undefined,
      allowedIn: ["commandWindow", "lockedBuffer"],
      help,
      run: (editor, { name, bang, argument }) => {
        if (argument !== "") throw vimError("E359");
        // These two leave messages alone, and wait while output has pushed the windows up.
        if (name.length > "redraw".length) {
          screenOf(editor).isStale = true;
          return present(editor);
        }
        if (name === "mode" || (name === "redraw" && bang)) {
          Object.assign(messageAreaOf(editor), { kept: undefined, hasOutput: false });
          requestRedraw(editor, "clear");
        }
        redrawNow(editor);
        present(editor);
      },
    })
  ),
  exCommand({
    name: "int[ro]",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Show the welcome screen.",
    run: (editor) => {
      const screen = screenOf(editor);
      screen.isStale = false;
      screen.grid.clearRows();
      drawIntro(editor, screen.grid);
      promptToContinue(editor);
    },
  }),
  normalKey({
    keys: "<C-L>",
    help: "Clear the screen and draw it again.",
    run: (editor) => {
      didAskForRedraw(editor);
      requestRedraw(editor, "clear");
    },
  }),
];
