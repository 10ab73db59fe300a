import { encodeUtf8 } from "../text/bytes.ts";
import { HostError } from "./host.ts";

const CODE_OF_CLASS: Readonly<Record<string, string>> = {
  NotFound: "ENOENT",
  PermissionDenied: "EACCES",
  NotCapable: "EACCES",
  AlreadyExists: "EEXIST",
  IsADirectory: "EISDIR",
  NotADirectory: "ENOTDIR",
  BrokenPipe: "EPIPE",
  FilesystemLoop: "ELOOP",
  ConnectionRefused: "ECONNREFUSED",
};

export function toHostError(error: unknown): HostError {
  if (error instanceof HostError) return error;
  const { name, message, code } = error as Error & { code?: string };
  return new HostError(code ?? CODE_OF_CLASS[name] ?? "EIO", encodeUtf8(message.replace(/ \(os error \d+\).*/s, "")));
}

/** Runs a call of Deno's, with its failures as {@link HostError}. */
export function translated<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw toHostError(error);
  }
}

/** Runs a call of Deno's whose failure needs no explanation. */
export function asked<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
