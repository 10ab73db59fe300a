import { assertEquals } from "@std/assert";
import { exCommand } from "../../src/model/ex_command.ts";
import { normalKey } from "../../src/modes/normal/key.ts";
import { readFlags } from "../../src/app/flags.ts";
import { createEditor, start } from "../../src/app/start.ts";
import { createHeadlessHost } from "../../src/host/mod.ts";
import { FLAGS } from "../harness/case.ts";

Deno.test("a bug in a command or a key aborts only that command", () => {
  const run = () => {
    throw new TypeError("broken");
  };
  const editor = createEditor(createHeadlessHost(), [
    exCommand({ name: "bug", help: "", run }),
    normalKey({ keys: "gb", help: "", run }),
  ]);
  start(editor, readFlags(FLAGS));
  editor.script.executeLines(["call setline(1, 'ab')", "bug", "let first = v:errmsg", "normal gb", "normal x"]);
  assertEquals(
    editor.script.evaluate("join([first, v:errmsg, getline(1)], '|')"),
    "E685: Internal error: broken|E685: Internal error: broken|b",
  );
});
