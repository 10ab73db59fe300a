/** What the editor's thread and its worker say to each other. Data is in byte strings; names are Unicode. */
import type { Redirection } from "../host.ts";

/** A child's standard streams have the three ids that follow its own. */
export type Order =
  | { readonly kind: "begin"; readonly mailbox: SharedArrayBuffer }
  /** The mailbox has been emptied. */
  | { readonly kind: "taken" }
  | { readonly kind: "catchSignals" }
  | { readonly kind: "read" | "close" | "accept"; readonly id: number }
  | { readonly kind: "write"; readonly id: number; readonly data: string }
  | { readonly kind: "listen"; readonly id: number; readonly path: string }
  | { readonly kind: "connect"; readonly id: number; readonly address: Deno.ConnectOptions | Deno.UnixConnectOptions }
  | {
    readonly kind: "spawn";
    readonly id: number;
    readonly command: readonly string[];
    readonly streams: readonly Exclude<Redirection, { pty: unknown }>[];
    readonly options: Pick<Deno.CommandOptions, "cwd" | "env" | "detached">;
  };

export type Report =
  | { readonly kind: "signal"; readonly name: string }
  /** Without data, the stream has ended. */
  | { readonly kind: "data"; readonly id: number; readonly data?: string }
  /** A count of -1 says that the other end is closed. */
  | { readonly kind: "written"; readonly id: number; readonly count: number }
  | { readonly kind: "accepted"; readonly id: number; readonly connection: number }
  | { readonly kind: "exited"; readonly id: number; readonly code: number; readonly signal: string | null }
  | Outcome;

/** The answer to "spawn", "connect" or "listen". */
export interface Outcome {
  readonly kind: "outcome";
  readonly id: number;
  readonly processId?: number;
  readonly error?: { readonly name: string; readonly message: string; readonly code?: string };
}

/** The id of standard input. */
export const KEYS = 0;
