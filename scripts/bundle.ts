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

/** Runtime files that a start may read stay as they are: setting up the decompressor alone takes 8 ms. */
const COLD_FILES = /^(compiler|doc|macros|pack|tutor)\/|^autoload\/(?!denim\/(filetype|indent|syntax)\.vim)/;
const IMPORTS = `import { inflate } from "./compression.ts"; import { packedFiles, packedLibrary } from "./packed.ts";`;
const COMPRESSION_LOADER = `export const loadCompression = () => require("fflate/browser");`;

/** Gives an expression that unpacks them. */
function pack(contents: Bytes): string {
  return `inflate("${deflateRawSync(bytesToArray(contents), { level: 9 }).toString("base64")}")`;
}

/** esbuild leaves regular expressions alone, and one such character makes the engine hold the whole source as UTF-16. */
function escapeNonAscii(code: string): string {
  return code.replace(/[^\x00-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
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
  for (const path of RUNTIME_FILES.paths()) {
    const contents = RUNTIME_FILES.read(path)!;
    files.set(path, COLD_FILES.test(path) ? pack(contents) : JSON.stringify(contents));
  }
  for (const path of extra?.paths() ?? []) files.set(path, pack(extra!.read(path)!));
  const entries = Array.from(files, ([path, contents]) => `[${JSON.stringify(path)}, () => ${contents}]`);
  return `${IMPORTS}\nexport const RUNTIME_FILES = packedFiles(new Map([${entries.join()}]));`;
}

export async function bundle({ minify, extraRuntime }: BundleOptions): Promise<string> {
  const packing: esbuild.Plugin = {
    name: "pack cold parts",
    setup(plugin) {
      plugin.onLoad({ filter: /host[\\/]libraries\.ts$/ }, async () => ({ contents: await librariesModule() }));
      plugin.onLoad({ filter: /host[\\/]runtime_files\.ts$/ }, () => ({
        contents: runtimeModule(extraRuntime),
      }));
    },
  };
  try {
    return escapeNonAscii(await build({ entryPoints: ["mod.ts"], format: "esm", minify, plugins: [packing] }));
  } finally {
    await esbuild.stop();
  }
}
