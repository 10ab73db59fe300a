import type { Bytes } from "../text/bytes.ts";
import type { Account, Network, Processes, Readiness, Terminal, WaitRequest } from "./host.ts";

/** The part of a host that Deno's synchronous API cannot supply: it comes from libc, or else from a worker. */
export interface Platform {
  readonly terminal: Terminal;
  readonly processes: Processes;
  readonly network: Network;
  wait(request: WaitRequest): Readiness;
}

/** Questions that only libc answers exactly. Without it they are answered from what Deno can see. */
export interface NativeQueries {
  /** True only if it surely does not exist. Deno would say so with an exception, which is many times slower. */
  isMissing(path: Bytes): boolean;
  canAccess(path: Bytes, purpose: "read" | "write" | "execute"): boolean;
  hasAttributes(path: Bytes): boolean;
  account(user: Bytes | number): Account | undefined;
  groupName(id: number): Bytes | undefined;
  isProcessAlive(id: number): boolean;
  allocate(size: number): Uint8Array;
}
