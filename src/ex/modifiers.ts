/** Putting `:silent`, `:verbose` and their like into force for one command. */
import { vimError } from "../errors/error.ts";
import type { Editor } from "../model/editor.ts";
import { withoutEvents } from "../model/events/mod.ts";
import { messageAreaOf, silenceOf } from "../model/messages/mod.ts";
import { didChangeVerbosity, type Modifiers, NO_MODIFIERS } from "../model/modifiers.ts";
import { tabNumber } from "../model/windows/find.ts";
import type { ParsedModifiers } from "./parse_modifiers.ts";
import { parseAddress } from "./range.ts";

function resolveTab(editor: Editor, modifiers: ParsedModifiers): Modifiers {
  if (modifiers.tabAddress === undefined) return modifiers;
  const tab = parseAddress(editor, modifiers.tabAddress, "tabs") ?? tabNumber(editor);
  if (tab < 0 || tab > editor.tabs.length) throw vimError("E16");
  return { ...modifiers, tab };
}

function setVerbose(editor: Editor, level: number): void {
  editor.options.verbose = level;
  didChangeVerbosity(editor);
}

function withEffects<Result>(editor: Editor, modifiers: Modifiers, action: () => Result): Result {
  const { options, script } = editor;
  const silence = silenceOf(editor);
  const area = messageAreaOf(editor);
  const before = { messages: silence.messages, verbose: options.verbose, stacks: area.stacks };
  if (modifiers.silent) silence.messages++;
  if (modifiers.unsilent) silence.messages = 0;
  if (modifiers.silentErrors) silence.errors++;
  if (modifiers.sandbox) script.sandbox++;
  if (modifiers.verbose !== undefined) setVerbose(editor, modifiers.verbose);
  try {
    return modifiers.noautocmd ? withoutEvents(editor, action) : action();
  } finally {
    if (modifiers.verbose !== undefined) setVerbose(editor, before.verbose);
    if (modifiers.sandbox) script.sandbox--;
    if (modifiers.silentErrors) silence.errors = Math.max(0, silence.errors - 1);
    // An error ends the silence for good, so the count is never raised again on the way out.
    if (modifiers.unsilent) silence.messages = before.messages;
    else if (modifiers.silent) silence.messages = Math.min(silence.messages, before.messages);
    if (modifiers.silent) area.stacks = before.stacks;
  }
}

/** A command does not inherit `editor.modifiers` from the one that runs it, but silence and the sandbox reach down. */
export function withModifiers<Result>(
  editor: Editor,
  parsed: ParsedModifiers | undefined,
  action: () => Result,
): Result {
  const outer = editor.modifiers;
  editor.modifiers = parsed === undefined ? NO_MODIFIERS : resolveTab(editor, parsed);
  try {
    return parsed === undefined ? action() : withEffects(editor, editor.modifiers, action);
  } finally {
    editor.modifiers = outer;
  }
}
