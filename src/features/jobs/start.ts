/** Starting a job and connecting its streams. */
import { VimError, vimError } from "../../errors/error.ts";
import { attempt, type Child, HostError, type Pty, type Redirection, type Size } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { colorCount } from "../../model/terminal/mod.ts";
import { toText } from "../../script/convert.ts";
import { List, type Value } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { checkMayRunPrograms, splitWords } from "../shell/process.ts";
import { connectInput, inputBuffer, outputBuffer } from "./buffers.ts";
import { activityOf, Channel, createChannel } from "./channel.ts";
import { Job } from "./job.ts";
import { log } from "./log.ts";
import type { Connection, JobOptions } from "./options.ts";

/** What Vim's child exits with when the program cannot be started. */
const NOT_EXECUTED = 122;

/** For a job that runs in a terminal window. */
export interface TerminalLink {
  readonly pty: Pty;
  readonly size: Size;
  readonly variables: Readonly<Record<string, Bytes>>;
  readonly consume: (data: Bytes) => void;
}

export function commandWords(command: Value): Bytes[] {
  const words = command instanceof List
    ? command.items.map((word) => toText(word))
    : typeof command === "string"
    ? splitWords(command)
    : [];
  if (words.length === 0 || words[0].trim() === "") throw vimError("E474");
  return words;
}

function checkFiles({ host: { files } }: Editor, options: JobOptions): void {
  for (const part of ["in", "out", "err"] as const) {
    if (options[`${part}_io`] !== "file") continue;
    const name = options[`${part}_name`];
    if (!name) throw vimError("E920");
    const file = attempt(() => files.open(name, part === "in" ? "read" : "append", 0o644));
    if (!file) throw vimError("E484", name);
    file.close();
  }
}

function environmentOf(editor: Editor, options: JobOptions, link: TerminalLink | undefined): Map<Bytes, Bytes> {
  const { rows, columns } = link?.size ?? { rows: editor.options.lines, columns: editor.options.columns };
  const server = toText(editor.script.vimVariable("servername"));
  const described = {
    TERM: "dumb",
    ROWS: rows,
    LINES: rows,
    COLUMNS: columns,
    COLORS: colorCount(editor),
    ...server && { VIM_SERVERNAME: server },
    ...link?.variables,
  };
  const variables = new Map(Object.entries(described).map(([name, value]) => [name, String(value)]));
  for (const [name, value] of options.env?.entries ?? []) variables.set(name, toText(value));
  return variables;
}

function redirectionOf(options: JobOptions, part: "in" | "out" | "err", pty: Pty | undefined): Redirection {
  const connection = options[`${part}_io`];
  if (connection === "null") return "null";
  if (connection === "file") return { file: options[`${part}_name`]! };
  if (connection === "out" && part === "err") return "output";
  return pty && connection === undefined ? { pty } : "pipe";
}

function connect(channel: Channel, child: Child | undefined, options: JobOptions, pty: Pty | undefined): void {
  const { sink, sources: [out, err] } = channel;
  const usesPty = (part: "in" | "out" | "err") => {
    const target = redirectionOf(options, part, pty);
    return typeof target === "object" && "pty" in target;
  };
  const kindOf = (part: "in" | "out" | "err"): Connection => options[`${part}_io`] ?? "pipe";
  [sink.connection, out.connection, err.connection] = [kindOf("in"), kindOf("out"), kindOf("err")];
  // The pseudo-terminal is read even if only the input uses it, because it echoes.
  const readsPty = usesPty("in") || usesPty("out") || usesPty("err");
  out.stream = child?.output ?? (readsPty && (usesPty("out") || child?.error) ? pty : undefined) ?? out.stream;
  err.stream = child?.error ?? (readsPty && out.stream !== pty ? pty : undefined) ?? err.stream;
  sink.stream = child?.input ?? (usesPty("in") ? pty : sink.stream);
  sink.isShared = sink.stream === pty && channel.sources.some(({ stream }) => stream === pty);
  if (!readsPty) pty?.close();
}

function openPty(editor: Editor): Pty {
  try {
    return editor.host.processes.openPty({ rows: editor.options.lines, columns: editor.options.columns });
  } catch (error) {
    throw error instanceof HostError ? new VimError(`Cannot open a pseudo-terminal: ${error.message}`) : error;
  }
}

/** Stands for a program that could not be started, which in Vim is a job that ends at once. */
function stillborn(): Child {
  return {
    id: 0,
    input: undefined,
    output: undefined,
    error: undefined,
    status: () => ({ code: NOT_EXECUTED }),
    kill() {},
  };
}

function spawn(
  editor: Editor,
  job: Job,
  options: JobOptions,
  pty: Pty | undefined,
  link: TerminalLink | undefined,
): Bytes | undefined {
  const [input, output, error] = (["in", "out", "err"] as const).map((part) => redirectionOf(options, part, pty));
  const environment = environmentOf(editor, options, link);
  try {
    const streams = { input, output, error };
    job.child = editor.host.processes.spawn({
      command: job.command,
      ...streams,
      environment,
      directory: options.cwd,
      detached: true,
    });
  } catch (failure) {
    if (!(failure instanceof HostError)) throw failure;
    job.child = stillborn();
    return `executing job failed: ${failure.message}`;
  }
}

/** With `link` and no words, the job is only a pseudo-terminal that another program may open. */
export function startJob(editor: Editor, words: readonly Bytes[], options: JobOptions, link?: TerminalLink): Job {
  checkMayRunPrograms(editor);
  checkFiles(editor, options);
  const input = inputBuffer(editor, options);
  const buffers = (["out", "err"] as const).map((part) =>
    options[`${part}_io`] === "buffer" ? outputBuffer(editor, options, part) : undefined
  );
  const isUnconnected = (["in", "out", "err"] as const).every((part) =>
    /^(null|file|out)$/.test(options[`${part}_io`] ?? "")
  );
  const pty = link?.pty ??
    (options.pty && !isUnconnected && editor.host.processes.hasPty ? openPty(editor) : undefined);
  const job = Object.assign(new Job(words), { tty: pty?.name ?? "", exitCallback: options.exit_cb ?? undefined });
  job.stopOnExit = options.stoponexit ?? job.stopOnExit;
  log(editor, undefined, `Starting job: ${words.join(" ")}`);
  const failure = words.length > 0 ? spawn(editor, job, options, pty, link) : undefined;
  if (job.child) activityOf(editor).jobs.add(job);
  if (isUnconnected && !link) return job;

  const channel = job.channel = options.channel instanceof Channel ? options.channel : createChannel(editor);
  activityOf(editor).channels.add(channel);
  channel.job = job;
  channel.configure(link ? { ...options, mode: "raw" } : options);
  connect(channel, job.child, options, pty);
  channel.sources.forEach((source, index) => {
    source.buffer = buffers[index] ?? source.buffer;
    if (link && source.stream === pty) source.consumer = link.consume;
  });
  if (input) connectInput(channel.sink, input, options, options.eof_chars);
  if (failure !== undefined) {
    if (link) link.consume(`${failure}\r\n`);
    channel.closeStreams();
  }
  channel.isClosing = failure !== undefined || (link !== undefined && !channel.isOpen);
  return job;
}
