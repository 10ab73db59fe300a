/** Asks the installed Vim about the cases of the named topics, or of all, and stores its answers as fixtures. */
import { type Case, fixtureOf, loadTopics, prepareCase, readAnswer } from "../tests/harness/case.ts";
import { PtySession } from "../tests/harness/pty.ts";

function askVim(testCase: Case): unknown {
  const { folder, flags } = prepareCase(testCase);
  try {
    using vim = new PtySession(["vim", ...flags], { folder, ...testCase.screen });
    if (testCase.screen === undefined) {
      vim.exit();
      return readAnswer(folder);
    }
    vim.settle();
    return testCase.screen.styled ? vim.screen.styledRows() : vim.screen.rows();
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

for (const [topic, cases] of await loadTopics()) {
  if (Deno.args.length > 0 && !Deno.args.includes(topic)) continue;
  const entries = Object.entries(cases).map(([name, testCase]) => {
    try {
      const answer = askVim(testCase);
      return `${JSON.stringify(name)}: ${JSON.stringify(answer, null, testCase.screen ? 2 : undefined)}`;
    } catch (cause) {
      throw new Error(`Vim gave no answer to "${topic}: ${name}"`, { cause });
    }
  });
  Deno.writeTextFileSync(fixtureOf(topic), `{\n${entries.join(",\n")}\n}\n`);
  console.log(`${topic}: ${entries.length} answers`);
}
