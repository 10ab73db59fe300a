import { assert, assertEquals } from "@std/assert";
import { FLAGS } from "../harness/case.ts";
import { inFolder } from "../harness/editor.ts";
import { DENIM, PtySession } from "../harness/pty.ts";

const WINDOW_KEY = "\x17";

function inEditor(name: string, body: (session: PtySession) => void, command = DENIM): void {
  Deno.test(name, () =>
    inFolder((folder) => {
      using session = new PtySession([...command, ...FLAGS], { folder, environment: { PS1: "ready> " } });
      session.see("~");
      body(session);
    }));
}

/** Zombies count as children. */
function resourcesOf({ child: { id } }: PtySession): { descriptors: number; children: string } {
  const threads = [...Deno.readDirSync(`/proc/${id}/task`)];
  return {
    descriptors: [...Deno.readDirSync(`/proc/${id}/fd`)].length,
    children: threads.map(({ name }) => Deno.readTextFileSync(`/proc/${id}/task/${name}/children`)).join(""),
  };
}

inEditor("a shell in a terminal has job control", (session) => {
  session.type(":terminal ++curwin bash --norc\r");
  session.see("ready>");
  session.type("sh -c 'echo $((6 * 7)); exec cat'\r");
  session.see("42");
  session.type("\x1a");
  session.see("Stopped");
  session.type("kill -KILL %1; wait; echo status$((1 + 1))\r");
  session.see("status2");
});

inEditor("wiping a terminal ends the background jobs of its shell", (session) => {
  session.type(":terminal bash --norc\r");
  session.see("ready>");
  session.type(`sh -c 'trap "touch hung; exit" HUP; echo $((6 * 7)); sleep 60 & wait' &\r`);
  session.see("42");
  session.type(`${WINDOW_KEY}:bwipe!|while !filereadable('hung')|sleep 10m|endwhile|echo toupper('ended')\r`);
  session.see("ENDED");
});

inEditor("Denim runs in its own terminal", (session) => {
  session.type(`:terminal ++curwin ${[...DENIM, ...FLAGS].join(" ")} inner.txt\r`);
  session.see('"inner.txt"');
  session.type("3ihi\x1b");
  session.see("hihihi");
});

inEditor("a flood leaves room for typing, and only 'termwinscroll' lines are kept", (session) => {
  session.type(":set termwinscroll=100|terminal yes\r");
  session.see("[running]");
  session.type(
    `${WINDOW_KEY}:while term_getscrolled('') < 50|sleep 10m|endwhile|sleep 200m|echo 'kept' line('$') < 200\r`,
  );
  session.see("kept 1");
});

if (Deno.build.os === "linux") {
  inEditor("no child, zombie or descriptor outlives its job", (session) => {
    const round = (mark: string) => {
      session.type(":call job_start('true')|call job_start('true', #{pty: 1})|call job_start('no-such-program')\r");
      session.type(":call job_stop(job_start('cat'))|execute term_start('cat', #{hidden: 1}) 'bwipe!'\r");
      session.type(`:while len(job_info())|sleep 10m|endwhile|sleep 100m|echo toupper('${mark}')\r`);
      session.see(mark.toUpperCase());
      return resourcesOf(session);
    };
    const { descriptors } = round("first");
    assertEquals(round("second"), { descriptors, children: "" });
  });
}

inEditor("without FFI jobs run on pipes, and :terminal says why it cannot", (session) => {
  session.type(":echo has('terminal') toupper(ch_evalraw(job_start('cat'), \"piped\\n\", #{timeout: 20000}))\r");
  session.see("0 PIPED");
  session.type(":terminal\r");
  session.see("Cannot open a terminal");
  assert(session.screen.rows().join("").includes("--allow-ffi"));
}, DENIM.toSpliced(2, 0, "--deny-ffi"));
