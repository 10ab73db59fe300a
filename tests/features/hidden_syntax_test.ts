import { assertEquals } from "@std/assert";
import { startEditor } from "../harness/editor.ts";

Deno.test("a buffer that :argdo left hidden gets its syntax when it is shown", () => {
  const { script } = startEditor();
  script.execute("set hidden | let g:log = []");
  script.execute("autocmd Syntax mine call add(g:log, bufname())");
  script.execute("args a b c | argdo set syntax=mine");
  assertEquals(script.evaluate("join(g:log)"), "c");
  script.execute("buffer a | buffer c | buffer a");
  assertEquals(script.evaluate("join(g:log)"), "c a");
});
