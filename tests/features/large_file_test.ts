import { assertEquals } from "@std/assert";
import { inFolder, startEditor } from "../harness/editor.ts";

const LINES = Array.from(
  { length: 60_000 },
  (_, index) => `${index * 7919 % 60_000} caf\xc3\xa9 ${"ab".repeat(index % 20)}`,
);
const TEXT = LINES.join("\n") + "\n";
const DOS_TEXT = TEXT.replaceAll("\n", "\r\n");

/** What is written after `commands`, and the value of `expression`. */
function edit(contents: string, commands: string, expression = "0") {
  return inFolder((directory) => {
    const { script, host: { files } } = startEditor(["-u", "NONE", "-i", "NONE", "-N", "-n", "-es"], { directory });
    files.writeFile("in", contents);
    script.execute(
      `set nofixeol nofsync | edit in\n${commands}\nwrite! out | call writefile([string(${expression})], 'value')`,
    );
    return { written: files.readFile("out"), value: files.readFile("value")!.trimEnd() };
  });
}

const FILES = {
  "a plain file": [TEXT, "[60000, 'unix', 'utf-8', 1]"],
  "no last line feed": [TEXT + "end", "[60001, 'unix', 'utf-8', 0]"],
  "a long line in the middle": [TEXT + "x".repeat(1_200_000) + "\nend\n", "[60002, 'unix', 'utf-8', 1]"],
  "a late byte that is not UTF-8": [TEXT + "\xe9\n", "[60001, 'unix', 'latin1', 1]"],
  "DOS line breaks": [DOS_TEXT, "[60000, 'dos', 'utf-8', 1]"],
  "DOS line breaks but for the last": [DOS_TEXT + "end\r", "[60001, 'dos', 'utf-8', 0]"],
  "a late line feed without a return": [DOS_TEXT + "end\n", "[60001, 'unix', 'utf-8', 1]"],
  "a DOS end-of-file mark": [DOS_TEXT + "\x1a", "[60000, 'dos', 'utf-8', 1]"],
  "a long DOS line with returns in it": [DOS_TEXT + "x\r".repeat(600_000) + "\r\n", "[60001, 'dos', 'utf-8', 1]"],
  "a byte order mark": ["\xef\xbb\xbf" + TEXT, "[60000, 'unix', 'utf-8', 1]"],
};

for (const [name, [contents, expected]] of Object.entries(FILES)) {
  Deno.test(`a large file is read and written back: ${name}`, () => {
    const { written, value } = edit(contents, "", "[line('$'), &ff, &fenc, &eol]");
    assertEquals([written === contents, value], [true, expected]);
  });
}

const EDITS: Record<string, string[]> = {
  "30000delete": LINES.toSpliced(29_999, 1),
  "%s/ab/X/": LINES.map((line) => line.replace("ab", "X")),
  "%s/^777 //": LINES.map((line) => line.replace(/^777 /, "")),
  "%s/b/<&&>/g": LINES.map((line) => line.replaceAll("b", "<bb>")),
  "%s/\\%>1c\\d//": LINES.map((line) => line.replace(/(?<=.)\d/, "")),
  "%s/\\<caf.\\>/x/": LINES.map((line) => line.replace("caf\xc3\xa9", "x")),
  "1,20000s/ /-/ | 5s/$/!/ | v/1/d": LINES.map((line, index) => index < 20_000 ? line.replace(" ", "-") : line)
    .map((line, index) => index === 4 ? `${line}!` : line).filter((line) => line.includes("1")),
  "%s/x*/-/g": LINES.map((line) => line.replace(/[^\xa9]/g, "-$&")),
  "1,50000g/./d": LINES.slice(50_000),
  "g/caf/d _\nundo\ng/abababab/d": LINES.filter((line) => !line.includes("abababab")),
  "g/1/d": LINES.filter((line) => !line.includes("1")),
  'exe "normal gg\\<C-V>GIab"': LINES.map((line) => `ab${line}`),
  'exe "normal gg\\<C-V>Gd"': LINES.map((line) => line.slice(1)),
  'exe "normal gg\\<C-V>Gd" | undo': LINES,
  'exe "1,3000normal A;"': LINES.map((line, index) => index < 3000 ? `${line};` : line),
  "%s/a/A/\nwundo undo\nrundo undo\nundo": LINES,
  "%s/\\d\\=\\zs77\\ze\\d /<&>/g": LINES.map((line) =>
    line.replace(/\d?77(?=\d )/g, (found) => `${found.slice(0, -2)}<77>`)
  ),
  "%s/.\\{2}ababa/-/g": LINES.map((line) => line.replace(/(?:\xc3\xa9|[^\xc3\xa9]){2}ababa/g, "-")),
  "g/\\d\\{3}7 caf/d": LINES.filter((line) => !/\d{3}7 caf/.test(line)),
  "1000,1200t0": [...LINES.slice(999, 1200), ...LINES],
  "sort": LINES.toSorted(),
  "g/1/d\nundo": LINES,
};

for (const [command, expected] of Object.entries(EDITS)) {
  Deno.test(`a large file is edited: ${JSON.stringify(command)}`, () => {
    assertEquals(edit(TEXT, command).written === expected.join("\n") + "\n", true);
  });
}

Deno.test("marks follow their lines when many are deleted at once", () => {
  const [kept, gone] = [false, true].map((has) =>
    LINES.findIndex((line, index) => index > 500 && line.includes("1") === has)
  );
  const { value } = edit(TEXT, `${kept + 1}mark a | ${gone + 1}mark b\ng/1/d`, `[getline("'a"), line("'b")]`);
  assertEquals(value, `['${LINES[kept]}', 0]`);
});

Deno.test("plain text does not match before a combining mark, wherever in a large file", () => {
  const { value } = edit(
    `${TEXT}fete\xcc\x81\nfete\xcc\x81 fete\n`,
    "let found = []\ng/fete/call add(found, line('.'))",
    "found",
  );
  assertEquals(value, "[60002]");
});
