/** Reading the command line. */
import type { RemoteRequest } from "../features/remote/command_line.ts";
import type { Bytes } from "../text/bytes.ts";

export class UsageError extends Error {}

/** A flag of Vim's that asks for something which Denim leaves out. */
export class Refusal extends UsageError {}

/** What to edit first; the command line may name only one kind. */
export type Subject =
  | { readonly kind: "files" }
  | { readonly kind: "standardInput" }
  | { readonly kind: "tag"; readonly name: Bytes }
  | { readonly kind: "errors"; readonly file: Bytes | undefined };

export interface Flags {
  action: "edit" | "help" | "version";
  subject: Subject | undefined;
  files: Bytes[];
  /** Arguments for `:set`, applied before any vimrc. */
  settings: Bytes[];
  /** `--cmd` */
  earlyCommands: Bytes[];
  /** `-c`, `+` and `-S` */
  commands: Bytes[];
  layout?: { readonly kind: "rows" | "columns" | "tabs"; readonly count: number };
  exMode?: "plain" | "improved";
  batch?: boolean;
  compatible?: boolean;
  vimrc?: Bytes;
  viminfo?: Bytes;
  terminal?: Bytes;
  keysFrom?: Bytes;
  keysTo?: { readonly file: Bytes; readonly append: boolean };
  verboseFile?: Bytes;
  startupLog?: Bytes;
  channelLog?: Bytes;
  serverName?: Bytes;
  remote?: RemoteRequest;
  clean?: boolean;
  readOnly?: boolean;
  restricted?: boolean;
  easy?: boolean;
  diff?: boolean;
  debug?: boolean;
  recover?: boolean;
  noPlugins?: boolean;
  noJournal?: boolean;
  notATerminal?: boolean;
  needsTerminal?: boolean;
}

const MOST_COMMANDS = 10;

type Switch = Partial<Flags> | { readonly set: Bytes } | { readonly refusal: string };

const NO_GUI = { refusal: "E25: GUI cannot be used: Not enabled at compile time" };

const LETTERS: Readonly<Record<string, Switch | undefined>> = {
  A: { set: "arabic" },
  b: { set: "binary" },
  C: { compatible: true },
  d: { diff: true },
  D: { debug: true },
  e: { exMode: "plain" },
  E: { exMode: "improved" },
  f: {},
  F: { refusal: "E27: Farsi support has been removed" },
  g: NO_GUI,
  h: { action: "help" },
  "?": { action: "help" },
  H: { set: "hkmap rightleft" },
  l: { set: "lisp showmatch" },
  L: { recover: true },
  m: { set: "nowrite" },
  M: { set: "nowrite nomodifiable" },
  n: { noJournal: true },
  N: { compatible: false },
  r: { recover: true },
  R: { readOnly: true },
  v: { exMode: undefined },
  x: { refusal: "Encryption is not supported" },
  X: {},
  y: { easy: true },
  Z: { restricted: true },
};

const WORDS: Readonly<Record<string, Switch | undefined>> = {
  help: { action: "help" },
  version: { action: "version" },
  clean: { clean: true, vimrc: "DEFAULTS", viminfo: "NONE" },
  noplugin: { noPlugins: true },
  noplugins: { noPlugins: true },
  "not-a-term": { notATerminal: true },
  ttyfail: { needsTerminal: true },
  literal: {},
  nofork: {},
};

/** As Vim's do, links named `view`, `ex`, `vimdiff`, `rvim` or `evim` each imply a flag. */
function flagsFromName(name: Bytes): Partial<Flags> {
  const [, restricted, easy, gui, view, rest] = /^(r(?=g?vi|ex|denim))?(e(?=g?vi))?(g(?=vi))?(view|vim|denim)?(.*)/i
    .exec(name)!;
  if (gui) throw new Refusal(NO_GUI.refusal);
  return {
    restricted: restricted !== undefined,
    easy: easy !== undefined,
    readOnly: view === "view",
    diff: rest === "diff",
    ...rest.startsWith("ex") && { exMode: rest.startsWith("exim") ? "improved" : "plain" },
  };
}

class FlagReader {
  readonly flags: Flags;
  #index = 0;
  /** The word being read, for complaints. */
  #word: Bytes = "";

  constructor(readonly words: readonly Bytes[], programName: Bytes) {
    const lists = { files: [], settings: [], earlyCommands: [], commands: [] };
    this.flags = { action: "edit", subject: undefined, ...lists, ...flagsFromName(programName) };
  }

  read(): Flags {
    let onlyFiles = false;
    while (this.#index < this.words.length && this.flags.action === "edit") {
      const word = this.#word = this.words[this.#index++];
      if (onlyFiles || !/^[-+]/.test(word)) this.#file(word);
      else if (word === "--") onlyFiles = true;
      else if (word[0] === "+") this.#command(this.flags.commands, word.slice(1) || "$");
      else if (word === "-") this.#dash();
      else if (word[1] === "-") this.#longFlag(word.slice(2));
      else for (let rest = word.slice(1); rest !== "";) rest = this.#letter(rest[0], rest.slice(1));
    }
    return this.flags;
  }

  #complaint(problem: string): UsageError {
    return new UsageError(`${problem}: "${this.#word}"`);
  }

  #subject(subject: Subject): void {
    if (this.flags.subject !== undefined) throw this.#complaint("Too many edit arguments");
    this.flags.subject = subject;
  }

  #file(name: Bytes): void {
    if (this.flags.subject?.kind !== "files") this.#subject({ kind: "files" });
    this.flags.files.push(name);
  }

  #dash(): void {
    if (this.flags.exMode) this.flags.batch = true;
    else this.#subject({ kind: "standardInput" });
  }

  #command(list: Bytes[], command: Bytes): void {
    if (list.push(command) <= MOST_COMMANDS) return;
    throw new UsageError('Too many "+command", "-c command" or "--cmd command" arguments');
  }

  /** The next word. `attached` is what stood behind the flag in its own word. */
  #value(attached = ""): Bytes {
    if (attached !== "") throw this.#complaint("Garbage after option argument");
    if (this.#index === this.words.length) throw this.#complaint("Argument missing after");
    return this.words[this.#index++];
  }

  #optionalValue(): Bytes | undefined {
    return this.words[this.#index]?.startsWith("-") === false ? this.#value() : undefined;
  }

  #apply(effect: Switch | undefined): void {
    if (effect === undefined) throw this.#complaint("Unknown option argument");
    if ("refusal" in effect) throw new Refusal(effect.refusal);
    if ("set" in effect) this.flags.settings.push(effect.set);
    else Object.assign(this.flags, effect);
  }

  #longFlag(name: Bytes): void {
    const { flags } = this;
    if (name === "cmd") this.#command(flags.earlyCommands, this.#value());
    else if (name === "startuptime") flags.startupLog = this.#value();
    else if (name === "log") flags.channelLog = this.#value();
    else if (name === "servername") flags.serverName = this.#value();
    else if (name === "serverlist") flags.remote = { kind: "list" };
    else if (name === "remote-send") flags.remote = { kind: "keys", text: this.#value() };
    else if (name === "remote-expr") flags.remote = { kind: "expression", text: this.#value() };
    else if (/^remote(-tab)?(-wait)?(-silent)?$/.test(name)) {
      if (this.#index === this.words.length) throw this.#complaint("Argument missing after");
      const has = (part: string) => name.includes(part);
      flags.remote = { kind: "files", waits: has("wait"), silent: has("silent"), inTabs: has("tab") };
    } else if (name === "gui-dialog-file") this.#value();
    else this.#apply(Object.hasOwn(WORDS, name) ? WORDS[name] : undefined);
  }

  /** Gives what is left of the word. */
  #letter(letter: string, rest: Bytes): Bytes {
    const { flags } = this;
    const [digits] = /^\d*/.exec(rest)!;
    if (letter === "o" || letter === "O" || letter === "p") {
      flags.layout = { kind: letter === "o" ? "rows" : letter === "O" ? "columns" : "tabs", count: Number(digits) };
      return rest.slice(digits.length);
    }
    if (letter === "w" && digits !== "") {
      flags.settings.push(`window=${digits}`);
      return rest.slice(digits.length);
    }
    if (letter === "s" && flags.exMode) flags.batch = true;
    else if (letter === "V") return this.#verbose(digits, rest.slice(digits.length));
    else if ("cSqtuUiTswW".includes(letter)) return this.#valuedLetter(letter, rest);
    else this.#apply(LETTERS[letter]);
    return rest;
  }

  #verbose(digits: string, file: Bytes): Bytes {
    this.flags.settings.push(`verbose=${digits || 10}`);
    if (file !== "") this.flags.verboseFile = file;
    return "";
  }

  #valuedLetter(letter: string, rest: Bytes): Bytes {
    const { flags } = this;
    if (letter === "c") this.#command(flags.commands, rest || this.#value());
    else if (letter === "t") this.#subject({ kind: "tag", name: rest || this.#value() });
    else if (letter === "q") this.#subject({ kind: "errors", file: rest || this.#optionalValue() });
    else if (letter === "S" && rest === "") {
      this.#command(flags.commands, `so ${this.#optionalValue() ?? "Session.vim"}`);
    } else this.#separateValue(letter, this.#value(rest));
    return "";
  }

  #separateValue(letter: string, value: Bytes): void {
    const { flags } = this;
    if (letter === "u") flags.vimrc = value;
    else if (letter === "i") flags.viminfo = value;
    else if (letter === "T") flags.terminal = value;
    else if (letter === "w" && /^\d/.test(value)) flags.settings.push(`window=${parseInt(value)}`);
    else if (letter !== "U") {
      if (letter === "s" ? flags.keysFrom : flags.keysTo) {
        throw new UsageError(`Attempt to open script file again: "-${letter} ${value}"`);
      }
      if (letter === "s") flags.keysFrom = value;
      else flags.keysTo = { file: value, append: letter === "w" };
    }
  }
}

/** Throws a {@link UsageError}. */
export function readFlags(words: readonly Bytes[], programName: Bytes = "denim"): Flags {
  return new FlagReader(words, programName).read();
}
