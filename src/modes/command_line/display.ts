import type { Editor } from "../../model/editor.ts";
import { hasTypeahead, keyWasSilent } from "../../model/input/mod.ts";
import { drawCommandLine, messageAreaOf, openCommandLine } from "../../model/messages/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { countCharacters } from "../../text/utf8.ts";
import type { CommandLine } from "./state.ts";

/** The user has seen all output so far, so making room for the line never brings the more-prompt. */
export function startShowing(editor: Editor, typed: boolean): void {
  messageAreaOf(editor).rowsUntilMore = editor.options.lines - 1;
  openCommandLine(editor, typed);
}

/** A `<silent>` mapping shows nothing, unless it leaves the rest of the line to the user. */
export function showLine(editor: Editor, line: CommandLine): void {
  if (keyWasSilent(editor) && hasTypeahead(editor)) return;
  const area = messageAreaOf(editor);
  if (area.hasOutput && area.needsPrompt) {
    // What a mapping or an autocommand printed stays in sight above the line.
    area.stacks = true;
    openCommandLine(editor, false);
  }
  const { kind, prompt, promptGroup, indent = 0, secret } = line.request;
  const { rightleft, rightleftcmd } = editor.window.options;
  line.cursorCell = drawCommandLine(editor, {
    prompt: (prompt ?? ("@-".includes(kind) ? "" : kind)) + " ".repeat(indent),
    promptGroup,
    text: secret ? "*".repeat(countCharacters(line.text)) : line.text,
    cursor: secret ? countCharacters(line.beforeCursor) : line.cursor,
    pending: line.pending,
    mirrored: rightleft && rightleftcmd.startsWith("s") && line.isSearch,
  });
}

/** Shows a character at the cursor while `read` waits for the keys that follow. */
export function withPending<Result>(editor: Editor, line: CommandLine, character: Bytes, read: () => Result): Result {
  line.pending = character;
  try {
    if (!hasTypeahead(editor)) showLine(editor, line);
    return read();
  } finally {
    line.pending = undefined;
  }
}
