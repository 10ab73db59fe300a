/** Turns the source and `runtime/` into one script, with the cold parts compressed. */
import { deflateRawSync } from "node:zlib";
import * as esbuild from "esbuild";
import type { FileProvider } from "../src/host/host.ts";
import { RUNTIME_FILES } from "../src/host/runtime_files.ts";
import { type Bytes, bytesToArray, encodeUtf8 } from "../src/text/bytes.ts";

export interface BundleOptions {
  readonly minify: boolean;
  /** Further runtime files. Where one has the path of a file of ours, it takes its place. */
  readonly extraRuntime?: FileProvider;
}

const ROOT = `${import.meta.dirname}/..`;
const LIBRARIES = { loadTerminalEmulator: "@xterm/headless", loadEncodings: "iconv-lite" };

function pack(contents: Bytes): string {
  return deflateRawSync(bytesToArray(contents), { level: 9 }).toString("base64");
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
    return `export const ${loader} = packedLibrary("${pack(encodeUtf8(code))}");`;
  });
  return [`import { packedLibrary } from "./packed.ts";`, ...await Promise.all(loaders)].join("\n");
}

function runtimeModule(providers: readonly FileProvider[]): string {
  const files: Record<string, string> = {};
  for (const provider of providers) for (const path of provider.paths()) files[path] = pack(provider.read(path)!);
  return `import { packedFiles } from "./packed.ts";\nexport const RUNTIME_FILES = packedFiles(${
    JSON.stringify(files)
  });`;
}

export async function bundle({ minify, extraRuntime }: BundleOptions): Promise<string> {
  const packing: esbuild.Plugin = {
    name: "pack cold parts",
    setup(plugin) {
      plugin.onLoad({ filter: /host[\\/]libraries\.ts$/ }, async () => ({ contents: await librariesModule() }));
      plugin.onLoad({ filter: /host[\\/]runtime_files\.ts$/ }, () => ({
        contents: runtimeModule(extraRuntime ? [RUNTIME_FILES, extraRuntime] : [RUNTIME_FILES]),
      }));
    },
  };
  try {
    return await build({ entryPoints: ["mod.ts"], format: "esm", minify, plugins: [packing] });
  } finally {
    await esbuild.stop();
  }
}
