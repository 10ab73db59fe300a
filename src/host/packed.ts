/** Unpacking what the build compressed. */
import { type Bytes, bytesFromArray, bytesToArray, decodeUtf8 } from "../text/bytes.ts";
import type { FileProvider } from "./host.ts";

/** `packed` is raw deflate in base64. */
function unpack(packed: string): Bytes {
  return bytesFromArray(process.getBuiltinModule("node:zlib").inflateRawSync(bytesToArray(atob(packed))));
}

export function packedFiles(files: Readonly<Record<string, string>>): FileProvider {
  return {
    paths: () => Object.keys(files),
    read: (path) => Object.hasOwn(files, path) ? unpack(files[path]) : undefined,
  };
}

/** Gives a loader for a CommonJS module, which runs it the first time. */
export function packedLibrary(packed: string): () => unknown {
  let module: { exports: unknown } | undefined;
  return () => {
    if (module === undefined) {
      module = { exports: {} };
      const run = new Function("module", "exports", "require", decodeUtf8(unpack(packed)));
      run(module, module.exports, process.getBuiltinModule);
    }
    return module.exports;
  };
}
