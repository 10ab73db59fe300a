/** The `test_` functions, which let a script reach states that are otherwise hard to arrange. */
import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import { feedKeys } from "../../model/input/mod.ts";
import { mousePosition } from "../../model/terminal/mod.ts";
import { TEST_OVERRIDES, testSettingsOf } from "../../model/test_overrides.ts";
import type { Feature } from "../../model/wiring.ts";
import { expectString, toNumber, toText } from "../../script/convert.ts";
import { nullValue } from "../../script/evaluate.ts";
import type { NullKind } from "../../script/syntax/tree.ts";
import { isNumber, NonValue } from "../../script/value.ts";

const NULL_TYPES: Readonly<Record<NullKind, string>> = {
  blob: "blob",
  channel: "channel",
  dict: "dict<any>",
  function: "func",
  job: "job",
  list: "list<any>",
  partial: "func",
  string: "string",
};

export const testHooks: Feature = [
  Object.entries(NULL_TYPES).map(([kind, type]) =>
    builtin({
      name: `test_null_${kind}`,
      signature: `(): ${type}`,
      help: `The value of null_${kind}, for legacy script.`,
      run: () => nullValue(kind as NullKind),
    })
  ),
  builtin({
    name: "test_override",
    signature: "(name: string, value: number): void",
    methodBase: 2,
    help: 'Switches a testing override on, or with 0 off. "ALL" switches all of them off.',
    run: (editor, [given, value]) => {
      const wanted = expectString(given, 1);
      if (!isNumber(value)) throw vimError("E1210", 2);
      const { overrides } = testSettingsOf(editor);
      const name = TEST_OVERRIDES.find((known) => known === wanted);
      if (name) overrides.set(name, toNumber(value));
      else if (wanted === "ALL") overrides.clear();
      else throw vimError("E475", wanted);
    },
  }),
  builtin({
    name: "test_ignore_error",
    signature: "(text: string): void",
    help: 'Drops the errors that contain {text} from now on. "RESET" ends all of that.',
    run: ({ script: { errors } }, [given]) => {
      const text = expectString(given, 1);
      errors.ignored = text === "RESET" ? [] : [...errors.ignored, text];
    },
  }),
  builtin({
    name: "test_settime",
    signature: "(time: number): void",
    help: "Stamps undo states and history entries with {time} from now on; with 0, with the clock's time again.",
    run: (editor, [time]) => void (testSettingsOf(editor).time = toNumber(time)),
  }),
  builtin({
    name: "test_setmouse",
    signature: "(row: number, column: number): void",
    methodBase: 0,
    help: "Sets where on the screen, counting from 1, the next mouse key happens.",
    run: (editor, [row, column]) => {
      if (!isNumber(row) || !isNumber(column)) throw vimError("E474");
      Object.assign(mousePosition(editor), { row: toNumber(row) - 1, column: toNumber(column) - 1 });
    },
  }),
  builtin({
    name: "test_feedinput",
    signature: "(keys: string): void",
    help: "Queues {keys} as if they were typed.",
    run: (editor, [keys]) => feedKeys(editor, toText(keys), { typed: true }),
  }),
  builtin({
    name: "test_garbagecollect_now",
    signature: "(): void",
    help: "Needs v:testing, and then has no effect: memory is reclaimed automatically.",
    run: ({ script }) => {
      if (script.vimVariable("testing") === 0) throw vimError("E1142");
    },
  }),
  builtin({
    name: "test_garbagecollect_soon",
    signature: "(): void",
    help: "Has no effect: memory is reclaimed automatically.",
    run: () => {},
  }),
  builtin({
    name: "test_void",
    signature: "(): void",
    help: "Gives no value, like a function that has no return type.",
    run: () => new NonValue("void"),
  }),
  builtin({
    name: "test_unknown",
    signature: "(): any",
    help: "Gives a value that has no type.",
    run: () => new NonValue("unknown"),
  }),
];
