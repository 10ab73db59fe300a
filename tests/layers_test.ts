/** The rules about who may import whom. */
import { assertEquals } from "@std/assert";
import { folderFiles } from "../src/host/runtime_files.ts";

/** A folder may import from those in earlier groups. Of those in its own group, only `modes` and `ex` import each other. */
const LAYERS = [
  ["errors"],
  ["text"],
  ["regex", "host", "tty"],
  ["script"],
  ["model"],
  ["syntax"],
  ["edit"],
  ["view"],
  ["modes", "ex"],
  ["features"],
  ["app"],
];

const source = folderFiles(`${import.meta.dirname}/../src`);
const files = [...source.paths()].map((path) => ({ path, folder: path.split("/")[0], text: source.read(path)! }));
const levelOf = (folder: string) => LAYERS.findIndex((group) => group.includes(folder));

function importsOf({ path, text }) {
  return [...text.matchAll(/from "(\.[^"]*)"/g)].map(([, target]) =>
    new URL(target, `file:///${path}`).pathname.slice(1)
  );
}

Deno.test("imports point down the layers", () => {
  const upward = files.flatMap((file) =>
    importsOf(file).filter((target) => {
      const [own, other] = [levelOf(file.folder), levelOf(target.split("/")[0])];
      return own < 0 || other > own || (other === own && own === levelOf("host") && !target.startsWith(file.folder));
    }).map((target) => `${file.path} imports ${target}`)
  );
  assertEquals(upward, []);
});

Deno.test("only the host uses Deno, and nothing above it awaits", () => {
  const code = (text) => text.replace(/\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"/g, "");
  const offenders = files.filter(({ folder, text }) => folder !== "host" && /\bDeno\.|\bawait\b/.test(code(text)));
  assertEquals(offenders.map(({ path }) => path), []);
});

Deno.test("every feature is wired in", () => {
  const wired = importsOf(files.find(({ path }) => path === "app/features.ts"));
  const features = files.map(({ path }) => path).filter((path) => path.endsWith("/feature.ts"));
  assertEquals(features.filter((path) => !wired.includes(path)), []);
});
