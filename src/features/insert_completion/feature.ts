import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { isInserting } from "../../model/cursor/mod.ts";
import { checkModifiable } from "../../model/edit.ts";
import type { Editor } from "../../model/editor.ts";
import { pollInterrupt } from "../../model/event_loop/mod.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { didCrossInsertMode, isCompletionBusy, isCompletionKey, offerToCompletion } from "../../modes/insert/key.ts";
import { expectList, toNumber, toText } from "../../script/convert.ts";
import { Dict, List, type Value } from "../../script/value.ts";
import { addValue } from "./callbacks.ts";
import { isReserved, offerKey } from "./keys.ts";
import { hasMenu } from "./menu.ts";
import { menuPlacement } from "../../model/input/menu_ports.ts";
import { dropCompletion, endCompletion, offerFirst, openSession } from "./session.ts";
import { completionOf, describeItem } from "./state.ts";

function complete(editor: Editor, [column, matches]: Value[]): void {
  if (!isInserting(editor)) throw vimError("E785");
  checkModifiable(editor, editor.buffer);
  const { items, isNull } = expectList(matches, 2);
  if (isNull) throw vimError("E1298", 2);
  if (toNumber(column) <= 0) return;
  const { session: running } = completionOf(editor);
  if (running) endCompletion(editor, running);
  const { cursor, cursorLine } = editor.window;
  const start = Math.min(toNumber(column) - 1, cursor.column);
  const session = openSession(editor, {
    mode: "eval",
    line: cursor.line,
    start,
    base: cursorLine.slice(start, cursor.column),
  });
  for (const value of items) addValue(session, value);
  offerFirst(editor, session, false);
}

function completeInfo(editor: Editor, [what]: Value[]): Dict {
  const { session, prefix } = completionOf(editor);
  const wanted = what === undefined || expectList(what, 1).isNull
    ? undefined
    : expectList(what, 1).items.map((name) => toText(name));
  const fields = {
    mode: prefix ?? session?.subject.mode ?? "",
    pum_visible: Number(hasMenu(editor)),
    items: new List(session?.items.map(describeItem) ?? []),
    selected: session?.selected ?? -1,
  };
  return Dict.of(Object.fromEntries(Object.entries(fields).filter(([name]) => wanted?.includes(name) ?? true)));
}

export const feature: Feature = [
  provide(offerToCompletion, offerKey),
  provide(isCompletionKey, isReserved),
  provide(isCompletionBusy, (editor) => completionOf(editor).isBusy || completionOf(editor).session !== undefined),
  listen(didCrossInsertMode, dropCompletion),
  builtin({
    name: "complete",
    signature: "(startcol: number, matches: list<any>): void",
    methodBase: 2,
    help: "In Insert mode, offer {matches} for the text from column {startcol} to the cursor.",
    run: complete,
  }),
  builtin({
    name: "complete_add",
    signature: "(expr: string | dict<any>): number",
    help: "In a completion function, add one match. Gives 1 if it was added, 2 if it was there, and 0 if it is empty.",
    run: (editor, [value]) => {
      const { session } = completionOf(editor);
      return session ? addValue(session, value) : 0;
    },
  }),
  builtin({
    name: "complete_check",
    signature: "(): bool",
    help: "Lets CTRL-C stop a slow completion function. Other keys wait until it is done, so the result is 0.",
    run: (editor) => pollInterrupt(editor),
  }),
  builtin({
    name: "complete_info",
    signature: "(what?: list<string>): dict<any>",
    help: "The kind of completion in progress, its matches, and the one that is selected.",
    run: completeInfo,
  }),
  builtin({
    name: "pumvisible",
    signature: "(): bool",
    help: "Whether the popup menu is showing.",
    run: (editor) => Number(hasMenu(editor)),
  }),
  builtin({
    name: "pum_getpos",
    signature: "(): dict<number>",
    help: "Where the popup menu is and how large; empty if it is not showing.",
    run: (editor) => Dict.of({ ...menuPlacement(editor) }),
  }),
];
