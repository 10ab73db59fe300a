/** Puts the chunks into a file that is a module, and that as a command reads only what it needs of itself. */
import { createHash } from "node:crypto";
import { type Emitter, finish } from "./emit.ts";
import { shippedFunction } from "./flatten.ts";
import type { Contents } from "./shipped/boot.ts";

/**
 * A small young generation spares the page faults of a growing one, and is swept faster than threads wake up. Room in
 * the old one spares a short job its full collection.
 */
export const ENGINE_FLAGS = "--v8-flags=--max-semi-space-size=2,--no-parallel-scavenge,--initial-old-space-size=64";

/** Without these Deno would ask the user. */
const MAY_TUNE = '["ffi", "read"].every((name) => Deno.permissions.querySync({ name }).state === "granted")';

const CHUNKS = "var chunks=[";
/** Linux cuts a longer first line short. */
const LONGEST_LINE = 255;

/**
 * Deno copies its main module four times, which for this file takes a quarter of a start. So the first line gives it a
 * tiny one, which evaluates only the header. A shell would allow a longer line, but dash drops some variables.
 */
function header(boot: string): string {
  const size = `${Math.ceil((2 * LONGEST_LINE + boot.length) / 1000)}e3`;
  const loader = `let[f,b]=[Deno.openSync(Deno.args[0]),new(Uint8Array)(${size})];f.readSync(b);` +
    "eval(String.fromCharCode(...b))(f)";
  const line = `#!/usr/bin/env -S deno run -qA --no-config --ext=js ${ENGINE_FLAGS} data:,${loader}`;
  if (line.length > LONGEST_LINE) throw new Error(`the first line has ${line.length} characters`);
  return `${line}\nfile=>(${boot})(file,${size});`.padEnd(Number(size));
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
  const [boot, link, tune] = await finish([
    `function (file, size) { ${await shippedFunction("boot")}(file, size, ${JSON.stringify(contents)}); }`,
    await shippedFunction("link"),
    `function () { if (${MAY_TUNE}) ${await shippedFunction("tune")}(); }`,
  ], minify);
  const exported = [...addresses].filter(([name]) => name[0] !== "$");
  return [
    `${header(boot)}${CHUNKS}${texts.join("")}];`,
    `var load=${link}(chunks.length,number=>chunks[number]);`,
    ...exported.map(([name, address]) => `export const ${name}=load(${address});`),
    `if(import.meta.main)(${tune})(),load(${launch})(load(${main}));\n`,
  ].join("\n");
}

/** What the finished file refers to: the exports of `mod.ts`, and what starts the editor. */
export function entryPoints(exports: ReadonlyMap<string, string>): Map<string, string> {
  return new Map([...exports].filter(([name]) => name[0] !== "$" || name === "$launch" || name === "$main"));
}
