/** Wraps the script in an executable for this platform, or with `--all` for each, and writes their checksums. */
import { createHash } from "node:crypto";
import { parseArgs } from "node:util";
import { build, BUILD_FLAGS, DIST } from "./build.ts";
import { ENGINE_FLAGS } from "./bundle/script.ts";

const TARGETS = [
  "x86_64-unknown-linux-gnu",
  "aarch64-unknown-linux-gnu",
  "x86_64-apple-darwin",
  "aarch64-apple-darwin",
  "x86_64-pc-windows-msvc",
];

async function compile(script: string, target: string, folder: string): Promise<string> {
  const name = `denim-${target}${target.includes("windows") ? ".exe" : ""}`;
  const args = [
    "compile",
    "-A",
    "--no-config",
    "--no-check",
    ENGINE_FLAGS,
    "--target",
    target,
    "--output",
    `${folder}/${name}`,
    script,
  ];
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  if (success) return name;
  const complaint = new TextDecoder().decode(stderr);
  await Deno.remove(`${folder}/${name}`).catch(() => {});
  console.error(
    /denort|download|sending request/i.test(complaint)
      ? `Cannot compile for ${target}: Deno could not download denort, the base of its executables.\n` +
        `Compile with a network connection, or set DENORT_BIN to a denort ${Deno.version.deno} for that target.`
      : complaint,
  );
  Deno.exit(1);
}

const { values: flags } = parseArgs({ args: Deno.args, options: { ...BUILD_FLAGS, all: { type: "boolean" } } });
const folder = flags.out ?? DIST;
const script = await build(flags);
const names = ["denim.js"];
for (const target of flags.all ? TARGETS : [Deno.build.target]) names.push(await compile(script, target, folder));
const sums = names.map((name) =>
  `${createHash("sha256").update(Deno.readFileSync(`${folder}/${name}`)).digest("hex")}  ${name}\n`
);
await Deno.writeTextFile(`${folder}/SHA256SUMS`, sums.join(""));
console.log(sums.join("").trimEnd());
