import { assertEquals } from "@std/assert";
import { startEditor } from "../harness/editor.ts";

Deno.test("only -u NORC among the special vimrc names loads plugins", () => {
  const loads = (...flags: string[]) => startEditor([...flags, "-i", "NONE", "-n"]).options.loadplugins;
  assertEquals([loads("--clean"), loads("-u", "DEFAULTS"), loads("-u", "NONE")], [false, false, false]);
  assertEquals(loads("--clean", "-u", "NORC"), true);
});
