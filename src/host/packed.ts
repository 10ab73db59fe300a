/** Unpacking what the build compressed. */
import { type Bytes, decodeUtf8 } from "../text/bytes.ts";
import type { FileProvider } from "./host.ts";

/** Each file is a function, so that its text is not loaded until it is read. */
export function packedFiles(files: ReadonlyMap<Bytes, () => Bytes>): FileProvider {
  return { paths: () => files.keys(), read: (path) => files.get(path)?.() };
}

/** Gives a loader for a CommonJS module, which runs it the first time. Of Node it gets `buffer` alone. */
export function packedLibrary(source: () => Bytes): () => unknown {
  let module: { exports: unknown } | undefined;
  return () => {
    if (module === undefined) {
      module = { exports: {} };
      const run = new Function("module", "exports", "require", "process", decodeUtf8(source()));
      run(module, module.exports, (name: string) => name === "buffer" ? { Buffer: globalThis.Buffer } : {}, {
        title: "denim",
      });
    }
    return module.exports;
  };
}
