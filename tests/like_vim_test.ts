/** Replays every case of `cases/` against the answer that Vim gave. */
import { assertEquals } from "@std/assert";
import { fixtureOf, loadTopics } from "./harness/case.ts";
import { answer } from "./harness/editor.ts";

for (const [topic, cases] of await loadTopics()) {
  const answers = JSON.parse(Deno.readTextFileSync(fixtureOf(topic)));
  for (const [name, testCase] of Object.entries(cases)) {
    Deno.test(`${topic}: ${name}`, () => assertEquals(answer(testCase), answers[name]));
  }
}
