import { vimError } from "../../errors/error.ts";
import { builtin } from "../../model/builtin.ts";
import type { Editor } from "../../model/editor.ts";
import { didExit } from "../../model/event_loop/mod.ts";
import { capability } from "../../model/script/ports.ts";
import { type Feature, listen } from "../../model/wiring.ts";
import { toText } from "../../script/convert.ts";
import { Dict, List, NullHandle, type Value } from "../../script/value.ts";
import { activityOf } from "./channel.ts";
import { channelFunctions } from "./channel_functions.ts";
import { jobEvents } from "./dispatch.ts";
import { Job, noticeExit } from "./job.ts";
import { openLog } from "./log.ts";
import { JOB_OPTIONS, readOptions } from "./options.ts";
import { commandWords, startJob } from "./start.ts";

function jobOf(value: Value): Job {
  if (value instanceof Job) return value;
  throw value instanceof NullHandle && value.kind === "job" ? vimError("E916") : vimError("E475", toText(value));
}

function info(editor: Editor, job: Job): Dict {
  noticeExit(editor, job);
  return Dict.of({
    status: job.status,
    channel: job.channel ?? new NullHandle("channel"),
    process: job.child?.id ?? 0,
    tty_in: job.tty,
    tty_out: job.tty,
    exitval: job.exit?.code ?? 0,
    exit_cb: job.exitCallback?.name ?? "",
    stoponexit: job.stopOnExit,
    termsig: job.exit?.signal ?? "",
    cmd: new List([...job.command]),
  });
}

function stopAll(editor: Editor): void {
  const { jobs, channels } = activityOf(editor);
  for (const job of jobs) if (job.stopOnExit !== "") job.stop(job.stopOnExit);
  for (const channel of channels) channel.closeStreams();
  openLog(editor, "", false);
}

export const feature: Feature = [
  capability("job"),
  capability("channel"),
  capability("ipv6"),
  jobEvents,
  channelFunctions,
  listen(didExit, stopAll),
  builtin({
    name: "job_start",
    signature: "(command: string | list<any>, options?: dict<any>): job",
    unsafe: true,
    help: "Start a program, without a shell, and go on without waiting for it.",
    run: (editor, [command, optionsValue]) => {
      const options = readOptions(editor, optionsValue, JOB_OPTIONS);
      return startJob(editor, commandWords(command), options);
    },
  }),
  builtin({
    name: "job_status",
    signature: "(job: job): string",
    help: '"run", "dead" or "fail". If the job has just ended, its exit callback is called.',
    run: (editor, [value]) => {
      if (value instanceof NullHandle && value.kind === "job") return "fail";
      noticeExit(editor, jobOf(value));
      return jobOf(value).status;
    },
  }),
  builtin({
    name: "job_stop",
    signature: "(job: job, how?: string | number): number",
    help: 'Send a job a signal: "term", "hup", "quit", "int", "kill" or a number.',
    run: (_, [value, how = ""]) => {
      const job = jobOf(value);
      return Number(job.status === "dead" || (job.status === "run" && job.stop(toText(how))));
    },
  }),
  builtin({
    name: "job_info",
    signature: "(job?: job): any",
    help: "The state of a job, or without one the list of running jobs.",
    run: (editor, [job]) => job === undefined ? new List([...activityOf(editor).jobs]) : info(editor, jobOf(job)),
  }),
  builtin({
    name: "job_getchannel",
    signature: "(job: job): channel",
    help: "The channel of a job.",
    run: (_, [job]) => jobOf(job).channel ?? new NullHandle("channel"),
  }),
  builtin({
    name: "job_setoptions",
    signature: "(job: job, options: dict<any>): void",
    help: 'Change the "stoponexit" and "exit_cb" of a job.',
    run: (editor, [value, optionsValue]) => {
      const job = jobOf(value);
      const { stoponexit = job.stopOnExit, exit_cb = job.exitCallback } = readOptions(
        editor,
        optionsValue,
        "stoponexit exit_cb",
      );
      job.stopOnExit = stoponexit;
      job.exitCallback = exit_cb ?? undefined;
    },
  }),
];
