/** The programs through which a system's clipboard is reached. */
import { attempt, type Child, type Host } from "../../host/host.ts";
import { findProgram } from "../../host/programs.ts";
import type { Bytes } from "../../text/bytes.ts";

export interface ClipboardTool {
  readonly copy: readonly Bytes[];
  readonly paste: readonly Bytes[];
}

/** A tool that has not answered by then, as with a display that is gone, is ended. */
const PATIENCE = 2000;

/** `isPrimary` asks for the selection of X11 and Wayland. */
export function findClipboardTool(host: Host, isPrimary: boolean): ClipboardTool | undefined {
  const has = (variable: string) => Boolean(host.environment.get(variable));
  const selection = isPrimary ? "primary" : "clipboard";
  const wayland = isPrimary ? " --primary" : "";
  const candidates: [isUsable: boolean, copy: string, paste: string][] = [
    [host.system.platform === "darwin" && !has("SSH_TTY"), "pbcopy", "pbpaste"],
    [has("WAYLAND_DISPLAY"), `wl-copy --type text/plain${wayland}`, `wl-paste --no-newline${wayland}`],
    [has("DISPLAY"), `xclip -i -selection ${selection}`, `xclip -o -selection ${selection}`],
    [has("DISPLAY"), `xsel -i --${selection}`, `xsel -o --${selection}`],
    [has("WSL_DISTRO_NAME") || host.system.platform === "windows", "win32yank.exe -i --crlf", "win32yank.exe -o --lf"],
    [has("TERMUX_VERSION"), "termux-clipboard-set", "termux-clipboard-get"],
  ];
  const found = candidates.find(([isUsable, copy]) => isUsable && findProgram(host, copy.split(" ")[0]));
  return found && { copy: found[1].split(" "), paste: found[2].split(" ") };
}

function converse(host: Host, child: Child, input: Bytes): Bytes | undefined {
  const deadline = host.now() + PATIENCE;
  let output = "";
  let source = child.output;
  while (source || !child.status()) {
    const timeout = deadline - host.now();
    if (timeout <= 0) return undefined;
    if (input !== "") input = input.slice(child.input!.write(input));
    if (input === "") child.input?.close();
    const [readable, writable] = [source ? [source] : [], input === "" ? [] : [child.input!]];
    host.wait({ timeout, keys: false, readable, writable, children: source ? [] : [child], keepSignals: true });
    const data = source?.read();
    if (data === undefined) source = undefined;
    else output += data;
  }
  return child.status()!.code === 0 ? output : undefined;
}

/** With `input` it copies, and without it pastes. Undefined if it fails. */
export function runClipboardTool(host: Host, command: readonly Bytes[], input?: Bytes): Bytes | undefined {
  // A copying tool leaves a process behind that serves the selection, so its output is not waited for.
  const streams = input === undefined
    ? { input: "null", output: "pipe" } as const
    : { input: "pipe", output: "null" } as const;
  const child = attempt(() => host.processes.spawn({ command, ...streams, error: "null", detached: true }));
  if (!child) return undefined;
  const output = attempt(() => converse(host, child, input ?? ""));
  child.kill("kill");
  while (!child.status()) host.wait({ timeout: PATIENCE, keys: false, children: [child], keepSignals: true });
  child.input?.close();
  child.output?.close();
  return output;
}
