/**
 * Each bundled language on a sample. A sample starts with `== NAME FILETYPE`. In it, «Group:text» marks text that must have
 * the colour of that group, and its lines are indented as `=`, and typing them, must indent them.
 */
import { assertEquals } from "@std/assert";
import { RUNTIME_FILES } from "../../src/host/runtime_files.ts";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { inFolder, startEditor } from "../harness/editor.ts";

const MARK = /«(\w+):(.*?)»/g;
/** These are not told by a file's name. */
const SET_BY_HAND = ["man", "help", "qf"];
/** In these, indent has meaning or is the writer's choice, so it cannot be had back once it is gone. */
const KEEP_INDENT = ["python", "yaml", "make"];

const samples = Deno.readTextFileSync(`${import.meta.dirname}/../fixtures/languages/samples.txt`).split(/^== /m).slice(
  1,
);

function marksIn(line) {
  return [...line.matchAll(MARK)].map(({ 1: group, 2: text, index }) => ({
    group,
    text,
    column: line.slice(0, index).replace(MARK, "$2").length + 1,
  }));
}

for (const sample of samples) {
  const [head, ...marked] = sample.trimEnd().split("\n");
  const [name, filetype] = head.split(" ");
  const lines = marked.map((line) => line.replace(MARK, "$2"));
  Deno.test(`${filetype} is detected, coloured and indented`, () =>
    inFolder((directory) => {
      Deno.mkdirSync(`${directory}/${name}`.replace(/\/[^/]*$/, ""), { recursive: true });
      Deno.writeTextFileSync(`${directory}/${name}`, `${lines.join("\n")}\n`);
      const { script, buffer } = startEditor(["--clean", "-n", name], { directory });
      if (SET_BY_HAND.includes(filetype)) script.execute(`set filetype=${filetype}`);
      assertEquals(buffer.options.filetype, filetype);
      marked.forEach((line, index) => {
        for (const { group, text, column } of marksIn(line)) {
          const groupAt = (offset) =>
            script.evaluate(`synIDattr(synIDtrans(synID(${index + 1}, ${column + offset}, 1)), 'name')`);
          assertEquals([text, groupAt(0), groupAt(text.length - 1)], [text, group, group]);
        }
      });
      if (script.evaluate("&indentexpr != '' || &cindent || &lisp")) {
        if (!KEEP_INDENT.includes(filetype)) script.execute("%left");
        script.execute(`setlocal shiftwidth=4 ${filetype === "make" ? "tabstop=4" : "expandtab"} | normal! gg=G`);
        assertEquals(buffer.text.lines(), lines.map(encodeUtf8));
        if (!KEEP_INDENT.includes(filetype)) {
          script.setVariable("g:typed", encodeUtf8(lines.map((line) => line.trimStart()).join("\r")));
          script.execute("setlocal formatoptions= | %delete | execute 'normal i' .. g:typed");
          assertEquals(buffer.text.lines(), lines.map(encodeUtf8), "as typed");
        }
      }
      assertEquals(script.evaluate("v:errmsg"), "");
    }));
}

Deno.test("every colour scheme and compiler loads, and :TOhtml escapes the text", () => {
  const { script } = startEditor(["--clean", "-n"]);
  for (const path of RUNTIME_FILES.paths()) {
    const [, kind, name] = /^(colors|compiler)\/(\w+)\.vim$/.exec(path) ?? [];
    if (kind) script.execute(`${kind === "colors" ? "colorscheme" : "compiler"} ${name}`);
  }
  script.execute("runtime plugin/bundled.vim");
  script.execute(`call setline(1, 'int a; // <b>&') | set filetype=c | TOhtml`);
  assertEquals(script.evaluate("v:errmsg"), "");
  assertEquals(
    script.evaluate("getline(search('int<'))"),
    '<span class="Type">int</span> a; <span class="Comment">// &lt;b&gt;&amp;</span>',
  );
});
