/** Builds the script, and installs it as `denim` where `deno install` would. */
import { build } from "./build.ts";
import { ENGINE_FLAGS } from "./bundle/script.ts";

const script = await build({});
if (Deno.build.os === "windows") {
  const args = ["install", "--global", "--force", "-A", "--no-config", ENGINE_FLAGS, "--name", "denim", script];
  Deno.exit((await new Deno.Command(Deno.execPath(), { args }).spawn().status).code);
}
// The script starts faster by itself than through the wrapper that `deno install` writes.
const root = Deno.env.get("DENO_INSTALL_ROOT") || `${Deno.env.get("HOME")}/.deno`;
const folder = /\/bin\/?$/.test(root) ? root : `${root}/bin`;
await Deno.mkdir(folder, { recursive: true });
await Deno.copyFile(script, `${folder}/denim.new`);
await Deno.rename(`${folder}/denim.new`, `${folder}/denim`);
console.log(`Installed ${folder}/denim. That folder and Deno must be in PATH.`);
