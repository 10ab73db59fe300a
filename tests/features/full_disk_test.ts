/** A real process meets a real lack of room. */
import { assertEquals, assertMatch } from "@std/assert";
import { inFolder } from "../harness/editor.ts";
import { DENIM } from "../harness/pty.ts";

const OLD = "old line\n".repeat(10_000);
/** Grows the text, tries each way of saving, then shrinks it and saves. Prints the file's size after each. */
const SCRIPT = [
  "%t$ | %t$",
  ...["set backupskip= backupcopy=no", "set backupcopy=yes", "set nowritebackup"].flatMap((
    setting,
  ) => [setting, "write!"]),
  "write >> a",
  "echo 'kept' &modified join(readfile('a', 'b'), \"\\n\") ==# repeat(\"old line\\n\", 10000) readdir('.')",
  "2,$delete | write | echo 'saved' readfile('a')",
  "quit",
];

function run(command: string[], cwd?: string): { success: boolean; output: string } {
  const { success, stderr } = new Deno.Command(command[0], { args: command.slice(1), cwd, stdin: "null" }).outputSync();
  return { success, output: new TextDecoder().decode(stderr) };
}

const works = (command: string) => Deno.build.os === "linux" && run(["sh", "-c", command]).success;

function savesWithoutRoom(prefix: string[], firstLine: string): void {
  inFolder((folder) => {
    Deno.mkdirSync(`${folder}/small`);
    Deno.writeTextFileSync(`${folder}/old`, OLD);
    Deno.writeTextFileSync(
      `${folder}/script`,
      [firstLine, "cd small | call system('cp ../old a') | edit a", ...SCRIPT].join("\n"),
    );
    const { output } = run(
      [...prefix, ...DENIM, "-u", "NONE", "-i", "NONE", "-N", "-es", "-V1", "-S", "script"],
      folder,
    );
    assertEquals(output.match(/E514/g)?.length, 4, output);
    assertMatch(output, /kept 1 1 \['a'\][^]*saved \['old line'\]/);
  });
}

Deno.test("on a full disk every way of saving fails cleanly", {
  ignore: !works("unshare -rm mount -t tmpfs none /mnt"),
}, () => savesWithoutRoom(["unshare", "-rm"], "call system('mount -t tmpfs -o size=200k none small')"));

Deno.test(
  "beyond the limit on file sizes every way of saving fails cleanly",
  { ignore: !works("prlimit") },
  () => savesWithoutRoom([], "call system('prlimit --fsize=200000 --pid ' . getpid())"),
);
