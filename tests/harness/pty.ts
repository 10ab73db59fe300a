/** A real program on a real pseudo-terminal. */
import type { Child, Host, Pty, Size } from "../../src/host/host.ts";
import { createHeadlessHost } from "../../src/host/mod.ts";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { Emulator } from "./screen.ts";

export interface SessionOptions extends Partial<Size> {
  folder: string;
  environment?: Record<string, string>;
}

const PATIENCE = 30_000;

export class PtySession implements Disposable {
  readonly screen: Emulator;
  /** All that it has written. */
  output = "";
  readonly child: Child;
  readonly #host: Host = createHeadlessHost();
  readonly #pty: Pty;

  constructor(command: string[], { folder, rows = 24, columns = 80, environment }: SessionOptions) {
    this.screen = new Emulator(rows, columns);
    const pty = this.#pty = this.#host.processes.openPty({ rows, columns });
    const cache = Deno.env.get("DENO_DIR") ?? `${Deno.env.get("HOME")}/.cache/deno`;
    const variables = {
      HOME: folder,
      TERM: "xterm",
      LANG: "C.UTF-8",
      SHELL: "/bin/sh",
      DENO_DIR: cache,
      ...environment,
    };
    this.child = this.#host.processes.spawn({
      command: command.map(encodeUtf8),
      input: { pty },
      output: { pty },
      error: { pty },
      directory: folder,
      environment: new Map(Object.entries(variables)),
      detached: true,
    });
  }

  type(keys: string): void {
    for (let rest = encodeUtf8(keys); rest !== ""; this.#read(0)) rest = rest.slice(this.#pty.write(rest));
  }

  resize(size: Size): void {
    this.screen.terminal.resize(size.columns, size.rows);
    this.#pty.resize(size);
  }

  /** As when the terminal's window is closed. */
  hangUp(): void {
    this.#pty.close();
  }

  #read(timeout: number): boolean {
    this.#host.wait({ timeout, keys: false, readable: [this.#pty] });
    const data = this.#pty.read() ?? "";
    this.output += data;
    this.screen.write(data);
    return data !== "";
  }

  until(isDone: () => boolean, what = "a condition"): void {
    for (const deadline = Date.now() + PATIENCE; !isDone(); this.#read(20)) {
      if (Date.now() > deadline) throw new Error(`Waited in vain for ${what}:\n${this.screen.rows().join("\n")}`);
    }
  }

  /** Waits until the text is on the screen. */
  see(text: string): void {
    this.until(() => this.screen.rows().some((row) => row.replace("‸", "").includes(text)), JSON.stringify(text));
  }

  /** Waits until it has written something and then nothing for a while. */
  settle(quiet = 400): void {
    this.until(() => this.output !== "", "output");
    while (this.#read(quiet));
  }

  /** Waits until it ends, and gives its exit status. */
  exit(): number {
    this.until(() => this.child.status() !== undefined, "the exit");
    while (this.#read(0));
    return this.child.status()!.code;
  }

  [Symbol.dispose](): void {
    if (this.child.status() === undefined) this.child.kill("kill");
    this.exit();
    this.#pty.close();
  }
}

/** The built editor. `deno task test` builds it first. */
export const DENIM = [Deno.execPath(), "run", "-A", "--no-config", `${import.meta.dirname}/../../dist/denim.js`];
