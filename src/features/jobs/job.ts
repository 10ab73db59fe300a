import type { Child, ExitStatus } from "../../host/host.ts";
import type { Editor } from "../../model/editor.ts";
import { runCallback } from "../../model/event_loop/callback.ts";
import { type Funcref, Handle } from "../../script/value.ts";
import type { Bytes } from "../../text/bytes.ts";
import { activityOf, type Channel } from "./channel.ts";
import { log } from "./log.ts";

export class Job extends Handle {
  readonly kind = "job";
  child: Child | undefined;
  channel: Channel | undefined;
  /** The name of its pseudo-terminal. */
  tty: Bytes = "";
  exitCallback: Funcref | undefined;
  /** The signal that it gets when the editor ends; empty for none. */
  stopOnExit: Bytes = "term";
  /** Set once its end has been noticed. */
  exit: ExitStatus | undefined;
  onExit: (() => void) | undefined;

  constructor(readonly command: readonly Bytes[]) {
    super();
  }

  get status(): "run" | "dead" | "fail" {
    return this.exit ? "dead" : this.child ? "run" : "fail";
  }

  describe(): Bytes {
    return `process ${this.child?.id ?? 0} ${this.status}`;
  }

  isEmpty(): boolean {
    return this.status !== "run";
  }

  /** `how` is as for `job_stop()`. False if it names no signal. */
  stop(how: Bytes): boolean {
    const signal = /^\d+$/.test(how) ? Number(how) : how || "term";
    if (typeof signal === "string" && !["term", "hup", "quit", "int", "kill", "winch"].includes(signal)) return false;
    this.child?.kill(signal);
    return true;
  }
}

/** Looks whether the job has ended, and if so calls its exit callback. */
export function noticeExit(editor: Editor, job: Job): void {
  if (job.exit || !(job.exit = job.child?.status())) return;
  activityOf(editor).jobs.delete(job);
  log(editor, job.channel, "Job ended");
  job.channel?.sink.abandon();
  if (job.exitCallback) runCallback(editor, job.exitCallback, [job, job.exit.code]);
  job.onExit?.();
}
