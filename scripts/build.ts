/** Writes dist/denim.js: the whole editor as one executable script. */
import { parseArgs } from "node:util";
import { folderFiles } from "../src/host/runtime_files.ts";
import { bundle } from "./bundle/mod.ts";

export const DIST = `${import.meta.dirname}/../dist`;

export const BUILD_FLAGS = {
  /** Leave it readable. */
  debug: { type: "boolean" },
  /** A further runtime folder to pack in. */
  "embed-runtime": { type: "string" },
  /** The folder to write to, in place of dist. */
  out: { type: "string" },
} as const;

/** Gives the path of the script. */
export async function build(flags: { debug?: boolean; "embed-runtime"?: string; out?: string }): Promise<string> {
  const { debug, "embed-runtime": extra, out = DIST } = flags;
  const code = await bundle({ minify: !debug, extraRuntime: extra === undefined ? undefined : folderFiles(extra) });
  const draft = `${out}/denim.${Deno.pid}.tmp`;
  await Deno.mkdir(out, { recursive: true });
  await Deno.writeTextFile(draft, code, { mode: 0o755 });
  await Deno.rename(draft, `${out}/denim.js`);
  return `${out}/denim.js`;
}

if (import.meta.main) await build(parseArgs({ args: Deno.args, options: BUILD_FLAGS }).values);
