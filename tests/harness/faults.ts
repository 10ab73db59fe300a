/** A file system that fails on demand. */
import { HostError, type OpenFile } from "../../src/host/host.ts";

const FALLIBLE = /^(open|write|truncate|seek|sync|close|read$|rename|remove|set)/;

/** Asks `fails` before each call that can fail. A write that fails has written half. */
export function faulty<Target extends object>(target: Target, fails: (call: string) => boolean): Target {
  return new Proxy(target, {
    get: (_, name: string) => (...args: unknown[]) => {
      const call = (...given: unknown[]) => Reflect.get(target, name).apply(target, given);
      if (!FALLIBLE.test(name) || !fails(name)) {
        return name === "open" ? faulty(call(...args) as OpenFile, fails) : call(...args);
      }
      const data = args[0] as Uint8Array | string;
      if (name === "write") call(data.slice(0, data.length / 2));
      if (name === "close") call();
      throw new HostError("EIO", "Input/output error");
    },
  });
}
