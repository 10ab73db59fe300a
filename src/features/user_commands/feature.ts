import { errorText, vimError } from "../../errors/error.ts";
import { findUserCommand } from "../../ex/lookup.ts";
import { endsCommand } from "../../ex/parse_modifiers.ts";
import { didResetBuffer } from "../../model/buffers/hooks.ts";
import type { Editor } from "../../model/editor.ts";
import { type ArgumentCompletion, type ExCall, exCommand } from "../../model/ex_command.ts";
import { completionKind } from "../../model/input/completion.ts";
import { reportError, showWarning } from "../../model/messages/mod.ts";
import { type Feature, listen, provide } from "../../model/wiring.ts";
import { isBlank, isUpper, skipBlanks, skipNonBlanks } from "../../text/ascii.ts";
import type { Bytes } from "../../text/bytes.ts";
import { parseKeys } from "../../text/keys.ts";
import { ADDRESSES, ATTRIBUTE_NAMES, completionNames, readAttribute } from "./attributes.ts";
import { recordOf } from "./invoke.ts";
import { listCommands } from "./list.ts";
import { type Attributes, commandsOf, findDefinition, visibleCommands } from "./store.ts";

/** A replacement that is `{` goes on to the line that starts with `}`, and is Vim9 script. */
function readBlock(editor: Editor, { readLine }: ExCall): Bytes {
  const lines = ["{"];
  while (!/^[ \t]*}/.test(lines.at(-1)!)) {
    const line = readLine();
    if (line === undefined) return reportError(editor, errorText("E1026")), "{";
    lines.push(line);
  }
  return lines.join("\n");
}

/** `<CR>` and its like become keys at once, but `<lt>` waits until the command is used. */
function expandKeys({ script }: Editor, text: Bytes): Bytes {
  const expand = (part: Bytes) =>
    parseKeys(part.replace(/<SID>/gi, `<SNR>${script.origin.scriptId}_`), { simplify: true });
  return text.split(/<lt>/i).map((part) => part.replace(/<[^<> ]+>/g, expand)).join("<lt>");
}

function define(editor: Editor, call: ExCall, name: Bytes, attributes: Attributes, text: Bytes): void {
  const { script } = editor;
  if (!isUpper(name[0])) throw vimError("E183");
  if (name === "X" || "Next".startsWith(name) && name.length === 4) throw vimError("E841");
  if (attributes.complete !== undefined && attributes.nargs === "0") {
    if (script.isVim9) throw vimError("E1208");
    showWarning(editor, errorText("E1208"), true);
  }
  const commands = commandsOf(attributes.buffer ? editor.buffer : editor);
  const isBlock = text[0] === "{" && endsCommand(text, skipBlanks(text, 1), script.isVim9);
  const context = isBlock ? { ...script.context, vim9: true } : script.context;
  const replacement = isBlock ? readBlock(editor, call) : expandKeys(editor, text);
  const timesSourced = script.file?.timesSourced;
  const old = commands.get(name);
  const isSourcedAgain = old?.context.scriptId === context.scriptId && old.timesSourced !== timesSourced;
  if (old !== undefined && !call.bang && !isSourcedAgain) throw vimError("E174", `${name} ${text}`);
  commands.set(name, { ...attributes, name, replacement, context, timesSourced });
}

function defineOrList(editor: Editor, call: ExCall): void {
  const { argument } = call;
  const attributes: Attributes = { nargs: "0" };
  let index = 0;
  for (; argument[index] === "-"; index = skipBlanks(argument, skipNonBlanks(argument, index))) {
    readAttribute(editor, attributes, argument.slice(index + 1, skipNonBlanks(argument, index)));
  }
  const [name] = /^(?:[A-Za-z][A-Za-z\d]*)?/.exec(argument.slice(index))!;
  const end = index + name.length;
  if (!isBlank(argument[end]) && !endsCommand(argument, end, editor.script.isVim9)) throw vimError("E182");
  const start = skipBlanks(argument, end);
  if (index === 0 && endsCommand(argument, start, editor.script.isVim9)) listCommands(editor, name);
  else define(editor, call, name, attributes, argument.slice(start));
}

function completeDefinition(editor: Editor, argument: Bytes): ArgumentCompletion | undefined {
  const [attributes] = /^(?:-\S*\s+)*/.exec(argument)!;
  const rest = argument.slice(attributes.length);
  const [, attribute, equals] = /^-(\w*)(=?)/.exec(rest) ?? [];
  if (attribute === undefined) {
    const named = /^\S+\s+/.exec(rest);
    return { start: attributes.length + (named?.[0].length ?? 0), kind: named ? "cmdline" : "user_command" };
  }
  if (equals === "") return { start: attributes.length + 1, candidates: ATTRIBUTE_NAMES };
  const values = {
    complete: completionNames(editor),
    nargs: ["0", "1", "*", "?", "+"],
    addr: ADDRESSES.map(([name]) => name),
  };
  const candidates = Object.entries(values).find(([name]) => name.startsWith(attribute))?.[1];
  return candidates && { start: attributes.length + attribute.length + 2, candidates };
}

export const feature: Feature = [
  exCommand({
    name: "com[mand]",
    accepts: ["bang"],
    argument: "optional",
    ending: "line",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: completeDefinition,
    help: "Define a command of your own, or list those that start with a name.",
    run: defineOrList,
  }),
  exCommand({
    name: "delc[ommand]",
    argument: "required",
    allowedIn: ["commandWindow", "lockedBuffer"],
    complete: "user_command",
    help: "Delete a user command; with -buffer, only a local one.",
    run: (editor, { argument }) => {
      const name = argument.replace(/^-buffer[ \t]+/, "");
      if (commandsOf(editor.buffer).delete(name)) return;
      if (name !== argument) throw vimError("E1237", name);
      if (!commandsOf(editor).delete(name)) throw vimError("E184", name);
    },
  }),
  exCommand({
    name: "comc[lear]",
    allowedIn: ["commandWindow", "lockedBuffer"],
    help: "Delete all global user commands, and those of this buffer.",
    run: (editor) => [editor, editor.buffer].forEach((owner) => commandsOf(owner).clear()),
  }),
  completionKind({ name: "user_command", candidates: (editor) => visibleCommands(editor).map(({ name }) => name) }),
  provide(findUserCommand, (editor, name) => {
    const found = findDefinition(editor, name);
    return typeof found === "object" ? recordOf(found) : found;
  }),
  listen(didResetBuffer, (_, buffer) => commandsOf(buffer).clear()),
];
