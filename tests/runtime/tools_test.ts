import { assertEquals, assertStringIncludes } from "@std/assert";
import { gunzipSync, gzipSync } from "node:zlib";
import { Denim } from "../../mod.ts";
import { inFolder } from "../harness/editor.ts";

function tool(name, files, action) {
  Deno.test(name, () =>
    inFolder((directory) => {
      for (const [path, contents] of Object.entries(files)) {
        Deno.mkdirSync(`${directory}/${path}`.replace(/\/[^/]*$/, ""), { recursive: true });
        Deno.writeFileSync(
          `${directory}/${path}`,
          typeof contents === "string" ? new TextEncoder().encode(contents) : contents,
        );
      }
      using editor = new Denim({
        directory,
        flags: ["--clean", "-n", "--cmd", "set loadplugins packpath=$VIMRUNTIME"],
      });
      action(editor, directory);
    }));
}

tool("the browser lists folders first, opens a file and goes back", { "b.txt": "text\n", "sub/c": "" }, (editor) => {
  editor.execute("edit .");
  assertEquals(editor.text, "../\nsub/\nb.txt");
  editor.feed("G<CR>");
  assertEquals(editor.text, "text");
  editor.execute("Explore");
  editor.feed("k<CR>");
  assertEquals(editor.text, "../\nc");
  editor.feed("-");
  assertEquals(editor.evaluate("getline('.')"), "sub/");
});

tool("a .gz file is edited as its text", { "a.c.gz": gzipSync("int a;\r\n") }, (editor, directory) => {
  editor.execute("edit a.c.gz\ns/a/b/\nwrite");
  assertEquals(editor.evaluate("[&filetype, &modified]"), ["c", 0]);
  assertEquals(gunzipSync(Deno.readFileSync(`${directory}/a.c.gz`)).toString(), "int b;\r\n");
});

tool("a damaged .gz file is not written over", { "a.gz": "not gzip" }, (editor, directory) => {
  editor.execute("silent! edit a.gz\nsilent! write");
  assertEquals(Deno.readTextFileSync(`${directory}/a.gz`), "not gzip");
});

tool("the nearest .editorconfig wins", {
  ".editorconfig":
    "root = true\n[*]\nindent_style = space\nindent_size = 2\n[*.{c,h}]\ntrim_trailing_whitespace = true\n",
  "sub/.editorconfig": "[a.c]\nindent_size = 3\n",
  "sub/a.c": "x  \n",
}, (editor) => {
  editor.execute("edit sub/a.c\nwrite");
  assertEquals([editor.text, editor.evaluate("[&expandtab, &shiftwidth]")], ["x", [1, 3]]);
});

tool("matchit goes round if, else and fi", { "a.sh": "if a; then\n  if b; then :; fi\nelse\n  c\nfi\n" }, (editor) => {
  editor.execute("packadd matchit\nedit a.sh");
  const lineAfter = (keys) => (editor.feed(keys), editor.evaluate("line('.')"));
  assertEquals(["%", "%", "%", "g%"].map(lineAfter), [3, 5, 1, 5]);
});

tool("matchit pairs tags by their names, and serves as a motion", { "a.txt": "<a><b>x</b></a> y\n" }, (editor) => {
  editor.execute(String.raw`packadd matchit | edit a.txt | let b:match_words = '<\(\w\+\)>:</\1>'`);
  const columnAfter = (keys) => (editor.feed(keys), editor.evaluate("col('.')"));
  assertEquals(["%", "%", "fx]%", "0fx2[%"].map(columnAfter), [12, 1, 8, 1]);
  editor.feed("d%");
  assertEquals(editor.evaluate("getline(1)"), " y");
});

tool("Cfilter keeps the entries that match, or with ! the others", {}, (editor) => {
  editor.execute("packadd cfilter\ncall setqflist([#{text: 'ab'}, #{text: 'bc'}, #{text: 'cd'}])");
  editor.execute("Cfilter /b/\nCfilter! a");
  assertEquals(editor.evaluate("getqflist()->map('v:val.text')"), ["bc"]);
});

tool("the partner of a bracket is highlighted", { "a.c": 'f(")", 1)\n' }, (editor) => {
  editor.execute("edit a.c\nnormal! l\ndoautocmd CursorMoved");
  assertEquals(editor.evaluate("getmatches()[0].pos2[:1]"), [1, 9]);
});

tool("help finds commands, options, functions, keys and a plugin's pages", {
  "p/doc/p.txt": "*p.txt* P\n*frob* text\n",
}, (editor) => {
  editor.execute("set runtimepath+=p\nhelptags p/doc");
  for (
    const [subject, tag] of [[":sub", ":substitute"], ["'ts'", "'ts'"], ["getline", "getline()"], ["^Wv", "CTRL-W_v"], [
      "frob",
      "frob",
    ]]
  ) {
    editor.execute(`help ${subject}`);
    assertStringIncludes(editor.evaluate("getline('.')"), `*${tag}*`);
  }
});

tool(":make goes to the error that gcc reports", {
  "Makefile": "all:\n\t$(MAKE) -C sub bad.o\n",
  "sub/bad.c": "int a;\nint b = c;\n",
}, (editor) => {
  editor.execute("silent make");
  assertEquals(editor.evaluate("[bufname(), line('.'), col('.')]"), ["sub/bad.c", 2, 9]);
  editor.execute("compiler gcc\nsilent make\ncopen");
  assertStringIncludes(editor.text, "sub/bad.c|2 col 9 error|");
});

tool(":make leads through the errors of a program until it builds", {
  "Makefile": "prog: main.c\n\tgcc -o prog main.c\n",
  "main.c": 'void run(void) {}\nint main() {\n  run("foo");\n  return 0;\n}\n}\n',
}, (editor) => {
  const after = (command: string) => (editor.execute(`silent ${command}`), editor.evaluate("line('.')"));
  assertEquals(after("make"), 3);
  assertStringIncludes(String(editor.evaluate("execute('clist')")), "too many arguments");
  assertStringIncludes(String(editor.evaluate("execute('clist!')")), "1: gcc -o prog main.c");
  assertEquals(["cnext", "cnext", "cprevious"].map(after), [1, 6, 1]);
  editor.execute('6delete\n3substitute/"foo"//\nsilent write\nsilent make');
  assertEquals(editor.evaluate("[executable('./prog'), getqflist()->filter('v:val.valid')]"), [1, []]);
  editor.execute("silent colder");
  assertStringIncludes(String(editor.evaluate("execute('clist')")), "too many arguments");
});

tool(":grep works where no grep is installed", { "a": "one\nTwo\n", "sub/b": "two+\n" }, (editor) => {
  editor.execute("let $PATH = ''\nsilent grep! -ri 'two'\ncopen");
  assertEquals(editor.text, "a|2| Two\nsub/b|1| two+");
});

const COMPILER_OUTPUT = {
  gcc: ["a.c:2:9: error: broken"],
  msvc: ["a.c(2,9): error C2065: broken"],
  cargo: ["error[E0425]: broken", " --> a.c:2:9", "  |"],
  go: ["# pkg", "a.c:2:9: broken"],
  tsc: ["a.c(2,9): error TS2304: broken"],
  deno: ["TS2304 [ERROR]: broken", "let b = c;", "    at file://a.c:2:9"],
  eslint: ["a.c", "  2:9  error  broken"],
  javac: ["a.c:2: error: broken", "int b = c;", "        ^"],
  pytest: ["a.c:2: broken"],
};

tool("each bundled compiler's messages are read", { "a.c": "" }, (editor) => {
  for (const [name, lines] of Object.entries(COMPILER_OUTPUT)) {
    editor.execute(`compiler! ${name}\ncgetexpr ${JSON.stringify(lines)}`);
    const entry = editor.evaluate(
      "getqflist()->filter('v:val.valid')->map('[bufname(v:val.bufnr), v:val.lnum, v:val.text]')",
    );
    assertEquals([name, editor.evaluate("b:current_compiler"), entry], [name, name, [["a.c", 2, "broken"]]]);
  }
});

tool(":Lexplore opens files beside its list, and closes again", { "a.txt": "text\n" }, (editor) => {
  editor.execute("Lexplore");
  editor.feed("G<CR>");
  assertEquals([editor.text, editor.evaluate("[winnr(), winwidth(1)]")], ["text", [2, 30]]);
  editor.execute("Lexplore");
  assertEquals([editor.text, editor.evaluate("winnr('$')")], ["text", 1]);
});

tool("in Python ]] and ]m go by definitions, and gf finds a module", {
  "a.py": 'import sub.b\nclass A:\n    """\ndef no\n    """\n    def one(): pass\ndef two(): pass\n',
  "sub/b.py": "found\n",
}, (editor) => {
  editor.execute("edit a.py");
  const lineAfter = (keys) => (editor.feed(keys), editor.evaluate("line('.')"));
  assertEquals(["]]", "]]", "[m", "gg2]m"].map(lineAfter), [2, 7, 6, 6]);
  editor.feed("ggwgf");
  assertEquals(editor.text, "found");
  editor.execute("set filetype=text");
  assertEquals(editor.evaluate("[maparg(']]'), &includeexpr]"), ["", ""]);
});

for (
  const [name, text, place] of [
    ["a.html", '<div id="a">\n<div><br/></div>\n</div>', [3, 2]],
    ["a.xml", "<a:b>\n<a:b/>\n</a:b>", [3, 2]],
    ["a.tex", "\\begin{a}\n\\begin{b}\\end{b}\n\\end{a}", [3, 1]],
    ["a.lua", "function f()\n  if a then end\nend", [3, 1]],
    ["a.rb", "def f\n  go if a\nend", [3, 1]],
    ["a.f90", "DO i = 1, 2\n  x = i\nEND DO", [3, 1]],
  ]
) {
  tool(`matchit finds the end of a block in ${name}`, { [name]: `${text}\n` }, (editor) => {
    editor.execute(`packadd matchit\nedit ${name}`);
    editor.feed("l%");
    assertEquals(editor.evaluate("[getpos('.')[1 : 2], v:errmsg]"), [place, ""]);
  });
}
