/** A sitting at the editor, and how it is played. */
import { PtySession } from "../../tests/harness/pty.ts";
import { type Snapshot, snapshot } from "./snapshot.ts";

export interface Scenario {
  /** Folders of /usr/share to put in 'runtimepath'. */
  readonly plugins?: readonly string[];
  readonly vimrc?: string;
  readonly files?: Record<string, string>;
  /** Shell commands to run among the files first. */
  readonly prepare?: string;
  /** The shell command that starts it. `edit` is the editor, and also `$EDITOR`. */
  readonly command: string;
  /** Keys as the terminal sends them. The screen is compared after each step. */
  readonly steps: readonly string[];
  /** Text that cannot be the same twice, such as a time. */
  readonly varying?: RegExp;
  /** For how many milliseconds the editor must rest before a step counts as done, if it has timers. */
  readonly quiet?: number;
}

export interface Outcome {
  readonly screens: Snapshot[];
  readonly files: Map<string, string>;
}

const VIM_RUNTIME = Deno.env.get("VIMRUNTIME") ?? "/usr/share/vim/vim90";

const MILLISECONDS_PER_LOOK = 20;
/** A helper that polls, as fugitive's does during a commit, may never be seen at rest. */
const LONGEST_STEP = 20_000;

function environmentIn(home: string): Record<string, string> {
  const git = Object.entries({ NAME: "Ann", EMAIL: "ann@example.com", DATE: "2020-02-02T12:00:00Z" })
    .flatMap(([key, value]) => [[`GIT_AUTHOR_${key}`, value], [`GIT_COMMITTER_${key}`, value]]);
  return {
    ...Object.fromEntries(git),
    HOME: home,
    PATH: `${home}/bin:/usr/bin:/bin`,
    TERM: "xterm-256color",
    EDITOR: "edit",
    VIMRUNTIME: VIM_RUNTIME,
  };
}

function vimrcOf({ plugins = [], vimrc = "" }: Scenario): string {
  const folders = plugins.map((name) => `/usr/share/${name}`);
  const path = ["~/.vim", ...folders, "$VIMRUNTIME", ...folders.map((folder) => `${folder}/after`)];
  return `set runtimepath=${path.join()} packpath=$VIMRUNTIME
set background=dark backspace=2 belloff=all shortmess+=I ttimeout ttimeoutlen=20 noswapfile
filetype plugin indent on
syntax on
${vimrc}`;
}

function layOut(scenario: Scenario, editor: readonly string[], home: string): void {
  const files = {
    "../.vimrc": vimrcOf(scenario),
    "../bin/edit": `#!/bin/sh\nexec ${editor.map((word) => `'${word}'`).join(" ")} -N -u ~/.vimrc -i NONE "$@"\n`,
    ".keep": "",
    ...scenario.files,
  };
  Deno.mkdirSync(`${home}/work`, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    Deno.mkdirSync(`${home}/work/${name}`.replace(/\/[^/]*$/, ""), { recursive: true });
    Deno.writeTextFileSync(`${home}/work/${name}`, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  const options = { args: ["-ec", scenario.prepare ?? ""], cwd: `${home}/work`, env: environmentIn(home) };
  const { success, stderr } = new Deno.Command("/bin/sh", options).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
}

function* filesIn(folder: string, prefix = ""): Generator<[string, string]> {
  for (const { name, isFile, isDirectory } of Deno.readDirSync(folder)) {
    if (isFile) yield [prefix + name, Deno.readTextFileSync(`${folder}/${name}`)];
    else if (isDirectory && name !== ".git") yield* filesIn(`${folder}/${name}`, `${prefix}${name}/`);
  }
}

/** Whether a process, or any below it, is computing or waiting for its turn to. */
function isWorking(id: number | string): boolean {
  try {
    return [...Deno.readDirSync(`/proc/${id}/task`)].some(({ name }) => {
      const read = (file: string) => Deno.readTextFileSync(`/proc/${id}/task/${name}/${file}`);
      return /\) [RD] /.test(read("stat")) || (read("children").match(/\d+/g) ?? []).some(isWorking);
    });
  } catch {
    // It has just ended.
    return true;
  }
}

/** Silence alone says little on a busy machine, and so does the clock: this counts looks at an idle editor. */
function waitForRest(session: PtySession, quiet: number): void {
  let [looks, written] = [0, session.output.length];
  const deadline = Date.now() + LONGEST_STEP;
  session.until(() => {
    looks = session.output.length > written || isWorking(session.child.id) ? 0 : looks + 1;
    written = session.output.length;
    return looks * MILLISECONDS_PER_LOOK > quiet || Date.now() > deadline;
  }, "the editor to rest");
}

/** Each editor gets the same path, since it shows on the screen. */
export function play(scenario: Scenario, editor: readonly string[], folder: string): Outcome {
  const home = `${folder}/home`;
  layOut(scenario, editor, home);
  try {
    const options = { folder: `${home}/work`, rows: 30, columns: 100, environment: environmentIn(home) };
    using session = new PtySession(["/bin/sh", "-c", `${scenario.command}; exec cat`], options);
    waitForRest(session, 500);
    const screens = scenario.steps.map((keys) => {
      session.type(keys);
      waitForRest(session, scenario.quiet ?? 150);
      return snapshot(session.screen, scenario.varying);
    });
    return { screens, files: new Map(filesIn(`${home}/work`)) };
  } finally {
    Deno.removeSync(home, { recursive: true });
  }
}
