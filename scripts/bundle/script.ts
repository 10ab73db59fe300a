/** Puts the chunks into a file that is both a module and a shell script. */
import { createHash } from "node:crypto";
import { type Emitter, finish } from "./emit.ts";
import { shippedFunction } from "./flatten.ts";
import type { Contents } from "./shipped/boot.ts";

/**
 * A small young generation spares the page faults of a growing one, and is swept faster than threads wake up. Room in the
 * old one spares a short job its full collection.
 */
export const ENGINE_FLAGS =
  "--v8-flags=--min-semi-space-size=2,--max-semi-space-size=2,--no-parallel-scavenge,--initial-old-space-size=64";

/** With these, glibc takes its memory in large pages, where a virtual machine would fault in each small one slowly. */
const TUNABLES = "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=4194304";

const CHUNKS = "var chunks=[";
/** Room for the header's own size, which it holds. */
const SIZE_DIGITS = 6;

/**
 * Deno copies its main module four times, which for this file takes a quarter of a start. So the shell gives it a tiny
 * one, which evaluates only the header. To JavaScript the shell's line is a string and a comment.
 */
function header(boot: string, size: number): string {
  const loader = [
    `let f=Deno.openSync(Deno.args[0]),b=new Uint8Array(${String(size).padStart(SIZE_DIGITS)})`,
    "f.readSync(b)",
    "eval(String.fromCharCode.apply(0,b))(f,b.length)",
  ].join(";");
  const deno = `deno run -A --no-config --no-lock ${ENGINE_FLAGS} 'data:text/javascript,${loader}'`;
  const command = `GLIBC_TUNABLES="${TUNABLES}::$GLIBC_TUNABLES" exec ${deno} "$0" "$@"`;
  return `#!/bin/sh\n":" //;${command}\n;(${boot});`;
}

export async function writeScript(emitter: Emitter, minify: boolean): Promise<string> {
  const { program, groups } = emitter.layout;
  const addresses = new Map(
    Array.from(entryPoints(program.exports), ([name, local]) => [name, emitter.address(local)]),
  );
  const [launch, main] = [addresses.get("$launch")!, addresses.get("$main")!];
  const chunks = await finish(emitter.chunks(), minify);
  const cached = groups.filter(({ isRehearsed }) => isRehearsed).length;
  const texts = chunks.map((chunk, number) => number < cached ? `(${chunk}),` : `${chunk},`);
  const offsets = [CHUNKS.length];
  for (const text of texts) offsets.push(offsets.at(-1)! + text.length);
  const digest = createHash("sha256").update(texts.join("")).digest("hex").slice(0, 16);
  const contents: Contents = { offsets, cached, digest, launch, main };
  const [boot, link] = await finish([
    `function (file, size) { ${await shippedFunction("boot")}(file, size, ${JSON.stringify(contents)}); }`,
    await shippedFunction("link"),
  ], minify);
  const exported = [...addresses].filter(([name]) => name[0] !== "$");
  return [
    `${header(boot, header(boot, 0).length)}${CHUNKS}${texts.join("")}];`,
    `var load=${link}(chunks.length,number=>chunks[number]);`,
    ...exported.map(([name, address]) => `export const ${name}=load(${address});`),
    `if(import.meta.main)load(${launch})(load(${main}));\n`,
  ].join("\n");
}

/** What the finished file refers to: the exports of `mod.ts`, and what starts the editor. */
export function entryPoints(exports: ReadonlyMap<string, string>): Map<string, string> {
  return new Map([...exports].filter(([name]) => name[0] !== "$" || name === "$launch" || name === "$main"));
}
