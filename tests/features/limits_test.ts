/** Beyond a limit there is an error, at once, and nothing is lost. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { inFolder, startEditor } from "../harness/editor.ts";

const GROWTH = {
  "while 1 | silent %copy $ | endwhile": "E1240",
  "normal! yy999999999p": "E1240",
  "center 999999999": "E1240",
  "call range(1000000000)": "E342",
  "call eval(repeat('(', 100000))": "E1169",
  "call json_decode(repeat('[', 100000))": "E491",
};

for (const [command, code] of Object.entries(GROWTH)) {
  Deno.test(`:${command} gives ${code}`, () => {
    const { script, buffer } = startEditor();
    script.executeLines(["call setline(1, 'text')", "try", command, "catch", "let caught = v:exception", "endtry"]);
    assertStringIncludes(String(script.evaluate("caught")), code);
    assertEquals(buffer.line(1), "text");
  });
}

Deno.test("a file beyond the limit is refused, and cannot be overwritten by mistake", () =>
  inFolder((directory) => {
    const size = 2 ** 31 + 1;
    Deno.writeTextFileSync(`${directory}/huge`, "");
    Deno.truncateSync(`${directory}/huge`, size);
    const { script, host } = startEditor(undefined, { directory });
    assertStringIncludes(String(script.evaluate("execute('edit huge', '')")), "[File too big]");
    script.execute("write");
    assertEquals(host.files.status("huge")!.size, size);
  }));
