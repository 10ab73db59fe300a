import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { Inbox } from "../../src/features/jobs/inbox.ts";

const MESSAGES = {
  nl: ["one\n", "\n", "[two\n"],
  json: ['[1,"a]\\"}"]', ' {"b":[[]]}', "[2,'\\\\']"],
  lsp: ['Content-Length: 7\r\n\r\n{"a":1}', "Other: x\r\ncontent-length: 6\r\n\r\n[\r\n\r\n]", "None: 0\r\n\r\n"],
} as const;

for (const mode of ["nl", "json", "lsp"] as const) {
  Deno.test(`${mode} messages come out whole, wherever they are cut`, () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }), (sizes) => {
        const inbox = new Inbox();
        const taken = [];
        for (let rest = MESSAGES[mode].join(""), turn = 0; rest !== ""; turn++) {
          const size = sizes[turn % sizes.length];
          inbox.add(rest.slice(0, size));
          rest = rest.slice(size);
          while (inbox.hasMessage(mode)) taken.push(inbox.takeMessage(mode));
        }
        assertEquals(taken, [...MESSAGES[mode]]);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
}

Deno.test("a change of mode looks at the waiting bytes anew", () => {
  const inbox = new Inbox();
  inbox.add("[1,\n2");
  assertEquals([inbox.takeMessage("json"), inbox.takeMessage("nl"), inbox.takeMessage("raw")], [
    undefined,
    "[1,\n",
    "2",
  ]);
});
