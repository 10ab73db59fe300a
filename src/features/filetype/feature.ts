import { vimError } from "../../errors/error.ts";
import { applyModelines } from "../../model/buffers/hooks.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { eventsOf } from "../../model/events/mod.ts";
import { type ExCall, exCommand } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/completion.ts";
import { showMessage } from "../../model/messages/mod.ts";
import { setOption } from "../../model/options/set.ts";
import { tailOf } from "../../model/paths/mod.ts";
import { findRuntimeFiles, sourceRuntime } from "../../model/script/source.ts";
import { slot } from "../../model/slot.ts";
import type { Feature } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import type { Bytes } from "../../text/bytes.ts";
import { detectFiletype } from "./detect.ts";

const switchesOf = slot((_: Editor) => ({ detection: false, plugin: false, indent: false }));

const SCRIPTS = {
  detection: { on: "filetype.vim", off: "ftoff.vim" },
  plugin: { on: "ftplugin.vim", off: "ftplugof.vim" },
  indent: { on: "indent.vim", off: "indoff.vim" },
};

function turn(editor: Editor, part: keyof typeof SCRIPTS, state: "on" | "off"): void {
  sourceRuntime(editor, SCRIPTS[part][state], { all: true });
  switchesOf(editor)[part] = state === "on";
}

function showSwitches(editor: Editor): void {
  const { detection, plugin, indent } = switchesOf(editor);
  const word = (isOn: boolean) => !isOn ? "OFF" : detection ? "ON" : "(on)";
  showMessage(editor, `filetype detection:${word(detection)}  plugin:${word(plugin)}  indent:${word(indent)}`);
}

function filetypeCommand(editor: Editor, { argument }: ExCall): void {
  if (argument === "") return showSwitches(editor);
  const [, named, action] = /^((?:(?:plugin|indent)[ \t]*)*)(.*)/s.exec(argument)!;
  const parts = (["plugin", "indent"] as const).filter((part) => named.includes(part));
  if (action === "off") {
    for (const part of parts.length > 0 ? parts : ["detection"] as const) turn(editor, part, "off");
    return;
  }
  if (action !== "on" && action !== "detect") throw vimError("E475", action);
  if (action === "on" || !switchesOf(editor).detection) {
    for (const part of ["detection", ...parts] as const) turn(editor, part, "on");
  }
  if (action !== "detect") return;
  editor.script.execute("doautocmd <nomodeline> filetypedetect BufRead");
  applyModelines(editor, "all");
}

function knownFiletypes(editor: Editor): Bytes[] {
  const files = findRuntimeFiles(editor, "syntax/*.vim indent/*.vim ftplugin/*.vim", { all: true });
  return [...new Set(files.map((path) => tailOf(path).slice(0, -".vim".length)))];
}

export const feature: Feature = [
  exCommand({
    name: "filet[ype]",
    argument: "optional",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: (_, argument) => ({
      start: argument.lastIndexOf(" ") + 1,
      candidates: ["plugin", "indent", "on", "off", "detect"],
    }),
    help: "Switch filetype detection, plugins and indenting on or off, or with `detect` look at the buffer again.",
    run: filetypeCommand,
  }),
  exCommand({
    name: "setf[iletype]",
    argument: "required",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "filetype",
    help: "Set 'filetype', unless these autocommands have set it already. After FALLBACK, a later one may still do so.",
    run: (editor, { argument }) => {
      const events = eventsOf(editor);
      if (events.didFiletype) return;
      const type = argument.replace(/^FALLBACK /, "");
      setOption(editor, "filetype", type, "local");
      if (type !== argument) events.didFiletype = false;
    },
  }),
  builtin({
    name: "detectfiletype",
    signature: "(name: string, guess?: bool): string",
    help:
      "The filetype of the current buffer if it had {name}; with {guess}, by contents and loose patterns. Empty if none.",
    run: (editor, [name, guess]) => detectFiletype(editor, toText(name), guess ? "guess" : "name") ?? "",
  }),
  completionKind({ name: "filetype", candidates: knownFiletypes }),
];
