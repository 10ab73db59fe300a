/** Unpacking what the build compressed. */
import * as buffer from "node:buffer";
import { decodeUtf8 } from "../text/bytes.ts";
import { inflate } from "./compression.ts";
import type { FileProvider } from "./host.ts";

export function packedFiles(files: Readonly<Record<string, string>>): FileProvider {
  return {
    paths: () => Object.keys(files),
    read: (path) => Object.hasOwn(files, path) ? inflate(files[path]) : undefined,
  };
}

/** Gives a loader for a CommonJS module, which runs it the first time. Of Node it gets `buffer` alone. */
export function packedLibrary(packed: string): () => unknown {
  let module: { exports: unknown } | undefined;
  return () => {
    if (module === undefined) {
      module = { exports: {} };
      const run = new Function("module", "exports", "require", "process", decodeUtf8(inflate(packed)));
      run(module, module.exports, (name: string) => name === "buffer" ? { ...buffer } : {}, { title: "denim" });
    }
    return module.exports;
  };
}
