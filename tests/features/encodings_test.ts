import { assertEquals, assertStringIncludes } from "@std/assert";
import fc from "fast-check";
import { decodeFile } from "../../src/features/files/decode.ts";
import { readPieces } from "../../src/features/files/pieces.ts";
import { MemoryFile } from "../../src/host/mounted_files.ts";
import { findCodec } from "../../src/model/files/encodings.ts";
import { bytesFromArray, bytesToArray, encodeUtf8 } from "../../src/text/bytes.ts";
import { inFolder, startEditor } from "../harness/editor.ts";

const FLAGS = ["-u", "NONE", "-i", "NONE", "-N", "-n", "-es"];
const FRAGMENTS = [
  "a",
  "\n",
  "\r",
  "\r\n",
  "\0",
  "\x1a",
  "\xff",
  "\xfe",
  "\xff\xfe",
  "\xfe\xff",
  "\xef\xbb\xbf",
  "\xc3\xa9",
  "\xc3",
  "\xd8",
];

Deno.test("any bytes are written back as they were read, under 'nofixeol'", () => {
  inFolder((directory) => {
    const { script, host: { files } } = startEditor(FLAGS, { directory });
    script.execute("set nofixeol nofsync ffs=unix,dos,mac");
    const property = fc.property(fc.array(fc.constantFrom(...FRAGMENTS)), (fragments) => {
      files.writeFile("in", fragments.join(""));
      script.execute("edit! in | write! out | bwipe!");
      assertEquals(files.readFile("out"), fragments.join(""));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

Deno.test("a file in a legacy encoding comes back the same, or else opens read-only", () => {
  inFolder((directory) => {
    const { script, host: { files } } = startEditor(FLAGS, { directory });
    const check = (encoding: string, bytes: string) => {
      files.writeFile("in", bytes);
      script.execute(`set nofixeol nofsync fileencodings=${encoding} | edit! in`);
      const isReadOnly = script.evaluate("&readonly") === 1;
      if (!isReadOnly) script.execute("write! out");
      if (!isReadOnly) assertEquals(files.readFile("out"), bytes);
      script.execute("bwipe!");
      return isReadOnly;
    };
    assertEquals([check("cp932", "\xfb\xfc\n"), check("cp932", "\xee\xe0\n")], [false, true]);
    const encodings = fc.constantFrom("cp932", "euc-jp", "gbk", "big5", "euc-kr", "cp1252", "utf-16le", "ucs-4");
    const bytes = fc.uint8Array({ maxLength: 4 }).map(bytesFromArray);
    fc.assert(fc.property(encodings, bytes, (...given) => void check(...given)), { seed: 1, numRuns: 150 });
  });
});

Deno.test("characters and line breaks survive where a large file is cut into pieces", () => {
  const text = encodeUtf8(`${"é漢😀\u0a0a".repeat(20000)}\n${"short ñ\n".repeat(30000)}end`);
  for (const encoding of ["utf-8", "utf-16le", "utf-16", "ucs-4"]) {
    const bytes = encoding === "utf-8" ? text : findCodec(encoding)!.encode(text)!;
    const raw = readPieces(new MemoryFile(bytesToArray(bytes)), 0, () => {});
    const decoded = decodeFile(raw, { candidates: [encoding], isForced: false });
    assertEquals([decoded.encoding, decoded.pieces.join("") === text], [encoding, true]);
  }
});

Deno.test("a 'charconvert' that fails stops even a forced write", () => {
  inFolder((directory) => {
    const { script, host } = startEditor(FLAGS, { directory });
    script.execute("set charconvert=1 | write! ++enc=unknown file");
    assertStringIncludes(String(script.vimVariable("errmsg")), "E513");
    assertEquals(host.files.status("file"), undefined);
  });
});

Deno.test("a conversion that would lose text is refused with its line, and the file stays", () => {
  inFolder((directory) => {
    const editor = startEditor(FLAGS, { directory });
    editor.host.files.writeFile("file", "old\n");
    editor.script.execute(encodeUtf8("edit file | call setline(1, ['é', '漢']) | write! ++enc=latin1"));
    assertStringIncludes(String(editor.script.vimVariable("errmsg")), "conversion failed in line 2");
    assertEquals([editor.host.files.readFile("file"), editor.buffer.options.modified], ["old\n", true]);
  });
});
