import { type Bytes, encodeUtf8 } from "../text/bytes.ts";
import type { Host } from "./host.ts";
import { createHost } from "./mod.ts";

type Program = (host: Host, words: Bytes[]) => number;

/** For a script that is not Deno's main module. */
export interface Invocation {
  /** Its absolute path. */
  readonly script: string;
  readonly words: readonly string[];
  /** Called before each wait that may block. */
  readonly willIdle: () => void;
}

/** FFI is not among them: without it there is a plainer host. */
const NEEDED_PERMISSIONS = ["read", "write", "env"] as const;

function hostFor({ script, willIdle }: Invocation): Host {
  const host = createHost(script);
  return { ...host, wait: (request) => (request.timeout > 0 && willIdle(), host.wait(request)) };
}

function run(program: Program): number {
  const missing = NEEDED_PERMISSIONS.filter((name) => Deno.permissions.querySync({ name }).state !== "granted");
  try {
    if (missing.length === 0) return program(createHost(), Deno.args.map(encodeUtf8));
    console.error(`denim: run it with ${missing.map((name) => `--allow-${name}`).join(" ")}, or with -A`);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotCapable)) throw error;
    console.error(`denim: run it with ${/--allow-[a-z]+/.exec(error.message)?.[0] ?? "more permissions"}, or with -A`);
  }
  return 1;
}

/**
 * Runs a program as this process. As the main module it starts once the event loop has run dry, because Deno saves its
 * code cache only after that module has been evaluated. A timer would do too, but the first one loads Node's timers, in
 * 14 ms.
 */
export function launch(program: Program, invocation?: Invocation): void {
  if (invocation) Deno.exit(program(hostFor(invocation), invocation.words.map(encodeUtf8)));
  addEventListener("beforeunload", () => Deno.exit(run(program)), { once: true });
}
