import type { Editor } from "../../model/editor.ts";
import {
  isFilteredOut,
  outputColumn,
  padTo,
  showMessage,
  writeLine,
  writePrintable,
  writeText,
} from "../../model/messages/mod.ts";
import type { Bytes } from "../../text/bytes.ts";
import { keyNotation } from "../../text/keys.ts";
import { ADDRESSES } from "./attributes.ts";
import { type UserCommand, visibleCommands } from "./store.ts";

function rangeText({ range, defaultCount, countAfterName }: UserCommand): string {
  if (range !== "count") return range ?? "";
  return defaultCount! < 0 ? "." : `${defaultCount}${countAfterName ? "c" : ""}`;
}

function listCommand(editor: Editor, command: UserCommand, isSought: boolean): void {
  const flags = [command.bang && "!", command.register && '"', command.buffer && "b", command.bar && "|"];
  writeLine(editor, flags.filter(Boolean).join("").padEnd(4));
  writeText(editor, command.name, "Directory");
  const address = ADDRESSES.find(([, kind]) => kind === command.address && kind !== "lines")?.[2] ?? "";
  const cells = [command.nargs, rangeText(command), address, command.complete?.split(",")[0] ?? ""];
  [22, 27, 30, 35, 47].forEach((column, index) => {
    padTo(editor, Math.max(column, outputColumn(editor) + 1));
    writeText(editor, cells[index] ?? "");
  });
  const definition = command.replacement.includes("\x80") ? keyNotation(command.replacement) : command.replacement;
  const room = isSought ? Infinity : editor.options.columns - 48;
  writePrintable(editor, definition.replaceAll("\n", "<NL>").slice(0, Math.max(room, 0)));
  const origin = editor.options.verbose > 0 && editor.script.describeOrigin(command.context);
  if (origin) writeLine(editor, `\tLast set from ${origin}`);
}

export function listCommands(editor: Editor, prefix: Bytes): void {
  const commands = visibleCommands(editor).filter(({ name }) =>
    name.startsWith(prefix) && !isFilteredOut(editor, name)
  );
  if (commands.length === 0) return showMessage(editor, "No user-defined commands found");
  writeLine(editor, "    Name              Args Address Complete    Definition", "Title");
  for (const command of commands) listCommand(editor, command, prefix !== "");
}
