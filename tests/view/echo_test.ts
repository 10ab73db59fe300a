import { assert } from "@std/assert";
import { encodeUtf8 } from "../../src/text/bytes.ts";
import { inFolder } from "../harness/editor.ts";
import { DENIM, PtySession } from "../harness/pty.ts";

Deno.test("a typed character shows before its autocommands end, and what they change shows after", () => {
  inFolder((folder) => {
    Deno.writeTextFileSync(`${folder}/note`, "one\ntwo\n");
    const slow = "autocmd TextChangedI * while !filereadable('go') | endwhile | call setline(2, 'done')";
    using session = new PtySession([...DENIM, "--clean", "-n", "note"], { folder });
    session.type(`:autocmd InsertCharPre * ++once ${slow}\rA`);
    session.see("-- INSERT --");
    session.type("!");
    session.see("one!");
    Deno.writeTextFileSync(`${folder}/go`, "");
    session.see("done");
  });
});

Deno.test("at the end of a line a character shows before it is handled, and a wrong guess is corrected", () => {
  inFolder((folder) => {
    Deno.writeTextFileSync(
      `${folder}/slow.vim`,
      "function Slow()\nwhile !filereadable('go') | endwhile\nreturn 4\nendfunction\n" +
        "set indentexpr=Slow() indentkeys=!%\n",
    );
    using session = new PtySession([...DENIM, "--clean", "-n", "-S", "slow.vim"], { folder });
    session.type("iabc");
    session.see("-- INSERT --");
    session.settle(100);
    session.type("%");
    session.see("abc%");
    Deno.writeTextFileSync(`${folder}/go`, "");
    session.until(() => session.screen.rows()[0].trimEnd() === "    abc‸");
  });
});

Deno.test("a character that is mapped, or that InsertCharPre may change, is not shown as typed", () => {
  for (const setting of ["inoremap é X", "autocmd InsertCharPre * let v:char = tr(v:char, 'é', 'X')"]) {
    inFolder((folder) => {
      using session = new PtySession([...DENIM, "--clean", "-n", "-c", setting], { folder });
      session.type("iabc");
      session.see("-- INSERT --");
      session.settle(100);
      session.type("é");
      session.see("abcX");
      assert(!session.output.includes(encodeUtf8("é")));
    });
  }
});
