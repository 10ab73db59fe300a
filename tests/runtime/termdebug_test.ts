import { assert, assertEquals } from "@std/assert";
import { Denim } from "../../mod.ts";
import { inFolder } from "../harness/editor.ts";

const PROGRAM = `#include <unistd.h>
int twice(int n) {
  return 2 * n;
}
int main(int count, char **words) {
  int total = count + 19;
  total = twice(total);
  for (;;) usleep(1000);
}
`;
const SIGNS = "sign_getplaced('a.c', #{group: '*'})[0].signs->map('v:val.name .. \":\" .. v:val.lnum')->sort()->join()";

function run(directory, program, ...args) {
  assert(new Deno.Command(program, { args, cwd: directory }).outputSync().success);
}

function compile(directory) {
  Deno.writeTextFileSync(`${directory}/a.c`, PROGRAM);
  run(directory, "gcc", "-g", "a.c");
}

function until(editor, expression) {
  for (const deadline = Date.now() + 30_000; !editor.evaluate(expression); editor.execute("sleep 20m")) {
    assert(Date.now() < deadline, `${expression}\n${editor.screen().join("\n")}`);
  }
}

for (const mode of ["terminal", "prompt"]) {
  Deno.test(`Termdebug breaks, steps, evaluates and stops under gdb, in ${mode} mode`, () =>
    inFolder((directory) => {
      compile(directory);
      using editor = new Denim({ directory, rows: 40, flags: ["--clean", "-n", "a.c"] });
      editor.execute(
        `let termdebug_use_prompt = ${Number(mode === "prompt")}\npackadd termdebug\nTermdebugCommand a.out one`,
      );
      editor.execute("stopinsert\nSource\n7\nBreak\nRun");
      until(editor, `${SIGNS} == 'debugBreakpoint1:7 debugPC:7'`);
      editor.execute("Step");
      until(editor, `${SIGNS} =~ 'debugPC:3'`);
      editor.execute("Evaluate n * 2");
      until(editor, `execute('messages') =~ '"n \\* 2": 42'`);
      editor.execute("Asm");
      until(editor, "getline('.') =~ '^0x\\x\\+ <+\\d' && line('.') > 1");
      editor.execute("Source\nFinish");
      until(editor, `${SIGNS} =~ 'debugPC:7'`);
      editor.execute("8\nUntil");
      until(editor, `${SIGNS} =~ 'debugPC:8'`);
      editor.execute("7\nClear\nContinue");
      until(editor, `${SIGNS} == '' && denim#termdebug#IsRunning()`);
      editor.execute("Stop");
      until(editor, "!denim#termdebug#IsRunning()");
      editor.execute("call denim#termdebug#Send('-gdb-exit')");
      until(editor, "!exists(':Over')");
      assertEquals(editor.evaluate("winnr('$')"), 1);
    }));
}

Deno.test("Termdebug shows where a core file stopped", () =>
  inFolder((directory) => {
    compile(directory);
    run(directory, "gdb", "-batch", "-ex", "break twice", "-ex", "run", "-ex", "gcore core", "a.out");
    using editor = new Denim({ directory, rows: 40, flags: ["--clean", "-n"] });
    editor.execute("packadd termdebug\nTermdebug a.out core");
    until(editor, `bufloaded('a.c') && ${SIGNS} == 'debugPC:3'`);
    editor.execute("Evaluate n");
    until(editor, `execute('messages') =~ '"n": 20'`);
  }));

Deno.test("without gdb Termdebug says so and opens no window", () => {
  using editor = new Denim({ flags: ["--clean", "-n"] });
  editor.execute("let termdebugger = 'no-such-gdb'\npackadd termdebug");
  assert(editor.execute("Termdebug").includes("install gdb"));
  assertEquals(editor.evaluate("winnr('$')"), 1);
});
