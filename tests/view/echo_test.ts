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
