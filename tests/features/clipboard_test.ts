import { assertEquals, assertStringIncludes } from "@std/assert";
import { inFolder, startEditor } from "../harness/editor.ts";

/** Like the real one, it leaves a process behind that serves the selection. */
const XCLIP = `#!/bin/sh
cd "$(dirname "$0")"
if [ "$1" = -o ]; then cat "$3"; else cat > "$3"; (sleep 0.1; : > served) & fi
`;

function withTool(tool: string, action: (editor: ReturnType<typeof startEditor>) => void): void {
  inFolder((directory) => {
    Deno.writeTextFileSync(`${directory}/xclip`, tool, { mode: 0o755 });
    const editor = startEditor(undefined, { directory });
    editor.script.execute(
      `let [$DISPLAY, $WAYLAND_DISPLAY, $SSH_TTY, $PATH] = ['mock', '', 'mock', '${directory}:/usr/bin:/bin']`,
    );
    editor.script.execute("call setline(1, ['one two', 'three'])");
    action(editor);
    editor.script.execute("sleep 150m");
  });
}

Deno.test("+ is the clipboard and * the selection, through a tool", () =>
  withTool(XCLIP, ({ script, buffer, host: { files } }) => {
    script.execute('normal! "+yy"*yw');
    assertEquals([files.readFile("clipboard"), files.readFile("primary")], ["one two\n", "one "]);
    files.writeFile("clipboard", "from\noutside");
    script.execute('normal! G"+P');
    assertEquals(buffer.text.lines(), ["one two", "from", "outsidethree"]);
    script.execute("for n in range(500) | if !filereadable('served') | sleep 10m | endif | endfor");
    assertEquals(files.readFile("served"), "");
  }));

Deno.test("a block keeps its shape on the clipboard", () =>
  withTool(XCLIP, ({ script }) => {
    script.execute('normal! \x16jl"+y');
    assertEquals(script.evaluate("getregtype('+') . @+"), "\x162on\nth");
  }));

Deno.test("'clipboard' makes it the default register", () =>
  withTool(XCLIP, ({ script, buffer, host: { files } }) => {
    script.execute("set clipboard=unnamedplus | normal! dw");
    assertEquals([files.readFile("clipboard"), script.evaluate("has('clipboard') . has('unnamedplus')")], [
      "one ",
      "11",
    ]);
    files.writeFile("clipboard", "1 ");
    script.execute("normal! P");
    assertEquals(buffer.line(1), "1 two");
  }));

Deno.test("where no tool works, the terminal gets the text by OSC 52", () =>
  withTool("#!/bin/sh\nexit 1\n", ({ script, buffer, host: { terminal } }) => {
    script.execute('normal! "+yw"+P');
    assertStringIncludes(terminal.output, `\x1b]52;c;${btoa("one ")}\x07`);
    assertEquals(buffer.line(1), "one one two");
  }));
