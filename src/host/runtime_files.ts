/** The `runtime/` folder, read from the source tree. The build swaps this module for one that holds the files. */
import { bytesFromArray, decodeUtf8, encodeUtf8 } from "../text/bytes.ts";
import type { FileProvider } from "./host.ts";

function* walk(folder: string, prefix: string): Generator<string> {
  for (const entry of Deno.readDirSync(folder)) {
    if (entry.isDirectory) yield* walk(`${folder}/${entry.name}`, `${prefix}${entry.name}/`);
    else yield prefix + entry.name;
  }
}

export function folderFiles(folder: string): FileProvider {
  let paths: Set<string> | undefined;
  const known = () => paths ??= new Set([...walk(folder, "")].map(encodeUtf8).sort());
  return {
    paths: known,
    read: (path) => known().has(path) ? bytesFromArray(Deno.readFileSync(`${folder}/${decodeUtf8(path)}`)) : undefined,
  };
}

export const RUNTIME_FILES: FileProvider = folderFiles(`${import.meta.dirname}/../../runtime`);
