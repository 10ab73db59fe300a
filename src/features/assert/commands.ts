/** Assertions about what running a command does. */
import { Interrupt, vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { errorStatusOf, messageAreaOf, silenceOf } from "../../model/messages/mod.ts";
import type { Feature } from "../../model/wiring.ts";
import { expectString, toText } from "../../script/convert.ts";
import type { ErrorRecord } from "../../script/exceptions.ts";
import { displayOf } from "../../script/format.ts";
import { isNumber, List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { difference, fail } from "./report.ts";

/** The errors are shown, but nobody is asked to acknowledge them. */
function errorsOf(editor: Editor, command: Bytes): ErrorRecord[] {
  const { script } = editor;
  const area = messageAreaOf(editor);
  area.promptsDeferred++;
  try {
    return script.errors.record(() => {
      try {
        script.execute(command);
      } catch (error) {
        if (!(error instanceof Interrupt)) throw error;
        script.host.reportError("Interrupted");
      }
    });
  } finally {
    area.promptsDeferred--;
    Object.assign(area, { needsPrompt: false, showsError: false, stacks: false });
    script.setVimVariable("errmsg", "");
  }
}

/** A String must be part of the first error. A List holds a pattern for the first, and may hold one for the last. */
function wrongError(editor: Editor, expected: Value, errors: readonly ErrorRecord[]): Bytes | undefined {
  const texts = [errors[0].text, errors.at(-1)!.text];
  if (!(expected instanceof List)) {
    return texts[0].includes(toText(expected)) ? undefined : difference(editor, expected, texts[0]);
  }
  if (expected.items.length < 1 || expected.items.length > 2) throw vimError("E856");
  const index = expected.items.findIndex((pattern, at) =>
    !editor.script.host.matches(texts[at], toText(pattern), false)
  );
  return index < 0 ? undefined : difference(editor, expected.items[index], texts[index]);
}

function wrongPlace(editor: Editor, line: Value, source: Bytes | undefined, error: ErrorRecord): Bytes | undefined {
  if (isNumber(line) && line >= 0 && line !== error.line) return difference(editor, line, error.line);
  const isRight = source === undefined || editor.script.host.matches(error.source, source, false);
  return isRight ? undefined : difference(editor, source, error.source);
}

function assertFails(editor: Editor, [command, expected, message, line = -1, source]: Value[]): number {
  if (typeof command !== "string" && !isNumber(command)) throw vimError("E1220", 1);
  if (expected !== undefined && typeof expected !== "string" && !(expected instanceof List)) throw vimError("E1222", 2);
  if (!isNumber(line)) throw vimError("E1210", 4);
  const sourcePattern = source === undefined ? source : expectString(source, 5);
  const errors = errorsOf(editor, toText(command));
  const label = displayOf(message === undefined ? command : message, editor.script.isVim9);
  if (errors.length === 0) return fail(editor, `command did not fail: ${label}`);
  if (expected === undefined) return 0;
  const fault = wrongError(editor, expected, errors) ?? wrongPlace(editor, line, sourcePattern, errors[0]);
  return fault === undefined ? 0 : fail(editor, `${fault}: ${label}`, message);
}

function beeping(name: string, wanted: boolean): Feature {
  const verb = wanted ? "did not beep" : "did beep";
  return builtin({
    name,
    signature: "(command: string): bool",
    help: `Runs {command}, and fails if it ${verb}.`,
    run: (editor, [command]) => {
      const status = errorStatusOf(editor);
      status.beeped = false;
      silenceOf(editor).errors = 0;
      editor.script.errors.isolated(() => editor.script.execute(toText(command)));
      return status.beeped === wanted ? 0 : fail(editor, `command ${verb}: ${toText(command)}`);
    },
  });
}

export const commandAssertions: Feature = [
  beeping("assert_beeps", true),
  beeping("assert_nobeep", false),
  builtin({
    name: "assert_fails",
    signature:
      "(command: string | number, error?: string | list<any>, message?: any, line?: number, source?: string): bool",
    help: "Runs {command}, and asserts that it gives an error: one that fits {error}, at {line} of {source}, if given.",
    run: assertFails,
  }),
];
