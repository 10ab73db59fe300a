/** One editor that is given random input, on a host that keeps it from harming anything. */
import { runInNewContext } from "node:vm";
import { readFlags } from "../../src/app/flags.ts";
import { interact, shutDown } from "../../src/app/main.ts";
import { createEditor, start } from "../../src/app/start.ts";
import { bugWatchers, Exit } from "../../src/errors/error.ts";
import { type Host, HostError } from "../../src/host/host.ts";
import { createHeadlessHost } from "../../src/host/mod.ts";
import type { Editor } from "../../src/model/editor.ts";
import { typeKeys } from "../../src/model/input/typeahead.ts";
import type { Feature } from "../../src/model/wiring.ts";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { parseKeys } from "../../src/text/keys.ts";
import { inFolder } from "../harness/editor.ts";

/** Keys in key notation, or something to do while the editor waits for them. */
export type Step = string | ((editor: Editor) => void);

const TEXT = 'if (a[1]) { /* {{{ */\n\tcall("é本e\u0301", 0x1f);\n} // }}}\n\n<b>one</b> two. Three\n'.repeat(3) +
  `${"long line ".repeat(30)}\n  a.c:2:3: end`;
const FLAGS = ["-u", "NONE", "-i", "NONE", "-N", "--cmd", "set nofsync swapsync=", "a.c"];
/** How often a busy editor may look for CTRL-C before it gets one. */
const POLLS_PER_STEP = 40;
/** Milliseconds. Only a command that CTRL-C cannot stop takes this long. */
const PATIENCE = 30_000;
const CHANGING_CALLS = /^(open|writeFile|changeDirectory|make|remove|rename|set)/;

function refuse(): never {
  throw new HostError("EACCES", "Permission denied");
}

/** It sees only its folder and the runtime, changes only the folder, and starts no program. */
function confine(host: Host, folder: string): Host {
  const isInside = (path: unknown) =>
    !/(^|\/)\.\.(\/|$)/.test(String(path)) &&
    (!String(path).startsWith("/") || [folder, "/denim"].some((root) => `${path}/`.startsWith(`${root}/`)));
  const files = new Proxy(host.files, {
    get: (target, name: string) => (...args: unknown[]) => {
      const paths = args.slice(0, name === "rename" ? 2 : 1);
      if (!paths.every(isInside)) return CHANGING_CALLS.test(name) ? refuse() : undefined;
      return Reflect.get(target, name).apply(target, args);
    },
  });
  for (const name of [...host.environment.all().keys()]) host.environment.set(name, undefined);
  for (const name of ["HOME", "TMPDIR", "XDG_RUNTIME_DIR"]) host.environment.set(name, folder);
  const processes = { hasPty: false, spawn: refuse, openPty: refuse };
  return { ...host, files, processes, network: { connect: refuse, listen: refuse } };
}

/** Takes a step whenever the editor is idle. Time passes only in pretence, and an endless command is interrupted. */
function playing(host: Host, takeStep: () => void): Host {
  let [time, polls] = [0, 0];
  return {
    ...host,
    now: () => time += 10,
    wait: ({ timeout, isIdle }) => {
      time += Math.max(0, Math.min(timeout, 300));
      const isWaiting = isIdle && timeout > 0;
      polls = isWaiting ? 0 : polls + 1;
      if (isWaiting) takeStep();
      return { keys: false, readable: [], signals: polls > POLLS_PER_STEP ? ["int"] : [] };
    },
  };
}

function play(folder: string, steps: readonly Step[], extra: Feature): void {
  const left = [...steps];
  const host = playing(confine(createHeadlessHost({ directory: folder, rows: 14, columns: 40 }), folder), () => {
    const step = left.shift();
    if (step === undefined) throw new Exit(0);
    if (typeof step === "string") typeKeys(editor, parseKeys(encodeUtf8(step)));
    else step(editor);
  });
  const editor = createEditor(host, extra);
  try {
    start(editor, readFlags(FLAGS));
    interact(editor);
  } catch (thrown) {
    if (!(thrown instanceof Exit)) {
      throw thrown instanceof Error ? thrown : new Error(`Uncaught ${Deno.inspect(thrown)}`);
    }
  } finally {
    shutDown(editor);
  }
}

/** Throws the first internal error, shown or not, and an error if the editor hangs. */
export function trial(steps: readonly Step[], { extra = [] as Feature, patience = PATIENCE } = {}): void {
  const bugs: Error[] = [];
  const watch = (bug: Error) => bugs.push(bug);
  bugWatchers.add(watch);
  try {
    inFolder((folder) => {
      Deno.writeTextFileSync(`${folder}/a.c`, TEXT);
      runInNewContext("run()", { run: () => play(folder, steps, extra) }, { timeout: patience });
    });
  } finally {
    bugWatchers.delete(watch);
  }
  if (bugs.length > 0) throw bugs[0];
}
