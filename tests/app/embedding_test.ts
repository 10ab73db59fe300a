import { assert, assertEquals, assertThrows } from "@std/assert";
import { Denim, DenimError } from "../../mod.ts";

Deno.test("two editors in one process share nothing", () => {
  using first = new Denim();
  using second = new Denim();
  first.text = "né";
  first.execute("let g:x = 1 | set tabstop=3");
  first.feed("yy");
  assertEquals(second.evaluate("[exists('g:x'), &tabstop, @0, getline(1)]"), [0, 8, "", ""]);
  assertEquals(first.evaluate("@0"), "né\n");
});

Deno.test("values cross the edge in both directions", () => {
  const value = { text: "本", list: [1, 2.5, true, null], big: 2n ** 60n, bytes: new Uint8Array([255]) };
  using editor = new Denim({ functions: { given: () => value, same: (_, each) => each } });
  assertEquals(editor.evaluate("same(given())"), value);
  assertEquals(editor.evaluate("strlen(given().text)"), 3);
});

Deno.test("errors are thrown, and the editor goes on", () => {
  const fail = () => {
    throw new Error("no luck");
  };
  using editor = new Denim({ commands: { Fail: fail } });
  assertThrows(() => editor.execute("frob"), DenimError, "E492");
  assertThrows(() => editor.evaluate("1 +"), DenimError, "E15");
  assertThrows(() => editor.execute("Fail"), DenimError, "no luck");
  assertEquals(editor.execute("try | exe 'Fail' | catch | echo 'caught' | endtry"), "caught");
});

Deno.test("setting the text can be undone, and quitting closes the editor", () => {
  using editor = new Denim();
  editor.text = "a";
  editor.text = "b";
  editor.feed("u");
  assertEquals(editor.text, "a");
  editor.execute("quit!");
  assert(editor.isClosed);
  assertThrows(() => editor.feed("x"), DenimError, "closed");
});
