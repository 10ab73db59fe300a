/** Options that change what is sent to the terminal, or how its bytes are read. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { shutDown } from "../../src/app/main.ts";
import { willWaitForKey } from "../../src/model/input/ports.ts";
import { readTerminal, receiveBytes } from "../../src/model/terminal/input.ts";
import { terminalOf } from "../../src/model/terminal/mod.ts";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { startEditor } from "../harness/editor.ts";

function after(...lines: string[]) {
  const editor = startEditor();
  editor.script.executeLines(lines.map(encodeUtf8));
  return editor;
}

const cursorStyles = (output: string) => output.match(/(?<=\x1b\[)\d(?= q)/g)?.join("") ?? "";

Deno.test("a changed 'guicursor' shapes the cursor by mode, until the editor ends", () => {
  const typing = String.raw`redraw | call feedkeys("i\<Cmd>redraw\<CR>\<Insert>\<Cmd>redraw\<CR>\<Esc>", "tx")`;
  const editor = after("set guicursor=n:block,i:ver25-blinkon9,r:hor20", typing);
  shutDown(editor);
  assertEquals(cursorStyles(editor.host.terminal.output), "2540");
  assertEquals(cursorStyles(after(typing).host.terminal.output), "");
});

Deno.test("'termencoding' converts keys and the screen", () => {
  const editor = after("set termencoding=koi8-r", "call setline(1, 'жé') | redraw");
  assertStringIncludes(editor.host.terminal.output, "\xd6");
  editor.host.terminal.type("\xd6");
  assertEquals(editor.script.evaluate("getcharstr()"), encodeUtf8("ж"));
});

Deno.test("without 'timeout' and 'ttimeout' the rest of a key code is waited for", () => {
  const deadline = (setting: string) => {
    const editor = after(`set ${setting}`);
    editor.host.terminal.type("\x1b");
    readTerminal(editor, "key");
    return terminalOf(editor).partialDeadline;
  };
  assertEquals(deadline("notimeout nottimeout"), Infinity);
  assert(deadline("notimeout ttimeout") < Infinity);
});

Deno.test("the terminal is asked how wide an ambiguous character is, unless 'ambiwidth' is set", () => {
  const editor = after("redraw");
  willWaitForKey(editor);
  assertStringIncludes(editor.host.terminal.output, encodeUtf8("▽\x1b[6n"));
  receiveBytes(editor, "\x1b[2;3R");
  assertEquals(editor.options.ambiwidth, "double");
  editor.script.execute("set ambiwidth=double");
  receiveBytes(editor, "\x1b[2;2R");
  assertEquals(editor.options.ambiwidth, "double");
});

Deno.test("an empty 'casemap' follows a Turkish locale", () => {
  const toggled = (setting: string) =>
    after("language ctype tr_TR.UTF-8", `set ${setting}`, "call setline(1, 'iIa')", "normal! g~~").buffer.line(1);
  assertEquals([toggled("casemap="), toggled("casemap&")], [encodeUtf8("İıA"), "IiA"]);
});
