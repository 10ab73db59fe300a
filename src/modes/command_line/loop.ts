/** Command-line mode, from opening a line to giving its text. */
import { Interrupt, vimError } from "../../errors/error.ts";
import type { Editor } from "../../model/editor.ts";
import { reachSafeState } from "../../model/event_loop/safe_state.ts";
import { type EventName, fireEvent, hasListeners } from "../../model/events/mod.ts";
import {
  addHistory,
  announceMode,
  type CommandLineRequest,
  hasTypeahead,
  inputOf,
  isExecutingKeys,
  keyWasSilent,
  keyWasTyped,
  preservingLastKey,
  readKey,
} from "../../model/input/mod.ts";
import { closeCommandLine } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";
import { flushScreen, screenOf } from "../../model/viewport/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { isMouseKey, KEYS, parseKeys } from "../../text/keys.ts";
import { runCommandKey } from "../command_key.ts";
import { BackspaceDigraphs, hebrewKey } from "../entry.ts";
import { reportingErrors } from "../errors.ts";
import { showLine, startShowing } from "./display.ts";
import { commandLineKeys, type Outcome, typeKey } from "./keys.ts";
import { endPreview, updatePreview } from "./preview.ts";
import { forgetPrefix } from "./recall.ts";
import {
  clickCommandLine,
  CommandLine,
  commandLinesOf,
  offerToCommandCompletion,
  willLeaveCommandLine,
} from "./state.ts";
import { editInWindow } from "./window.ts";

const MAX_NESTING = 50;
const IGNORED: readonly Bytes[] = [
  KEYS.ignore,
  KEYS.nop,
  KEYS.select,
  KEYS.cursorHold,
  KEYS.pasteEnd,
  KEYS.focusGained,
  KEYS.focusLost,
];

type Ending = Exclude<Outcome, "type">;

const keyTableOf = slot((editor: Editor) =>
  new Map(commandLineKeys.all(editor).flatMap((record) => record.keys.map((keys) => [parseKeys(keys), record])))
);

function fireLineEvent(editor: Editor, line: CommandLine, event: EventName): void {
  if (!hasListeners(editor, event)) return;
  const { mode } = editor;
  preservingLastKey(editor, () => fireEvent(editor, event, { match: line.kind }));
  editor.mode = mode;
}

export function announceChange(editor: Editor, line: CommandLine): void {
  if (line.text === line.announcedText) return;
  line.announcedText = line.text;
  fireLineEvent(editor, line, "CmdlineChanged");
}

export function commandLineMode(editor: Editor, request: CommandLineRequest): Bytes | undefined {
  const state = commandLinesOf(editor);
  if (state.open.length >= MAX_NESTING) throw vimError("E169");
  const line = new CommandLine(request);
  const { iminsert, imsearch } = editor.buffer.options;
  const { mode } = editor;
  const isShown = !keyWasSilent(editor) || !hasTypeahead(editor) || request.kind === "@";
  line.usesLanguage = (line.isSearch || line.kind === "@") && (imsearch === -1 ? iminsert : imsearch) === 1;
  let ending: Ending = "abandon";
  state.open.push(line);
  editor.mode = "commandLine";
  try {
    if (isShown) startShowing(editor, keyWasTyped(editor));
    // A further line of a block moves the screen up even if its keys are waiting already.
    if (isShown && request.indent) showLine(editor, line);
    announceMode(editor);
    fireLineEvent(editor, line, "CmdlineEnter");
    // A listener may have set the status line or the tab line for this mode.
    if (isShown && hasListeners(editor, "CmdlineEnter")) screenOf(editor).isStale = true;
    ending = readKeys(editor, line);
    willLeaveCommandLine(editor, line);
    endPreview(editor, line, ending === "accept");
    if (ending === "accept" && isShown) showLine(editor, line);
    remember(editor, line, ending);
    fireLineEvent(editor, line, "CmdlineLeave");
  } finally {
    if (isShown || line.wasTyped) closeCommandLine(editor, ending === "accept");
    // The command may run for long, and the user should see what it is.
    if (ending === "accept" && line.wasTyped && !hasTypeahead(editor) && !isExecutingKeys(editor)) flushScreen(editor);
    state.open.pop();
    editor.mode = mode;
  }
  announceMode(editor);
  return ending === "accept" ? line.text : undefined;
}

/** A line that was given up goes into the history too. */
function remember(editor: Editor, line: CommandLine, ending: Ending): void {
  if (!line.history || line.text === "" || !(line.wasTyped || line.isSearch || inputOf(editor).causeWasTyped)) return;
  addHistory(editor, line.history, line.text, line.isSearch ? line.kind : undefined);
  if (line.kind === ":" && ending === "accept") commandLinesOf(editor).typedCommand = line.text;
}

function readKeys(editor: Editor, line: CommandLine): Ending {
  const digraphs = new BackspaceDigraphs();
  for (;;) {
    try {
      const ending = reportingErrors(editor, () => step(editor, line, digraphs));
      editor.mode = "commandLine";
      if (ending) return ending;
      announceChange(editor, line);
      updatePreview(editor, line);
    } catch (error) {
      // A line that `:normal` is typing goes down with the whole command.
      if (!(error instanceof Interrupt) || isExecutingKeys(editor)) throw error;
      return "abandon";
    }
  }
}

/** 'cedit' may hold the key itself, its name, or `^F`. */
function windowKey({ options: { cedit } }: Editor): Bytes {
  return /^\^.$/.test(cedit) ? parseKeys(`<C-${cedit[1]}>`) : cedit[0] === "<" ? parseKeys(cedit) : cedit;
}

/** Its failure does not keep the line that is being typed from running. */
function runMappedCommand(editor: Editor, key: Bytes): void {
  const { errors } = editor.script;
  if (runCommandKey(editor, key) === undefined && errors.exception === undefined) errors.reset();
}

function step(editor: Editor, line: CommandLine, digraphs: BackspaceDigraphs): Ending | undefined {
  const state = commandLinesOf(editor);
  if (state.opensWindow) {
    state.opensWindow = false;
    return editInWindow(editor, line);
  }
  if (!hasTypeahead(editor)) {
    showLine(editor, line);
    if (!isExecutingKeys(editor) && reachSafeState(editor)) fireLineEvent(editor, line, "SafeState");
  }
  const read = readKey(editor, {
    mappings: line.usesLanguage ? "both" : "mode",
    beforeWait: () => showLine(editor, line),
  });
  if (inputOf(editor).ranOut) return "abandon";
  if (IGNORED.includes(read)) return undefined;
  if (read === KEYS.command || read === KEYS.scriptCommand) return void runMappedCommand(editor, read);
  line.wasTyped ||= keyWasTyped(editor);
  const record = keyTableOf(editor).get(read);
  if (!record?.recalls) forgetPrefix(line);
  const key = offerToCommandCompletion(
    editor,
    line,
    line.isHebrew && keyWasTyped(editor) ? hebrewKey(editor, read) : read,
  );
  if (key === undefined) return undefined;
  if (key === windowKey(editor) && !isExecutingKeys(editor)) return editInWindow(editor, line);
  if (isMouseKey(key)) return void clickCommandLine(editor, line, key);
  const composed = digraphs.translate(editor, key);
  const outcome = (keyTableOf(editor).get(composed)?.run ?? (() => "type" as const))(editor, line, composed);
  if (outcome !== "type") return outcome ?? undefined;
  typeKey(editor, line, composed);
}
