/** What high values of 'verbose' tell about running script. */
import type { Editor } from "../../model/editor.ts";
import { showVerbose } from "../../model/messages/mod.ts";
import { slot } from "../../model/slot.ts";
import { ScriptException } from "../../script/exceptions.ts";
import type { Observer } from "../../script/extension.ts";
import { displayOf, literalOf } from "../../script/format.ts";

import type { Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";

export const [CALLS, EXCEPTIONS, PENDING, COMMANDS] = [12, 13, 14, 15];

const LONGEST = 80;

function shown(value: Value): Bytes {
  const text = literalOf(value);
  return text.length > LONGEST ? `${text.slice(0, LONGEST / 2 - 2)}...${text.slice(1 - LONGEST / 2)}` : text;
}

export const tracerOf = slot((editor: Editor): Observer => {
  const { script, options } = editor;
  const say = (level: number, text: () => Bytes) => void (options.verbose >= level && showVerbose(editor, text()));
  return {
    entered(frame, args) {
      if (frame.kind === "function") {
        say(CALLS, () => `calling ${frame.name}(${args.map(shown).join(", ")})`);
      }
    },
    leaving(frame, result) {
      if (frame.kind !== "function") return;
      const ending = result === undefined || script.aborting
        ? "aborted"
        : `returning ${typeof result === "number" ? "#" : ""}${shown(result)}`;
      say(CALLS, () => `${frame.name} ${ending}`);
      if (frame.parent?.name) say(CALLS, () => `continuing in ${frame.parent!.name}`);
    },
    beforeCommand(text, { startsLine }) {
      const { line, name } = script.frame;
      if (startsLine && name !== "") say(COMMANDS, () => line > 0 ? `line ${line}: ${text}` : `Executing: ${text}`);
    },
    pending(event, what) {
      if (what instanceof ScriptException) {
        const subject = { user: "Exception", error: "Error", interrupt: "Interrupt" }[what.kind];
        if (event !== "discarded") {
          say(PENDING, () => what.kind === "user" ? `${subject} ${event}: ${what.value}` : `${subject} ${event}`);
        }
      } else if (what.kind !== "return") {
        say(PENDING, () => `:${what.kind} ${event}`);
      } else {
        say(
          PENDING,
          () => script.frame.kind === "script" ? `:finish ${event}` : `:return ${displayOf(what.value)} ${event}`,
        );
      }
    },
    exception(event, { value }) {
      say(EXCEPTIONS, () => `Exception ${event}: ${value}`);
    },
  };
});
