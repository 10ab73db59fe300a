/** The autocommands that are defined, and the one that is running. */
import type { Context } from "../../script/context.ts";
import type { Bytes } from "../../text/bytes.ts";
import type { Editor } from "../editor.ts";
import { slot } from "../slot.ts";
import type { CanonicalEvent } from "./names.ts";

export interface Group {
  readonly name: Bytes;
  /** `:augroup!` removed its name while it still had autocommands. */
  deleted: boolean;
}

export interface Autocommand {
  readonly text: Bytes;
  readonly once: boolean;
  readonly nested: boolean;
  readonly context: Context;
  removed: boolean;
}

export interface FilePattern {
  readonly pattern: Bytes;
  /** For `<buffer=N>`. */
  readonly bufferNumber: number | undefined;
}

/** Commands that were defined one after the other for one event, group and pattern. */
export interface Rule extends FilePattern {
  readonly group: Group;
  commands: Autocommand[];
}

/** What `<afile>`, `<abuf>` and `<amatch>` stand for. */
export interface RunningEvent {
  readonly name: CanonicalEvent;
  readonly file: Bytes | undefined;
  readonly bufferNumber: number | undefined;
  readonly match: Bytes;
  /** The command that is running lets other events fire. */
  nested: boolean;
}

class EventStore {
  /** Removal replaces an array and addition appends, so that an event that is firing can walk the one it began with. */
  readonly rules: Map<CanonicalEvent, Rule[]> = new Map();
  readonly defaultGroup: Group = { name: "", deleted: false };
  readonly groups: Map<Bytes, Group> = new Map();
  currentGroup: Group = this.defaultGroup;

  running: RunningEvent | undefined;
  depth = 0;
  blocked = 0;
  /** Events that a command holds back for a while, as `:all` does with WinEnter. */
  suppressed: readonly CanonicalEvent[] = [];
  /** How often FileType has fired. */
  fileTypeCount = 0;
  /** For `did_filetype()`: FileType has fired since the outermost event began. */
  didFiletype = false;
  /** A file is being read again as it was, so its type counts as set. */
  keepsFiletype = false;

  add(event: CanonicalEvent, group: Group, { pattern, bufferNumber }: FilePattern, command: Autocommand): void {
    const rules = this.rules.get(event);
    const last = rules?.[rules.length - 1];
    if (last?.group === group && last.pattern === pattern) return void last.commands.push(command);
    const rule = { group, pattern, bufferNumber, commands: [command] };
    if (rules === undefined) this.rules.set(event, [rule]);
    else rules.push(rule);
  }

  remove(event: CanonicalEvent, test: (rule: Rule, command: Autocommand) => boolean): void {
    const rules = this.rules.get(event) ?? [];
    let emptied = false;
    for (const rule of rules) {
      let found = false;
      for (const command of rule.commands) if (test(rule, command)) found = command.removed = true;
      if (found) rule.commands = rule.commands.filter((command) => !command.removed);
      emptied ||= rule.commands.length === 0;
    }
    if (!emptied) return;
    const left = rules.filter((rule) => rule.commands.length > 0);
    if (left.length > 0) this.rules.set(event, left);
    else this.rules.delete(event);
  }

  removeEverywhere(test: (rule: Rule) => boolean): void {
    for (const event of [...this.rules.keys()]) this.remove(event, test);
  }
}

export const eventsOf = slot((_: Editor) => new EventStore());

export function runningEvent(editor: Editor): RunningEvent | undefined {
  return eventsOf(editor).running;
}
