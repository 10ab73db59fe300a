/** An editor inside the test's own process. */
import { assertEquals } from "@std/assert";
import { readFlags } from "../../src/app/flags.ts";
import { interact } from "../../src/app/main.ts";
import { createEditor, start } from "../../src/app/start.ts";
import { Exit } from "../../src/errors/error.ts";
import { createHeadlessHost, type HeadlessHost, type HeadlessOptions } from "../../src/host/mod.ts";
import type { Editor } from "../../src/model/editor.ts";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { type Case, FLAGS, prepareCase, readAnswer } from "./case.ts";
import { Emulator } from "./screen.ts";

function testHost(options: HeadlessOptions): HeadlessHost {
  const host = createHeadlessHost(options);
  const variables = {
    HOME: options.directory,
    TERM: "xterm",
    SHELL: "/bin/sh",
    LANG: "C.UTF-8",
    DENIM_FALLBACK_RUNTIME: "",
  };
  for (const name of ["VIM", "VIMRUNTIME", "VIMINIT", "EXINIT", "XDG_CONFIG_HOME", "XDG_STATE_HOME"]) {
    host.environment.set(name, undefined);
  }
  for (const [name, value] of Object.entries(variables)) host.environment.set(name, value);
  return skippingPauses(host);
}

/** Where only a key could end a long wait, such as that of 'updatetime', the clock jumps in its place. */
function skippingPauses(host: HeadlessHost): HeadlessHost {
  let skipped = 0;
  return {
    ...host,
    now: () => host.now() + skipped,
    wait(request) {
      const { timeout, isIdle, readable = [], children = [] } = request;
      const isPause = isIdle && timeout > 1000 && timeout < Infinity && readable.length + children.length === 0;
      if (!isPause || host.terminal.isReadable) return host.wait(request);
      skipped += timeout;
      return host.wait({ ...request, timeout: 0 });
    },
  };
}

/** Started and idle: drive it with `editor.script.execute`, or by calling the model. */
export function startEditor(flags: string[] = FLAGS, options: HeadlessOptions = {}): Editor & { host: HeadlessHost } {
  const editor = createEditor(testHost(options));
  start(editor, readFlags(flags.map(encodeUtf8)));
  return editor as Editor & { host: HeadlessHost };
}

/** Runs `action` in a new, empty folder. */
export function inFolder<Result>(action: (folder: string) => Result): Result {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "denim" }));
  try {
    return action(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Runs until the editor quits or waits for a key, and gives the screen as it is then. */
export function runUntilIdle(flags: string[], options: HeadlessOptions & { styled?: true }): string[] {
  const screen = new Emulator(options.rows ?? 24, options.columns ?? 80);
  const host = testHost({
    ...options,
    onIdle: () => {
      screen.write(host.terminal.output);
      throw new Exit(0);
    },
  });
  try {
    const editor = createEditor(host);
    start(editor, readFlags(flags.map(encodeUtf8)));
    interact(editor);
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
  }
  return options.styled ? screen.styledRows() : screen.rows();
}

/** Denim's answer to a case. */
export function answer(testCase: Case): unknown {
  const { folder, flags } = prepareCase(testCase);
  try {
    const screen = runUntilIdle(flags, { directory: folder, ...testCase.screen });
    return testCase.screen ? screen : readAnswer(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Keys in and marked text out, with the expectation written down: for behaviour that Vim cannot be asked about. */
export function editing(name: string, { expect, ...testCase }: Case & { expect: string }): void {
  Deno.test(name, () => assertEquals(answer(testCase), { text: expect }));
}
