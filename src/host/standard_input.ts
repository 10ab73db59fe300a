import { translated } from "./deno_errors.ts";
import { HostError, type OpenFile } from "./host.ts";

function unsupported(): never {
  throw new HostError("ESPIPE", "Illegal seek");
}

/** Standard input as a file that can only be read from front to back. */
export function standardInputFile(onClose: () => void): OpenFile {
  return {
    read: (target) => translated(() => Deno.stdin.readSync(target)) ?? 0,
    write: unsupported,
    seek: unsupported,
    truncate: unsupported,
    sync: unsupported,
    status: unsupported,
    close: onClose,
  };
}
