import { assertEquals } from "@std/assert";
import { inFolder } from "../harness/editor.ts";
import { DENIM, PtySession } from "../harness/pty.ts";

Deno.test("a client evaluates, types and edits in a server that only its owner can reach", () =>
  inFolder((folder) => {
    const options = { folder, environment: { XDG_RUNTIME_DIR: folder } };
    const client = (...flags) => new PtySession([...DENIM, "--servername", "work", ...flags], options);
    const ask = (...flags) => {
      using session = client(...flags);
      return [session.exit(), session.screen.rows()[0].replace("‸", "")];
    };
    assertEquals(ask("--remote-expr", "1"), [1, "E241: Unable to send to work"]);
    using server = client("--clean", "-n");
    server.see("All");
    assertEquals(Deno.statSync(`${folder}/denim-servers-${Deno.uid()}`).mode & 0o777, 0o700);
    assertEquals(ask("--serverlist"), [0, "WORK"]);
    assertEquals(ask("--remote-expr", "6 * 7"), [0, "42"]);
    using waiting = client("--remote-wait", "a b|<CR>.txt");
    waiting.until(() => ask("--remote-expr", "expand('%:t')")[1] === "a b|<CR>.txt");
    assertEquals(ask("--remote-send", "ihello<Esc>:w | bdelete<CR>")[0], 0);
    assertEquals(waiting.exit(), 0);
    assertEquals(Deno.readTextFileSync(`${folder}/a b|<CR>.txt`), "hello\n");
  }));
