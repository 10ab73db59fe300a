/** The platform of Linux and macOS: libc, called through FFI, with `poll` as the one place that blocks. */
import type { Host, Readiness, WaitRequest } from "../host.ts";
import type { Platform } from "../platform.ts";
import { POLLIN, POLLOUT } from "./constants.ts";
import { type DescriptorStream, pollTimeout } from "./descriptor.ts";
import { bind, libc } from "./libc.ts";
import { posixNetwork } from "./network.ts";
import { PosixProcesses } from "./processes.ts";
import { SignalPipe, surviveSizeLimit } from "./signals.ts";
import { PosixTerminal } from "./terminal.ts";

/** How often children are looked at where no signal announces their end. */
const CHILD_POLL_INTERVAL = 5;
/** The terminal and the signal pipe come first. */
const FIRST_STREAM = 2;
const ECHO_FUNCTIONS = ["poll", "read", "write"] as const;

function wait(request: WaitRequest, terminal: PosixTerminal, signals: SignalPipe | undefined): Readiness {
  const { keys, readable = [], writable = [], children = [] } = request;
  let { timeout } = request;
  const takesSignals = signals !== undefined && !request.keepSignals;
  if ((takesSignals && signals.hasPending) || children.some((child) => child.status())) timeout = 0;
  else if (children.length > 0 && !signals) timeout = Math.min(timeout, CHILD_POLL_INTERVAL);

  // A `struct pollfd` is a descriptor and two 16-bit masks: the events wanted, and those that came.
  const fields = [keys ? 0 : -1, POLLIN, signals?.stream?.descriptor ?? -1, POLLIN];
  for (const stream of readable) fields.push((stream as DescriptorStream).descriptor, POLLIN);
  for (const stream of writable) fields.push((stream as DescriptorStream).descriptor, POLLOUT);
  const entries = new Int32Array(fields);
  if (request.echo !== undefined) ECHO_FUNCTIONS.forEach(bind);
  libc.poll(entries, fields.length / 2, pollTimeout(timeout));
  if (request.echo !== undefined && entries[1] >>> 16 !== 0) terminal.answer(request.echo);

  const isReady = (index: number) => entries[index * 2 + 1] >>> 16 !== 0;
  if (isReady(1)) signals!.collect();
  return {
    keys: isReady(0),
    signals: takesSignals ? signals.take() : [],
    readable: readable.filter((_, index) => isReady(FIRST_STREAM + index)),
  };
}

/** Only a host that has the process to itself may catch signals. */
export function posixPlatform(host: Pick<Host, "files" | "environment" | "system">, ownsProcess: boolean): Platform {
  const signals = ownsProcess ? new SignalPipe() : undefined;
  if (ownsProcess) surviveSizeLimit();
  const terminal = new PosixTerminal(signals);
  return {
    terminal,
    processes: new PosixProcesses(host, signals),
    network: posixNetwork,
    wait: (request) => wait(request, terminal, signals),
  };
}
