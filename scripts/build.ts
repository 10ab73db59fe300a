/** Writes dist/denim.js: the whole editor as one executable script. `--debug` leaves it readable. */
import { bundle } from "./bundle.ts";

const SHEBANG = "#!/usr/bin/env -S deno run -A --no-config --no-lock --ext=js\n";

const output = new URL("../dist/denim.js", import.meta.url);
const draft = new URL(`denim.${Deno.pid}.tmp`, output);
const code = await bundle({ minify: !Deno.args.includes("--debug") });
await Deno.mkdir(new URL(".", output), { recursive: true });
await Deno.writeTextFile(draft, SHEBANG + code, { mode: 0o755 });
await Deno.rename(draft, output);
