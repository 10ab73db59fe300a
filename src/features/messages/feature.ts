import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { scrollMessages } from "../../model/messages/display.ts";
import { confirm, messageAreaOf, promptToContinue, showMessage } from "../../model/messages/mod.ts";
import { rememberedRows } from "../../model/messages/pager.ts";
import { messageHistoryOf } from "../../model/messages/show.ts";
import { screenOf } from "../../model/viewport/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { normalKey } from "../../modes/normal/key.ts";
import { toNumber, toText } from "../../script/convert.ts";
import { redirection } from "./redirection.ts";

function messages(editor: Editor, { argument, addressCount, range }: ExCall): void {
  const history = messageHistoryOf(editor);
  const older = Math.max(0, history.length - range.last);
  if (argument === "clear") return void history.splice(0, addressCount > 0 ? older : history.length);
  if (argument !== "") throw vimError("E474");
  for (const { text, group } of history.slice(addressCount > 0 ? older : 0)) {
    showMessage(editor, text, { group, history: false });
  }
}

function showLastOutput(editor: Editor): boolean {
  const rows = rememberedRows(editor).slice(1 - editor.options.lines);
  if (rows.length < 2) return false;
  const { grid } = screenOf(editor);
  for (const row of rows) {
    grid.blit(grid.rows - 1, 0, row, 0);
    scrollMessages(editor);
  }
  Object.assign(messageAreaOf(editor), { row: grid.rows - 1, rowIsUsed: false });
  promptToContinue(editor);
  return true;
}

export const feature: Feature = [
  redirection,
  exCommand({
    name: "mes[sages]",
    range: "currentLine",
    address: "other",
    accepts: ["zeroLine"],
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: () => ({ start: 0, candidates: ["clear"] }),
    help: 'Show earlier messages, or with "clear" forget them. A count says how many to show or keep.',
    run: messages,
  }),
  normalKey({ keys: "g<lt>", help: "Show the last output that scrolled once more.", run: showLastOutput }),
  builtin({
    name: "confirm",
    signature: "(message: string, choices?: string, default?: number, type?: string): number",
    help: "Asks the user to pick one of {choices}, and gives its number; 0 if they give up.",
    run: (editor, [message, choices, usual, type]) => {
      toText(type ?? "");
      return confirm(editor, toText(message), toText(choices ?? "") || "&Ok", toNumber(usual ?? 1));
    },
  }),
];
