/** The built editor on a real pseudo-terminal. */
import { assert, assertEquals } from "@std/assert";
import { inFolder } from "../harness/editor.ts";
import { DENIM, PtySession } from "../harness/pty.ts";

const FLAGS = ["-u", "NONE", "-i", "NONE", "-N", "-n"];

function session(
  name: string,
  body: (session: PtySession, folder: string) => void,
  command = [...DENIM, ...FLAGS, "file"],
): void {
  Deno.test({ name, sanitizeOps: false, sanitizeResources: false }, () =>
    inFolder((folder) => {
      Deno.writeTextFileSync(`${folder}/file`, "first line\n");
      using editor = new PtySession(command, { folder });
      editor.see("first line");
      body(editor, folder);
    }));
}

const inShell = (script: string) => ["sh", "-c", script, "sh", ...DENIM, ...FLAGS, "file"];

session("a shell command gets the terminal and its keys", (editor) => {
  editor.type(":!echo ready$?; read word; echo got-$word\r");
  editor.see("ready0");
  editor.type("typed\r");
  editor.see("got-typed");
  editor.see("Press ENTER");
  editor.type("\r");
  editor.see("first line");
});

session("a deadly signal gives the terminal back as it was", (editor) => {
  editor.type(":call system('kill -TERM ' . getpid())\r");
  editor.see("restored");
  assert(editor.output.lastIndexOf("\x1b[?1049l") > editor.output.lastIndexOf("\x1b[?1049h"));
}, inShell('before=$(stty -g); "$@"; [ "$before" = "$(stty -g)" ] && echo restored; read wait'));

session("CTRL-C stops an endless loop", (editor) => {
  editor.type(":call setline(1, 'loop' . 'ing') | redraw | while 1 | endwhile\r");
  editor.see("looping");
  editor.type("\x03");
  editor.settle(100);
  editor.type(":q!\r");
  assertEquals(editor.exit(), 0);
});

session("pasted text is text, and replies are no keys", (editor, folder) => {
  editor.type("\x1b[>0;276;0c\x1b]11;rgb:0000/0000/0000\x07A\x1b[200~ :q\x03\x1b[201~\x1b:wq\r");
  assertEquals(editor.exit(), 0);
  assertEquals(Deno.readTextFileSync(`${folder}/file`), "first line :q\x03\n");
});

session("the windows follow the terminal's size", (editor) => {
  editor.type(":autocmd VimResized * call setline(1, &lines . 'x' . &columns)\r");
  editor.settle(100);
  editor.resize({ rows: 12, columns: 70 });
  editor.see("12x70");
});

session("the mode and a prompt stay in the last row when the terminal shrinks", (editor) => {
  const lastRowShows = (text: string) => editor.until(() => editor.screen.rows().at(-1)!.includes(text), text);
  editor.type("i");
  lastRowShows("-- INSERT --");
  editor.resize({ rows: 12, columns: 70 });
  lastRowShows("-- INSERT --");
  editor.type("\x03:ls\r");
  lastRowShows("Press ENTER");
  editor.resize({ rows: 8, columns: 60 });
  editor.settle(100);
  lastRowShows("Press ENTER");
});

session("a write beyond the size limit says so, and loses nothing", (editor, folder) => {
  editor.type(":call setline(2, range(500000)) | write\r");
  editor.see("E514");
  assertEquals([...Deno.readDirSync(folder)].map(({ name }) => name), ["file"]);
  assertEquals(Deno.readTextFileSync(`${folder}/file`), "first line\n");
}, inShell('ulimit -f 1000; DENO_NO_UPDATE_CHECK=1 exec "$1" run --no-code-cache $(shift 2; echo "$@")'));

session("typing goes on while a terminal is flooded", (editor) => {
  editor.type(":terminal ++kill=kill yes\r\x17jIstill \x1b");
  editor.see("still first line");
  editor.type(":qall!\r");
  assertEquals(editor.exit(), 0);
});

session("a shell runs in a terminal window, from which commands can be given", (editor) => {
  editor.type(":terminal sh\r");
  editor.see("[running]");
  editor.type("echo $((6 * 7))x\r");
  editor.see("42x");
  editor.type("\x17:qall!\r");
  assertEquals(editor.exit(), 0);
});

session("without FFI it edits, filters and saves", (editor, folder) => {
  editor.type(":%!tr a-z A-Z\r");
  editor.see("FIRST LINE");
  editor.type(":wq\r");
  assertEquals(editor.exit(), 0);
  assertEquals(Deno.readTextFileSync(`${folder}/file`), "FIRST LINE\n");
}, [...DENIM.toSpliced(2, 0, "--deny-ffi"), ...FLAGS, "file"]);
