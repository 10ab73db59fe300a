/**
 * Turns the source and `runtime/` into one flat module, with the large libraries and any further runtime compressed.
 */
import { deflateRawSync } from "node:zlib";
import * as esbuild from "esbuild";
import type { FileProvider } from "../../src/host/host.ts";
import { RUNTIME_FILES } from "../../src/host/runtime_files.ts";
import { type Bytes, bytesToArray, encodeUtf8 } from "../../src/text/bytes.ts";

const ROOT = `${import.meta.dirname}/../..`;
const LIBRARIES = { loadTerminalEmulator: "@xterm/headless", loadEncodings: "iconv-lite" };

const IMPORTS = `import { inflate } from "./compression.ts"; import { packedFiles, packedLibrary } from "./packed.ts";`;
const COMPRESSION_LOADER = `export const loadCompression = () => require("fflate/browser");`;

/** The names with a `$` are for the build, and are not exported in the end. */
const ENTRY = `
  export * from "./mod.ts";
  export { FEATURES as $features } from "./src/app/features.ts";
  export { main as $main } from "./src/app/main.ts";
  export { launch as $launch } from "./src/host/launch.ts";
  export { Registry as $Registry } from "./src/model/wiring.ts";
  export { defer as $defer } from "./scripts/bundle/shipped/defer.ts";`;

/** Gives an expression that unpacks them. */
function pack(contents: Bytes): string {
  return `inflate("${deflateRawSync(bytesToArray(contents), { level: 9 }).toString("base64")}")`;
}

async function build(options: esbuild.BuildOptions): Promise<string> {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: await Deno.realPath(ROOT),
    bundle: true,
    platform: "node",
    target: "esnext",
    legalComments: "none",
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

async function librariesModule(): Promise<string> {
  const loaders = Object.entries(LIBRARIES).map(async ([loader, name]) => {
    const stdin = { contents: `module.exports = require("${name}");`, resolveDir: ROOT };
    const code = await build({ stdin, format: "cjs", minify: true });
    return `export const ${loader} = packedLibrary(() => ${pack(encodeUtf8(code))});`;
  });
  return [IMPORTS, COMPRESSION_LOADER, ...await Promise.all(loaders)].join("\n");
}

function runtimeModule(extra: FileProvider | undefined): string {
  const files = new Map<Bytes, string>();
  for (const path of RUNTIME_FILES.paths()) files.set(path, JSON.stringify(RUNTIME_FILES.read(path)));
  for (const path of extra?.paths() ?? []) files.set(path, pack(extra!.read(path)!));
  const entries = Array.from(files.keys(), (path, index) => `[${JSON.stringify(path)}, () => file${index}()]`);
  return [
    IMPORTS,
    ...Array.from(files.values(), (contents, index) => `function file${index}() { return ${contents}; }`),
    `export const RUNTIME_FILES = packedFiles(new Map([${entries.join()}]));`,
  ].join("\n");
}

/** `extraRuntime` holds further runtime files. Where one has the path of a file of ours, it takes its place. */
export function flatten(extraRuntime: FileProvider | undefined): Promise<string> {
  const packing: esbuild.Plugin = {
    name: "pack cold parts",
    setup(plugin) {
      plugin.onLoad({ filter: /host[\\/]libraries\.ts$/ }, async () => ({ contents: await librariesModule() }));
      plugin.onLoad({ filter: /host[\\/]runtime_files\.ts$/ }, () => ({ contents: runtimeModule(extraRuntime) }));
    },
  };
  return build({
    stdin: { contents: ENTRY, resolveDir: ROOT },
    format: "esm",
    define: { "import.meta.main": "false" },
    plugins: [packing],
  });
}

/** Gives an expression for the default export of a file of `shipped/`. */
export async function shippedFunction(name: string): Promise<string> {
  const contents = `import shipped from "./${name}.ts"; result = shipped;`;
  const code = await build({ stdin: { contents, resolveDir: `${import.meta.dirname}/shipped` }, format: "esm" });
  return `(function () { "use strict"; let result; ${code} return result; })()`;
}
